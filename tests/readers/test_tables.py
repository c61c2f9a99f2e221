"""CSV, TSV, xlsx, data frames, edge lists, paths and nodes.dmp."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import named_edges, root_ids

import monogrid as mg


@pytest.mark.parametrize(
    "header",
    [
        "id,parentId",
        "Unique ID,Parent ID",
        "ID,Reports To ID",
        "employee_id,manager_id",
        "labels,parents",
        " NAME , PARENT ",
        "taxonID,parentNameUsageID",
        "child,parent",
    ],
)
def test_ids_and_parents_are_found_under_many_names(header):
    graph = mg.parse(f"{header},floor\nr,,1\na,r,1\nb,a,2\n")
    assert named_edges(graph) == [("r", "a"), ("a", "b")]
    assert list(graph.attributes["floor"]) == ["1", "1", "2"]
    assert graph.notes[0].startswith("columns used")


def test_the_data_decides_which_column_the_parents_name():
    assert mg.parse("id,name,parent\n1,r,\n2,a,r\n3,b,a\n").ids == ["r", "a", "b"]
    assert mg.parse("dept_id,emp_id,manager_id\n7,1,\n7,2,1\n8,3,2\n").ids == ["1", "2", "3"]


def test_an_unclear_table_lists_the_candidates_and_options_settle_it():
    text = "id,parent_id,manager_id\n1,,\n2,1,3\n3,1,1\n"
    with pytest.raises(
        mg.InputError, match=r"'parent_id' or 'id' and 'manager_id'.*--parent-column"
    ):
        mg.parse(text)
    assert named_edges(mg.parse(text, parent_column="Manager ID")) == [("3", "2"), ("1", "3")]


def test_options_name_any_columns():
    text = "Nr;Chef;Wer;km\n1;;Eins;\n2;1;Zwei;1,5\n"
    with pytest.raises(mg.InputError, match="'Nr', 'Chef', 'Wer', 'km'"):
        mg.parse(text)
    graph = mg.parse(
        text, id_column="Nr", parent_column="Chef", label_column="Wer", length_column="km"
    )
    assert (named_edges(graph), graph.lengths.tolist()) == ([("Eins", "Zwei")], [1.5])


def test_a_float_parent_matches_its_id_but_leading_zeros_matter():
    assert named_edges(mg.parse("id,parent\n1,\n2,1.0")) == [("1", "2")]
    assert named_edges(mg.parse("id,parent\n7,\n007,7\nx,007")) == [("7", "007"), ("007", "x")]


def test_an_implied_root_is_added_with_a_note():
    graph = mg.parse("id,parent\na,r\nb,r")
    assert root_ids(graph) == ["r"]
    assert "added 1 root named only as a parent: 'r'" in graph.notes


@pytest.mark.parametrize("marker", ["", "NA", "null", "NaN", "-1", "0", "r"])
def test_ways_to_write_that_a_root_has_no_parent(marker):
    assert named_edges(mg.parse(f"id,parent\nr,{marker}\na,r")) == [("r", "a")]


@pytest.mark.parametrize("marker", ["NA", "null", "NaN", "-1", "0"])
def test_such_a_marker_is_a_parent_if_a_vertex_has_that_id(marker):
    assert named_edges(mg.parse(f"id,parent\n{marker},\na,{marker}")) == [(marker, "a")]


def test_several_roots_make_a_forest():
    assert root_ids(mg.parse("id,parent\na,\nb,\nc,a")) == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,parent\nr,\na,b\nb,a", "rows 3, 4: the parents of 'a', 'b' form a cycle"),
        ("id,parent\nr,\na,r\nb,r\nb,a", "rows 4, 5: 'b' has two parents"),
        ("id,parent,name\nr,,R\n,r,A", "row 3: nothing under 'id'"),
        ("id,name,parent\nr,R,\na,Ant, red,r", "row 3: more cells"),
        ('id,parent\nr,\n"a,r\nb,r', "row 3: a quote"),
        ("id,parent\n", "no rows"),
        ("Chef,Kraft\na,b\na,c\nb,d", "no column of parents"),
        ("a b\nb c d e", "line 2: expected two ids"),
    ],
)
def test_a_broken_table_names_the_cause_and_the_row(text, message):
    with pytest.raises(mg.InputError, match=message):
        mg.parse(text)


@pytest.mark.parametrize("length", ["1,234", "1,000", "-20,000"])
def test_an_ambiguous_length_is_not_guessed(length):
    text = f"id\tparent\tlength\nr\t\t\na\tr\t{length}\n"
    assert mg.parse(text).lengths is None
    assert f"row 3: '{length}'" in mg.parse(text).notes[0]
    with pytest.raises(mg.InputError, match=f"row 3: '{length}'"):
        mg.parse(text, length_column="length")


def test_a_row_that_starts_like_a_comment_is_data_if_it_belongs_to_the_table():
    graph = mg.parse("id,parent\n# All,\nr,# All\n% change,r\n# checked, and sorted\n#\n")
    assert named_edges(graph) == [("# All", "r"), ("r", "% change")]
    assert graph.notes[:2] == (
        "read 2 rows as data and not as comments, such as row 2: '# All'",
        "skipped 2 rows of titles or comments",
    )


@pytest.mark.parametrize(
    "text",
    [
        "source,target\na,b\na,c",
        "From;To\nb;a\nc;a",
        "a,b\na,c",
        "# comment\na b 1.5\n\na c 2  # another\n",
        "b a\nc a",
        "parent child\na b\na c",
        "a\tb\na\tc",
        "a b {'weight': 3}\na c {}",
    ],
)
def test_edges_are_rooted_whichever_way_they_point(text):
    graph = mg.parse(text)
    assert (named_edges(graph), root_ids(graph)) == ([("a", "b"), ("a", "c")], ["a"])


def test_loops_and_repeats_are_dropped_with_a_note():
    assert mg.parse("a b\nb a\na a\nb c", "edgelist").notes == (
        "dropped 1 loop",
        "dropped 1 repeated edge",
    )


@pytest.mark.parametrize(
    ("text", "root"),
    [
        (".\n./a b\n./a b/c.txt\n./d\n", "."),
        ("/a b/c.txt\n/d/\n", "/"),
        ("C:\\a b\\c.txt\nC:\\d\n", "C:"),
        ("# Version 1\nTop > a b > c.txt\nTop > d\n", "Top"),
        ("size,path\n1,x/a b/c.txt\n2,x/d\n", "x"),
    ],
)
def test_paths_imply_their_ancestors(text, root):
    assert named_edges(mg.parse(text)) == [(root, "a b"), ("a b", "c.txt"), (root, "d")]


def test_web_addresses_in_pairs_are_edges_and_not_paths():
    assert mg.parse("site/a site/b\nsite/b site/c").vertex_count == 3


def test_the_root_of_nodes_dmp_is_its_own_parent():
    graph = mg.parse("1\t|\t1\t|\tno rank\t|\t\t|\n2\t|\t1\t|\tdomain\t|\t\t|\n")
    assert (named_edges(graph), list(graph.attributes["rank"])) == (
        [("1", "2")],
        ["no rank", "domain"],
    )


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def test_a_workbook_gives_whole_ids_from_the_sheet_that_has_a_table():
    table = [
        ["Teams"],
        [],
        [None, "ID", "Reports To ID"],
        [None, 1],
        [None, 2, 1.0],
        [None, "007", 2],
    ]
    assert named_edges(mg.parse(workbook([["Read me"]], table))) == [("1", "2"), ("2", "007")]


def test_a_sheet_with_a_far_cell_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1000000"] = "id", "x"
    book.save(out := io.BytesIO())
    with pytest.raises(mg.InputError, match="limit of 30,000,000 cells"):
        mg.parse(out.getvalue())


@pytest.mark.parametrize("parents", [[np.nan, 1, 1], pd.array([None, 1, 1], "Int64")])
def test_a_data_frame_keeps_its_ids_and_is_not_changed(parents):
    frame = pd.DataFrame({"id": [1, 2, 3], "parent": parents, "name": list("rab")})
    for given in (frame, frame.set_index("id")):
        before = given.copy()
        drawing = mg.draw(given)
        assert list(drawing.pos) == [1, 2, 3]
        assert named_edges(drawing.graph) == [("r", "a"), ("r", "b")]
        pd.testing.assert_frame_equal(given, before)
