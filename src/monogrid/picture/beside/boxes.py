"""Turned rectangles, many at a time. Points are complex numbers, and the arrays broadcast."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from monogrid.model.arrays import Flags, Reals
from monogrid.picture.scene import Points


class Boxes(NamedTuple):
    centre: Points
    axis: Points  # Of length 1
    half_length: Reals
    half_height: Reals

    def at(self, index: Any) -> "Boxes":
        return Boxes(*(column[index] for column in self))

    def near(self, point: complex, distance: float) -> "Boxes":
        """Return those within a distance of a point, as a column."""
        # Most are ruled out by their centres alone, which is quicker.
        bound = distance + self.half_length + self.half_height
        rest = self.at(np.abs(self.centre - point) < bound)
        return rest.at((np.flatnonzero(rest.distance(point) < distance), None))

    def reach(self) -> tuple[Reals, Reals]:
        """Return how far each box extends from its centre, across the page and down it."""
        cos, sin = np.abs(self.axis.real), np.abs(self.axis.imag)
        length, height = self.half_length, self.half_height
        return length * cos + height * sin, length * sin + height * cos

    def overlap(self, other: "Boxes") -> Flags:
        """Two rectangles overlap unless the direction of one of their sides separates them."""
        turn = other.axis * self.axis.conj()
        cos, sin = np.abs(turn.real), np.abs(turn.imag)
        offset = other.centre - self.centre

        def meet_along_sides(a: Boxes, b: Boxes) -> Flags:
            local = offset * a.axis.conj()
            along = a.half_length + b.half_length * cos + b.half_height * sin
            across = a.half_height + b.half_length * sin + b.half_height * cos
            return (np.abs(local.real) < along) & (np.abs(local.imag) < across)

        return meet_along_sides(self, other) & meet_along_sides(other, self)

    def distance(self, points: Points | complex) -> Reals:
        local = (points - self.centre) * self.axis.conj()
        along = np.maximum(np.abs(local.real) - self.half_length, 0)
        across = np.maximum(np.abs(local.imag) - self.half_height, 0)
        distance: Reals = np.sqrt(along * along + across * across)
        return distance


NO_BOXES = Boxes(*np.zeros((2, 0), np.complex128), *np.zeros((2, 0)))


def strokes(starts: Points, ends: Points, half_width: float) -> Boxes:
    length = np.abs(ends - starts)
    axis = np.divide(ends - starts, length, out=np.ones_like(starts), where=length > 0)
    return Boxes(
        (starts + ends) / 2, axis, length / 2, np.full(length.shape, half_width, np.float64)
    )


def joined(parts: Iterable[Boxes]) -> Boxes:
    return Boxes(*map(np.concatenate, zip(*parts, strict=True)))
