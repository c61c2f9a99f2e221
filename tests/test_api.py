import inspect

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import monogrid as mg


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(1),
        nx.disjoint_union(nx.path_graph(4), nx.star_graph(3)),
        nx.gn_graph(12, seed=1),
        nx.petersen_graph(),
    ],
)
def test_the_layout_drops_into_networkx(graph):
    pos = mg.monotone_layout(graph)
    nx.draw(graph, pos, ax=Figure().subplots())
    assert list(pos) == list(graph)
    assert not graph or mg.check(graph, pos).monotone


def test_the_layout_is_centred_and_scaled_as_networkx_does_it():
    graph = nx.balanced_tree(3, 3)
    pos = mg.monotone_layout(graph, 5, (1, 2), store_pos_as="at", algorithm="radial", root=4)
    expected = nx.rescale_layout(mg.draw(graph, "radial", 4).positions.astype(float), 5) + np.array(
        (1, 2)
    )
    np.testing.assert_allclose([graph.nodes[v]["at"] for v in graph], expected, atol=1e-12)
    np.testing.assert_allclose(list(pos.values()), expected, atol=1e-12)
    with pytest.raises(ValueError, match="dim"):
        mg.monotone_layout(graph, dim=3)


def test_scaled_floats_of_a_large_tree_still_pass_the_exact_check():
    graph = nx.Graph(mg.generate("random", 100_000).edges.tolist())
    assert mg.check(graph, mg.monotone_layout(graph)).monotone


def test_a_vertex_is_an_id_or_a_unique_label():
    drawing = mg.draw(mg.parse("id,parent,name\n1,,2\n2,1,twin\n3,1,twin\n4,3,Only"))
    assert drawing.route("2", "Only").vertices == ["2", "1", "3", "4"]
    assert drawing.route(4, 3).vertices == ["4", "3"]
    with pytest.raises(mg.InputError, match=r"2 vertices have the label 'twin'.*'2', '3'"):
        drawing.route("twin", "1")


def test_a_single_vertex_is_one_by_one():
    drawing = mg.draw([-1])
    assert (drawing.width, drawing.height, drawing.positions.dtype) == (1, 1, np.int64)


def test_every_public_name_is_documented():
    for module in (mg, mg.paper):
        assert all(inspect.getdoc(getattr(module, name)) for name in module.__all__)
