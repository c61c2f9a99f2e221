"""The verdict on a whole drawing: a tree, a forest or any graph."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from monogrid.checks.components import cyclic_component, edges_by_component
from monogrid.checks.coordinates import Coordinates
from monogrid.checks.crossings import count_crossings
from monogrid.checks.graph_check import unjoined_pair
from monogrid.checks.tree_check import find_faults
from monogrid.model.arrays import Flags
from monogrid.model.errors import counted
from monogrid.model.graph import Graph, has_cycles
from monogrid.model.names import describe


@dataclass(frozen=True)
class Counterexample:
    """Two vertices that no monotone path joins.

    Attributes
    ----------
    vertices
        Their ids.
    edges
        In a tree, the two edges at fault on the path between them; empty in a graph with cycles.
    reason
        The same in words.
    """

    vertices: tuple[Hashable, Hashable]
    edges: tuple[tuple[Hashable, Hashable], ...]
    reason: str


@dataclass(frozen=True)
class Report:
    """The exact verdict on a drawing. It is true when every component is monotone.

    Attributes
    ----------
    monotone
        Whether every two vertices of the same component are joined by a monotone path.
    counterexample
        From the first component that fails, or None.
    components, failing_components
        How many components there are, and how many of them are not monotone.
    crossings
        Pairs of edges of one component that cross. None if there are too many edges to compare.
    edges_through_vertices
        Edges that run through a vertex of their component. None likewise.
    """

    monotone: bool
    counterexample: Counterexample | None
    components: int
    failing_components: int
    crossings: int | None
    edges_through_vertices: int | None

    def __bool__(self) -> bool:
        return self.monotone

    def __str__(self) -> str:
        lines = [verdict(self)]
        if self.counterexample:
            lines.append(self.counterexample.reason)
        if self.crossings is None or self.edges_through_vertices is None:
            lines.append("crossings were not counted: too many edges to compare")
        else:
            through = counted(self.edges_through_vertices, "edge")
            lines.append(f"{counted(self.crossings, 'crossing')}, {through} through a vertex")
        return "\n".join(lines)


def verdict(report: Report) -> str:
    if report.components == 1:
        return "monotone" if report.monotone else "not monotone"
    if report.monotone:
        return f"monotone in each of {report.components:,} components"
    return f"not monotone in {report.failing_components:,} of {report.components:,} components"


def check_drawing(graph: Graph, at: Coordinates, *, count: bool = True) -> Report:
    """Judge a drawing. A monotone spanning tree settles a component, so that is tried first."""
    faults = find_faults(graph._forest, at)
    doubtful = faults[:, 0] > 0
    if not doubtful.any() and not has_cycles(graph):
        return Report(True, None, len(faults), 0, 0, 0)

    failing, counterexample = 0, None
    grouped = edges_by_component(graph)
    for component in np.flatnonzero(doubtful).tolist():
        cyclic = cyclic_component(graph, at, grouped, component)
        if cyclic is None:
            failing += 1
            counterexample = counterexample or _in_tree(graph, *faults[component].tolist())
        elif pair := unjoined_pair(cyclic[1]):
            failing += 1
            counterexample = counterexample or _in_graph(graph, *cyclic[0][list(pair)].tolist())
    found = count_crossings(graph, at, _suspect_edges(graph, doubtful)) if count else None
    counts = (found.pairs, found.through_vertices) if found else (None, None)
    return Report(failing == 0, counterexample, len(faults), failing, *counts)


def _suspect_edges(graph: Graph, doubtful: Flags) -> Flags:
    """Mark the edges outside the spanning forest, and all edges of the doubtful components."""
    forest = graph._forest
    child = forest.lower_ends(graph._sources, graph._targets)
    suspect: Flags = (child < 0) | doubtful[forest.component_numbers()[child]]
    return suspect


def _in_graph(graph: Graph, u: int, v: int) -> Counterexample:
    reason = f"no path from {describe(graph, u)} to {describe(graph, v)} is monotone"
    return Counterexample((graph.ids[u], graph.ids[v]), (), reason)


def _in_tree(graph: Graph, one: int, other: int) -> Counterexample:
    forest, ids = graph._forest, graph.ids
    (a, b), (c, d) = (forest.vertex[[forest.parent[v], v]].tolist() for v in (one, other))
    if not one <= other < one + forest.size[one]:
        a, b = b, a  # The path climbs the first edge.
    start, via, before, end = (describe(graph, v) for v in (a, b, c, d))
    reason = (
        f"the edge from {start} to {end} has length zero"
        if one == other
        else f"the path from {start} to {end} turns through a half turn or more between its "
        f"first edge, to {via}, and its last, from {before}"
    )
    return Counterexample((ids[a], ids[d]), ((ids[a], ids[b]), (ids[c], ids[d])), reason)
