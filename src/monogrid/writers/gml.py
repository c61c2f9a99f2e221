"""GML, with each vertex's centre under `graphics`."""

import re
from collections.abc import Iterator

from monogrid.model.names import display_names
from monogrid.writers.escaping import storable
from monogrid.writers.job import Job
from monogrid.writers.rows import decimal, display_step, edge_rows, frame_attributes, vertex_rows


def write_gml(job: Job) -> Iterator[str]:
    placed, ids = job.placed, job.placed.graph.ids
    names, step = display_names(placed.graph), display_step(placed)
    yield "graph [\n  directed 0\n"
    for key, number in frame_attributes(placed, (step, -step)).items():
        yield f"  {key} {number}\n"
    for v, x, y in vertex_rows(placed):
        # GML's ids are integers, so the input's own go under `name`.
        name = "" if isinstance(ids, range) else f"    name {_string(ids[v])}\n"
        label = "" if names[v] is None else f"    label {_string(names[v])}\n"
        centre = f"x {decimal(x * step)} y {decimal(-y * step)}"
        yield (
            f"  node [\n    id {v}\n{name}{label}"
            f'    graphics [ {centre} w 10.0 h 10.0 type "ellipse" ]\n  ]\n'
        )
    for source, target, is_chord in edge_rows(placed):
        yield f"  edge [ source {source} target {target}{' tree 0' * is_chord} ]\n"
    yield "]\n"


def _string(value: object) -> str:
    named = {"&": "&amp;", '"': "&quot;"}
    escaped = re.sub(
        r'[^ -~]|["&\\]', lambda c: named.get(c[0], f"&#{ord(c[0])};"), storable(value)
    )
    return f'"{escaped}"'
