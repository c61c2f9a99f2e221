import json
import re

import networkx as nx
import oracles
import pytest
from helpers import EXAMPLES, run

import monogrid as mg

K5 = "".join(f"{u} {v}\n" for u, v in nx.complete_graph(5).edges)


def test_compare_counts_crossings_and_gives_the_reason_for_each_refusal():
    heading, *lines = run("compare", "-", input=K5).stdout.splitlines()
    rows = {name: cells for name, *cells in (re.split(r"  +", line) for line in lines)}
    assert heading.split()[-1] == "crossings"
    assert rows["planar"] == rows["schnyder"] == ["cannot take this input: the graph is not planar"]
    assert "only trees" in rows["optimal"][0]
    assert rows["organic"][-2] == "monotone"
    assert 1 <= int(rows["organic"][-1]) <= 5


def test_compare_leaves_out_a_slow_algorithm_unless_asked():
    tree = run("generate", "path", 2500).stdout
    result = run("compare", "-", input=tree)
    assert "optimal" not in result.stdout
    assert "left out optimal" in result.stderr
    assert "too large for optimal" in run("compare", "-", "-a", "optimal", input=tree).stdout


def test_one_note_names_a_better_algorithm_for_a_default_picture(tmp_path):
    def advice(*arguments, **options):
        return re.findall(r"(?m)^note: .*-a (\w+)", run("draw", *arguments, **options).stderr)

    railways, picture = EXAMPLES / "railways.edgelist", tmp_path / "a.svg"
    assert advice(railways, "-o", picture) == ["organic"]
    assert advice(railways) == advice(railways, "-a", "compact", "-o", picture) == []
    assert advice("-", "-o", picture, input=run("generate", "yule", 401).stdout) == ["radial"]
    assert advice("-", "-o", picture, input="(a,b);") == []


def test_the_strong_check_of_the_command():
    nodes = [{"id": v, "x": x, "y": y} for v, (x, y) in enumerate([(0, 0), (1, 5), (2, 1)])]
    peak = json.dumps({"nodes": nodes, "edges": [{"source": v, "target": v + 1} for v in (0, 1)]})
    assert run("check", "-", input=peak).returncode == 0
    strong = run("check", "-", "--strong", input=peak)
    assert strong.returncode == 1
    assert strong.stdout.startswith("not strongly monotone\nno path from 0 to 2 ")


def test_a_schnyder_drawing_beyond_the_general_check_is_checked_and_routed(tmp_path):
    prism, path = nx.circular_ladder_graph(3400), tmp_path / "prism.json"
    edges = "".join(f"{u} {v}\n" for u, v in prism.edges)
    summary = run("draw", "-", "-a", "schnyder", "-o", path, input=edges).stderr
    assert summary.endswith("monotone, 0 crossings\n")
    assert str(mg.check(path)).startswith("monotone\n0 crossings")
    pos = {v["id"]: (v["x"], v["y"]) for v in json.loads(path.read_text("utf-8"))["nodes"]}
    ids = list(pos)
    for ends in ((ids[5], ids[-9]), (ids[3000], ids[777])):
        route = mg.route(path, *ends).vertices
        assert (route[0], route[-1]) == ends
        assert nx.is_path(prism, list(map(int, route)))
        assert oracles.is_monotone_path([pos[v] for v in route])


@pytest.mark.parametrize("extension", ["json", "csv", "graphml", "gml", "dot"])
def test_a_drawing_with_no_tree_is_checked_from_each_of_our_files(extension, tmp_path):
    path = tmp_path / f"a.{extension}"
    mg.draw(EXAMPLES / "dodecahedron.edgelist", "schnyder").save(path)
    report = mg.check(path)
    assert (report.monotone, report.crossings, mg.read(path).edge_count) == (True, 0, 30)
