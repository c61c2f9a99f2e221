"""The graph that every reader returns and every layout starts from."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

import numpy as np

from monogrid.model.arrays import Flags, Indices, Reals
from monogrid.model.errors import counted
from monogrid.model.tree import Tree


class Cut(NamedTuple):
    """What a leaf of a collapsed tree stands for. Its vertices are those of `Vertices.whole`."""

    leaves: Indices  # In their order in the tree
    depth: float  # How much of the length of the edge into this leaf lies inside the subtree
    siblings: int = 0  # For an added leaf, how many subtrees of one parent it gathers


@dataclass(frozen=True, eq=False)
class Vertices:
    """What an input says about its vertices. Every column is in the input's order."""

    ids: Sequence[Hashable]
    labels: Sequence[str | None] | None = None
    attributes: Mapping[str, Sequence[object]] = field(default_factory=dict)
    # Stored positions as the input wrote them, None where it has none. Only checks parse them.
    points: Sequence[Any] | None = None
    geographic: bool = False  # Whether the points are longitude and latitude, in degrees
    numbered: bool = False  # Whether the ids are only places in an input that had no ids
    former_labels: Sequence[str | None] | None = None  # Those that a table's labels replaced
    cuts: Mapping[int, Cut] = field(default_factory=dict)  # By vertex, in a collapsed tree
    whole: "Vertices | None" = None  # Those of the tree before it was collapsed

    @property
    def has_own_ids(self) -> bool:
        return not (self.numbered or isinstance(self.ids, range))


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple graph with ordered edges: a tree, a forest or a network.

    Make one with `read`, `parse`, `from_parents`, `from_edges`, `from_frame` or `generate`.

    Attributes
    ----------
    lengths
        One length for each edge, NaN where it is missing; None if the input has no lengths.
    notes
        What the reader dropped or assumed, one line each.
    """

    _vertices: Vertices
    _sources: Indices
    _targets: Indices
    _forest: Tree  # Spans the graph, from the input's own roots where it has them
    lengths: Reals | None = None
    notes: tuple[str, ...] = ()
    _rooted: bool = True  # Whether the input or the user chose the roots
    _file: str | None = None  # Where it was read from, so that no output replaces it
    _table_files: tuple[str, ...] = ()  # Likewise, the tables that were joined to it

    # Joining needs the table readers, which build on this class, so it cannot import them. So
    # `monogrid.annotation` fills this in, when the package's __init__ imports it.
    _join_table: ClassVar[Callable[["Graph", Any, str | None], "Graph"]]

    @property
    def vertex_count(self) -> int:
        return len(self._forest)

    @property
    def edge_count(self) -> int:
        return len(self._sources)

    @property
    def ids(self) -> Sequence[Hashable]:
        """Each vertex's id, in the input's order: its index, where the input has no ids."""
        return self._vertices.ids

    @property
    def labels(self) -> Sequence[str | None]:
        """Each vertex's label, or None."""
        labels = self._vertices.labels
        return [None] * self.vertex_count if labels is None else labels

    @property
    def attributes(self) -> Mapping[str, Sequence[object]]:
        """The input's other data on vertices, by name: one value, or None, for each vertex."""
        return self._vertices.attributes

    @property
    def edges(self) -> Indices:
        """An (m, 2) array of vertex indices. In a hierarchy the parent comes first."""
        return np.column_stack((self._sources, self._targets))

    def with_data(self, table: Any, *, label_column: str | None = None) -> "Graph":
        """Return the graph with a table's columns among its attributes.

        Rows are matched to vertices by id or label, through the column whose values fit best.
        The notes say which that was, and what found no match.

        Parameters
        ----------
        table
            A data frame, or the path of a CSV, TSV, xlsx or JSON table.
        label_column
            A column of the table whose values become the labels.
        """
        return Graph._join_table(self, table, label_column)

    def subtree(self, *vertices: Hashable) -> "Graph":
        """Return the subtree below a vertex, or below the lowest common ancestor of several.

        Each is named by its id or its unique label. The vertices keep their ids.
        """
        from monogrid.model.selection.subtree import subtree

        return subtree(self, vertices)

    def collapsed(self, max_leaves: int) -> "Graph":
        """Return the top of the tree, with at most this many leaves. Large subtrees open first.

        A subtree that is cut becomes a leaf, labelled with its name and its number of leaves. The
        edge into it grows by the subtree's depth, and it takes any value that all its leaves share.
        """
        from monogrid.model.selection.collapse import collapsed

        return collapsed(self, max_leaves)

    def __repr__(self) -> str:
        vertices = counted(self.vertex_count, "vertex", "vertices")
        return f"<monogrid.Graph: {vertices}, {counted(self.edge_count, 'edge')}>"


def chord_count(graph: Graph) -> int:
    """Count the edges outside a spanning forest."""
    return graph.edge_count - graph.vertex_count + len(graph._forest.roots)


def has_cycles(graph: Graph) -> bool:
    return chord_count(graph) > 0


def chord_flags(graph: Graph) -> Flags:
    """Mark the edges outside the spanning forest."""
    if not has_cycles(graph):
        return np.zeros(graph.edge_count, np.bool_)
    return graph._forest.lower_ends(graph._sources, graph._targets) < 0


def chord_ends(graph: Graph) -> Indices:
    """Return the pre-order numbers of both ends of each edge outside the spanning forest."""
    return graph._forest.rank[graph.edges[chord_flags(graph)]]
