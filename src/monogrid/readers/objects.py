"""Graphs from Python objects, none of which is changed: arrays, pairs, networkx and data frames."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from monogrid.model.build import build_hierarchy
from monogrid.model.errors import InputError, listed, quoted
from monogrid.model.graph import Graph, Vertices
from monogrid.model.pre_order import CycleError
from monogrid.readers.cells import as_id
from monogrid.readers.network import Network
from monogrid.readers.source import ColumnNames, Source
from monogrid.readers.tables.records import Table, read_records


def from_parents(
    parents: ArrayLike,
    *,
    labels: Sequence[str | None] | None = None,
    lengths: ArrayLike | None = None,
) -> Graph:
    """Make a tree or forest from each vertex's parent.

    Parameters
    ----------
    parents
        The index of each vertex's parent, or -1 for a root. Vertices may come in any order, and
        children keep theirs.
    labels, lengths
        For each vertex, its label and the length of the edge to its parent.
    """
    try:
        given = np.asarray(parents)
        length_array = None if lengths is None else np.array(lengths, np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"parents and lengths must be flat sequences of numbers: {error}"
        ) from None
    if given.ndim != 1 or given.dtype.kind not in "iuf":
        raise InputError("parents must be a flat sequence of integers, with -1 for a root")
    count = len(given)
    wrong = (given < -1) | (given >= count)
    if given.dtype.kind == "f":
        wrong |= given != np.floor(given)
    if wrong.any():
        vertex = int(wrong.argmax())
        raise InputError(f"parents[{vertex}] is {given[vertex]}, not -1 or an index below {count}")
    names = None if labels is None else [None if name is None else str(name) for name in labels]
    if (names is not None and len(names) != count) or (
        length_array is not None and length_array.shape != (count,)
    ):
        raise InputError(f"labels and lengths need one entry for each of the {count:,} vertices")
    try:
        return build_hierarchy(Vertices(range(count), names), given.astype(np.int32), length_array)
    except CycleError as error:
        raise InputError(
            f"the parents of vertices {listed(error.cycle)} form a cycle; a root's parent is -1"
        ) from None


def from_edges(pairs: Iterable[Sequence[Any]]) -> Graph:
    """Make a graph from (u, v) or (u, v, length), where u and v are any hashable ids.

    If the edges all point away from a root, or all toward one, that is the root.
    """
    network = Network([])
    for number, pair in enumerate(pairs.tolist() if isinstance(pairs, np.ndarray) else pairs):
        try:
            source, target, *rest = () if isinstance(pair, str) else pair
            hash((source, target))
            [data] = rest or [{}]
        except (TypeError, ValueError):
            raise InputError(f"edge {number} is not two hashable ids: {quoted(pair)}") from None
        data = data if isinstance(data, dict) else {"length": data}
        network.add_edge(source, target, data, f"edge {number}")
    return network.build(directed=True, declared=False)


def from_frame(
    frame: Any,
    *,
    id_column: str | None = None,
    parent_column: str | None = None,
    label_column: str | None = None,
    length_column: str | None = None,
) -> Graph:
    """Make a graph from a pandas data frame, finding its columns as for a CSV file.

    A named index counts as a column.
    """
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    columns: list[list[Hashable]] = []
    for i in range(len(frame.columns)):
        column = frame.iloc[:, i]
        cells = zip(column.tolist(), column.isna().tolist(), strict=True)
        columns.append([None if missing else as_id(cell) for cell, missing in cells])
    source = Source("", columns=ColumnNames(id_column, parent_column, label_column, length_column))
    table = Table([str(name) for name in frame.columns], columns, range(len(frame)))
    return source.finish(read_records(table, source))


def from_networkx(graph: Any) -> Graph:
    source = Source("")
    network = Network(source.notes)
    for node, data in graph.nodes(data=True):
        network.add_vertex(node, data)
    for u, v, data in graph.edges(data=True):
        network.add_edge(u, v, data)
    return source.finish(network.build(directed=graph.is_directed()))
