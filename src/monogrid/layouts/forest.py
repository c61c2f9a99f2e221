"""Running a layout on each tree of a forest, and setting the drawings side by side."""

import numpy as np

from monogrid.layouts.packing import pack
from monogrid.layouts.registry import Algorithm
from monogrid.layouts.vectors import Options
from monogrid.model.arrays import Indices, Integers
from monogrid.model.kernel import workload
from monogrid.model.tree import Tree

_REMEMBERED_SIZE = 64  # Only trees this small are likely to repeat a shape


def place_forest(forest: Tree, algorithm: Algorithm, options: Options) -> Integers:
    """Return positions in the graph's vertex order. A single tree has its root at the origin."""
    if len(forest) == 1:
        return np.zeros((1, 2), np.int64)
    with workload(len(forest)):
        if len(forest.roots) == 1:
            return algorithm.layout(forest, options).positions()
        return side_by_side(forest, _each_component(forest, algorithm, options), algorithm.spacing)


def side_by_side(forest: Tree, points: Integers, spacing: float) -> Integers:
    """Pack components, given their points in pre-order. Return them in the graph's order."""
    low = np.minimum.reduceat(points, forest.roots)
    high = np.maximum.reduceat(points, forest.roots)
    sides = (high - low).max(axis=1).astype(np.float64)
    gap = max(2, int(spacing * np.sqrt(np.mean(sides**2))))
    corners = pack(high - low + gap)
    shifts = np.column_stack((corners[:, 0] - low[:, 0], -corners[:, 1] - high[:, 1]))
    points += np.repeat(shifts, forest.size[forest.roots], axis=0)
    points -= points.min(axis=0)
    return points[forest.rank]


def group_edges(forest: Tree, algorithm: Algorithm, options: Options, name: str) -> Indices:
    """Return one of the algorithm's groupings for a whole forest."""
    with workload(len(forest)):
        grouping = algorithm.groupings[name]
        return np.concatenate([grouping(tree, options) for _, tree in forest.components()])


def _each_component(forest: Tree, algorithm: Algorithm, options: Options) -> Integers:
    points = np.zeros((len(forest), 2), np.int64)
    by_shape: dict[bytes, slice] = {}
    for part, tree in forest.components():
        if len(tree) == 1:
            continue
        own_options = options
        if options.lengths is not None:
            own_options = options._replace(lengths=options.lengths[part])
        elif len(tree) <= _REMEMBERED_SIZE:
            first = by_shape.setdefault(tree.size.tobytes(), part)
            if first is not part:
                points[part] = points[first]
                continue
        points[part] = algorithm.layout(tree, own_options).positions()
    return points
