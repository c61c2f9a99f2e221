"""An ordinary file gives the same graph however it was saved."""

import gzip

import pytest
from helpers import named_edges

import monogrid as mg
from monogrid.readers import decoding

TABLE = "id,parent,name\n1,,Café\n2,1,Ünï\n"
SAMPLES = {
    "csv": TABLE,
    "nwk": "(Ünï)Café;\n",
    "nex": "#NEXUS\nbegin trees;\ntree t = (Ünï)Café;\nend;\n",
    "json": '{"name": "Café",\n"children": [{"name": "Ünï"}]}\n',
    "gv": "digraph {\nCafé -> Ünï\n}\n",
    "gml": 'graph [\nnode [ id 1 label "Café" ] node [ id 2 label "Ünï" ]'
    "edge [ source 1 target 2 ] ]\n",
    "xml": '<?xml version="1.0" encoding="UTF-8"?>\n<phyloxml><phylogeny rooted="true"><clade>'
    "<name>Café</name><clade><name>Ünï</name></clade></clade></phylogeny></phyloxml>\n",
    "txt": "Café\nCafé/Ünï\n",
    "edgelist": "Café Ünï\n",
}
WAYS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "unmarked utf-16": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("suffix", SAMPLES)
def test_every_text_format_in_every_encoding(suffix, way, tmp_path):
    (path := tmp_path / f"sample.{suffix}").write_bytes(data := WAYS[way](SAMPLES[suffix]))
    for graph in (mg.read(path), mg.parse(data)):
        assert named_edges(graph) == [("Café", "Ünï")]
        assert any("Windows-1252" in note for note in graph.notes) == (way == "windows-1252")


@pytest.mark.parametrize(
    "text",
    [
        TABLE.replace(",", ";"),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", " , "),
        "sep=;\n" + TABLE.replace(",", ";"),
        "Who reports to whom, by parent\n\n" + TABLE,
        "Our teams,,\n,,\n" + TABLE + ",,\n",
        TABLE.replace("id,parent,name", '"ID" ,"Parent " ,"NAME"'),
        TABLE.replace("\n", ",\n"),
    ],
)
def test_a_table_as_spreadsheets_save_it(text):
    assert named_edges(mg.parse(text)) == [("Café", "Ünï")]


def test_an_encoding_can_be_named(tmp_path):
    (path := tmp_path / "tree.nwk").write_bytes("(葉)根;".encode("shift_jis"))
    assert mg.read(path, encoding="shift_jis").labels == ["根", "葉"]
    with pytest.raises(mg.InputError, match="unknown text encoding"):
        mg.read(path, encoding="klingon")


def test_gzip_data_that_is_cut_short_or_too_large_is_refused(monkeypatch):
    data = gzip.compress(b" " * 5000)
    with pytest.raises(mg.InputError, match="cut short"):
        mg.parse(data[:-9])
    monkeypatch.setattr(decoding, "MAX_UNPACKED", 4999)
    with pytest.raises(mg.InputError, match="unpacks to more"):
        mg.parse(data)


def test_a_stray_byte_does_not_garble_the_rest_and_a_footer_is_pointed_out():
    graph = mg.parse(TABLE.encode() + b"Total,,5 \x80\n")
    assert graph.labels == ["Café", "Ünï", "5 €"]
    assert graph.notes[0].startswith("line 4, column 10: read 1 byte")
    assert graph.notes[-1].startswith("row 4: drew 'Total' alone")
