"""The registry of input formats, and reading a file or a text through it."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from monogrid.model.errors import InputError, quoted
from monogrid.model.graph import Graph
from monogrid.model.lazy import on_demand
from monogrid.readers.decoding import unpacked
from monogrid.readers.detection import detect_format
from monogrid.readers.source import ColumnNames, Source, level_names, opened

if TYPE_CHECKING:
    from monogrid.readers.json import shapes
    from monogrid.readers.networks import dot, edge_list, gexf, gml, graph6, graphml
    from monogrid.readers.tables import delimited, xlsx
    from monogrid.readers.trees import ncbi, newick, nexus, outline, paths, phyloxml
else:
    [shapes] = on_demand("monogrid.readers.json", "shapes")
    dot, edge_list, gexf, gml, graph6, graphml = on_demand(
        "monogrid.readers.networks", "dot edge_list gexf gml graph6 graphml"
    )
    delimited, xlsx = on_demand("monogrid.readers.tables", "delimited xlsx")
    ncbi, newick, nexus, outline, paths, phyloxml = on_demand(
        "monogrid.readers.trees", "ncbi newick nexus outline paths phyloxml"
    )


class Reader(NamedTuple):
    read: Callable[[Source], Graph]
    suffixes: tuple[str, ...]


READERS = {
    "newick": Reader(
        newick.read_newick, (".nwk", ".newick", ".tre", ".tree", ".treefile", ".nh", ".dnd")
    ),
    "nhx": Reader(newick.read_newick, (".nhx",)),
    "nexus": Reader(nexus.read_nexus, (".nex", ".nexus", ".nxs", ".trees")),
    "phyloxml": Reader(phyloxml.read_phyloxml, (".phyloxml",)),
    "graphml": Reader(graphml.read_graphml, (".graphml",)),
    "gml": Reader(gml.read_gml, (".gml",)),
    "gexf": Reader(gexf.read_gexf, (".gexf",)),
    "dot": Reader(dot.read_dot, (".dot", ".gv")),
    "edgelist": Reader(edge_list.read_edge_list, (".edgelist", ".edges", ".el", ".ncol")),
    "csv": Reader(delimited.read_delimited, (".csv",)),
    "tsv": Reader(delimited.read_delimited, (".tsv", ".tab")),
    "xlsx": Reader(xlsx.read_xlsx, (".xlsx", ".xlsm")),
    "json": Reader(shapes.read_json, (".json", ".jsonl", ".ndjson", ".cyjs")),
    "graph6": Reader(graph6.read_graph6, (".g6", ".s6")),
    "sparse6": Reader(graph6.read_graph6, ()),
    "paths": Reader(paths.read_paths, (".paths",)),
    "outline": Reader(outline.read_outline, ()),
    "ncbi-dmp": Reader(ncbi.read_ncbi, (".dmp",)),
}


def read(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    index: int = 0,
    encoding: str | None = None,
    id_column: str | None = None,
    parent_column: str | None = None,
    label_column: str | None = None,
    length_column: str | None = None,
    level_columns: Sequence[str] | None = None,
) -> Graph:
    """Read a tree or graph from a file, gzipped or not. '-' is standard input.

    Parameters
    ----------
    format
        Found from the content and the extension if None.
    index
        Which tree, graph or sheet to read from a file that holds several, counting from 0.
    encoding
        Overrides the byte-order mark, UTF-8 and Windows-1252, which are tried in that order.
    id_column, parent_column, label_column, length_column
        Override the columns that are found in a table.
    level_columns
        The headings of a table that has a column for each level, top first.
    """
    name = os.fspath(path)
    with opened(name) as source:
        source.index, source.encoding = index, encoding
        source.columns = ColumnNames(
            id_column, parent_column, label_column, length_column, level_names(level_columns)
        )
        return replace(_read(source, format), _file=file_behind(name))


def file_behind(name: str) -> str:
    """Return a lasting path to an input, which may be a file redirected to standard input."""
    return "/dev/stdin" if name == "-" else os.path.abspath(name)


def parse(
    text: str | bytes,
    format: str | None = None,
    *,
    index: int = 0,
    id_column: str | None = None,
    parent_column: str | None = None,
    label_column: str | None = None,
    length_column: str | None = None,
    level_columns: Sequence[str] | None = None,
) -> Graph:
    """Read a tree or graph from a text, or from a file's bytes. See `read` for the options."""
    content = text if isinstance(text, str) else unpacked(text)
    levels = level_names(level_columns)
    columns = ColumnNames(id_column, parent_column, label_column, length_column, levels)
    return _read(Source(content, index, None, columns), format)


def _read(source: Source, format: str | None) -> Graph:
    if format is None:
        named = (name for name, reader in READERS.items() if source.suffix in reader.suffixes)
        format, source.guessed = detect_format(source, next(named, None))
    if format.lower() not in READERS:
        raise InputError(f"no format is called {quoted(format)}; choose from {', '.join(READERS)}")
    graph = source.finish(READERS[format.lower()].read(source))
    guess = f"guessed the format {quoted(format)} (--from overrides)"
    return replace(graph, notes=(*graph.notes, guess)) if source.guessed else graph
