"""Newick, NEXUS and PhyloXML."""

import io

import dendropy
import numpy as np
import pytest
from Bio import Phylo
from helpers import EXAMPLES, named_edges

import monogrid as mg


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("('a (x)',b)'9:f; g';", ["9:f; g", "a (x)", "b"]),
        ("('it''s','[,]');", [None, "it's", "[,]"]),
        (r"('it\'s','ends\'');", [None, "it's", "ends'"]),
        (r"('back\',b);", [None, "back\\", "b"]),
        ("(5'_end,O'Brien's);", [None, "5'_end", "O'Brien's"]),
        ("[one] ( [two]a[th[r]ee] , b c [)] ) 95 [;] ;", ["95", "a", "b c"]),
        ("(Cor\nvus:1.\n5,\r\nb\n);", [None, "Corvus", "b"]),
        ("((x)x,x)r;", ["r", "x", "x", "x"]),
        ("(,(,));", [None] * 5),
        ("(a,b)", [None, "a", "b"]),
        ("a;", ["a"]),
        ('("a, b",é木);', [None, "a, b", "é木"]),
    ],
)
def test_newick_labels(text, labels, in_both_modes):
    assert in_both_modes(lambda: mg.parse(text).labels) == [labels, labels]


def test_commas_and_braces_in_comments_make_no_vertices():
    graph = mg.parse("(a[&r={1,2}]:1,b)[&p=1,q=2];")
    assert graph.labels == [None, "a", "b"]
    np.testing.assert_equal(graph.lengths, [1, np.nan])


def test_comments_give_attributes_and_leave_lengths_alone():
    graph = mg.parse("(a[&r={1,2}]:1,b:[&x=7]2e-1[&&NHX:S=cat:D=N])[&p=1,q=2];")
    assert graph.lengths.tolist() == [1, 0.2]
    assert {name: list(column) for name, column in graph.attributes.items()} == {
        "r": [None, "{1,2}", None],
        "x": [None, None, "7"],
        "S": [None, None, "cat"],
        "D": [None, None, "N"],
        "p": ["1", None, None],
        "q": ["2", None, None],
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("((a,b),\n(c,d;", "line 2, column 5: the tree ends with 2 parentheses open"),
        ("(é,b));", "line 1, column 6: this ')' closes nothing"),
        ("(a,\n 'b);", "line 2, column 2: this quote is never closed"),
        ("(a[,b);", "line 1, column 3: this '[' comment"),
        ("(a:1,\nb:x1);", "line 2, column 3: the branch length 'x1' is not a number"),
        ("(a:1 2,b);", "line 1, column 4: the branch length '1 2'"),
        ("(a,b),c;", "line 1, column 6: this ','"),
        ("(a,b)\n(c,d)", "line 2, column 1: unexpected '('"),
        (";", "no tree"),
    ],
)
def test_broken_newick_names_the_line_and_column(text, message):
    with pytest.raises(mg.InputError) as caught:
        mg.parse(text, "newick")
    assert message in str(caught.value)


def test_further_trees_are_noted_and_can_be_picked():
    text = "(a,b);\n(c,d,e);\n"
    assert "2 trees" in mg.parse(text).notes[0]
    assert mg.parse(text, index=1).labels == [None, "c", "d", "e"]
    assert "line 3" in mg.parse(text + "(f,").notes[0]
    with pytest.raises(mg.InputError, match="no tree at index 2"):
        mg.parse(text, index=2)


def test_newick_agrees_with_dendropy():
    ours = mg.read(EXAMPLES / "primates.nwk")
    options = {"preserve_underscores": True, "suppress_leaf_node_taxa": True}
    nodes = list(dendropy.Tree.get(path=EXAMPLES / "primates.nwk", schema="newick", **options))
    assert ours.labels == [node.label for node in nodes]
    assert ours.lengths.tolist() == [node.edge_length for node in nodes[1:]]
    assert ours.edges[:, 0].tolist() == [nodes.index(node.parent_node) for node in nodes[1:]]


@pytest.mark.parametrize("schema", ["nexus", "phyloxml"])
def test_what_biopython_writes_is_read_as_the_same_tree(schema):
    text = "((a:1,b:2)ab:3,(c:4,d:5,e:6)cde:7)r;"
    Phylo.write(Phylo.read(io.StringIO(text), "newick", rooted=True), out := io.StringIO(), schema)
    graph, expected = mg.parse(out.getvalue()), mg.parse(text)
    assert named_edges(graph) == named_edges(expected)
    assert graph.lengths.tolist() == expected.lengths.tolist()


@pytest.mark.parametrize(
    "blocks",
    [
        "begin trees; translate 1 Ant, 2 Bee; tree t=(1[&x=1],2); end;",
        "BEGIN TREES;TRANSLATE 1 'Ant',2 Bee;TREE * 't;=' [&lnP=-1,s={(,)}] = [&R] (1,2);END;",
        "begin taxa; taxlabels Ant Bee; end; begin trees; utree t=(1,2); end;",
        "[begin trees; tree no=(x,y);] begin data; matrix O'Hara AC(GT); end;"
        'begin trees; tree t=(Ant,Bee); end; begin figtree; set a="b;c"; end;',
    ],
)
def test_nexus_names_its_leaves(blocks):
    assert mg.parse("#nexus\n" + blocks).labels == [None, "Ant", "Bee"]


def test_nexus_does_not_translate_support_values_and_places_errors_in_the_file():
    head = "#NEXUS\nbegin trees;\ntranslate 1 Ant, 2 Bee;\n"
    assert mg.parse(head + "tree a=(1,2);tree b=(2,1)1;", index=1).labels == ["1", "Bee", "Ant"]
    with pytest.raises(mg.InputError, match="line 4, column 12"):
        mg.parse(head + "tree t=(1,2;")


def test_phyloxml_names_and_lengths_in_each_form():
    graph = mg.parse(
        """<phyloxml xmlns="http://www.phyloxml.org"><phylogeny rooted="true"><name>no</name><clade>
        <clade branch_length="2"><name>a</name></clade>
        <clade><branch_length>3</branch_length><taxonomy><code>MOUSE</code></taxonomy></clade>
        <clade/></clade></phylogeny><phylogeny><clade/></phylogeny></phyloxml>"""
    )
    assert graph.labels == [None, "a", "MOUSE", None]
    np.testing.assert_equal(graph.lengths, [2, 3, np.nan])
    assert "2 trees" in graph.notes[0]


DEPTH = 100_000
DEEP = {
    "newick": lambda: "(" * (DEPTH - 1) + "a" + ")" * (DEPTH - 1),
    "phyloxml": lambda: (
        f"<phyloxml><phylogeny>{'<clade>' * DEPTH}{'</clade>' * DEPTH}</phylogeny></phyloxml>"
    ),
    "csv": lambda: "id,parent\n" + "".join(f"{v},{v - 1}\n" for v in reversed(range(DEPTH))),
    "paths": lambda: "/".join(["folder"] * DEPTH),
}


@pytest.mark.parametrize("format", DEEP)
def test_very_deep_trees_are_read_drawn_and_written(format, tmp_path):
    mg.draw(mg.parse(DEEP[format]())).save(tmp_path / "deep.json")
    assert (tmp_path / "deep.json").read_text().count('"source"') == DEPTH - 1
