"""A part of a tree as a graph of its own, with the ids, order and data that it had."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from monogrid.model.arrays import Flags, Indices
from monogrid.model.errors import InputError, counted
from monogrid.model.graph import Graph, Vertices, chord_count
from monogrid.model.tree import Tree


class LazyColumns(Mapping[str, Sequence[object]]):
    """Makes a column when it is asked for, since an input may have thousands, nearly empty."""

    def __init__(self, names: Iterable[str], make: Callable[[str], Sequence[object]]) -> None:
        self._made: dict[str, Sequence[object] | None] = dict.fromkeys(names)
        self._make = make

    def __getitem__(self, name: str) -> Sequence[object]:
        column = self._made[name]
        if column is None:
            column = self._made[name] = self._make(name)
        return column

    def __contains__(self, name: object) -> bool:
        return name in self._made

    def __iter__(self) -> Iterator[str]:
        return iter(self._made)

    def __len__(self) -> int:
        return len(self._made)

    def __repr__(self) -> str:
        return repr(dict(self))


def require_tree(graph: Graph, wish: str) -> None:
    if chords := chord_count(graph):
        raise InputError(
            f"only a tree or forest {wish}; this is a network, "
            f"with {counted(chords, 'edge')} more than a tree would have"
        )


def root_notes(graph: Graph) -> tuple[str, ...]:
    if graph._rooted:
        return ()
    return ("the input has no root, so subtrees are as seen from its centre (--root picks one)",)


def part(graph: Graph, kept: Flags) -> Graph:
    """Keep the vertices that are marked in pre-order, and the edges between them."""
    forest = graph._forest
    is_kept = kept[forest.rank]
    number = np.cumsum(is_kept, dtype=np.int32) - np.int32(1)
    number[~is_kept] = -1
    rank, above = np.cumsum(kept, dtype=np.int32) - np.int32(1), forest.parent[kept]
    parent = np.where((above >= 0) & kept[above], rank[above], -1)
    size = forest.subtree_sums(kept)[kept].astype(np.int32)
    edges = is_kept[graph._sources] & is_kept[graph._targets]
    return replace(
        graph,
        _vertices=_some_vertices(graph._vertices, number),
        _sources=number[graph._sources[edges]],
        _targets=number[graph._targets[edges]],
        _forest=Tree(parent, size, number[forest.vertex[kept]]),
        lengths=None if graph.lengths is None else graph.lengths[edges],
        _rooted=True,
    )


def picked(column: Any, places: Sequence[int]) -> list[Any]:
    """Return a column's entries at these places, and None for -1."""
    return [column[place] if place >= 0 else None for place in places]


def _some_vertices(old: Vertices, number: Indices) -> Vertices:
    places = np.flatnonzero(number >= 0).tolist()

    def some(column: Any) -> Any:
        if isinstance(column, np.ndarray):
            return column[places]
        return None if column is None else picked(column, places)

    return replace(
        old,
        ids=some(old.ids),
        labels=some(old.labels),
        attributes=LazyColumns(old.attributes, partial(_column, old.attributes, places)),
        points=some(old.points),
        numbered=not old.has_own_ids,
        former_labels=some(old.former_labels),
        cuts={int(number[v]): cut for v, cut in old.cuts.items() if number[v] >= 0},
    )


def _column(columns: Mapping[str, Sequence[object]], places: list[int], name: str) -> list[object]:
    return picked(columns[name], places)
