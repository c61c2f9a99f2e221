"""The ways in which a label can stand by its vertex, and how much worse each is than the best.

Directions are complex numbers, with y growing downward, and distances are pixels.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Flags, Reals
from monogrid.picture.scene import Points

TURNED = 0.7
LEADER_LENGTHS = (12, 22, 38, 58)
_LED = 0.6
# By the slope in degrees of the way from vertex to label. Beside it or centred on it is clearest.
_LEVEL = {0: 0, 15: 0.08, 30: 0.12, 45: 0.15, 60: 0.3, 75: 0.25, 90: 0.1}


class Pattern(NamedTuple):
    """Each way sets a point some distance off in a direction, and holds the label by it."""

    direction: Points
    distance: Reals
    hold: Points  # From that point to the label's centre, in half lengths and half heights
    cost: Reals
    axis: Points  # Along which the text runs
    is_relative: Flags  # Whether the direction and axis are counted from the vertex's own edge


class _Way(NamedTuple):
    direction: complex
    distance: float
    hold: complex
    cost: float
    axis: complex = 1
    is_relative: bool = False


@cache
def patterns() -> tuple[Pattern, Pattern]:
    """Return the ways that are level and close, and all the others."""
    return _columns(_close()), _columns([*_farther(), *_turned(), *_along_own_edge()])


def _columns(ways: Iterable[_Way]) -> Pattern:
    return Pattern(*map(np.array, zip(*ways, strict=True)))


def _compass() -> Iterator[tuple[complex, int, float]]:
    """Yield directions with their slopes. As on maps, left and below cost a little more."""
    for degrees in range(-180, 180, 15):
        direction = complex(np.round(cmath.rect(1, math.radians(degrees)), 12))
        bias = 0.04 * (direction.real < 0) + 0.03 * (direction.imag > 0)
        yield direction, 90 - abs(90 - abs(degrees)), bias


def _on_square(direction: complex) -> complex:
    return direction / max(abs(direction.real), abs(direction.imag))


def _close() -> Iterator[_Way]:
    for direction, slope, bias in _compass():
        for distance in (0, 4):
            cost = _LEVEL[slope] + bias + distance / 30
            yield _Way(direction, distance, _on_square(direction), cost)


def _farther() -> Iterator[_Way]:
    for direction, slope, bias in _compass():
        yield _Way(direction, 8, _on_square(direction), _LEVEL[slope] + bias + 0.35)
        by_its_end = _on_square(complex(3 * direction.real, direction.imag))
        for length in LEADER_LENGTHS:
            yield _Way(direction, length, by_its_end, _LED + bias + length / 45)


def _turned() -> Iterator[_Way]:
    """Rising at 45° is favoured, so that neighbours on a line tend to be parallel."""
    for direction, slope, bias in _compass():
        is_falling = direction.real * direction.imag > 0
        cost = TURNED + abs(slope - 45) / 90 + 4 * bias + 0.15 * is_falling
        if slope:
            yield _Way(direction, 0, 1, cost, direction)
            yield _Way(direction, LEADER_LENGTHS[0], 1, cost + _LED, direction)


def _along_own_edge() -> Iterator[_Way]:
    """These fit between edges that are nearly parallel: straight on, or to one side."""
    for distance in (0, 5, *LEADER_LENGTHS[1:3]):
        yield _Way(1, distance, 1, TURNED + distance / 25, is_relative=True)
    for side in (-1j, 1j):
        for along in (-0.8, 0, 0.8):
            yield _Way(side, 0, along + side, TURNED + 0.2, is_relative=True)
