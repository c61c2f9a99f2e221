"""Choosing a map's scale: a larger one has better spots for labels, but shrinks them on a page."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Indices, Integers
from monogrid.model.names import display_names
from monogrid.model.placement import Placement
from monogrid.picture import sizes, subject
from monogrid.picture.colors import INK
from monogrid.picture.map_labels.boxes import strokes
from monogrid.picture.map_labels.choice import LEFT_OUT, choose
from monogrid.picture.map_labels.spots import Ground, Label, Spots, spots
from monogrid.picture.scene import Points, Text, reading_angle
from monogrid.picture.sizes import Labelled
from monogrid.picture.text import one_line, text_width

_GROWTH = 1.13
_SIZE_COST = 1.0  # Of enlarging e-fold, against the mean cost of the labels' spots
_FREE_SIDE = 500  # Added to the side first, since a small picture is not shrunk on a page
_LEAST_COST = 0.15  # No size gets the mean much lower
_ANY_COVERING = 0.3
_ANY_LEFT_OUT = 1.0
_MOST_LABELS = 3500  # With more, there is no trying to show them all
_THINNED_LABELS = 600
_LABELS_IN_ALL_TRIALS = 4000
_WORK = 3e7  # Labels × edges in one trial
_LONGEST_SIDE = 8000


class _Trial(NamedTuple):
    cost: float
    labelled: Labelled


class _Map:
    def __init__(self, placed: Placement, which: str, urgent: Sequence[int]) -> None:
        self.points: Points = subject.page_points(placed) @ np.array((1, 1j))
        self.edges = subject.edge_ends(placed)
        self.old_edges: Points = np.empty((0, 2), np.complex128)
        if placed.original:
            old = (subject.page_points(placed, placed.original.points) @ np.array((1, 1j)))[
                self.edges
            ]
            self.old_edges = old[~np.isnan(old).any(axis=1)]
        self.span = max(placed.width, placed.height, 2) - 1
        self.size = sizes.font_size(len(self.points))
        self.roots = set(subject.marked_roots(placed).tolist())
        self.urgent = subject.labelled_first(placed, which, urgent)
        self.wanted = np.setdiff1d(np.flatnonzero(subject.asked_for(placed, which)), self.urgent)
        self.is_hopeless = len(self.wanted) > min(_MOST_LABELS, _WORK / (len(self.edges) + 1))
        most = min(_THINNED_LABELS, int(_WORK / (len(self.edges) + 1)) + 6)
        tried = _loneliest(self.points, self.wanted, most) if self.is_hopeless else self.wanted
        names, vertex = display_names(placed.graph), placed.forest.vertex
        self.texts = {v: one_line(names[vertex[v]] or "") for v in self.urgent + tried.tolist()}
        self.outward = _outward(self.points, self.edges)

    def trial(self, side: float) -> _Trial:
        scale, marks = side / self.span, sizes.marks_for(0.8 * side, len(self.points))
        edges, faded = (
            strokes(scale * ends[:, 0], scale * ends[:, 1], marks.line_width / 2 + 0.5)
            for ends in (self.points[self.edges], self.old_edges)
        )
        ground = Ground(scale * self.points, marks.dot_radius, edges, faded)
        labels = [self._label(v, marks) for v in self.texts]
        options = [spots(label, ground) for label in labels]
        labelled, total = Labelled(scale, marks, {}, []), 0.0
        for label, own, spot in zip(
            labels, options, choose(options, len(self.urgent)), strict=True
        ):
            total += LEFT_OUT if spot is None else own.cost[spot]
            if spot is not None:
                _put(labelled, label, own.at(spot))
        cost = total / max(len(labels), 1) + _ANY_LEFT_OUT * (len(labelled.texts) < len(labels))
        cost += _ANY_COVERING * any(text.halo for text in labelled.texts.values())
        return _Trial(cost, labelled)

    def _label(self, v: int, marks: sizes.Marks) -> Label:
        is_ringed = v in self.roots or v in self.urgent
        size, radius = self.size + 2 * is_ringed, marks.dot_radius + 3 * is_ringed
        return Label(v, self.texts[v], size, radius, complex(self.outward[v]))


def label_map(placed: Placement, which: str, urgent: Sequence[int], side: float | None) -> Labelled:
    """The urgent vertices get their labels first. `side` fixes the size, whatever fits."""
    drawing = _Map(placed, which, urgent)
    labelled = drawing.trial(side).labelled if side else _best(drawing, _sides(placed, drawing))
    shown, wanted = len(labelled.texts), len(drawing.wanted) + len(drawing.urgent)
    caption = f"{shown:,} of {wanted:,} labels shown" if shown < wanted else None
    return labelled._replace(caption=caption)


def _best(drawing: _Map, sides: list[float]) -> Labelled:
    """Enlarge until that costs more than the labels could still gain."""
    trials: list[_Trial] = []
    while sides:
        side, *sides = sides
        size_cost = _SIZE_COST * math.log(side + _FREE_SIDE)
        if any(trial.cost < size_cost + _LEAST_COST for trial in trials):
            break
        cost, labelled = drawing.trial(side)
        trials.append(_Trial(cost + size_cost, labelled))
        # Where many labels are left out, the next sizes will not do either.
        skipped = min(int(30 * (1 - len(labelled.texts) / max(len(drawing.texts), 1))), 3)
        sides = sides[skipped:] or sides[-1:]
    return min(trials, key=lambda trial: trial.cost).labelled


def _put(labelled: Labelled, label: Label, spot: Spots) -> None:
    centre, angle = complex(spot.boxes.centre), reading_angle(complex(spot.boxes.axis))
    size, halo = float(spot.size), bool(spot.covers)
    labelled.texts[label.vertex] = Text(
        "label", label.text, centre.real, centre.imag, size, INK, angle, halo
    )
    if spot.is_led:
        middle, half = spot.leaders.centre, spot.leaders.axis * spot.leaders.half_length
        near, far = complex(middle - half), complex(middle + half)
        labelled.leaders.append((near.real, near.imag, far.real, far.imag))


def _sides(placed: Placement, drawing: _Map) -> list[float]:
    """Return the sizes worth trying, from the least that could have room for every label."""
    n, count = len(drawing.points), len(drawing.texts)
    plain = sizes.unlabelled_side(n, drawing.span, 50, grid=subject.has_grid(placed))
    if drawing.is_hopeless or not count:
        return [plain]
    # A long, thin drawing may be longer than a square one.
    thinness = math.sqrt(max(placed.width, placed.height) / min(placed.width, placed.height))
    largest = min(max(sizes.LARGEST_SIDE, 100 * math.sqrt(count)) * thinness, _LONGEST_SIDE)
    ink = sum(text_width(text) + 1 for text in drawing.texts.values()) * drawing.size**2
    steps = np.abs(np.diff(drawing.points[drawing.edges]))
    usual_edge = max(float(np.median(steps)), 1) if len(steps) else drawing.span
    roomy = max(math.sqrt(4 * ink), 2 * drawing.size * drawing.span / usual_edge * count / n)
    smallest = min(max(plain, roomy), largest)
    trials = math.log(largest / smallest, _GROWTH) + 1
    trials = min(trials, max(_LABELS_IN_ALL_TRIALS / count, 3))
    sides: list[float] = np.geomspace(smallest, largest, math.ceil(trials)).tolist()
    return sides


def _outward(points: Points, edges: Indices) -> Points:
    """Return the direction in which each dead end points, and 1 for other vertices."""
    behind = np.arange(len(points))
    behind[edges] = edges[:, ::-1]
    is_dead_end = np.bincount(edges.ravel(), minlength=len(points)) == 1
    return strokes(np.where(is_dead_end, points[behind], points), points, 0).axis


def _loneliest(points: Points, wanted: Integers, most: int) -> Integers:
    """Take one vertex from each of the emptiest cells of a coarse grid."""
    cell_side = (np.ptp(points.real) + np.ptp(points.imag) + 1) / 80
    cell = np.unique(np.round(points / cell_side), return_inverse=True)[1]
    cells, first = np.unique(cell[wanted], return_index=True)
    return wanted[first[np.argsort(np.bincount(cell)[cells], kind="stable")[:most]]]
