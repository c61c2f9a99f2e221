"""Awkward labels survive our readers, and damaged files give a result or an InputError.

MONOGRID_FUZZ sets how many damaged copies of each sample are tried.
"""

import csv
import io
import json
import os
from contextlib import suppress
from random import Random
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import pytest
from helpers import named_edges
from hypothesis import given, settings
from hypothesis import strategies as st

import monogrid as mg

labels = st.text("ab1 ,;:()[]{}'\"\\<>&#=|/\t\né木😀", min_size=1, max_size=6).map(
    lambda s: f"x{s}'"
)


@st.composite
def trees(draw):
    names = draw(st.lists(labels, min_size=2, max_size=7, unique=True))
    return [-1] + [draw(st.integers(0, v)) for v in range(len(names) - 1)], names


def nested(parents, write, v=0):
    return write(v, [nested(parents, write, c) for c, p in enumerate(parents) if p == v])


def newick(parents, names):
    def write(v, children):
        label = names[v].replace("'", "''")
        return f"({','.join(children)})" * bool(children) + f"'{label}':1.5[&a=1]"

    return nested(parents, write) + ";"


def table(parents, names, delimiter):
    rows = [(v + 1, p + 1, name, 2) for v, (p, name) in enumerate(zip(parents, names, strict=True))]
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(
        [("id", "parent", "name", "length"), *rows]
    )
    return out.getvalue()


def listing(parents, names, node, edge):
    edges = (edge(p, v) for v, p in enumerate(parents) if p >= 0)
    return "\n".join([*(node(v, name) for v, name in enumerate(names)), *edges])


WRITE = {
    "newick": newick,
    "nexus": lambda *tree: (
        f"#NEXUS\nbegin trees; translate 1 a;\ntree t = [&R] {newick(*tree)}\nend;"
    ),
    "phyloxml": lambda parents, names: "<phyloxml><phylogeny>{}</phylogeny></phyloxml>".format(
        nested(parents, lambda v, c: f"<clade><name>{escape(names[v])}</name>{''.join(c)}</clade>")
    ),
    "csv": lambda *tree: table(*tree, ","),
    "tsv": lambda *tree: table(*tree, "\t"),
    "nested json": lambda parents, names: json.dumps(
        nested(parents, lambda v, children: {"name": names[v], "children": children})
    ),
    "flat json": lambda parents, names: json.dumps(
        [{"id": v, "parent": p, "name": names[v]} for v, p in enumerate(parents)]
    ),
    "node-link json": lambda parents, names: json.dumps(
        {
            "nodes": [{"id": v, "label": name, "x": v, "y": 0.5} for v, name in enumerate(names)],
            "edges": [{"source": p, "target": v} for v, p in enumerate(parents) if p >= 0],
            "directed": True,
        }
    ),
    "graphml": lambda *tree: (
        '<graphml><key id="d" attr.name="label"/><graph>{}</graph></graphml>'.format(
            listing(
                *tree,
                lambda v, name: f'<node id="{v}"><data key="d">{escape(name)}</data></node>',
                lambda p, v: f'<edge source="{p}" target="{v}"/>',
            )
        )
    ),
    "gexf": lambda *tree: '<gexf><graph defaultedgetype="directed">{}</graph></gexf>'.format(
        listing(
            *tree,
            lambda v, name: (
                f'<node id="{v}" label={quoteattr(name)}><viz:position x="1" y="2"/></node>'
            ),
            lambda p, v: f'<edge source="{p}" target="{v}"/>',
        )
    ),
    "gml": lambda *tree: "graph [ directed 1 {} ]".format(
        listing(
            *tree,
            lambda v, name: f'node [ id {v} label "{escape(name, {chr(34): "&quot;"})}" ]',
            lambda p, v: f"edge [ source {p} target {v} ]",
        )
    ),
}


@pytest.mark.parametrize("format", WRITE)
@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(tree=trees())
def test_awkward_labels_come_back(format, tree):
    parents, names = tree
    shown = [" ".join(name.split()) for name in names] if format == "phyloxml" else names
    expected = [(shown[p], shown[v]) for v, p in enumerate(parents) if p >= 0]
    assert sorted(named_edges(mg.parse(WRITE[format](*tree)))) == sorted(expected)


def small_workbook():
    book = openpyxl.Workbook()
    for row in [("id", "parent"), (1, None), (2, 1)]:
        book.active.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


SAMPLES = {
    **{
        name: write([-1, 0, 0, 1], ["r", "a b", "é'", "c"]).encode()
        for name, write in WRITE.items()
    },
    "dot": b'digraph g { a -> b [len=2]; b -> {c "d e"}; c [label="C", pos="1,2"] }',
    "edgelist": b"# c\na b 1\nb c 2\nc a 3\n",
    "edges": b"source,target,weight\na,b,1\nb,c,2\n",
    "paths": b"/a/b\n/a/c/d\n/e\n",
    "path table": b"path,name\na/b,B\na/c,C\n",
    "dmp": b"1\t|\t1\t|\tno rank\t|\n2\t|\t1\t|\tgenus\t|\n",
    "graph6": b">>graph6<<DQc\nDhC\n",
    "sparse6": b":Fa@x^\n",
    "xlsx": small_workbook(),
    "levels": b"Level 1,Level 2,Level 3\na,b,c\n,,d\n,e,NA\nf\n",
    "names": b"id,First Name,Last Name,Manager,lat,lon\n1,a,b,,1,2\n2,c,d,a b,3,4\n",
    "own csv": b'id,label,parent,x,y,other_edges\na,,c,0,0,"[""b""]"\nb,,c,0,1,\nc,,,1,0,\n',
    "outline": "# t\n- a\n  1. b\n- c\n    ├── d\n    └── e\n".encode(),
    "counts": b"%%MatrixMarket matrix\n4 4 3\n1 2\n2 3\n2 4\n",
    "matrix": b",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0\n",
    "linkage": b"0 1 1.5 2\n2 3 2.5 3\n",
    "extended newick": b"((a,(b)#H1:1::0.7)'[q=1]',(#H1:2::0.3,c));",
    "nexus data": b"#NEXUS begin data; dimensions ntax=2 nchar=1; matrix a G b T; end;"
    b"begin trees; tree t=(1,2);",
    "keyed json": b'{"a": {"b": ["c", {"d": [ "e"]}], "f": {"g": null, "h": 2}}}',
    "neighbours": b'{"a": ["b", "c"], "b": {"c": {"weight": 2}}, "c": null}',
    "npm": b'{"name": "a", "dependencies": {"b": {"dependencies": {"c": {"version": "1"}}}}}',
    "treelib": b'{"a": {"children": [{"b": {"children": ["c"], "node_attrs": {"div": 1}}}, "d"]}}',
    "graph format": b'{"graphs": [{"nodes": {"a": {"metadata": {"lat": 1, "lon": 2}}, "b": {}},'
    b'"edges": [{"source": "a", "target": "b"}, ["b", "c"]]}]}',
}
PIECES = [
    *(bytes([c]) for c in b"()[]{}<>'\",;:&#=\\/|-~ \t\n\0\xff09"),
    b"null",
    b"[]",
    b"{}",
    b"1e999",
]


JSON_KEYS = (
    "id name label parent children nodes edges links source target from to data graph graphs "
    "attributes dependencies left x y pos position lat lon weight path level1 level2 columns "
    "adjacency options node_attrs div type coordinates other_edges a b 0 1"
)


def random_json(random, depth):
    kind = random.random() if depth else 1
    if kind < 0.45:
        keys = random.sample(JSON_KEYS.split(), random.randint(0, 4))
        return {key: random_json(random, depth - 1) for key in keys}
    if kind < 0.6:
        return [random_json(random, depth - 1) for _ in range(random.randint(0, 3))]
    if kind < 0.7:
        pair = random.choice([("source", "target"), ("id", "parent"), ("id", "children")])
        return [{key: random_json(random, depth - 1) for key in pair} for _ in range(2)]
    return random.choice(["a", "b", "", "Point", 0, 1, 2, 1.0, 1e999, 10**400, None, True, [], {}])


def test_any_json_gives_a_graph_or_an_input_error():
    random, read = Random(0), 0
    for _ in range(trials := 8 * int(os.environ.get("MONOGRID_FUZZ", "250"))):
        with suppress(mg.InputError):
            graph = mg.parse(json.dumps(random_json(random, random.randint(1, 4))), "json")
            assert len(graph.ids) == len(set(graph.ids)) == len(graph.labels) == graph.vertex_count
            read += 1
    assert trials / 20 < read < trials


def damaged(data, random):
    for _ in range(random.randint(1, 4)):
        start = random.randrange(len(data) + 1)
        end = start + random.choice([0, 1, 1, 3, 8, 20])
        other = random.randrange(len(data) + 1)
        piece = random.choice(
            [b"", random.choice(PIECES), data[other : other + random.randint(1, 20)]]
        )
        data = data[:start] + piece + data[end:]
    return data


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_drawing_or_an_input_error(name, tmp_path):
    data, random = SAMPLES[name], Random(name)
    copies = [data[:size] for size in range(0, len(data) + 1, 1 + len(data) // 200)]
    copies += [damaged(data, random) for _ in range(int(os.environ.get("MONOGRID_FUZZ", "250")))]
    drawn = 0
    for copy in [data, *copies]:
        with suppress(mg.InputError):
            graph = mg.parse(copy)
            if graph.vertex_count < 1000:
                drawing = mg.draw(graph, "radial", lengths=True)
                drawing.save(tmp_path / "out", random.choice(["json", "svg", "csv", "gml", "html"]))
                assert drawing.check().monotone
                drawn += 1
                mg.check(graph)
    assert 0 < drawn < len(copies)
