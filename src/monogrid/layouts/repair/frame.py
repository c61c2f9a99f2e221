"""Between the input's coordinates and the search's, where a typical edge has length 1."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from monogrid.checks.coordinates import Coordinates, from_points
from monogrid.layouts.organic.motion import edge_lengths
from monogrid.model.arrays import Indices, Reals
from monogrid.model.errors import InputError
from monogrid.model.graph import Graph
from monogrid.model.placement import Original


class Frame(NamedTuple):
    corner: Reals  # The input's least x and y
    unit: Reals  # A length of 1 along each axis, in the input's coordinates

    def inward(self, given: Reals) -> Reals:
        return (given - self.corner) / self.unit

    def original(self, given: Reals, scale: float) -> Original:
        """Describe the input on a grid of `scale` steps to the unit."""
        (x, y), (step_x, step_y) = self.corner.tolist(), (self.unit / scale).tolist()
        return Original((x, y), (step_x, step_y), self.inward(given) * scale)


def read_points(graph: Graph, points: Any) -> tuple[Reals, Coordinates | None]:
    """Return floats, with NaN for a vertex that has no position; and if all have, exact ones."""
    missing = [point is None for point in points] if isinstance(points, Sequence) else []
    if any(missing):
        points = None if all(missing) else [(0, 0) if at is None else at for at in points]
    exact = from_points(graph, points)  # This refuses all that is not a drawing.
    try:
        given = np.array([(float(x), float(y)) for x, y in points])
    except OverflowError:
        raise InputError("a position is too large to be moved in floats") from None
    given[np.flatnonzero(missing)] = np.nan
    return given, None if any(missing) else exact


def frame_of(given: Reals, edges: Indices, geographic: bool) -> Frame:
    """Longitudes are narrowed by the cosine of the mean latitude, so that shapes look right."""
    corner = np.nanmin(given, axis=0)
    narrowing = max(math.cos(math.radians(np.nanmean(given[:, 1]))), 0.01) if geographic else 1.0
    size = float(np.nanmax(given - corner)) or 1.0  # Dividing by it keeps squares finite.
    lengths = edge_lengths((given - corner) / size * (narrowing, 1), edges)
    lengths = lengths[lengths > 0]
    typical = size * (float(np.median(lengths)) if len(lengths) else len(given) ** -0.5)
    return Frame(corner, np.array((typical / narrowing, typical)))
