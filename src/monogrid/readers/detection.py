"""Telling a file's format: the first row of `_RULES` that fits, and otherwise a list of edges.

Signatures come first, since they outweigh a wrong extension. The look of the lines comes last, and
is only a guess. The reader of edge lists refuses a text that does not behave like one.
"""

import re
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from monogrid.model.errors import InputError
from monogrid.model.lazy import on_demand
from monogrid.readers.cells import TUPLE
from monogrid.readers.source import Source
from monogrid.readers.xml_tree import root_name

if TYPE_CHECKING:
    from monogrid.readers.tables import delimited
    from monogrid.readers.trees import outline, paths
else:
    [delimited] = on_demand("monogrid.readers.tables", "delimited")
    outline, paths = on_demand("monogrid.readers.trees", "outline paths")

_BRACKETED = r"(?:\[[^\]]*\]\s*)*+"  # The comments of NEXUS and Newick
_DOT_COMMENTS = r"(?:\s+|/\*.*?\*/|(?://|#)[^\n]*)*+"
_DOT_NAME = r'(?:"[^"]*"|[^\s,;{]*)'
_DOT = rf"(?is){_DOT_COMMENTS}(?:strict\s+)?(?:di)?graph\b\s*{_DOT_NAME}{_DOT_COMMENTS}\{{"
_GML = r"""(?i)(?:\s+|#[^\n]*|\w+\s+(?:"[^"]*"|[\d.]+))*+graph\s*\["""
_JSON = r'(?s)(?:(?://[^\n]*|/\*.*?\*/)\s*)*+\[?\s*\{\s*["}]'  # Its reader names a comment
_XML = r"<[?!]|<[\w:]+(\s+[\w:]+\s*=|>\s*<)"
_NEWICK = rf"(?:(?:#.*|[\d ]+)\n\s*)*+{_BRACKETED}\(|[^\s,;]*;\s*\Z"
_NETWORKX_EDGE = rf"(?:{TUPLE}|[^\s(]\S*)\s(?:{TUPLE}|\S+)\s\{{|{TUPLE}\s{TUPLE}(?:\s[\d.e+-]+)?$"
_DECIMAL_COMMA_EDGE = r"\S+ \S*[^\s,;] [\d,]+$"
_GRAPH6_LINE = r"(?::|(?=.*[?@{}~^`]))[?-~]+$"


class _Opening:
    """The start of a text, and the format that its extension names."""

    def __init__(self, source: Source, named: str | None) -> None:
        self.source, self.named = source, named
        self.head = source.text[:100_000].lstrip()

    @cached_property
    def raw_lines(self) -> list[str]:
        return [line[:500] for line in self.source.text[:100_000].split("\n")[:1000]]

    @cached_property
    def lines(self) -> list[str]:
        return [text for line in self.raw_lines if (text := line.strip()) and text[0] not in "#%"]

    @cached_property
    def has_header(self) -> bool:
        return delimited.header_separator(self.source) is not None

    def starts(self, pattern: str) -> bool:
        return re.match(pattern, self.head) is not None

    def lines_start(self, pattern: str) -> bool:
        return bool(self.lines) and all(re.match(pattern, line) for line in self.lines)


class _Rule(NamedTuple):
    format: str | None  # None for the one that the extension names
    fits: Callable[[_Opening], object]
    is_guess: bool = False


def _is_bare(text: _Opening) -> bool:
    """A name may start with a bracket, but Newick and JSON need commas or semicolons."""
    return (
        len(text.lines) > 1
        and not re.search("[,;]", text.head)
        and text.starts(r"(?!\[\[\s*\d).*\w")
    )


def _is_indented(text: _Opening) -> bool:
    """The top of an outline may say "Manager" or "Taxonomy", but a header has columns."""
    if text.named or not outline.is_indented_outline(text.raw_lines):
        return False
    return not (re.search(r"[\s,;|]", text.lines[0]) and text.has_header)


def _is_path_list(text: _Opening) -> bool:
    return not text.named and not text.has_header and paths.are_paths(text.lines)


def _is_separated(text: _Opening) -> bool:
    """In a list of edges, an id such as 1,000 or a weight such as 1,5 holds a comma too."""
    separator = delimited.commonest_separator(text.source.text)
    if separator is None or separator == "\t" or text.lines_start(_DECIMAL_COMMA_EDGE):
        return False
    is_uneven = len({line.count(separator) for line in text.lines}) > 1
    return not (is_uneven and text.lines_start(r"\S*[^\s,;] \S+( [\d.]+)?$"))


_RULES = (
    # Signatures
    _Rule("graph6", lambda t: t.named == "graph6" or t.starts(r">>(?:graph|sparse)6<<")),
    _Rule("nexus", lambda t: t.starts(rf"(?i){_BRACKETED}#nexus\b")),
    _Rule("ncbi-dmp", lambda t: t.starts(r"\d+\t\|\t\d+\t\|")),
    _Rule("gml", lambda t: t.starts(_GML)),
    _Rule("dot", lambda t: t.starts(_DOT)),
    _Rule("json", lambda t: t.starts(_JSON)),
    # Formats whose first name may start with a bracket, as Newick and JSON do
    _Rule(None, lambda t: t.named in ("csv", "tsv", "paths")),
    _Rule("edgelist", lambda t: t.named in (None, "edgelist") and t.lines_start(_NETWORKX_EDGE)),
    _Rule(
        "outline", lambda t: not t.named and outline.is_marked_outline(t.raw_lines), is_guess=True
    ),
    _Rule("outline", lambda t: _is_bare(t) and _is_indented(t), is_guess=True),
    _Rule("paths", lambda t: _is_bare(t) and _is_path_list(t), is_guess=True),
    # Openings and extensions
    _Rule("newick", lambda t: t.named != "edgelist" and t.starts(_NEWICK)),
    _Rule(None, lambda t: t.named not in (None, "edgelist", "xlsx")),
    _Rule("json", lambda t: not t.named and t.starts(r"[\[{]")),
    # The look of the lines
    _Rule("graph6", lambda t: not t.named and t.starts(r":?[?-~]+\s*\Z"), is_guess=True),
    _Rule("outline", _is_indented, is_guess=True),
    _Rule("csv", lambda t: t.has_header),
    _Rule("paths", _is_path_list, is_guess=True),
    _Rule("csv", _is_separated),
    _Rule("graph6", lambda t: t.lines_start(_GRAPH6_LINE), is_guess=True),
)


def detect_format(source: Source, named: str | None) -> tuple[str, bool]:
    """Return the format, and whether it is a guess. `named` is the extension's."""
    if source.is_workbook:
        return "xlsx", False
    text = _Opening(source, named)
    if text.starts(_XML):
        name = root_name(text.head)
        if name not in ("graphml", "gexf", "phyloxml"):
            raise InputError(f"XML with the root <{name}> is not GraphML, GEXF or PhyloXML")
        return name, False
    for rule in _RULES:
        if rule.fits(text):
            return rule.format or str(named), rule.is_guess
    return "edgelist", named != "edgelist"
