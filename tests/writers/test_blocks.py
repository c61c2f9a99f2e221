"""Rows are written in blocks, and a block with nothing to escape takes a shortcut."""

import csv
import json

import networkx as nx
import pygraphviz
import pytest
from helpers import AWKWARD_LABELS, named_edges

import monogrid as mg
from monogrid.writers import columns

TEXTS = [*AWKWARD_LABELS, "a,b", "a;b", " =1", "-x", "+1", "@", "%a", "a\\", "<", ">", "\ud800"]


def written(graph, path):
    mg.draw(graph, "he-he").save(path)
    return path.read_bytes()


@pytest.mark.parametrize("format", ["csv", "json", "graphml", "gml", "dot"])
def test_a_text_is_written_the_same_whatever_shares_its_block(format, tmp_path, monkeypatch):
    graphs = [mg.from_parents([-1] + [0] * len(TEXTS), labels=[None, *TEXTS])]
    graphs += [mg.from_edges([("r", text), ("r", "s"), (text, "s")]) for text in TEXTS]
    path = tmp_path / f"a.{format}"
    monkeypatch.setattr(columns, "_BLOCK", 1)
    alone = [written(graph, path) for graph in graphs]
    monkeypatch.undo()
    monkeypatch.setattr(columns.Escape, "leaves_alone", lambda self, values: False)
    assert alone == [written(graph, path) for graph in graphs]


def test_every_row_of_several_blocks_has_its_own_values(tmp_path):
    graph = nx.relabel_nodes(nx.random_labeled_tree(2500, seed=1), "v{}".format)
    drawing = mg.draw(graph)
    drawing.save(tmp_path / "a.csv")
    drawing.save(tmp_path / "a.json")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    stored = nx.node_link_graph(json.loads((tmp_path / "a.json").read_text()), edges="edges")
    assert {row["id"]: (int(row["x"]), int(row["y"])) for row in rows} == drawing.pos
    assert {v: (data["x"], data["y"]) for v, data in stored.nodes(data=True)} == drawing.pos
    for edges in ([(row["id"], row["parent"]) for row in rows if row["parent"]], stored.edges):
        assert set(map(frozenset, edges)) == set(map(frozenset, graph.edges))


@pytest.mark.parametrize("text", ["=1+1", " @a", "-x", "+x"])
def test_a_spreadsheet_runs_nothing_in_our_csv(text, tmp_path):
    as_id, as_label = mg.from_edges([("r", text)]), mg.from_parents([-1], labels=[text])
    for graph in (as_id, as_label):
        assert f"'{text},".encode() in written(graph, tmp_path / "a.csv")


@pytest.mark.parametrize("twin", ["a ", " "])
def test_csv_numbers_the_vertices_when_trimming_would_spoil_an_id(twin, tmp_path):
    written(mg.from_edges([("r", "a"), ("r", twin)]), path := tmp_path / "a.csv")
    assert named_edges(mg.read(path)) == [("0", "1"), ("0", "2")]


@pytest.mark.parametrize("name", ["x" * 20_000, "🌳" * 9000, 'a"' * 9000], ids=len)
def test_graphviz_reads_our_longest_strings(name, tmp_path):
    written(mg.from_edges([("r", name)]), path := tmp_path / "a.dot")
    graph = pygraphviz.AGraph(string=path.read_text("utf-8"))
    assert graph.get_node(name).attr["label"] == name
    assert mg.read(path).ids == ["r", name]
