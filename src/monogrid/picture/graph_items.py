"""The lines and dots that show the graph itself. Points are in pixels and in pre-order."""

from collections.abc import Iterator

import numpy as np

from monogrid.model.arrays import Reals
from monogrid.model.names import display_names
from monogrid.model.placement import Placement
from monogrid.picture import colors, subject
from monogrid.picture.colors import Coloring
from monogrid.picture.scene import Dots, Item, Lines, pairs
from monogrid.picture.sizes import RING, Marks

_BRANCH_PARTS = (1000, 200, 40)  # A branch is heavier once it has 1 / this of the vertices
_MOST_DOTS = 30_000  # More would only blur the edges


def grid(points: Reals, scale: float) -> Lines:
    """Here the points are in grid steps."""
    (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
    upright = [(x, top - 0.3, x, bottom + 0.3) for x in np.arange(left, right + 1)]
    level = [(left - 0.3, y, right + 0.3, y) for y in np.arange(top, bottom + 1)]
    return Lines("grid", np.array(upright + level) * scale, colors.GRID, min(scale / 12, 1.0))


def old_drawing(placed: Placement, scale: float, marks: Marks) -> Iterator[Item]:
    ends = scale * subject.old_edges(placed)
    yield Lines("before", pairs(ends), colors.BEFORE, marks.line_width)
    yield Dots("before", pairs(np.unique(ends)), colors.BEFORE, 0.8 * marks.dot_radius)


def map_edges(placed: Placement, points: Reals, coloring: Coloring, marks: Marks) -> Iterator[Item]:
    ends = subject.edge_ends(placed)
    group = coloring.of_edges(ends)
    for number, color in reversed(list(enumerate(coloring.colors))):
        yield Lines("edges", points[ends[group == number]].reshape(-1, 4), color, marks.line_width)


def tree_edges(
    placed: Placement, points: Reals, coloring: Coloring, marks: Marks
) -> Iterator[Item]:
    forest = placed.forest
    chords = points[subject.faint_edges(placed)].reshape(-1, 4)
    yield Lines("chords", chords, colors.FAINT, 0.6 * marks.line_width)
    # In a dense picture the hairlines would hide the trunk, so big branches are drawn heavier.
    weights = np.searchsorted(len(forest) / np.array(_BRANCH_PARTS), forest.size)
    widths = np.geomspace(marks.line_width, max(marks.line_width, 1.1), len(_BRANCH_PARTS) + 1)
    weights[(forest.size == 1) | (marks.line_width >= 1.1)] = 0
    group = coloring.of_edges(np.column_stack((forest.parent, np.arange(len(forest)))))
    for weight, width in enumerate(widths.tolist()):
        for number, color in reversed(list(enumerate(coloring.colors))):
            is_drawn = (group == number) & (forest.parent >= 0) & (weights == weight)
            ends = np.column_stack((points[forest.parent[is_drawn]], points[is_drawn]))
            yield Lines("edges", ends, color, width)


def vertices(
    placed: Placement, points: Reals, coloring: Coloring, marks: Marks, hidden: list[int]
) -> Iterator[Item]:
    # A ring marks each root, unless there are so many that rings would be the whole picture.
    forest, roots = placed.forest, points[subject.marked_roots(placed)]
    ring = marks.dot_radius + (RING if len(roots) <= 100 else 1.2 * marks.dot_radius)
    yield Dots("roots", roots, colors.ACCENT, ring)
    yield Dots("root-centres", roots, colors.PAPER, (ring + marks.dot_radius) / 2)
    names = display_names(placed.graph)
    shown = ((forest.size == 1) & (forest.parent < 0)) | (len(forest) <= _MOST_DOTS)
    shown[hidden] = False
    for number, color in reversed(list(enumerate(coloring.colors))):
        members = (coloring.group == number) & shown
        titles = [names[v] for v in forest.vertex[members].tolist()]
        dot_color = color if coloring.title else colors.INK
        yield Dots("vertices", points[members], dot_color, marks.dot_radius, titles)


def route(path: Reals, marks: Marks) -> Iterator[Item]:
    width = max(2.5, 2.2 * marks.line_width)
    steps = np.column_stack((path[:-1], path[1:]))
    yield Lines("route-casing", steps, colors.PAPER, width + 2)
    yield Lines("route", steps, colors.ACCENT, width)
    yield Dots("route", path, colors.ACCENT, max(marks.dot_radius + 0.5, 0.9 * width))
