"""One path a line, split by '/', '\\' or ' > '. Ancestors need no lines of their own."""

import re
from collections.abc import Hashable, Sequence
from itertools import dropwhile
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Indices
from monogrid.model.build import build_hierarchy
from monogrid.model.graph import Graph, Vertices
from monogrid.readers.source import Source


class PathTree(NamedTuple):
    ids: Sequence[Hashable]
    names: list[str]
    parents: Indices
    ends: list[int]  # The vertex at which each path ends


def read_paths(source: Source) -> Graph:
    lines = filter(None, map(str.strip, source.text.split("\n")))
    # Only a file's opening lines can be comments, since a name may start with '#'.
    paths = list(dropwhile(lambda line: line.startswith("#"), lines))
    tree = path_tree(without_numbers(paths))
    return build_hierarchy(Vertices(tree.ids, tree.names), tree.parents)


def without_numbers(lines: list[str]) -> list[str]:
    """Drop a number that every line starts with: a category's id, or the sizes that `du` prints."""
    numbers = [re.match(r"\d+ - |\d[\d.,]*[KMGT]?\t(?!\d)", line) for line in lines]
    paths = [number.string[number.end() :] for number in numbers if number]
    return paths if len(paths) == len(lines) else lines


def path_tree(paths: Sequence[str]) -> PathTree:
    separator = _separator(paths)
    index: dict[tuple[int, str], int] = {}
    ends = []
    for path in paths:
        parts = (path.replace("/", "\\") if separator == "\\" else path).split(separator)
        parts[0] = parts[0] or separator  # An absolute path
        vertex = -1
        for name in filter(None, map(str.strip, parts)):
            vertex = index.setdefault((vertex, name), len(index))
        ends.append(vertex)
    parents = np.array([parent for parent, _ in index], np.int32)
    names = [name for _, name in index]
    budget = 1_000_000 + 8 * sum(map(len, paths))
    return PathTree(_full_paths(list(index), separator, budget), names, parents, ends)


def _separator(paths: Sequence[str]) -> str:
    for marks in ((" > ", "/", "\\"), (">", ";", "|"), (".",)):
        lines_with = {mark: sum(mark in path for path in paths) for mark in marks}
        if any(lines_with.values()):
            return max(lines_with, key=lines_with.__getitem__)
    return "/"


def _full_paths(steps: list[tuple[int, str]], separator: str, budget: int) -> Sequence[Hashable]:
    """Return whole paths as ids, or indices where a very deep path would make those quadratic."""
    ids: list[str] = []
    for parent, name in steps:
        ids.append(name if parent < 0 else ids[parent].removesuffix(separator) + separator + name)
        budget -= len(ids[-1])
        if budget < 0:
            return range(len(steps))
    return ids
