"""Whether a drawing is plane, exactly and in O(m log m), by the sweep of Shamos and Hoey (1976).

A line passes the vertices in order of x and then y, as if it leant a little, so vertical edges are
no special case. A splay tree holds the edges that the line cuts, from bottom to top. That order is
sound up to the first fault. If the fault is at a vertex, the search for that vertex meets the edge
through it; edges that overlap have such a vertex. Otherwise two edges cross there that have been
neighbours on the line, and every pair of neighbours is tested.
"""

import numpy as np

from monogrid.checks.coordinates import Coordinates
from monogrid.lattice.directions import turn
from monogrid.model.arrays import Exact, Flags, Indices, indices, inverse
from monogrid.model.graph import Graph
from monogrid.model.grouping import grouped
from monogrid.model.kernel import kernel, workload

_NONE = -1


def is_plane(graph: Graph, at: Coordinates) -> bool:
    """Tell whether no component has a crossing, an edge through a vertex, or two vertices at one
    point. Components are not compared with each other.
    """
    return bool(plane_components(graph, at).all())


def plane_components(graph: Graph, at: Coordinates) -> Flags:
    """Give the verdict of `is_plane` for each component."""
    forest = graph._forest
    order = _sweep_order(graph, at)
    place, edges = inverse(order), graph.edge_count
    one, other = place[graph._sources], place[graph._targets]
    bounds = np.append(forest.roots, np.int32(len(order)))
    plane = np.zeros(len(forest.roots), np.bool_)
    with workload(5 * edges):
        tail, head, first = grouped(len(order), np.minimum(one, other), np.maximum(one, other))
        branches = indices(edges + 1), indices(edges + 1)
        _sweep(at.x[order], at.y[order], tail, head, *branches, first, bounds, plane)
    return plane


def side(x: Exact, y: Exact, a: int, b: int, point: int) -> int:
    """Return 1 if a point is to the left of the line from a to b, -1 to its right, and 0 on it."""
    cross = turn(x[b] - x[a], y[b] - y[a], x[point] - x[a], y[point] - y[a])
    return 1 if cross > 0 else -1 if cross < 0 else 0


def _sweep_order(graph: Graph, at: Coordinates) -> Indices:
    """Sort by component, x and y. One key for x and y is several times faster than two."""
    x, y = at.x - at.x.min(), at.y - at.y.min()
    if not x.dtype.hasobject and (int(x.max()) + 1) * (int(y.max()) + 1) >= 1 << 63:
        x, y = (np.unique(axis, return_inverse=True)[1] for axis in (x, y))
    order = np.argsort(x * (y.max() + 1) + y)
    forest = graph._forest
    if len(forest.roots) > 1:
        order = order[np.argsort(forest.component_numbers()[forest.rank[order]], kind="stable")]
    return order.astype(np.int32)


@kernel
def _sweep(
    x: Exact,
    y: Exact,
    tail: Indices,
    head: Indices,
    below: Indices,
    above: Indices,
    first: Indices,
    bounds: Indices,
    plane: Flags,
) -> None:
    for component in range(len(plane)):
        root, sound = _NONE, True
        for v in range(bounds[component], bounds[component + 1]):
            sound = v == bounds[component] or x[v] != x[v - 1] or y[v] != y[v - 1]
            # Split the line at v, with the edges next to v at the roots of the two parts.
            lower = upper = _splay(x, y, tail, head, below, above, root, v)
            if lower != _NONE and side(x, y, tail[lower], head[lower], v) > 0:
                upper = _splay(x, y, tail, head, below, above, above[lower], v)
                above[lower] = _NONE
            elif upper != _NONE:
                lower = _splay(x, y, tail, head, below, above, below[upper], v)
            while upper != _NONE and head[upper] == v:
                upper = _splay(x, y, tail, head, below, above, above[upper], v)
            sound = sound and (upper == _NONE or side(x, y, tail[upper], head[upper], v) != 0)
            # Join the parts again, with the edges that start at v between them.
            root = highest = lower
            if first[v] < first[v + 1]:
                root, highest = _fan(x, y, tail, head, below, above, first[v], first[v + 1])
                sound = sound and not _cross(x, y, tail, head, lower, root)
                below[root] = lower
            sound = sound and not _cross(x, y, tail, head, highest, upper)
            if upper != _NONE:
                below[upper], root = root, upper
            if not sound:
                break
        plane[component] = sound


def _fan(
    x: Exact,
    y: Exact,
    tail: Indices,
    head: Indices,
    below: Indices,
    above: Indices,
    first: int,
    end: int,
) -> tuple[int, int]:
    """Make a tree of one vertex's edges. Return the lowest, which is its root, and the highest."""
    v, root, highest = tail[first], first, first
    below[root] = above[root] = _NONE
    for e in range(first + 1, end):
        root = _splay(x, y, tail, head, below, above, root, head[e])
        if side(x, y, v, head[root], head[e]) > 0:
            below[e], above[e], above[root] = root, above[root], _NONE
            highest = e if above[e] == _NONE else highest
        else:
            below[e], above[e], below[root] = below[root], root, _NONE
        root = e
    return _splay(x, y, tail, head, below, above, root, v), highest


def _splay(
    x: Exact,
    y: Exact,
    tail: Indices,
    head: Indices,
    below: Indices,
    above: Indices,
    root: int,
    point: int,
) -> int:
    """Bring to the root the last edge that passes under a point, or else the first that does not.

    This is the top-down splay of Sleator and Tarjan (1985). The spare last entries of `below` and
    `above` hold the two trees that it splits off.
    """
    if root == _NONE:
        return root
    spare = last_under = first_over = len(tail)
    below[spare] = above[spare] = _NONE
    while True:
        if side(x, y, tail[root], head[root], point) > 0:
            child = above[root]
            if child != _NONE and side(x, y, tail[child], head[child], point) > 0:
                above[root], below[child], root = below[child], root, child
            if above[root] == _NONE:
                break
            above[last_under], last_under, root = root, root, above[root]
        else:
            child = below[root]
            if child != _NONE and side(x, y, tail[child], head[child], point) <= 0:
                below[root], above[child], root = above[child], root, child
            if below[root] == _NONE:
                break
            below[first_over], first_over, root = root, root, below[root]
    above[last_under], below[first_over] = below[root], above[root]
    below[root], above[root] = above[spare], below[spare]
    return root


def _cross(x: Exact, y: Exact, tail: Indices, head: Indices, e: int, f: int) -> bool:
    if e == _NONE or f == _NONE:
        return False
    a, b, c, d = tail[e], head[e], tail[f], head[f]
    return (
        side(x, y, a, b, c) * side(x, y, a, b, d) < 0
        and side(x, y, c, d, a) * side(x, y, c, d, b) < 0
    )
