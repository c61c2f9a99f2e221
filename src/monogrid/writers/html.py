"""The viewer: one HTML file with its data, styles and scripts inside."""

import json
from collections.abc import Iterator
from pathlib import Path

from monogrid.model.graph import chord_ends
from monogrid.model.names import display_names
from monogrid.picture.colors import coloring
from monogrid.picture.compose import checked_route
from monogrid.writers.job import Job

_VIEWER = Path(__file__).parent.parent / "viewer"
_SCRIPTS = (
    "drawing",
    "camera",
    "edges",
    "labels",
    "route",
    "search",
    "gestures",
    "captions",
    "main",
)
_MOST_DETAILS = 2_000_000  # Attribute values; more would make the page slow to open


def write_html(job: Job) -> Iterator[str]:
    def asset(name: str) -> str:
        return (_VIEWER / name).read_text(encoding="utf-8")

    before, _, after = asset("page.html").partition("/*DATA*/")
    yield before.replace("/*STYLE*/", asset("page.css"))
    # With no '<' in it, the data cannot close its element or open a comment.
    yield json.dumps(_data(job), separators=(",", ":")).replace("<", "\\u003c")
    yield after.replace("/*SCRIPT*/", "\n".join(asset(f"{name}.js") for name in _SCRIPTS))


def _data(job: Job) -> dict[str, object]:
    """Everything is in pre-order."""
    placed, graph, forest = job.placed, job.placed.graph, job.placed.forest
    order, names = forest.vertex.tolist(), display_names(graph)
    route, colors = checked_route(placed, job.style), coloring(placed, job.style.color)
    columns = list(graph.attributes.items())[: _MOST_DETAILS // len(order)]
    x, y = placed.positions[forest.vertex].T.tolist()
    return {
        "summary": placed.summary,
        "x": x,
        "y": y,
        "parent": forest.parent.tolist(),
        "chords": chord_ends(placed.drawn_graph).ravel().tolist(),
        "ids": order if isinstance(graph.ids, range) else [str(graph.ids[v]) for v in order],
        "names": [names[v] or "" for v in order],
        "details": [
            (name, ["" if (cell := column[v]) is None else str(cell) for v in order])
            for name, column in columns
        ],
        "labels": job.style.labels,
        "groups": colors.group.tolist() if colors.title else None,
        "colors": colors.colors,
        "legendTitle": colors.title,
        "legend": colors.legend,
        "unit": placed.unit,
        "picks": [route[0][0], route[0][-1]] if route else [],
    }
