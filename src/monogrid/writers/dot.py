"""DOT with positions in points, which `neato -n2` keeps."""

import re
from collections.abc import Iterator, Sequence

from monogrid.model.names import display_names
from monogrid.picture.colors import FAINT
from monogrid.writers.columns import Escape, blocks, interleaved, text_column
from monogrid.writers.escaping import storable
from monogrid.writers.job import Job
from monogrid.writers.rows import (
    coordinates,
    decimal,
    display_step,
    edge_blocks,
    frame_attributes,
    text_ids,
)

_LONGEST_LINE = 4000  # Characters, of up to four bytes
_LABEL = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n", "\r": "&#13;"})


def write_dot(job: Job) -> Iterator[str]:
    placed = job.placed
    own_ids = text_ids(placed.graph.ids, Escape(_id, ("\\", '"', " %")))
    ids = text_column(own_ids if isinstance(own_ids, range) else _folded(own_ids))
    names, step = display_names(placed.graph), display_step(placed)
    x, y = coordinates(placed, lambda x: decimal(x * step), lambda y: decimal(y * step))
    yield 'graph {\n  node [shape=point, width=0.08, fontname="Helvetica", fontsize=10];\n'
    for key, number in frame_attributes(placed, (step, step)).items():
        yield f'  {key}="{number}";\n'
    for rows in blocks(len(names)):
        # A point shows only its xlabel, and other programs read only its label.
        texts = _folded(Escape(_label, '\\"&').names(names[rows]))
        labels = [text and f', label="{text}", xlabel="{text}"' for text in texts]
        yield interleaved('  "', ids[rows], '" [pos="', x[rows], ",", y[rows], '"', labels, "];\n")
    chord = f'" [tree=false, color="{FAINT}"];\n'
    for sources, targets, endings in edge_blocks(placed, ids, '";\n', chord):
        yield interleaved('  "', sources, '" -- "', targets, endings)
    yield "}\n"


def _folded(texts: Sequence[str]) -> Sequence[str]:
    """Graphviz reads no more than 16,384 bytes of a string without a backslash and a line end."""
    if max(map(len, texts)) <= _LONGEST_LINE:
        return texts
    line = rf"(?:\\.|.){{1,{_LONGEST_LINE}}}"
    return ["\\\n".join(re.findall(line, text)) for text in texts]


def _label(name: str) -> str:
    return storable(name).translate(_LABEL)


def _id(value: object) -> str:
    """Return nothing for an id that DOT would change: it cannot escape \\, and reserves %."""
    text = storable(value)
    return "" if "\\" in text or "\n" in text or text.startswith("%") else text.replace('"', '\\"')
