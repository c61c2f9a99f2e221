"""Telling a file's format from its content and its extension together."""

import re

from monogrid.model.errors import InputError
from monogrid.readers.delimited import commonest_separator, header_separator
from monogrid.readers.source import Source
from monogrid.readers.xml_tree import root_name

_DOT_COMMENTS = r"(?:\s+|/\*.*?\*/|(?://|#)[^\n]*)*+"
# Openings that settle the matter whatever the extension says.
_SIGNATURES = (
    ("nexus", r"(?i)#nexus\b"),
    ("graph6", r">>(?:graph|sparse)6<<"),
    ("ncbi-dmp", r"\d+\t\|\t\d+\t\|"),
    ("gml", r"""(?i)(?:\s+|#[^\n]*|\w+\s+(?:"[^"]*"|[\d.]+))*+graph\s*\["""),
    (
        "dot",
        rf'(?is){_DOT_COMMENTS}(?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[^\s,;{{]*){_DOT_COMMENTS}\{{',
    ),
    ("json", r"""\[?\s*\{\s*(?:"|\})"""),
)
# Openings that a table's first cell could also have.
_HINTS = (
    ("newick", r"(?:\[[^\]]*\]\s*)*+\(|[^\s,;]*;\s*\Z"),
    ("json", r"[\[{]"),
    ("graph6", r"(?::?[?-~]+\s*)\Z"),
)


def detect_format(source: Source, by_suffix: str | None) -> str:
    if isinstance(source.content, bytes):
        if source.content.startswith(b"PK\x03\x04"):
            return "xlsx"
        if source.content.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("this is an old or encrypted Office file; save it as xlsx or CSV")
    head = source.text[:100_000].lstrip()
    if by_suffix == "graph6" and head[:1] != "<":
        return by_suffix
    if re.match(r"<[?!]|<[\w:]+(\s+[\w:]+\s*=|>\s*<)", head):
        name = root_name(head)
        if name not in ("graphml", "gexf", "phyloxml"):
            raise InputError(f"XML with the root <{name}> is not GraphML, GEXF or PhyloXML")
        return name
    for name, signature in _SIGNATURES:
        if re.match(signature, head):
            return name
    if by_suffix in ("csv", "tsv"):
        return by_suffix
    for name, hint in _HINTS[: 1 if by_suffix else None]:
        if re.match(hint, head) and by_suffix not in ("edgelist", "paths"):
            return name
    if by_suffix not in (None, "edgelist", "xlsx"):
        return by_suffix
    return _line_format(source, head, by_suffix)


def _line_format(source: Source, head: str, by_suffix: str | None) -> str:
    lines = [line.strip()[:500] for line in head.split("\n")[:1000]]
    lines = [line for line in lines if line and line[0] not in "#%"]
    if header_separator(source):
        return "csv"
    if by_suffix is None and _are_paths(lines):
        return "paths"
    words = [len(line.split()) for line in lines]
    separator = commonest_separator(head)
    if separator == "\t" or (
        separator and all(re.fullmatch(r"\S+ \S*[^\s,;] [\d,]+", x) for x in lines)
    ):
        return "edgelist"
    if separator:
        return "csv"
    if (
        lines
        and max(words) == 1
        and all(re.fullmatch(r":[?-~]+|[?-~]*[?@{}~^`][?-~]*", x) for x in lines)
    ):
        return "graph6"
    return "edgelist"


def _are_paths(lines: list[str]) -> bool:
    """Tell paths from edges between ids that hold slashes, as web addresses do."""
    if any(" > " in line for line in lines):
        return True
    slashed = [line for line in lines if re.search(r"[/\\]", line)]
    two_addresses = sum(bool(re.match(r"(\S*[/\\])\S*\s+\1", line)) for line in slashed)
    all_pairs = all(len(line.split()) > 1 for line in lines) and (
        len(slashed) < len(lines) or any("\t" in line for line in lines)
    )
    return 3 * len(slashed) >= len(lines) and 2 * two_addresses < len(slashed) and not all_pairs
