"""He and He's Remark: monotonicity depends on the edges' directions alone, not on their lengths."""

from collections.abc import Mapping

import numpy as np

from monogrid.layouts.packing import side_by_side
from monogrid.layouts.vectors import EdgeVectors
from monogrid.model.arrays import Integers
from monogrid.model.errors import InputError
from monogrid.model.names import find_vertices
from monogrid.model.placement import Placement


def stretch(placed: Placement, factors: object) -> Integers:
    """Return the positions after multiplying the edge into each vertex by its factor."""
    graph, forest = placed.graph, placed.forest
    if isinstance(factors, Mapping):
        listed = [1] * graph.vertex_count
        for vertex, factor in zip(find_vertices(graph, factors), factors.values(), strict=True):
            listed[vertex] = factor
        factors = listed
    given = np.asarray(factors)
    if given.dtype.kind not in "iu" or given.shape not in ((), (graph.vertex_count,)):
        raise InputError("factors must be whole numbers: one in all, or one for each vertex")
    by_edge = np.where(forest.parent < 0, 1, np.broadcast_to(given, len(forest))[forest.vertex])
    if by_edge.min() < 1:
        raise InputError(f"factors must be at least 1, not {by_edge.min()}")

    points = placed.positions[forest.vertex]
    steps = np.where(forest.parent[:, None] < 0, 0, points - points[forest.parent])
    travelled = np.abs(steps).max(axis=1) * by_edge.astype(np.float64)
    forest.add_down(travelled)
    if travelled.max() * len(forest.roots) > 2.0**60:
        raise InputError("these factors would take positions beyond 64-bit integers")
    dx, dy = steps.T * by_edge.astype(np.int64)
    moved = EdgeVectors(forest, dx.copy(), dy.copy()).positions()
    return moved if len(forest.roots) == 1 else side_by_side(forest, moved[forest.vertex], 0.0)
