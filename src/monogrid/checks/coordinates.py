"""Anyone's coordinates as exact integers. Floats are binary fractions, so they scale exactly."""

from collections.abc import Sequence, Sized
from math import lcm
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from monogrid.lattice.directions import COMPILED_LIMIT
from monogrid.model.arrays import Exact, Integers
from monogrid.model.errors import InputError, quoted
from monogrid.model.graph import Graph
from monogrid.model.names import describe


class Coordinates(NamedTuple):
    x: Exact
    y: Exact


def from_grid(positions: Integers) -> Coordinates:
    # Half the limit, because the checks take differences.
    small = max(-int(positions.min()), int(positions.max())) < COMPILED_LIMIT // 2
    exact = positions.astype(np.int64 if small else object, copy=False)
    return Coordinates(exact[:, 0].copy(), exact[:, 1].copy())


def from_points(graph: Graph, points: Sequence[Any] | None) -> Coordinates:
    """Scale one (x, y) for each vertex to integers. Text is read as an integer or a float."""
    if points is None:
        raise InputError("the input has no positions, so it is not a drawing")
    if not isinstance(points, Sized) or len(points) != graph.vertex_count:
        raise InputError(f"each of the {graph.vertex_count:,} vertices needs one position")
    ratios: list[tuple[int, int]] = []
    for vertex, point in enumerate(points):
        try:
            x, y = point
            ratios += (_ratio(x), _ratio(y))
        except (TypeError, ValueError, OverflowError, AttributeError):
            name = describe(graph, vertex)
            if point is None:
                raise InputError(f"vertex {name} has no position") from None
            raise InputError(
                f"the position of vertex {name} is not two finite numbers: {quoted(point)}"
            ) from None
    scale = lcm(*{denominator for _, denominator in ratios})
    scaled = [numerator * (scale // denominator) for numerator, denominator in ratios]
    return from_grid(np.array(scaled, object).reshape(-1, 2))


def _ratio(value: Any) -> tuple[int, int]:
    if type(value) is int:
        return value, 1
    if isinstance(value, str):
        value = int(value) if value.strip().lstrip("+-").isdigit() else float(value)
    if isinstance(value, bool):
        raise TypeError
    if isinstance(value, Integral):
        return int(value), 1
    numerator, denominator = value.as_integer_ratio()
    return numerator, denominator
