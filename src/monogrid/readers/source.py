"""An input on its way through a reader: its content, the user's options, and notes for them."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from monogrid.model.errors import InputError, counted
from monogrid.model.graph import Graph
from monogrid.readers.decoding import decode, normalised


class ColumnNames(NamedTuple):
    """The columns of a table that the user chose."""

    id: str | None = None
    parent: str | None = None
    label: str | None = None
    length: str | None = None


@dataclass
class Source:
    content: bytes | str
    index: int = 0
    encoding: str | None = None
    columns: ColumnNames = field(default_factory=ColumnNames)
    notes: list[str] = field(default_factory=list)
    index_used: bool = False
    columns_used: bool = False

    @cached_property
    def text(self) -> str:
        if isinstance(self.content, str):
            return normalised(self.content)
        return normalised(decode(self.content, self.encoding, self.notes))

    def finish(self, graph: Graph) -> Graph:
        """Refuse options that the reader had no use for, and hand the notes to the graph."""
        if not self.index_used:
            self.pick(1, "graph")
        if any(self.columns) and not self.columns_used:
            raise InputError("columns can be named only for a table or JSON records")
        return replace(graph, notes=(*self.notes, *graph.notes))

    def pick(self, count: int, noun: str) -> int:
        """Return which of the file's trees, graphs or sheets to read, and note the others."""
        self.index_used = True
        if count == 0:
            raise InputError(f"the file holds no {noun}")
        if not 0 <= self.index < count:
            raise InputError(
                f"there is no {noun} at index {self.index}: the file holds "
                f"{counted(count, noun)}, numbered from 0"
            )
        if count > 1:
            self.notes.append(
                f"the file holds {counted(count, noun)}; read the one at index {self.index} "
                f"(--index picks from 0 to {count - 1})"
            )
        return self.index
