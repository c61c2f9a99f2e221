"""Numbering a parent array in pre-order, without adjacency lists or a stack."""

import numpy as np

from monogrid.model.arrays import Indices, indices
from monogrid.model.kernel import kernel


class CycleError(Exception):
    """A parent array is not a forest."""

    def __init__(self, cycle: list[int]) -> None:
        self.cycle = cycle


def pre_order(parents: Indices) -> tuple[Indices, Indices, Indices]:
    """Return the parent, subtree size and old number of each vertex, in the new numbering."""
    count = len(parents)
    top_down = np.arange(count, dtype=np.int32)
    if (parents >= top_down).any():
        _sort_top_down(parents, top_down)
    parent, size, vertex = indices(count), indices(count), indices(count)
    _number(parents, top_down, np.ones(count, np.int32), indices(count), size, vertex)
    _parents_from_sizes(size, parent)
    return parent, size, vertex


def _sort_top_down(parents: Indices, top_down: Indices) -> None:
    waiting = indices(len(parents))
    if _peel_leaves(parents, waiting, top_down):
        cycle = [int(np.flatnonzero(waiting)[0])]
        while parents[cycle[-1]] != cycle[0]:
            cycle.append(int(parents[cycle[-1]]))
        raise CycleError(cycle)


@kernel
def _peel_leaves(parents: Indices, waiting: Indices, top_down: Indices) -> int:
    """Fill top_down from its end, children before parents. Return how many lie on cycles."""
    count = len(parents)
    for v in range(count):
        if parents[v] >= 0:
            waiting[parents[v]] += 1
    free = count
    for v in range(count):
        if waiting[v] == 0:
            free -= 1
            top_down[free] = v
    taken = count
    while taken > free:
        taken -= 1
        parent = parents[top_down[taken]]
        if parent >= 0:
            waiting[parent] -= 1
            if waiting[parent] == 0:
                free -= 1
                top_down[free] = parent
    return free


@kernel
def _number(
    parents: Indices,
    top_down: Indices,
    below: Indices,
    rank: Indices,
    size: Indices,
    vertex: Indices,
) -> None:
    # No loop follows a chain of pointers, so the processor can overlap the cache misses.
    count = len(parents)
    for i in range(count - 1, -1, -1):
        v = top_down[i]
        if parents[v] >= 0:
            below[parents[v]] += below[v]
    # First each vertex's offset from its parent, with `size` as room for the siblings' total.
    next_root = 0
    for v in range(count):
        parent = parents[v]
        if parent < 0:
            rank[v] = next_root
            next_root += below[v]
        else:
            rank[v] = size[parent] + 1
            size[parent] += below[v]
    for v in top_down:
        if parents[v] >= 0:
            rank[v] += rank[parents[v]]
    for v in range(count):
        size[rank[v]] = below[v]
    for v in range(count):
        vertex[rank[v]] = v


@kernel
def _parents_from_sizes(size: Indices, parent: Indices) -> None:
    parent[0] = -1
    for v in range(len(size)):
        if size[v] > 1:
            parent[v + 1] = v
        # Whatever follows the subtree is a sibling, unless an ancestor has already claimed it.
        after = v + size[v]
        above = parent[v]
        if after < (len(size) if above < 0 else above + size[above]):
            parent[after] = above
