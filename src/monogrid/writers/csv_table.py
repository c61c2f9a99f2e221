"""CSV: id, label, parent, x and y, safe to open in a spreadsheet."""

import json
import re
from collections.abc import Iterator

import numpy as np

from monogrid.model.graph import chord_flags, has_cycles
from monogrid.writers.escaping import storable
from monogrid.writers.job import Job
from monogrid.writers.rows import edge_rows, text_ids, vertex_rows


def write_csv(job: Job) -> Iterator[str]:
    graph, forest = job.placed.graph, job.placed.forest
    ids, labels = text_ids(job.placed, _as_text), graph.labels
    # The input's own parents, whichever vertex was the root; for a network, the spanning tree's.
    is_hierarchy = np.bincount(graph._targets).max(initial=0) <= 1 and not has_cycles(graph)
    parents = [-1] * graph.vertex_count
    others: dict[int, list[object]] = {}
    for source, target, is_chord in edge_rows(job.placed, chord_flags(job.placed.drawn_graph)):
        if is_chord:
            others.setdefault(source, []).append(ids[target])
        elif is_hierarchy or forest.rank[source] < forest.rank[target]:
            parents[target] = source
        else:
            parents[source] = target
    yield "id,label,parent,x,y" + (",other_edges\r\n" if others else "\r\n")
    for v, x, y in vertex_rows(job.placed):
        cells = [ids[v], _as_text(labels[v] or ""), "" if parents[v] < 0 else ids[parents[v]], x, y]
        if others:
            cells.append(json.dumps(others[v], ensure_ascii=False) if v in others else "")
        yield ",".join(map(_quoted, cells)) + "\r\n"


def _as_text(value: object) -> str:
    text = storable(value)
    is_formula = text.lstrip()[:1] in ("=", "+", "-", "@")
    is_number = is_formula and re.fullmatch(r"[-+](\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text)
    return "'" + text if is_formula and not is_number else text


def _quoted(cell: object) -> str:
    if not isinstance(cell, str):
        return str(cell)
    # Semicolons and tabs too, which split cells in some locales and could expose a formula.
    return '"' + cell.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', cell) else cell
