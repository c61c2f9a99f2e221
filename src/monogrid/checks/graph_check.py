"""Monotone paths in a connected graph with cycles, by trying every kind of direction.

The edges' normals cut the full turn into sectors. All directions inside one orient the edges alike,
and a path is monotone exactly when it follows the orientation of some sector.
"""

from functools import cmp_to_key
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from monogrid.checks.coordinates import Coordinates
from monogrid.lattice.directions import points_down, turn
from monogrid.model.arrays import Flags, Indices, Integers, indices
from monogrid.model.errors import InputError
from monogrid.model.kernel import kernel, workload
from monogrid.model.traversal import adjacency

MAX_EDGES = 10_000  # The work is about cubic


class Sectors(NamedTuple):
    """Adjacency lists in which each entry points forward in half of the sectors."""

    start: Integers
    neighbour: Indices
    forward_from: Indices  # The first of those sectors
    half: int  # The number of sectors in a half turn


class Unjoined(NamedTuple):
    first: tuple[int, int]
    pairs: int


def sectors(at: Coordinates, sources: Indices, targets: Indices) -> Sectors:
    if len(sources) > MAX_EDGES:
        raise InputError(
            f"a component with cycles has {len(sources):,} edges and no monotone spanning tree is "
            f"marked; the limit for that check is {MAX_EDGES:,} edges"
        )
    dx, dy = at.x[targets] - at.x[sources], at.y[targets] - at.y[sources]
    usable = (dx != 0) | (dy != 0)
    sources, targets = sources[usable], targets[usable]
    vectors = list(zip(dx[usable].tolist(), dy[usable].tolist(), strict=True))
    upward = [(-x, -y) if points_down(x, y) else (x, y) for x, y in vectors]

    def compare(a: int, b: int) -> int:
        return turn(*upward[b], *upward[a])

    order = sorted(range(len(upward)), key=cmp_to_key(compare))
    rank, half = indices(len(order)), 0
    for previous, edge in zip([-1, *order], order, strict=False):
        half += previous < 0 or turn(*upward[previous], *upward[edge]) > 0
        rank[edge] = half - 1
    lower = np.where([points_down(*vector) for vector in vectors], targets, sources)
    start, neighbour, edge_of = adjacency(len(at.x), sources, targets)
    forward_from = rank[edge_of] + half * (neighbour == lower[edge_of])
    return Sectors(start, neighbour, forward_from.astype(np.int32), half)


def unjoined_pairs(graph: Sectors) -> Unjoined | None:
    """Count the pairs that no monotone path joins, if there are any."""
    n = len(graph.start) - 1
    words = (n + 63) // 64
    own = np.zeros((n, words), np.uint64)
    numbers = np.arange(n, dtype=np.uint64)
    own[numbers, numbers // 64] = np.uint64(1) << numbers % np.uint64(64)
    joined = own.copy()
    with workload(graph.half * len(graph.neighbour) * words // 30):
        _join(*graph, own, own.copy(), joined, indices(n), indices(n))
    missing = n - np.bitwise_count(joined).sum(axis=1, dtype=np.int64)
    for v in np.flatnonzero(missing):
        bits = np.unpackbits(joined[v].astype("<u8").view(np.uint8), bitorder="little")
        return Unjoined((int(v), int(bits.argmin())), int(missing.sum()) // 2)
    return None


def count_unjoined_in_tree(tree: Sectors) -> int:
    """Do the same count in quadratic time, where each pair has only one path."""
    n = len(tree.start) - 1
    with workload(n * n // 30):
        joined = _count_in_tree(*tree, np.zeros((n, 4), np.int32))
    return (n * (n - 1) - joined) // 2


def monotone_path(graph: Sectors, source: int, target: int) -> list[int] | None:
    """Return a monotone path with the fewest edges, if there is one."""
    n = len(graph.start) - 1
    best: list[int] | None = None
    came_from, queue = indices(n), indices(n)
    with workload(graph.half * len(graph.neighbour) // 30):
        for sector in range(2 * graph.half):
            seen = np.zeros(n, np.bool_)
            _search(*graph, sector, source, target, seen, came_from, queue)
            if seen[target]:
                path = [target]
                while path[-1] != source:
                    path.append(int(came_from[path[-1]]))
                if best is None or len(path) < len(best):
                    best = path[::-1]
    return best


def _is_forward(forward_from: int, sector: int, half: int) -> bool:
    return forward_from <= sector < forward_from + half or sector < forward_from - half


@kernel
def _join(
    start: Integers,
    neighbour: Indices,
    forward_from: Indices,
    half: int,
    own: NDArray[np.uint64],
    reached: NDArray[np.uint64],
    joined: NDArray[np.uint64],
    waiting: Indices,
    queue: Indices,
) -> None:
    """Add to `joined` the bit set of what each vertex reaches in each sector, sinks first."""
    n, words = own.shape
    for sector in range(2 * half):
        queued = 0
        for v in range(n):
            for i in range(start[v], start[v + 1]):
                waiting[v] += _is_forward(forward_from[i], sector, half)
            if waiting[v] == 0:
                queue[queued] = v
                queued += 1
        for done in range(n):
            v = queue[done]
            for word in range(words):
                reached[v, word] = own[v, word]
            for i in range(start[v], start[v + 1]):
                u = neighbour[i]
                if _is_forward(forward_from[i], sector, half):
                    for word in range(words):
                        reached[v, word] |= reached[u, word]
                else:
                    waiting[u] -= 1
                    if waiting[u] == 0:
                        queue[queued] = u
                        queued += 1
            for word in range(words):
                joined[v, word] |= reached[v, word]


@kernel
def _count_in_tree(
    start: Integers, neighbour: Indices, forward_from: Indices, half: int, stack: Indices
) -> int:
    """Walk out from each vertex for as long as some sector, from `low` up to `high`, is left."""
    joined = 0
    for source in range(len(start) - 1):
        stack[0, 0], stack[0, 1], depth = source, -1, 1
        while depth:
            depth -= 1
            v, before, low, high = (
                stack[depth, 0],
                stack[depth, 1],
                stack[depth, 2],
                stack[depth, 3],
            )
            for i in range(start[v], start[v + 1]):
                first, last = forward_from[i], forward_from[i] + half
                if before >= 0:
                    first = low - half + (first - low + half) % (2 * half)
                    first, last = max(low, first), min(high, first + half)
                if neighbour[i] != before and first < last:
                    stack[depth, 0], stack[depth, 1] = neighbour[i], v
                    stack[depth, 2], stack[depth, 3] = first, last
                    depth += 1
                    joined += 1
    return joined


@kernel
def _search(
    start: Integers,
    neighbour: Indices,
    forward_from: Indices,
    half: int,
    sector: int,
    source: int,
    target: int,
    seen: Flags,
    came_from: Indices,
    queue: Indices,
) -> None:
    seen[source], queue[0] = True, source
    done, queued = 0, 1
    while done < queued and not seen[target]:
        v = queue[done]
        done += 1
        for i in range(start[v], start[v + 1]):
            u = neighbour[i]
            if not seen[u] and _is_forward(forward_from[i], sector, half):
                seen[u], came_from[u], queue[queued] = True, v, u
                queued += 1
