import csv

import numpy as np

import monogrid as mg


def test_every_real_file_gives_its_manifests_counts_and_draws(corpus):
    with open(corpus / "MANIFEST.tsv", encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    assert rows
    for row in rows:
        graph = mg.read(corpus / row["file"])
        counts = (graph.vertex_count, graph.edge_count)
        assert counts == (int(row["vertices"]), int(row["edges"])), row["file"]
        if row["leaves"]:
            rootless = "no root in file" in row["counted_with"]
            ends = graph.edges.ravel() if rootless else graph.edges[:, 0]
            leaves = (np.bincount(ends, minlength=graph.vertex_count) <= rootless).sum()
            assert leaves == int(row["leaves"]), row["file"]
        if row["trees_in_file"] != "1":
            assert f"holds {row['trees_in_file']} " in graph.notes[0]
        assert mg.draw(graph).check().monotone
        assert mg.parse((corpus / row["file"]).read_bytes()).edge_count == graph.edge_count


def test_every_real_network_gives_its_manifests_counts(networks):
    with open(networks / "MANIFEST.tsv", encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    assert rows
    for row in rows:
        for graph in (mg.read(path := networks / row["file"]), mg.parse(path.read_bytes())):
            counts = (graph.vertex_count, graph.edge_count)
            assert counts == (int(row["vertices"]), int(row["edges"])), row["file"]


def test_the_papers_algorithm_on_the_birds(corpus):
    drawing = mg.draw(corpus / "birds-jetz.newick", "he-he")
    assert max(drawing.width, drawing.height) == 6895
