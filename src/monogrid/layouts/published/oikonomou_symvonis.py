"""Oikonomou and Symvonis, Simple Compact Monotone Tree Drawings (arXiv:1708.09653).

Each vertex splits its wedge of directions among its children by the sizes of their subtrees, and
each edge takes a short vector strictly inside its wedge. Angles are counted in quarter turns.
"""

import math

import numpy as np

from monogrid.layouts.contract import Options
from monogrid.layouts.vectors import EdgeVectors
from monogrid.model.arrays import Indices, Integers, Reals, integers
from monogrid.model.kernel import kernel
from monogrid.model.rooting import centroids, reroot
from monogrid.model.tree import Tree

_QUARTER = math.pi / 2
_SLOPE_HALF = math.atan(0.5) / _QUARTER


def one_quadrant(tree: Tree, _: Options) -> EdgeVectors:
    """Fit n × n."""
    return _draw(tree, 1.0)


def two_quadrants(tree: Tree, _: Options) -> EdgeVectors:
    """Fit (n + 1) × (n/2 + 1), from a centroid."""
    return _draw(reroot(tree, centroids(tree, np.ones(len(tree), np.int64))), 2.0)


def _draw(tree: Tree, quarters: float) -> EdgeVectors:
    dx, dy = integers(len(tree)), integers(len(tree))
    _split_wedges(tree.parent, tree.size, np.zeros(len(tree)), np.full(len(tree), quarters), dx, dy)
    return EdgeVectors(tree, dx, dy)


@kernel
def _split_wedges(
    parent: Indices, size: Indices, start: Reals, end: Reals, dx: Integers, dy: Integers
) -> None:
    for v in range(1, len(parent)):
        above = parent[v]
        # Siblings compute their common boundary by one expression, so rounding cannot overlap them.
        before, total = v - above - 1, size[above] - 1
        start[v] = _between(start[above], end[above], before, total)
        end[v] = _between(start[above], end[above], before + size[v], total)
        if end[v] <= 1:
            dx[v], dy[v] = _vector_inside(start[v], end[v])
        elif start[v] < 1:
            dx[v], dy[v] = 0, 1
        else:
            x, y = _vector_inside(2 - end[v], 2 - start[v])
            dx[v], dy[v] = -x, y


def _between(start: float, end: float, part: int, total: int) -> float:
    return end if part == total else start + (end - start) * part / total


def _vector_inside(start: float, end: float) -> tuple[int, int]:
    width = end - start
    if width > 0.5:
        return 1, 1
    if width > _SLOPE_HALF:
        if start >= 0.5:
            return 1, 2
        return (1, 1) if start >= _SLOPE_HALF else (2, 1)
    d = math.ceil(1 / (width * _QUARTER))
    if end <= 0.5:
        return d, math.floor(d * math.tan(start * _QUARTER)) + 1
    if start < 0.5:
        return 1, 1
    return math.floor(d * math.tan((1 - end) * _QUARTER)) + 1, d
