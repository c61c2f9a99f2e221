"""The `organic` layout: a stress layout, bent until it is monotone."""

import math

import numpy as np

from monogrid.layouts.by_component import by_component
from monogrid.layouts.contract import Drawn, Options, Unsuitable
from monogrid.layouts.limits import beyond_limits
from monogrid.layouts.organic.rounding import on_grid
from monogrid.layouts.organic.search import Search
from monogrid.model.arrays import Reals
from monogrid.model.graph import Graph
from monogrid.model.kernel import COMPILE_FROM, workload


def organic(graph: Graph, options: Options) -> Drawn:
    if reason := beyond_limits(graph, "organic"):
        raise Unsuitable(reason, "radial, compact and (for a planar graph) planar take any size")
    with workload(COMPILE_FROM):  # Even ten vertices take longer to interpret than numba to load.
        return by_component(_connected)(graph, options)


def _connected(graph: Graph, _: Options) -> Drawn:
    search = Search(graph)
    for points in search.drawings():
        if rounded := on_grid(graph, _lying_flat(points), 0 if search.plane else None):
            positions = rounded.positions - rounded.positions.min(axis=0)
            return Drawn(positions, crossing_free=search.plane, scale=rounded.scale)
    positions = search.surest().positions()
    positions *= max(1, int(np.ptp(positions[:, 0]))) // np.ptp(positions, axis=0).clip(1) | 1
    note = "found no natural drawing that is monotone, so one was built on a spanning tree"
    return Drawn(positions, notes=(note,), crossing_free=search.plane)


def _lying_flat(points: Reals) -> Reals:
    """Turn the longest axis level, as a page is wider than it is high, and labels are too."""
    x, y = (points - points.mean(axis=0)).T
    angle = math.atan2(2 * (x * y).sum(), (x * x - y * y).sum()) / 2
    cos, sin = math.cos(angle), math.sin(angle)
    return np.column_stack((cos * x + sin * y, cos * y - sin * x))
