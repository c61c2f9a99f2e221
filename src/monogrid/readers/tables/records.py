"""From a table with a header to a graph, for CSV, spreadsheets, JSON records and data frames."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from monogrid.model.arrays import Reals
from monogrid.model.build import build_hierarchy, build_network
from monogrid.model.errors import InputError, counted, listed, quoted
from monogrid.model.graph import Graph, Vertices
from monogrid.model.pre_order import CycleError
from monogrid.readers.cells import is_blank, means_no_parent, parse_number, spelling
from monogrid.readers.positions import stored_in_columns
from monogrid.readers.source import Source
from monogrid.readers.tables.columns import Roles, find_roles, plain
from monogrid.readers.trees.paths import path_tree


class Table(NamedTuple):
    header: Sequence[str]
    columns: Sequence[Sequence[Any]]  # Of hashable cells
    numbers: Sequence[int]  # Where each row stands in the input
    unit: str = "row"
    decimal_comma: bool = False
    several_parents: bool = False  # Whether an id may have a row for each of its parents

    def place(self, *rows: int) -> str:
        shown = ", ".join(str(self.numbers[row]) for row in rows[:8])
        return f"{self.unit}{'s' * (len(rows) > 1)} {shown}{', ...' * (len(rows) > 8)}"


def read_records(table: Table, source: Source) -> Graph:
    source.columns_used = True
    if not table.numbers:
        raise InputError("the table has a header but no rows")
    roles = find_roles(table.header, table.columns, source.columns)
    lengths = _lengths(table, roles, source)
    ends = {"parents": ("parent", "id"), "edges": ("source", "target"), "paths": ("", "path")}
    used = (
        (ends[roles.kind][1], roles.second),
        (ends[roles.kind][0], roles.first),
        ("label", roles.label),
        ("length", None if lengths is None else roles.length),
    )
    said = [f"{role} {quoted(table.header[i])}" for role, i in used if role and i is not None]
    source.notes.append(f"columns used: {', '.join(said)}")
    for i in {roles.second} if roles.kind != "edges" else {roles.first, roles.second}:
        if blank := [row for row, cell in enumerate(table.columns[i]) if is_blank(cell)]:
            raise InputError(f"{table.place(*blank)}: nothing under {quoted(table.header[i])}")
    if roles.kind == "edges":
        return _from_edges(table, roles, lengths)
    if roles.kind == "paths":
        return _from_paths(table, roles, lengths, source.notes)
    return _from_parents(table, roles, lengths, source)


def _from_edges(table: Table, roles: Roles, lengths: Reals | None) -> Graph:
    numbers: dict[str, int] = {}
    ids: list[Hashable] = []
    ends = []
    for pair in zip(table.columns[roles.first], table.columns[roles.second], strict=True):
        for cell in pair:
            ends.append(numbers.setdefault(spelling(cell), len(numbers)))
            if len(numbers) > len(ids):
                ids.append(cell)
    both = np.array(ends, np.int32)
    return build_network(Vertices(ids), both[0::2], both[1::2], lengths, directed=True)


def _from_paths(table: Table, roles: Roles, lengths: Reals | None, notes: list[str]) -> Graph:
    tree = path_tree([str(cell) for cell in table.columns[roles.first]])
    rows = [-1] * len(tree.ids)
    for row, vertex in enumerate(tree.ends):
        rows[vertex] = row
    vertices = _vertices(table, roles, tree.ids, rows, notes, tree.names)
    return build_hierarchy(vertices, tree.parents, _at_rows(lengths, rows))


def _from_parents(table: Table, roles: Roles, lengths: Reals | None, source: Source) -> Graph:
    id_cells = table.columns[roles.second]
    index: dict[Hashable, int] = {}
    children = np.array([index.setdefault(cell, len(index)) for cell in id_cells], np.int32)
    ids = list(index)
    parent_of_row = _parent_numbers(table.columns[roles.first], index, ids)
    parent_of_row[parent_of_row == children] = -1
    if implied := ids[len(index) :]:
        added = counted(len(implied), "root")
        source.notes.append(f"added {added} named only as a parent: {listed(implied, 3)}")

    first_rows = np.unique(children, return_index=True)[1]
    rows = first_rows.tolist() + [-1] * len(implied)
    vertices = _vertices(table, roles, ids, rows, source.notes)
    conflicts = np.flatnonzero(parent_of_row != parent_of_row[first_rows][children])
    if len(conflicts):
        # A column of children, or one that the user chose, may list the edges of a network.
        lists_children = "child" in plain(table.header[roles.second])
        if table.several_parents or lists_children or all(source.columns[:2]):
            edge = parent_of_row >= 0
            ends = parent_of_row[edge], children[edge]
            kept = None if lengths is None else lengths[edge]
            return build_network(vertices, *ends, kept, directed=True)
        row = int(conflicts[0])
        raise InputError(
            f"{table.place(rows[children[row]], row)}: {quoted(id_cells[row])} has two parents; to "
            "read the rows as a network's edges, give both --id-column and --parent-column"
        )
    if len(index) < len(id_cells):
        repeats = counted(len(id_cells) - len(index), table.unit)
        source.notes.append(f"dropped {repeats} with the id and parent of an earlier one")
    last = children[-1]
    if last > 0 and parent_of_row[-1] < 0 and last not in parent_of_row:
        place = table.place(len(children) - 1)
        source.notes.append(f"{place}: drew {quoted(ids[last])} alone; remove it if it is a footer")
    parents = np.concatenate((parent_of_row[first_rows], np.full(len(implied), -1, np.int32)))
    try:
        return build_hierarchy(vertices, parents, _at_rows(lengths, rows))
    except CycleError as error:
        place = table.place(*(rows[v] for v in error.cycle))
        cycle = listed(ids[v] for v in error.cycle)
        raise InputError(f"{place}: the parents of {cycle} form a cycle") from None


def _parent_numbers(cells: Sequence[Any], index: dict[Hashable, int], ids: list[Hashable]) -> Any:
    """Look each parent up among the ids, adding to them any that has no row of its own."""
    numbers = [index.get(cell, -1) for cell in cells]
    by_spelling: dict[str, int] | None = None
    for row in [row for row, number in enumerate(numbers) if number < 0]:
        cell = cells[row]
        if is_blank(cell):
            continue
        if by_spelling is None:
            by_spelling = {spelling(known): v for known, v in reversed(index.items())}
        text = spelling(cell)
        if text not in by_spelling and not means_no_parent(cell):
            by_spelling[text] = len(ids)
            ids.append(cell)
        numbers[row] = by_spelling.get(text, -1)
    return np.array(numbers, np.int32)


def _vertices(
    table: Table,
    roles: Roles,
    ids: Sequence[Hashable],
    rows: list[int],
    notes: list[str],
    names: Sequence[str | None] | None = None,
) -> Vertices:
    """Gather each vertex's cells from its row, which is -1 for an implied vertex."""
    in_order = rows == list(range(len(table.numbers)))
    cells = {
        i: column if in_order else [column[row] if row >= 0 else None for row in rows]
        for i, column in enumerate(table.columns)
        if i not in (roles.first, roles.second)
    }
    if roles.label is not None:
        labels = cells.get(roles.label, ids)
        otherwise = names or [None if row >= 0 else str(ids[v]) for v, row in enumerate(rows)]
        pairs = zip(labels, otherwise, strict=True)
        names = [other if is_blank(label) else str(label) for label, other in pairs]
    by_name = {plain(table.header[i]): column for i, column in cells.items()}
    attributes = {table.header[i]: column for i, column in cells.items() if table.header[i]}
    return Vertices(ids, names, attributes, *stored_in_columns(by_name, len(ids), notes))


def _lengths(table: Table, roles: Roles, source: Source) -> Reals | None:
    if roles.length is None:
        return None
    cells = table.columns[roles.length]
    numbers = [parse_number(cell, decimal_comma=table.decimal_comma) for cell in cells]
    if None not in numbers:
        return np.array(numbers, np.float64)
    row = numbers.index(None)
    problem = (
        f"{table.place(row)}: {quoted(cells[row])} under {quoted(table.header[roles.length])} "
        "is not clearly a number"
    )
    if source.columns.length is not None:
        raise InputError(problem)
    source.notes.append(f"{problem}, so that column is not used for lengths")
    return None


def _at_rows(lengths: Reals | None, rows: list[int]) -> Reals | None:
    return None if lengths is None else np.append(lengths, np.nan)[rows]
