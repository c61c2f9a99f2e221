"""Labels for a drawing that is read like a map, where every vertex counts alike.

A larger scale has better spots for labels, but shrinks them when the picture goes on a page. So
several scales are tried, and the one with the least sum of both costs is kept.
"""

import math
from collections.abc import Sequence

import numpy as np

from monogrid.model.arrays import Indices, Integers
from monogrid.model.names import display_names
from monogrid.model.placement import Placement
from monogrid.picture import sizes, subject
from monogrid.picture.beside.placing import NEEDED, URGENT, Placed, place
from monogrid.picture.beside.spots import Label, ground_of
from monogrid.picture.colors import INK
from monogrid.picture.scene import Points
from monogrid.picture.sizes import Labelled, Marks
from monogrid.picture.text import one_line, text_width

_GROWTH = 1.13
_LONGEST_SIDE = 8000
# A scale costs the logarithm of the side, plus the mean cost of the labels' spots, plus these.
_ANY_COVERING = 0.3
_ANY_LEFT_OUT = 1.0
_FREE_SIDE = 500  # Added to the side, since a small picture is not shrunk on a page
_LEAST_MEAN = 0.15  # No scale gets the mean much lower
# Limits on the work
_MOST_LABELS = 3500  # With more, there is no trying to show them all
_THINNED_LABELS = 600
_SAMPLE = 180  # Of labels, each with the least room around it for this many others:
_NEIGHBOURS = 8
_WORK = 3e7  # Labels × edges in one trial


def label_map(placed: Placement, which: str, urgent: Sequence[int], side: float | None) -> Labelled:
    """The urgent vertices get their labels first. `side` fixes the size, whatever fits."""
    drawing = _Map(placed, which, urgent)
    sides = [side] if side else _sides(placed, drawing)
    if len(drawing.labels) > 2 * _SAMPLE and len(sides) > 1:
        # The labels in the tightest places decide the scale, unless the rest then do not fit.
        enough, _ = _best(drawing, _most_crowded(drawing), sides)
        sides = sorted({enough, sides[-1]})
    side, placing = _best(drawing, drawing.labels, sides)
    shown, wanted = len(placing.texts), drawing.wanted
    caption = f"{shown:,} of {wanted:,} labels shown" if shown < wanted else None
    scale = side / drawing.span
    return Labelled(scale, drawing.marks(side), placing.texts, placing.leaders, caption)


class _Map:
    def __init__(self, placed: Placement, which: str, urgent: Sequence[int]) -> None:
        self.points, edges = subject.page_points(placed), subject.edge_ends(placed)
        self.edges, self.old_edges = self.points[edges], subject.old_edges(placed)
        self.span = max(placed.width, placed.height, 2) - 1
        first = subject.labelled_first(placed, which, urgent)
        others = np.setdiff1d(np.flatnonzero(subject.asked_for(placed, which)), first)
        self.wanted = len(first) + len(others)
        affordable = int(_WORK / (len(edges) + 1)) + 6
        self.is_hopeless = len(others) > min(_MOST_LABELS, affordable)
        if self.is_hopeless:
            others = _loneliest(self.points, others, min(_THINNED_LABELS, affordable))
        names, vertex = display_names(placed.graph), placed.forest.vertex
        ringed = {*first, *subject.marked_roots(placed).tolist()}
        size, outward = sizes.font_size(len(self.points)), _outward(self.points, edges)
        self.labels = [
            Label(
                v,
                one_line(names[vertex[v]] or ""),
                "label",
                INK,
                size + 2 * (v in ringed),
                complex(outward[v]),
                URGENT if v in first else NEEDED,
                v in ringed,
            )
            for v in [*first, *others.tolist()]
        ]

    def marks(self, side: float) -> Marks:
        return sizes.marks_for(0.8 * side, len(self.points))

    def place(self, labels: list[Label], side: float) -> Placed:
        scale = side / self.span
        lines = scale * self.edges, scale * self.old_edges
        return place(labels, ground_of(scale * self.points, *lines, self.marks(side)))


def _sides(placed: Placement, drawing: _Map) -> list[float]:
    """Return the sizes worth trying, from the least that could have room for every label."""
    n, labels = len(drawing.points), drawing.labels
    plain = sizes.unlabelled_side(n, drawing.span, 50, grid=subject.has_grid(placed))
    if drawing.is_hopeless or not labels:
        return [plain]
    # A long, thin drawing may be longer than a square one.
    thinness = math.sqrt(max(placed.width, placed.height) / min(placed.width, placed.height))
    largest = min(max(sizes.LARGEST_SIDE, 100 * math.sqrt(len(labels))) * thinness, _LONGEST_SIDE)
    ink = sum((text_width(label.text) + 1) * label.size**2 for label in labels)
    usual_edge = np.median(np.abs(np.diff(drawing.edges))) if len(drawing.edges) else drawing.span
    two_lines_an_edge = 2 * labels[-1].size * drawing.span / max(float(usual_edge), 1)
    smallest = min(max(plain, math.sqrt(4 * ink), two_lines_an_edge * len(labels) / n), largest)
    trials = math.log(largest / smallest, _GROWTH) + 1
    sides: list[float] = np.geomspace(largest, smallest, math.ceil(trials))[::-1].tolist()
    return sides


def _best(drawing: _Map, labels: list[Label], sides: list[float]) -> tuple[float, Placed]:
    """Enlarge until that costs more than the labels could still gain."""
    trials: list[tuple[float, float, Placed]] = []
    count = max(len(labels), 1)
    while sides:
        side, *sides = sides
        cost = math.log(side + _FREE_SIDE)
        if any(earlier < cost + _LEAST_MEAN for earlier, _, _ in trials):
            break
        placing = drawing.place(labels, side)
        left_out = len(labels) - len(placing.texts)
        cost += placing.cost / count + _ANY_LEFT_OUT * bool(left_out)
        cost += _ANY_COVERING * any(text.halo for text in placing.texts.values())
        trials.append((cost, side, placing))
        if count > 2 * _SAMPLE and not left_out:
            break
        # Where many labels are left out, the next sizes will not do either.
        sides = sides[min(30 * left_out // count, 3) :] or sides[-1:]
    return min(trials)[1:]


def _outward(points: Points, edges: Indices) -> Points:
    """Return the direction in which one of its edges leads to each vertex."""
    behind = np.arange(len(points))
    behind[edges] = edges[:, ::-1]
    outward: Points = np.exp(1j * np.angle(points - points[behind]))
    return outward


def _most_crowded(drawing: _Map) -> list[Label]:
    points = drawing.points[[label.vertex for label in drawing.labels]]
    room = [np.partition(np.abs(points - point), _NEIGHBOURS)[_NEIGHBOURS] for point in points]
    return [drawing.labels[i] for i in np.argsort(room, kind="stable")[:_SAMPLE]]


def _loneliest(points: Points, wanted: Integers, most: int) -> Integers:
    """Take one vertex from each of the emptiest cells of a coarse grid."""
    cell_side = (np.ptp(points.real) + np.ptp(points.imag) + 1) / 80
    cell = np.unique(np.round(points / cell_side), return_inverse=True)[1]
    cells, first = np.unique(cell[wanted], return_index=True)
    return wanted[first[np.argsort(np.bincount(cell)[cells], kind="stable")[:most]]]
