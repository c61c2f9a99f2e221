"""Placing labels so that none collides: leaves' along their rays, inner ones where they fit.

Points and directions are complex numbers.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Reals
from monogrid.picture.scene import Text, reading_angle
from monogrid.picture.text import line_height, text_width
from monogrid.picture.tree_labels.obstacles import Obstacles

_GAP = 3.0  # Between a label and its vertex
_CLEARANCE = 0.2  # Around a label, for rounding
_LANES = (0.0, -0.5, 0.5, -1.0, 1.0, -1.5, 1.5)  # Beside a ray, in half heights of the label
_NO_LENGTH = 0.05
_CROWD = 200  # With this many edges near a vertex, no spot beside it is clear of them


class Wanted(NamedTuple):
    vertex: int
    text: str
    color: str
    size: float
    point: complex  # In grid steps
    step: complex  # The edge that leads to the vertex
    is_cut: bool

    @property
    def direction(self) -> complex:
        return self.step / abs(self.step)

    @property
    def extent(self) -> tuple[float, float]:
        """The label's length, and half of its height."""
        half = line_height(self.text) * self.size / 2 + _CLEARANCE
        return text_width(self.text) * self.size, half


class Labeller:
    """The labels of one picture at one scale."""

    def __init__(self, edges: Reals, scale: float, dot_radius: float, capacity: int) -> None:
        self.scale, self._start = scale, dot_radius + _GAP
        self._obstacles = Obstacles(edges * scale, min(dot_radius, 1.5), 3 * capacity)
        self.texts: dict[int, Text] = {}
        self.leaders: list[tuple[float, float, float, float]] = []
        self.bases: dict[int, tuple[complex, complex]] = {}

    def along_ray(self, wanted: Wanted, *, lanes: bool = False) -> bool:
        """Set a label along its leaf's ray, sliding it out past other edges with a leader.

        With `lanes` it may shift a little aside.
        """
        length, half = wanted.extent
        origin, direction = wanted.point * self.scale, wanted.direction
        corridor = self._obstacles.ahead(origin, direction, half * (1 + _LANES[-1] * lanes))
        # No scale parts leaves whose edges have no length, so their labels must pass each other.
        past_labels = lanes and abs(wanted.step) * self.scale < _NO_LENGTH
        best, least_cost = None, math.inf
        for lane in _LANES if lanes else _LANES[:1]:
            aside = lane * half
            if self._start + 4 * abs(aside) >= least_cost:
                break
            # Off its ray a label needs a leader, and so a little more distance.
            earliest = self._start + (abs(aside) if abs(lane) > 1 else 0)
            start = corridor.first_gap(aside, half, earliest, length, past_labels)
            if start is None or start + 4 * abs(aside) >= least_cost:
                continue
            if start <= self._start + half or corridor.can_lead_to(complex(start, aside)):
                best, least_cost = complex(start, aside), start + 4 * abs(aside)
        if best is None:
            return False
        if best.real > self._start + half:
            towards = direction * best / abs(best)
            near, far = origin + towards * (self._start - 1), origin + towards * (abs(best) - 2)
            self._lead(near, far)
        self._put("leaf", wanted, origin + direction * best, direction, halo=False)
        return True

    def afar(
        self, wanted: Wanted, bend: complex, start: complex, direction: complex, to_scale: bool
    ) -> None:
        """Set a leaf's label at a spot known to be free, with a leader by way of a bend.

        A cut's triangle can be the leader, unless its length is to scale.
        """
        origin, end = wanted.point * self.scale, start - _GAP * direction
        if wanted.is_cut and not to_scale and abs(bend - origin) < _GAP:
            self.bases[wanted.vertex] = end, direction
            self._obstacles.add(origin, end, _GAP)
        else:
            stops = (origin, bend, end) if abs(bend - origin) >= _GAP else (origin, end)
            for near, far in pairwise(stops):
                self._lead(near, far)
        self._put("leaf", wanted, start, direction, halo=False)

    def beside(self, wanted: Wanted, marks: Reals | None = None, *, level: bool = False) -> bool:
        """Set a label next to its vertex, clear of edges.

        Failing that, and given the grid points that it must keep off, it may lie over edges.
        """
        length, half = wanted.extent
        origin = wanted.point * self.scale
        near = self._obstacles.near(origin, length + 2 * (half + self._start))
        spots = self._spots(wanted, level)
        for start, direction in spots if near.fixed < _CROWD else ():
            if near.ahead(start, direction, half).is_clear(half, length):
                self._put("inner", wanted, start, direction, halo=False)
                return True
        if marks is None:
            return False
        dots = Obstacles(np.tile(marks * self.scale, 2), self._start - _GAP, 0)
        for start, direction in spots:
            off_labels = near.ahead(start, direction, half).is_clear(half, length, of_edges=False)
            if off_labels and dots.ahead(start, direction, half).is_clear(0.7 * half, length):
                self._put("inner", wanted, start, direction, halo=True)
                return True
        return False

    def _spots(self, wanted: Wanted, only_level: bool) -> list[tuple[complex, complex]]:
        """Return starts and directions: level ones, then alongside the edge that leads here."""
        length, half = wanted.extent
        origin, inward = wanted.point * self.scale, wanted.direction
        gap = self._start + 3 * only_level  # Roots and routes have larger marks.
        right, left, rise = gap + 1, -length - gap - 1, half + gap
        level = [(right, 0), (left, 0), (-length / 2, -rise), (-length / 2, rise)]
        level += [(x, y) for y in (3 - rise, rise - 3) for x in (right, left)]
        spots = [(origin + complex(x, y), 1 + 0j) for x, y in level]
        # On a short edge, a label could belong to either end.
        if not only_level and abs(wanted.step) * self.scale > 1.2 * length + 3 * gap:
            aside = (half + 2) * 1j * inward * (-1 if inward.real >= 0 else 1)
            behind = origin - inward * (length + gap)
            spots += [(behind + aside, inward), (behind - aside, inward)]
        return spots

    def _lead(self, near: complex, far: complex) -> None:
        self._obstacles.add(near, far, 0.3)
        self.leaders.append((near.real, near.imag, far.real, far.imag))

    def _put(
        self, role: str, wanted: Wanted, start: complex, direction: complex, halo: bool
    ) -> None:
        length, half = wanted.extent
        end, middle = start + direction * length, start + direction * length / 2
        self._obstacles.add(start, end, half)
        angle = reading_angle(direction)
        self.texts[wanted.vertex] = Text(
            role, wanted.text, middle.real, middle.imag, wanted.size, wanted.color, angle, halo
        )
