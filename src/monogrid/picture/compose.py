"""Putting a picture together from a drawing and the user's few options."""

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from monogrid.checks.route import Vector, own_route
from monogrid.model.arrays import Reals
from monogrid.model.errors import InputError, quoted
from monogrid.model.graph import chord_ends
from monogrid.model.names import display_names, names_or_ids
from monogrid.model.placement import Placement
from monogrid.picture import colors
from monogrid.picture.footer import Footer
from monogrid.picture.scene import Dots, Item, Lines, Scene, bounds, moved
from monogrid.picture.tree_labels.sizing import VISIBLE_GRID_STEP, Marks, size_and_label

LABEL_CHOICES = ("all", "leaves", "inner", "none")
_MARGIN = 14
_BRANCH_PARTS = (1000, 200, 40)  # A branch is heavier once it has 1 / this of the vertices
_MOST_DOTS = 30_000  # More would only blur the edges


class Style(NamedTuple):
    labels: str = "all"
    color: str | None = None
    route: tuple[Hashable, Hashable] | None = None


def checked_route(placed: Placement, style: Style) -> tuple[list[int], Vector] | None:
    """Check the style, and return the route that it asks for, in pre-order numbers."""
    if style.labels not in LABEL_CHOICES:
        raise InputError(f"labels must be {', '.join(LABEL_CHOICES)}, not {quoted(style.labels)}")
    if style.route is None:
        return None
    path, direction = own_route(placed, *style.route)
    return placed.forest.rank[path].tolist(), direction


def compose(placed: Placement, style: Style, side: float | None = None) -> Scene:
    """Make the picture. `side` fixes the drawing's size in pixels, which is otherwise chosen."""
    graph, forest = placed.graph, placed.forest
    route, coloring = checked_route(placed, style), colors.coloring(placed, style.color)
    on_grid = placed.positions[forest.vertex] * np.array((1.0, -1.0))
    route_ends = list(dict.fromkeys((route[0][0], route[0][-1]))) if route else []
    labeller, marks, caption = size_and_label(placed, on_grid, style.labels, route_ends, side)
    if placed.unit is not None:  # Full-size dots would hide the short branches.
        marks = marks._replace(dot_radius=0.6 * marks.dot_radius)
    scale = labeller.scale
    points = on_grid * scale

    items: list[Item] = []
    if scale >= VISIBLE_GRID_STEP:
        items.append(Lines("grid", _grid(on_grid) * scale, colors.GRID, min(scale / 12, 1.0)))
    items.append(Lines("leaders", np.reshape(labeller.leaders, (-1, 4)), colors.EDGE, 0.7, True))
    items += _graph_items(placed, points, coloring, marks)
    if route:
        items += _route_items(points[route[0]], marks)
    items += labeller.texts.values()

    left, _, right, bottom = bounds(items)
    footer = Footer(left, bottom, right - left)
    footer.legend(coloring)
    if placed.unit is not None:
        footer.scale_bar(placed.unit * scale)
    if route:
        start, end = names_or_ids(graph, forest.vertex[[route[0][0], route[0][-1]]].tolist())
        footer.route(start, end, route[1])
    if caption:
        footer.caption(caption)
    notes = (f"{caption} in the picture; the HTML viewer has them all",) if caption else ()
    return framed(items + footer.items)._replace(scale=scale, notes=notes)


def framed(items: list[Item]) -> Scene:
    """Fit a page around the items."""
    items = [item for item in items if len(item[1])]
    left, top, right, bottom = bounds(items)
    dx, dy = math.ceil(_MARGIN - left), math.ceil(_MARGIN - top)
    width, height = math.ceil(right + dx + _MARGIN), math.ceil(bottom + dy + _MARGIN)
    return Scene([moved(item, dx, dy) for item in items], width, height, (dx, dy))


def _grid(points: Reals) -> Reals:
    (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
    upright = [(x, top - 0.3, x, bottom + 0.3) for x in np.arange(left, right + 1)]
    return np.array(upright + [(left - 0.3, y, right + 0.3, y) for y in np.arange(top, bottom + 1)])


def _graph_items(
    placed: Placement, points: Reals, coloring: colors.Coloring, marks: Marks
) -> Iterator[Item]:
    forest = placed.forest
    chords = points[chord_ends(placed.drawn_graph)].reshape(-1, 4)
    yield Lines("chords", chords, colors.FAINT, 0.6 * marks.line_width)
    groups = [(color, coloring.group == i) for i, color in enumerate(coloring.colors)][::-1]
    # In a dense picture the hairlines would hide the trunk, so big branches are drawn heavier.
    weights = np.searchsorted(len(forest) / np.array(_BRANCH_PARTS), forest.size)
    widths = np.geomspace(marks.line_width, max(marks.line_width, 1.1), len(_BRANCH_PARTS) + 1)
    weights[(forest.size == 1) | (marks.line_width >= 1.1)] = 0
    for weight, width in enumerate(widths.tolist()):
        for color, members in groups:
            children = np.flatnonzero(members & (forest.parent >= 0) & (weights == weight))
            ends = np.column_stack((points[forest.parent[children]], points[children]))
            yield Lines("edges", ends, color, width)

    # A ring marks each root, unless there are so many that rings would be the whole picture.
    roots = points[forest.roots[forest.size[forest.roots] > 1]]
    ring = marks.dot_radius + (3.0 if len(roots) <= 100 else 1.2 * marks.dot_radius)
    yield Dots("roots", roots, colors.ACCENT, ring)
    yield Dots("root-centres", roots, colors.PAPER, (ring + marks.dot_radius) / 2)
    names = display_names(placed.graph)
    shown = (forest.size == 1) & (forest.parent < 0) if len(forest) > _MOST_DOTS else True
    for color, members in groups:
        vertices = forest.vertex[members & shown].tolist()
        titles = [names[v] for v in vertices]
        dot_color = color if coloring.title else colors.INK
        yield Dots("vertices", points[members & shown], dot_color, marks.dot_radius, titles)


def _route_items(path: Reals, marks: Marks) -> Iterator[Item]:
    width = max(2.5, 2.2 * marks.line_width)
    steps = np.column_stack((path[:-1], path[1:]))
    yield Lines("route-casing", steps, colors.PAPER, width + 2)
    yield Lines("route", steps, colors.ACCENT, width)
    yield Dots("route", path, colors.ACCENT, max(marks.dot_radius + 0.5, 0.9 * width))
