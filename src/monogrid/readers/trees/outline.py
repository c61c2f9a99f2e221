"""Outlines: plainly indented, bulleted, under Markdown's headings, or drawn as `tree` draws them.

Every line gets a depth, and its parent is the nearest line above it that is less deep.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from monogrid.model.build import build_hierarchy
from monogrid.model.errors import InputError, counted, quoted
from monogrid.model.graph import Graph, Vertices
from monogrid.readers.source import Source

# The lines that lead to a name: box-drawing characters, or the ASCII of tree, Maven and Gradle.
_CORNER = r"[├└╰┣┗╠╚╟╙][─━═┬╴>]*+|[|`+\\](?:--++|-(?= )|__++)"
_UPRIGHT = r"\s*+(?:[│┃]|\|(?=\s\s|\s+[|`+\\]))"
_BRANCH = rf"(?:\s*+(?:{_CORNER})|{_UPRIGHT})++\s*"
_BULLET = r"(?:[-*+•◦▪‣·–]|\d{1,9}[.)])\s+(?:\[[ xX]\]\s+)?"
_HEADING = r"(#{1,6})\s+"
_NO_ITEM = r"(?:```|~~~).*|[-=*_\s|│┃]{3,}|[|│┃]|\d+ director(?:y|ies)(?:, \d+ files?)?"
_NOT_OUTLINES = (
    ("YAML or a list of settings", r"(?:- )?[\w\"'-]+(?::\s+\S|\s*=\s*\S)"),
    ("source code", r".*[;{}]$|.*\w\(.*\):?$"),
)


class _Item(NamedTuple):
    number: int
    depth: float
    name: str
    mark: str  # "branch", "bullet", "heading" or ""


def read_outline(source: Source) -> Graph:
    lines = source.text.split("\n")
    items = list(_items(lines))
    if source.guessed and not any(item.mark == "branch" for item in items):
        _refuse_other_texts(items)
    if skipped := sum(bool(line.strip(" \t|│┃")) for line in lines) - len(items):
        source.notes.append(f"skipped {counted(skipped, 'line')} of comments, rules or totals")
    parents: list[int] = []
    path: list[int] = []
    for vertex, item in enumerate(items):
        sibling = None
        while path and items[path[-1]].depth >= item.depth:
            sibling = items[path.pop()]
        if sibling and sibling.depth > item.depth and sibling.mark == item.mark != "heading":
            raise InputError(
                f"line {item.number}: {quoted(item.name)} is indented less than line "
                f"{sibling.number}, but lines up with no line above that"
            )
        parents.append(path[-1] if path else -1)
        path.append(vertex)
    vertices = Vertices(range(len(items)), [item.name for item in items])
    return build_hierarchy(vertices, np.array(parents, np.int32))


def is_marked_outline(lines: Sequence[str]) -> bool:
    """Tell whether at least half of the lines start with a branch, a bullet or a heading."""
    items = list(_items(lines))
    marked = [item for item in items if item.mark and not item.name.endswith("|")]
    return 2 * len(marked) >= len(items) and len({item.depth for item in items}) > 1


def is_indented_outline(lines: Sequence[str]) -> bool:
    """Tell indented names from a list of edges that is aligned, or carelessly typed."""
    items = list(_items(lines))
    steps_in = sum(a.depth < b.depth for a, b in pairwise(items))
    if not steps_in or items[0].depth > min(item.depth for item in items):
        return False
    rows = [item.name.split() for item in items]
    if 5 * sum(item.depth > items[0].depth for item in items) < len(items):
        return False
    ids = {word for row in rows for word in row[:2]}
    are_linked = len(ids) <= 1.25 * len(rows) + 0.5 or all(map(str.isdigit, ids))
    return not (are_linked and len({len(row) for row in rows}) == 1 and len(rows[0]) > 1)


def _items(lines: Sequence[str]) -> Iterator[_Item]:
    branch, bullet, heading, no_item = map(re.compile, (_BRANCH, _BULLET, _HEADING, _NO_ITEM))
    # A line that starts with '#' is a heading in Markdown, and a comment elsewhere.
    is_markdown = any(bullet.match(line.lstrip()) or re.match("##+ +\\w", line) for line in lines)
    for number, line in enumerate(lines, 1):
        text = line.strip()
        if not text or no_item.fullmatch(text):
            continue
        indent = len(line[: len(line) - len(line.lstrip())].expandtabs(4))
        if (found := branch.match(line)) and (name := line[found.end() :].strip()):
            yield _Item(number, len(found[0].expandtabs(4)), name, "branch")
        elif found := bullet.match(text):
            # Half a step, so that a list hangs from the plain line above it.
            yield _Item(number, indent + 0.5, text[found.end() :], "bullet")
        elif is_markdown and (found := heading.match(text)):
            yield _Item(number, len(found[1]) - 7, text[found.end() :], "heading")
        elif not line.startswith(("# ", "##")) and text != "#":
            yield _Item(number, indent, text, "")


def _refuse_other_texts(items: list[_Item]) -> None:
    plain = [item for item in items if not item.mark]
    for kind, pattern in _NOT_OUTLINES:
        found = [item for item in plain if re.match(pattern, item.name[:200])]
        is_keyed = any(item.name.endswith(":") for item in plain)
        if found and (4 if is_keyed else 2) * len(found) >= len(items):
            raise InputError(
                f"line {found[0].number}: this looks like {kind}, which monogrid does not read "
                "(--from outline takes each line for a vertex)"
            )
