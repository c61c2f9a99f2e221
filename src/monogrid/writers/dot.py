"""DOT with positions in points, which `neato -n2` keeps."""

from collections.abc import Iterator

from monogrid.model.names import display_names
from monogrid.picture.colors import FAINT
from monogrid.writers.escaping import storable
from monogrid.writers.job import Job
from monogrid.writers.rows import (
    decimal,
    display_step,
    edge_rows,
    frame_attributes,
    text_ids,
    vertex_rows,
)

_LABEL = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n", "\r": "&#13;"})


def write_dot(job: Job) -> Iterator[str]:
    placed = job.placed
    ids, names, step = text_ids(placed, _id), display_names(placed.graph), display_step(placed)
    yield 'graph {\n  node [shape=point, width=0.08, fontname="Helvetica", fontsize=10];\n'
    for key, number in frame_attributes(placed, (step, step)).items():
        yield f'  {key}="{number}";\n'
    for v, x, y in vertex_rows(placed):
        # A point shows only its xlabel, and other programs read only its label.
        name = storable(names[v] or "").translate(_LABEL)
        labels = f', label="{name}", xlabel="{name}"' if name else ""
        yield f'  "{ids[v]}" [pos="{decimal(x * step)},{decimal(y * step)}"{labels}];\n'
    for source, target, is_chord in edge_rows(placed):
        style = f' [tree=false, color="{FAINT}"]' if is_chord else ""
        yield f'  "{ids[source]}" -- "{ids[target]}"{style};\n'
    yield "}\n"


def _id(value: object) -> str:
    """Return nothing for an id that DOT would change: it cannot escape \\, and reserves %."""
    text = storable(value)
    return "" if "\\" in text or "\n" in text or text.startswith("%") else text.replace('"', '\\"')
