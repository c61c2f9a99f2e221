"""How large a graph `organic` and `repair` take. Other parts ask, to give sound advice."""

import numpy as np

from monogrid.checks.graph_check import MAX_EDGES
from monogrid.model.graph import Graph

MOST_VERTICES = 2_000  # In one component. Time and memory grow at least with its square
MOST_EDGES = MAX_EDGES  # The exact check has the last word


def largest_component(graph: Graph) -> tuple[int, int]:
    """Return the most vertices and the most edges that any component has."""
    forest = graph._forest
    edges = np.bincount(forest.component_numbers()[forest.rank[graph._sources]], minlength=1)
    return int(forest.size.max()), int(edges.max())


def organic_takes(graph: Graph) -> bool:
    vertices, edges = largest_component(graph)
    return vertices <= MOST_VERTICES and edges <= MOST_EDGES
