"""The spots where one label could stand among the dots and edges around it, with their costs."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from monogrid.model.arrays import Flags, Reals
from monogrid.picture.beside.boxes import NO_BOXES, Boxes, joined, strokes
from monogrid.picture.beside.patterns import LEADER_LENGTHS, TURNED, Pattern, patterns
from monogrid.picture.scene import Points
from monogrid.picture.sizes import RING, Marks
from monogrid.picture.text import line_height, text_width

# Costs, beyond the pattern's
_COVERING = 4.0  # Lying over an edge
_FADED = 0.2  # Lying over a faint line
_CROSSED = 0.5  # For each edge between a label and its vertex
_MOST_CROSSED = 8
_AMBIGUOUS = 1.2  # For another dot that is almost as near as the label's own
_SMALLER = 0.7
_AMONG_DOTS = 6.0

_SMALL = 0.82  # Of the usual font size
_SIDE_ROOM = 0.25  # In font sizes, so that two labels in a row do not read as one
_LEADING = 0.1  # The blank part of a text's box, above and below, which an edge may enter
_ENOUGH, _MOST_KEPT = 14, 80
_CROWD = 200  # With more lines than this near a label, a sample of them tells enough
_MOST_DOTS = 250  # Among more, no label would be clear about its own


class Label(NamedTuple):
    vertex: int
    text: str
    role: str
    color: str
    size: float
    outward: complex  # The unit direction of an edge that leads to the vertex
    worth: float  # No spot that costs more is taken
    is_ringed: bool = False


class Ground(NamedTuple):
    """What labels keep off, in pixels."""

    points: Points
    dot_radius: float
    edges: Boxes
    faded: Boxes
    taken: Boxes  # By labels that were set before


class Spots(NamedTuple):
    boxes: Boxes
    leaders: Boxes
    is_led: Flags  # Whether the leader is long enough to be drawn
    covers: Flags  # Whether it lies over an edge
    size: Reals
    cost: Reals

    def at(self, index: Any) -> "Spots":
        return Spots(self.boxes.at(index), self.leaders.at(index), *(a[index] for a in self[2:]))

    def below(self, cost: float) -> "Spots":
        is_kept = self.cost < cost
        return self if is_kept.all() else self.at(is_kept)


def ground_of(
    points: Points, edges: Points, faded: Points, marks: Marks, taken: Boxes = NO_BOXES
) -> Ground:
    """Lines come as rows of two ends."""
    reach = marks.line_width / 2 + 0.5
    solid, faint = (strokes(ends[:, 0], ends[:, 1], reach) for ends in (edges, faded))
    return Ground(points, marks.dot_radius, solid, faint, taken)


def spots(label: Label, ground: Ground) -> Spots:
    """Return spots that are clear of dots and cannot be taken for another vertex's, best first."""
    point, near = ground.points[label.vertex], _near(label, ground)
    radius = ground.dot_radius + RING * label.is_ringed
    is_crowded = len(near.edges.centre) > _CROWD and label.worth < _COVERING
    if (is_crowded or len(near.points) > _MOST_DOTS) and not label.is_ringed:
        return _around(label, point, radius, patterns()[0]).at(slice(0))
    found = []
    for pattern, size, cost in _choices(label):
        around = _around(label._replace(size=size), point, radius, pattern)
        around = around._replace(cost=around.cost + cost).below(label.worth)
        around = _among_dots(label, around, point, near).below(label.worth)
        found.append(_among_lines(around, near).below(label.worth))
        if sum((part.cost < TURNED + cost).sum() for part in found) >= _ENOUGH:
            break
    every = all_of(found)
    return every.at(np.argsort(every.cost, kind="stable")[:_MOST_KEPT])


def all_of(parts: list[Spots]) -> Spots:
    boxes, leaders, *others = zip(*parts, strict=True)
    return Spots(joined(boxes), joined(leaders), *map(np.concatenate, others))


def _choices(label: Label) -> Iterator[tuple[Pattern, float, float]]:
    """Yield patterns with a font size and its cost. A label with room needs only the first."""
    for size, cost in ((label.size, 0), (_SMALL * label.size, _SMALLER)):
        for pattern in patterns():
            yield pattern, size, cost


def _half_size(label: Label) -> tuple[float, float]:
    length = (text_width(label.text) / 2 + _SIDE_ROOM) * label.size
    return length, line_height(label.text) * label.size / 2 + 0.2


def _around(label: Label, point: complex, radius: float, pattern: Pattern) -> Spots:
    (length, height), each = _half_size(label), np.ones(len(pattern.cost))
    frame = np.where(pattern.is_relative, label.outward, 1)
    direction, axis = pattern.direction * frame, pattern.axis * frame
    start = point + direction * (radius + 1)
    held = start + direction * pattern.distance
    centre: Points = held + axis * (pattern.hold.real * length + 1j * pattern.hold.imag * height)
    # Turning a short label gains no room, and a turned number is hard to read.
    is_turned_in_vain = (axis != 1) & (length < 2 * height)
    return Spots(
        Boxes(centre, axis, length * each, height * each),
        strokes(start, held, 0.4),
        is_led=pattern.distance >= LEADER_LENGTHS[0],
        covers=each == 0,
        size=label.size * each,
        cost=pattern.cost + is_turned_in_vain,
    )


def _near(label: Label, ground: Ground) -> Ground:
    """Return what some spot could touch, in columns, to meet a row of spots."""
    point = ground.points[label.vertex]
    farthest = max(pattern.distance[pattern.cost < label.worth].max() for pattern in patterns())
    reach = ground.dot_radius + farthest + 2 * _half_size(label)[0] + 2 * label.size
    away = np.abs(ground.points - point)
    away[label.vertex] = np.inf
    dots = np.flatnonzero(away < reach)[: _MOST_DOTS + 1]
    edges, faded, taken = (boxes.near(point, reach) for boxes in ground[2:])
    return Ground(ground.points[dots, None], ground.dot_radius, edges, faded, taken)


def _among_dots(label: Label, around: Spots, point: complex, near: Ground) -> Spots:
    nearest = around.boxes.distance(near.points).min(axis=0, initial=np.inf)
    own = around.boxes.distance(point)
    spare = (nearest - np.where(around.is_led, near.dot_radius + 2, 1.3 * own + 2)) / around.size
    passes_a_dot = (around.leaders.distance(near.points) < near.dot_radius + 1).any(axis=0)
    is_barred = (spare < 0) | (around.is_led & passes_a_dot)
    doubt = np.where(around.boxes.axis == 1, 1, 0.3)  # A turned label points at its dot.
    # A ring tells a root or a route's end from the dots around it, however crowded they are.
    barred = _AMONG_DOTS if label.is_ringed else np.inf
    cost = np.where(is_barred, barred, _AMBIGUOUS * doubt * np.clip(1 - spare, 0, 1) ** 2)
    return around._replace(cost=around.cost + cost)


def _among_lines(around: Spots, near: Ground) -> Spots:
    ink = around.boxes._replace(
        half_length=around.boxes.half_length - _SIDE_ROOM / 2 * around.size,
        half_height=around.boxes.half_height - _LEADING * around.size,
    )
    edges = _sample(near.edges)
    covered = ink.overlap(edges).sum(axis=0)
    crossed = np.minimum(around.leaders.overlap(edges).sum(axis=0), _MOST_CROSSED)
    cost = around.cost + _CROSSED * crossed + (covered > 0) * (_COVERING + 2 - 2 / (covered + 1))
    if len(near.faded.centre):
        cost += _FADED * ink.overlap(_sample(near.faded)).any(axis=0)
    if len(near.taken.centre):
        clashes = around.boxes.overlap(near.taken) | around.leaders.overlap(near.taken)
        cost[clashes.any(axis=0)] = np.inf
    return around._replace(covers=(covered > 0) | (edges is not near.edges), cost=cost)


def _sample(lines: Boxes) -> Boxes:
    stride = 1 + len(lines.centre) // _CROWD
    return lines if stride == 1 else lines.at(slice(None, None, stride))
