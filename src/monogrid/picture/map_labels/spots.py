"""The spots where one label could stand, and how much worse each is than level and to the right.

Points are complex numbers in pixels, with y growing downward.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from monogrid.model.arrays import Flags, Reals
from monogrid.picture.map_labels.boxes import Boxes, joined, strokes
from monogrid.picture.scene import Points
from monogrid.picture.text import line_height, text_width

# Costs
_COVERING = 4.0  # Lying over an edge
_TURNED = 0.7
_LED = 0.6
_SMALLER = 0.7
_CROSSED = 0.5  # For each edge between a label and its vertex
_AMBIGUOUS = 1.2  # For another dot that is almost as near as the label's own
_FADED = 0.2  # Lying over the drawing that a repair started from

_SMALL = 0.82  # Of the usual font size
_SIDE_ROOM = 0.25  # In font sizes, so that two labels in a row do not read as one
_LEADING = 0.1  # The blank part of a text's box, above and below, which an edge may enter
_SHORTEST_LEADER, _LONGEST_LEADER = 12, 58
_ENOUGH, _MOST_KEPT = 20, 80
_CROWD = 200  # With more edges than this near a label, a sample of them tells enough


class Label(NamedTuple):
    vertex: int
    text: str
    size: float
    radius: float  # Of the vertex's mark
    outward: complex  # The unit direction in which a dead end points; else 1


class Ground(NamedTuple):
    """What labels keep off."""

    points: Points
    dot_radius: float
    edges: Boxes
    faded: Boxes


class Spots(NamedTuple):
    boxes: Boxes
    leaders: Boxes
    is_led: Flags  # Whether the leader is long enough to be drawn
    covers: Flags  # Whether it lies over an edge
    size: Reals
    cost: Reals

    def at(self, index: Any) -> "Spots":
        return Spots(self.boxes.at(index), self.leaders.at(index), *(a[index] for a in self[2:]))


class _Pattern(NamedTuple):
    """Spots for any label: it stands some way off in a direction, and is held there by a point."""

    direction: Points  # 0 stands for the label's own outward direction
    distance: Reals
    hold: Points  # From that point to the label's centre, in half lengths and half heights
    is_turned: Flags  # To run in that direction
    cost: Reals


def spots(label: Label, ground: Ground) -> Spots:
    """Return spots that are clear of dots and cannot be taken for another vertex's, best first."""
    point, near = ground.points[label.vertex], _near(label, ground)
    found = []
    for pattern, size, cost in _choices(label):
        around = _around(label._replace(size=size), point, pattern)
        around = around._replace(cost=around.cost + cost + _dot_cost(around, point, near))
        around = around.at(np.isfinite(around.cost))
        found.append(_among_edges(around, near))
        if sum((part.cost < _TURNED).sum() for part in found) >= _ENOUGH:
            break
    every = all_of(found)
    return every.at(np.argsort(every.cost, kind="stable")[:_MOST_KEPT])


def all_of(parts: list[Spots]) -> Spots:
    boxes, leaders, *others = zip(*parts, strict=True)
    return Spots(joined(boxes), joined(leaders), *map(np.concatenate, others))


def _choices(label: Label) -> Iterator[tuple[_Pattern, float, float]]:
    """Yield patterns with a font size and its cost. A label with room needs only the first."""
    close, others = _patterns()
    yield close, label.size, 0
    yield others, label.size, 0
    yield close, _SMALL * label.size, _SMALLER
    yield others, _SMALL * label.size, _SMALLER


@cache
def _patterns() -> tuple[_Pattern, _Pattern]:
    close: list[tuple[complex, float, complex, bool, float]] = []
    others: list[tuple[complex, float, complex, bool, float]] = []
    for degrees in range(-180, 180, 15):
        direction = complex(np.round(np.exp(1j * np.radians(degrees)), 12))
        slope = 90 - abs(90 - abs(degrees))
        # As on maps, right is better than left, and above is better than below.
        bias = 0.04 * (direction.real < 0) + 0.03 * (direction.imag > 0)
        cost = bias + {0: 0, 15: 0.08, 30: 0.12, 45: 0.15, 60: 0.3, 75: 0.25, 90: 0.1}[slope]
        hold = _on_square(direction)
        close += [(direction, far, hold, False, cost + far / 30) for far in (0, 4)]
        others.append((direction, 8, hold, False, cost + 0.35))
        # A leader points at an end of its label.
        hold = _on_square(complex(3 * direction.real, direction.imag))
        lengths = (_SHORTEST_LEADER, 22, 38, _LONGEST_LEADER)
        others += [(direction, far, hold, False, bias + _LED + far / 45) for far in lengths]
        if slope:
            # One way of turning is favoured, so that neighbours on a line tend to be parallel.
            cost = _TURNED + abs(slope - 45) / 90 + 4 * bias + 0.15 * (degrees % 180 < 90)
            others.append((direction, 0, 1, True, cost))
            others.append((direction, _SHORTEST_LEADER, 1, True, cost + _LED))
    others += [(0, far, 1, True, _TURNED + far / 25) for far in (0, 5, 22, 38)]
    first, second = (_Pattern(*map(np.array, zip(*rows, strict=True))) for rows in (close, others))
    return first, second


def _on_square(direction: complex) -> complex:
    return direction / max(abs(direction.real), abs(direction.imag))


def _half_size(label: Label) -> tuple[float, float]:
    length = (text_width(label.text) / 2 + _SIDE_ROOM) * label.size
    return length, line_height(label.text) * label.size / 2 + 0.2


def _around(label: Label, point: complex, pattern: _Pattern) -> Spots:
    (length, height), each = _half_size(label), np.ones(len(pattern.cost))
    direction = np.where(pattern.direction == 0, label.outward, pattern.direction)
    axis: Points = np.where(pattern.is_turned, direction, 1)
    start = point + direction * (label.radius + 1)
    held = start + direction * pattern.distance
    centre: Points = held + axis * (pattern.hold.real * length + 1j * pattern.hold.imag * height)
    return Spots(
        Boxes(centre, axis, length * each, height * each),
        strokes(start, held, 0.4),
        pattern.distance >= _SHORTEST_LEADER,
        each == 0,
        label.size * each,
        # Turning a short label gains no room, and a turned number is hard to read.
        pattern.cost + pattern.is_turned * (length < 2 * height),
    )


def _near(label: Label, ground: Ground) -> Ground:
    """Return what some spot could touch, in columns, to meet a row of spots."""
    point = ground.points[label.vertex]
    reach = label.radius + _LONGEST_LEADER + 2 * sum(_half_size(label)) + label.size
    is_near = np.abs(ground.points - point) < reach
    is_near[label.vertex] = False
    edges, faded = (
        lines.at((np.flatnonzero(lines.distance(point) < reach), None))
        for lines in (ground.edges, ground.faded)
    )
    return Ground(ground.points[is_near, None], ground.dot_radius, edges, faded)


def _dot_cost(around: Spots, point: complex, near: Ground) -> Reals:
    nearest = around.boxes.distance(near.points).min(axis=0, initial=np.inf)
    own = around.boxes.distance(point)
    spare = (nearest - np.where(around.is_led, near.dot_radius + 2, 1.3 * own + 2)) / around.size
    passes_a_dot = (around.leaders.distance(near.points) < near.dot_radius + 1).any(axis=0)
    is_barred = (spare < 0) | (around.is_led & passes_a_dot)
    doubt = np.where(around.boxes.axis == 1, 1, 0.3)  # A turned label points at its dot.
    return np.where(is_barred, np.inf, _AMBIGUOUS * doubt * np.clip(1 - spare, 0, 1) ** 2)


def _among_edges(around: Spots, near: Ground) -> Spots:
    stride = 1 + len(near.edges.centre) // _CROWD
    edges = near.edges.at(slice(None, None, stride))
    ink = around.boxes._replace(
        half_length=around.boxes.half_length - _SIDE_ROOM / 2 * around.size,
        half_height=around.boxes.half_height - _LEADING * around.size,
    )
    covered = ink.overlap(edges).sum(axis=0) + (stride > 1)
    crossed = np.minimum(around.leaders.overlap(edges).sum(axis=0), 3)
    cost = (
        around.cost + _CROSSED * crossed + np.where(covered, _COVERING + 2 - 2 / (covered + 1), 0)
    )
    if len(near.faded.centre):
        cost += _FADED * ink.overlap(near.faded.at(slice(_CROWD))).any(axis=0)
    return around._replace(covers=covered > 0, cost=cost)
