"""GML, with each vertex's centre under `graphics`."""

import re
from collections.abc import Iterator, Sequence

from monogrid.model.names import display_names
from monogrid.writers.columns import blocks, interleaved, text_column
from monogrid.writers.escaping import storable
from monogrid.writers.job import Job
from monogrid.writers.rows import coordinates, decimal, display_step, edge_blocks, frame_attributes

_ESCAPED = r"[^ !#-%\'-\[\]-~]"  # All but printable ASCII, and in that ", & and \


def write_gml(job: Job) -> Iterator[str]:
    placed, ids = job.placed, job.placed.graph.ids
    names, step = display_names(placed.graph), display_step(placed)
    numbers = text_column(range(len(ids)))
    x, y = coordinates(placed, lambda x: decimal(x * step), lambda y: decimal(-y * step))
    yield "graph [\n  directed 0\n"
    for key, number in frame_attributes(placed, (step, -step)).items():
        yield f"  {key} {number}\n"
    for rows in blocks(len(ids)):
        # GML's ids are integers, so the input's own go under `name`.
        own_ids = "" if isinstance(ids, range) else _entries("name", ids[rows])
        head = "  node [\n    id ", numbers[rows], "\n", own_ids, _entries("label", names[rows])
        shape = ' w 10.0 h 10.0 type "ellipse" ]\n  ]\n'
        yield interleaved(*head, "    graphics [ x ", x[rows], " y ", y[rows], shape)
    for sources, targets, endings in edge_blocks(placed, numbers, " ]\n", " tree 0 ]\n"):
        yield interleaved("  edge [ source ", sources, " target ", targets, endings)
    yield "]\n"


def _entries(key: str, values: Sequence[object]) -> list[str]:
    texts = ["" if value is None else str(value) for value in values]
    if re.search(_ESCAPED, "".join(texts)):
        texts = [re.sub(_ESCAPED, _entity, storable(text)) for text in texts]
    pairs = zip(values, texts, strict=True)
    return ["" if value is None else f'    {key} "{text}"\n' for value, text in pairs]


def _entity(found: re.Match[str]) -> str:
    return {"&": "&amp;", '"': "&quot;"}.get(found[0], f"&#{ord(found[0])};")
