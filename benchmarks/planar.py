"""`planar` and `schnyder` beside OGDF's planar layouts, and their growth to a million vertices.

Our time is that of `mg.draw` on a graph already read: the planarity test, the layout, and the
exact test that nothing crosses. OGDF's is that of the layout's `call`, which also embeds the graph.

Usage: python benchmarks/planar.py
"""

from collections.abc import Iterator

import numpy as np
import ogdf
from common import best_time, print_table
from numpy.typing import NDArray
from scipy.spatial import Delaunay

import monogrid as mg
from monogrid.model.build import build_network
from monogrid.model.graph import Vertices

N = 100_000
LARGE_N = 1_000_000

Edges = NDArray[np.int64]


def delaunay(n: int) -> Edges:
    """Random points, numbered in no order. With this seed, both sizes are 3-connected."""
    points = np.random.default_rng(0).random((n, 2))
    first, neighbours = Delaunay(points).vertex_neighbor_vertices
    darts = np.column_stack((np.repeat(np.arange(n), np.diff(first)), neighbours))
    return darts[darts[:, 0] < darts[:, 1]]


def ladder(n: int) -> Edges:
    v = np.arange(n)
    return np.column_stack((np.append(v[:-2], v[::2]), np.append(v[2:], v[1::2])))


def circular_ladder(n: int) -> Edges:
    """A prism, since the open ladder is not 3-connected."""
    return np.vstack((ladder(n), [(n - 2, 0), (n - 1, 1)]))


def nested_triangles(n: int) -> Edges:
    v = np.arange(n - n % 3)
    return np.column_stack((np.append(v, v[:-3]), np.append(v - v % 3 + (v + 1) % 3, v[3:])))


def as_network(edges: Edges) -> mg.Graph:
    """Keep the vertices' numbers, so that OGDF gets the same graph."""
    sources, targets = edges.T.astype(np.int32, order="C")
    return build_network(Vertices(range(edges.max() + 1)), sources, targets, directed=False)


def time_ours(edges: Edges, algorithm: str) -> float:
    graph = as_network(edges)
    return best_time(lambda: mg.draw(graph, algorithm), 3)


def time_ogdf(edges: Edges, layout: type) -> float:
    graph = ogdf.Graph()
    nodes = [graph.new_node() for _ in range(edges.max() + 1)]
    for u, v in edges.tolist():
        graph.new_edge(nodes[u], nodes[v])
    attributes = ogdf.GraphAttributes(graph)
    return best_time(lambda: layout().call(attributes), 2)


def ogdf_rows() -> Iterator[list[str]]:
    edges = delaunay(N)
    for algorithm, layout in (("planar", ogdf.FPPLayout), ("schnyder", ogdf.SchnyderLayout)):
        ours, peer = time_ours(edges, algorithm), time_ogdf(edges, layout)
        yield [algorithm, f"{ours:.2f} s", layout.__name__, f"{peer:.2f} s", f"{peer / ours:.1f}×"]


def growth_rows() -> Iterator[list[str]]:
    for family in (delaunay, ladder, circular_ladder, nested_triangles):
        graphs = family(N), family(LARGE_N)
        for algorithm in ("planar",) if family is ladder else ("planar", "schnyder"):
            small, large = (time_ours(edges, algorithm) for edges in graphs)
            name = family.__name__.replace("_", " ")
            yield [name, algorithm, f"{small:.3f} s", f"{large:.2f} s", f"{large / small:.1f}×"]


if __name__ == "__main__":
    print_table([f"Delaunay, n = {N:,}", "monogrid", "OGDF", "Its time", "Ratio"], ogdf_rows())
    print_table(["Graph", "Algorithm", f"n = {N:,}", f"n = {LARGE_N:,}", "Growth"], growth_rows())
