"""Vertices' other data, which arrives by vertex and is kept by name."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any


class Attributes:
    def __init__(self, defaults: Mapping[str, object] | None = None) -> None:
        self._defaults = defaults or {}
        self._by_name: dict[str, dict[int, object]] = {name: {} for name in self._defaults}

    def add(self, vertex: int, values: Mapping[Any, object]) -> None:
        for name, value in values.items():
            if value is not None and not isinstance(value, dict | list):
                self._by_name.setdefault(str(name), {})[vertex] = value

    def renumbered(self, numbers: Sequence[int], first: Sequence[bool]) -> "Attributes":
        """Merge the vertices that get one number. The values of those marked `first` win."""
        merged = Attributes(self._defaults)
        for name, values in self._by_name.items():
            ordered = sorted(values, key=first.__getitem__)
            merged._by_name[name] = {numbers[vertex]: values[vertex] for vertex in ordered}
        return merged

    def columns(self, count: int) -> dict[str, Sequence[object]]:
        return {
            name: _SparseColumn(values, count, self._defaults.get(name))
            for name, values in self._by_name.items()
        }


class _SparseColumn(Sequence[object]):
    """Takes room only for the values that exist, since every vertex could bring its own name."""

    def __init__(self, values: dict[int, object], count: int, default: object) -> None:
        self._values, self._range, self._default = values, range(count), default

    def __len__(self) -> int:
        return len(self._range)

    def __iter__(self) -> Iterator[object]:
        return map(self._values.get, self._range, repeat(self._default))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self._values.get(vertex, self._default) for vertex in self._range[index]]
        return self._values.get(self._range[index], self._default)
