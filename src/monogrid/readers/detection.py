"""Telling a file's format from its content and its extension together."""

import re

from monogrid.model.errors import InputError
from monogrid.readers.source import Source
from monogrid.readers.tables.delimited import commonest_separator, header_separator
from monogrid.readers.trees.paths import without_numbers
from monogrid.readers.xml_tree import root_name

_DOT_COMMENTS = r"(?:\s+|/\*.*?\*/|(?://|#)[^\n]*)*+"
# Openings that settle the matter whatever the extension says.
_SIGNATURES = (
    ("nexus", r"(?i)(?:\[[^\]]*\]\s*)*+#nexus\b"),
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
    ("newick", r"(?:(?:#.*|[\d ]+)\n\s*)*+(?:\[[^\]]*\]\s*)*+\(|[^\s,;]*;\s*\Z"),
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
    lines = [line.strip()[:500] for line in head.split("\n")[:1000]]
    lines = [line for line in lines if line and line[0] not in "#%"]
    if by_suffix is None and len(lines) > 1 and not re.search("[,;]", head) and _are_paths(lines):
        return "csv" if header_separator(source) else "paths"
    for name, hint in _HINTS[: 1 if by_suffix else None]:
        if re.match(hint, head) and by_suffix not in ("edgelist", "paths"):
            return name
    if by_suffix not in (None, "edgelist", "xlsx"):
        return by_suffix
    return _line_format(source, lines, by_suffix)


def _line_format(source: Source, lines: list[str], by_suffix: str | None) -> str:
    def all_match(pattern: str) -> bool:
        return bool(lines) and all(re.match(pattern, line) for line in lines)

    if all_match(r"\S+\s\S+\s\{"):  # networkx's dictionaries of data, which hold commas
        return "edgelist"
    if header_separator(source):
        return "csv"
    if by_suffix is None and _are_paths(lines):
        return "paths"
    separator = commonest_separator(source.text)
    if separator not in (None, "\t") and not all_match(r"\S+ \S*[^\s,;] [\d,]+$"):
        return "csv"
    return "graph6" if all_match(r"(?::|(?=.*[?@{}~^`]))[?-~]+$") else "edgelist"


def _are_paths(lines: list[str]) -> bool:
    """Tell paths from edges between ids that hold slashes, as web addresses do."""
    if any(" > " in line for line in lines):
        return True
    lines = without_numbers(lines)
    slashed = [line for line in lines if re.search(r"[/\\]", line)]
    if not slashed or any("\t" in line for line in lines):
        return False
    if 5 * sum(bool(re.match(r"[^\s/]*/\S*\s+[^\s/]*/", x)) for x in lines) >= 4 * len(lines):
        return False
    tops = {re.split(r"[/\\]", line, maxsplit=1)[0] for line in lines}
    is_one_word = [len(line.split()) == 1 and "," not in line for line in lines]
    return (
        2 * sum(is_one_word) > len(lines)
        or len(tops) == 1
        or (3 * len(slashed) >= len(lines) and (any(is_one_word) or len(slashed) == len(lines)))
    )
