"""The planarity test and the test of 3-connectivity, beside networkx."""

from random import Random

import networkx as nx
import numpy as np
import planar_graphs
import pytest

from monogrid.layouts.planar.embedding import faces
from monogrid.layouts.planar.planarity import embed
from monogrid.layouts.planar.separation import separating_vertices
from monogrid.model.traversal import tails


def embedded(graph):
    sources, targets = np.array(graph.edges, np.int32).reshape(-1, 2).T.copy()
    return embed(len(graph), sources, targets)


def rotation_lists(embedding):
    return dict(enumerate(x.tolist() for x in np.split(embedding.neighbour, embedding.start[1:-1])))


def assert_embeds(embedding, graph):
    lists = rotation_lists(embedding)
    assert {v: sorted(ring) for v, ring in lists.items()} == {v: sorted(graph[v]) for v in graph}
    theirs = nx.PlanarEmbedding()
    theirs.set_data(lists)
    theirs.check_structure()


def near_the_line(seed):
    """A planar graph with up to two more edges."""
    random = Random(seed)
    graph = planar_graphs.thinned_triangulation(random.randint(7, 24), random)
    graph.add_edges_from(random.sample(range(len(graph)), 2) for _ in range(random.randint(0, 2)))
    return planar_graphs.shuffled(graph, random)


@pytest.mark.parametrize(
    "graphs", [nx.graph_atlas_g, lambda: map(near_the_line, range(2000))], ids=["atlas", "random"]
)
def test_agrees_with_networkx_and_embeds_what_is_planar(graphs):
    verdicts = []
    for graph in filter(len, graphs()):
        embedding = embedded(graph)
        verdicts.append(embedding is not None)
        assert verdicts[-1] == nx.is_planar(graph), graph.edges
        if embedding is not None:
            assert_embeds(embedding, graph)
    assert 0.15 < np.mean(verdicts) < 0.85


def test_compiled_and_interpreted_kernels_agree(in_both_modes):
    graphs = [near_the_line(seed) for seed in range(100)]
    plain, compiled = in_both_modes(
        lambda: [e and rotation_lists(e) for e in map(embedded, graphs)]
    )
    assert plain == compiled


def test_a_search_a_hundred_thousand_deep_tells_a_prism_from_a_moebius_ladder():
    n = 100_000
    v = np.arange(n, dtype=np.int32)
    sources = np.concatenate((v[::2], v))
    for closing, planar in (([0, 1], True), ([1, 0], False)):
        targets = np.concatenate((v[1::2], v[2:], closing), dtype=np.int32)
        assert (embed(n, sources, targets) is not None) == planar


def test_faces_are_closed_walks_and_as_many_as_euler_says():
    for graph in planar_graphs.small_connected()[1:]:
        embedding = embedded(graph)
        found, tail = faces(embedding), tails(embedding.start)
        assert len(found.size) == len(graph.edges) - len(graph) + 2
        assert (tail[found.twin] == embedding.neighbour).all()
        assert (embedding.neighbour[found.twin] == tail).all()
        for face, darts in enumerate(np.split(found.walk, found.first[1:-1])):
            assert (found.right[darts] == face).all()
            assert (embedding.neighbour[darts] == np.roll(tail[darts], -1)).all()


def barely_3_connected_or_not(seed):
    """Thin a triangulation, but leave every degree at three or more, which hides the weak spots."""
    random = Random(seed)
    graph = planar_graphs.stacked_triangulation(random.randint(8, 16), random)
    for u, v in random.sample(list(graph.edges), len(graph)):
        if min(graph.degree[u], graph.degree[v]) > 3:
            graph.remove_edge(u, v)
    return planar_graphs.shuffled(graph, random)


def test_separating_vertices_separate_and_are_found_if_there_are_any():
    sizes = []
    for graph in [
        *planar_graphs.small_connected()[2:],
        *map(barely_3_connected_or_not, range(300)),
    ]:
        if nx.is_connected(graph):
            embedding = embedded(graph)
            cut = separating_vertices(embedding, faces(embedding))
            sizes.append(len(cut))
            if cut:
                assert not nx.is_connected(nx.restricted_view(graph, cut, [])), graph.edges
            else:
                assert planar_graphs.is_3_connected(graph), graph.edges
    assert set(sizes) == {0, 1, 2}
    assert min(sizes[-300:].count(0), sizes[-300:].count(2)) > 50
