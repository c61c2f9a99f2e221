"""Collecting vertices and edges by id, for every format that lists them."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from monogrid.model.build import build_network
from monogrid.model.errors import InputError, counted, listed, quoted
from monogrid.model.graph import Graph, Vertices

_LABEL_KEYS = ("label", "name", "title", "text")
LENGTH_KEYS = ("branch_length", "branchlength", "length", "distance", "dist", "weight")
_POSITION = frozenset(("x", "y", "pos"))


class Attributes:
    """Vertices' other data, which arrives by vertex and is kept by name."""

    def __init__(self) -> None:
        self._by_name: dict[str, dict[int, object]] = {}

    def add(self, vertex: int, values: Mapping[Any, object]) -> None:
        for name, value in values.items():
            if value is not None and not isinstance(value, dict | list):
                self._by_name.setdefault(str(name), {})[vertex] = value

    def columns(self, count: int) -> dict[str, Sequence[object]]:
        return {name: _SparseColumn(values, count) for name, values in self._by_name.items()}


class _SparseColumn(Sequence[object]):
    """Takes room only for the values that exist, since every vertex could bring its own name."""

    def __init__(self, values: dict[int, object], count: int) -> None:
        self._values, self._range = values, range(count)

    def __len__(self) -> int:
        return len(self._range)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self._values.get(vertex) for vertex in self._range[index]]
        return self._values.get(self._range[index])


def lowered(data: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the entries that have a value, with lower-case keys, for the functions below."""
    return {
        str(key).lower(): value
        for key, value in data.items()
        if value is not None and not (isinstance(value, str) and value == "")
    }


def first_of(data: Mapping[str, Any], keys: Sequence[str]) -> Any:
    for key in keys:
        if key in data:
            return data[key]
    return None


def label_in(data: Mapping[str, Any]) -> str | None:
    label = first_of(data, _LABEL_KEYS)
    return None if label is None or isinstance(label, dict | list) else str(label)


def length_in(data: Mapping[str, Any]) -> float:
    return as_length(first_of(data, LENGTH_KEYS))


def as_length(value: Any) -> float:
    try:
        return math.nan if value is None else float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def point_in(data: Mapping[str, Any]) -> Any:
    """Return a position stored as x and y, or under one key; None if there is none."""
    if "x" in data and "y" in data:
        return data["x"], data["y"]
    point = first_of(data, ["pos", "position", "graphics"])
    if isinstance(point, Mapping):
        return (point["x"], point["y"]) if "x" in point and "y" in point else None
    return tuple(point.strip("!()[] ").split(",")) if isinstance(point, str) else point


class Network:
    """A graph in the making. Vertices keep the order in which they first appear."""

    def __init__(self, notes: list[str]) -> None:
        self._notes = notes
        self._index: dict[Hashable, int] = {}
        self._labels: dict[int, str] = {}
        self._points: dict[int, Any] = {}
        self._attributes = Attributes()
        self._ends: list[Hashable] = []
        self._lengths: list[float] = []
        self._chords: list[int] = []

    def add_vertex(self, vertex_id: Hashable, data: Mapping[Any, Any], place: str = "") -> None:
        if vertex_id is None:
            raise InputError(f"{place}: a vertex has no id")
        if vertex_id in self._index:
            raise InputError(f"{place}: a second vertex has the id {quoted(vertex_id)}")
        vertex = self._index[vertex_id] = len(self._index)
        known = lowered(data)
        if (label := label_in(known)) is not None:
            self._labels[vertex] = label
        if (point := point_in(known)) is not None:
            self._points[vertex] = point
            data = {name: value for name, value in data.items() if name not in _POSITION}
        self._attributes.add(vertex, data)

    def add_edge(
        self, source: Hashable, target: Hashable, data: Mapping[Any, Any], place: str = ""
    ) -> None:
        if source is None or target is None:
            raise InputError(f"{place}: an edge lacks its source or its target")
        if "tree" in data and str(data["tree"]).lower() in ("false", "0"):
            self._chords.append(len(self._lengths))
        self._ends += (source, target)
        self._lengths.append(length_in(lowered(data)))

    def build(self, *, directed: bool, declared: bool = True) -> Graph:
        """Build the graph. Where a format declares its vertices, others are worth a note."""
        index, known = self._index, len(self._index)
        ends = np.array([index.setdefault(end, len(index)) for end in self._ends], np.int32)
        ids = list(index)
        if declared and len(ids) > known:
            added = counted(len(ids) - known, "vertex", "vertices")
            self._notes.append(f"added {added} that only edges name: {listed(ids[known:], 3)}")
        labels, points = (
            [found.get(v) for v in range(len(ids))] if found else None
            for found in (self._labels, self._points)
        )
        vertices = Vertices(ids, labels, self._attributes.columns(len(ids)), points)
        spanning = np.ones(len(self._lengths), np.bool_)
        spanning[self._chords] = False
        return build_network(
            vertices,
            ends[0::2],
            ends[1::2],
            np.array(self._lengths, np.float64),
            directed=directed,
            spanning=spanning if self._chords else None,
        )
