"""Adjacency lists and breadth-first spanning forests."""

from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Indices, Integers, indices, integers
from monogrid.model.kernel import kernel
from monogrid.model.tree import Tree, tree_from_parents


class Adjacency(NamedTuple):
    """The entries of vertex v run from start[v] to start[v + 1], in the order of the edges."""

    start: Integers
    neighbour: Indices
    edge: Indices


def adjacency(count: int, sources: Indices, targets: Indices) -> Adjacency:
    start = integers(count + 1)
    np.cumsum(np.bincount(np.concatenate((sources, targets)), minlength=count), out=start[1:])
    lists = Adjacency(start, indices(2 * len(sources)), indices(2 * len(sources)))
    _fill(sources, targets, start.copy(), lists.neighbour, lists.edge)
    return lists


def tails(start: Integers) -> Indices:
    """Return the vertex that each entry belongs to, in lists that begin at these places."""
    return np.repeat(np.arange(len(start) - 1, dtype=np.int32), np.diff(start))


def breadth_first_forest(lists: Adjacency, roots: Indices) -> Tree:
    """Search from each of the roots, then from the first vertex of each component left over."""
    count = len(lists.start) - 1
    seeds = np.concatenate((roots, np.arange(count, dtype=np.int32)))
    parents, order = np.full(count, _UNSEEN, np.int32), indices(count)
    _search(parents, order, seeds, lists.start, lists.neighbour)
    return tree_from_parents(parents, order)


_UNSEEN = -2


@kernel
def _fill(
    sources: Indices, targets: Indices, free: Integers, neighbour: Indices, edge: Indices
) -> None:
    for e in range(len(sources)):
        for near, far in ((sources[e], targets[e]), (targets[e], sources[e])):
            neighbour[free[near]] = far
            edge[free[near]] = e
            free[near] += 1


@kernel
def _search(
    parents: Indices, order: Indices, seeds: Indices, start: Integers, neighbour: Indices
) -> None:
    found = visited = 0
    for seed in seeds:
        if parents[seed] == _UNSEEN:
            parents[seed] = -1
            order[found] = seed
            found += 1
        while visited < found:
            v = order[visited]
            visited += 1
            for i in range(start[v], start[v + 1]):
                if parents[neighbour[i]] == _UNSEEN:
                    parents[neighbour[i]] = v
                    order[found] = neighbour[i]
                    found += 1
