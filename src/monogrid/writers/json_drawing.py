"""The JSON drawing, version 1: node-link data that networkx reads as it is."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from monogrid.writers.job import Job
from monogrid.writers.rows import edge_rows, frame_of_input, text_ids, vertex_rows

_quote = json.JSONEncoder(ensure_ascii=False).encode


def write_json(job: Job) -> Iterator[str]:
    placed, graph = job.placed, job.placed.graph
    ids, labels = text_ids(placed, _json_id), graph.labels
    frame = frame_of_input(placed)
    # networkx keeps only what stands under "graph".
    facts = frame | ({} if placed.unit is None else {"length_unit": placed.unit})
    frame_keys = "".join(f' "{name}": {pair},' for name, pair in frame.items())
    yield (
        f'{{"format": "monogrid", "version": 1, "algorithm": {_quote(placed.algorithm)}, '
        f'"width": {placed.width}, "height": {placed.height},{frame_keys}\n'
        f' "directed": false, "multigraph": false, "graph": {_quote(facts)},\n "nodes": ['
    )
    yield from _separated(
        f'{{"id": {ids[v]}, "x": {x}, "y": {y}}}'
        if labels[v] is None
        else f'{{"id": {ids[v]}, "label": {_quote(labels[v])}, "x": {x}, "y": {y}}}'
        for v, x, y in vertex_rows(placed)
    )
    yield '],\n "edges": ['
    lengths = graph.lengths.tolist() if placed.unit and graph.lengths is not None else None
    yield from _separated(
        f'{{"source": {ids[source]}, "target": {ids[target]}'
        + (f', "length": {lengths[e]}' if lengths and math.isfinite(lengths[e]) else "")
        + (', "tree": false}' if is_chord else "}")
        for e, (source, target, is_chord) in enumerate(edge_rows(placed))
    )
    yield "]}\n"


def _separated(items: Iterable[str]) -> Iterator[str]:
    before = "\n  "
    for item in items:
        yield before + item
        before = ",\n  "


def _json_id(value: Any) -> str:
    if isinstance(value, str):
        return _quote(value)
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, tuple):
        return f"[{', '.join(map(_json_id, value))}]"
    is_number = isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))
    return _quote(value if is_number else str(value))
