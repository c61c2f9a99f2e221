"""Finding which columns of a table hold the structure, the labels and the lengths."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from monogrid.model.errors import InputError, listed, quoted
from monogrid.readers.fields import LENGTH_KEYS
from monogrid.readers.source import ColumnNames
from monogrid.readers.tables import headings
from monogrid.readers.tables.headings import LABELS, parent_word, plain
from monogrid.readers.tables.parent_columns import NAME_THEM, parent_columns
from monogrid.readers.tables.table import Table


class Roles(NamedTuple):
    shape: str  # "parents", "edges", "paths" or "levels"
    structure: Sequence[int]  # The id and the parent; the source and the target; or top first
    label: int | None = None
    length: int | None = None
    key: int | None = None  # The column that parents name, if that is not the ids


def find_roles(table: Table, chosen: ColumnNames) -> Roles:
    names = [plain(name) for name in table.header]
    roles = _shape(table, names, chosen)
    label, length = (_named(table.header, name) for name in (chosen.label, chosen.length))
    taken = set(roles.structure)
    free = [i for i, name in enumerate(names) if i not in taken and not parent_word(name)]

    def first_free(wanted: Sequence[str], otherwise: Callable[[str], bool]) -> int | None:
        exact = (i for name in wanted for i in free if names[i] == name)
        return next(exact, next((i for i in free if otherwise(names[i])), None))

    label = roles.key if label is None else label
    if label is None and roles.shape == "parents" and not _is_name(names[roles.structure[0]]):
        owner = names[roles.structure[0]].removesuffix("id")  # employee_id goes with employee_name.
        wanted = (*LABELS, owner + "name", "firstname", "lastname", "title", "text")
        label = first_free(wanted, lambda name: name.endswith(("name", "label")))
    if length is None:
        length = first_free(LENGTH_KEYS, lambda name: name in ("edgelength", "brlen", "blen"))
    return roles._replace(label=label, length=length)


def advice(header: Sequence[str]) -> str:
    """Say how to read a table whose shape was not found."""
    import shlex

    names = [name for name in header if name]
    fits = 1 < len(names) <= 8 and all(re.fullmatch(r"[\w .()/-]{1,30}", name) for name in names)
    example = shlex.quote(",".join(names)) if fits else "A,B,C"
    return f"{NAME_THEM}, or, if there is a column for each level, --level-columns {example}"


def _is_name(heading: str) -> bool:
    return heading in LABELS or heading == "wholename"


def _shape(table: Table, names: list[str], chosen: ColumnNames) -> Roles:
    header = table.header
    id_column, parent = _named(header, chosen.id), _named(header, chosen.parent)
    if chosen.levels:
        levels = [i for name in chosen.levels if (i := _named(header, name)) is not None]
        if id_column is not None or parent is not None or len(set(levels)) < len(levels):
            raise InputError("name each level's column once, and no column of ids or parents")
        return Roles("levels", levels)
    if id_column is not None and id_column == parent:
        return Roles("paths", [id_column])
    parents = [i for i, name in enumerate(names) if parent_word(name) and i != id_column]
    if "ppid" in names:  # In a table of processes, PID is the id.
        parents = [i for i in parents if names[i] != "pid"]
    ends = None if chosen.structure else headings.edge_columns(names)
    if ends and not (parents and headings.has_id_heading(header)):  # From and to may be dates.
        return Roles("edges", ends)
    if parent is not None or (parents and len(names) > 1):
        found = parent_columns(table, parents if parent is None else [parent], id_column)
        return Roles("parents", found[:2], key=found[2])
    return _shape_without_parents(table, names, id_column)


def _shape_without_parents(table: Table, names: list[str], id_column: int | None) -> Roles:
    def holds(i: int, separators: str) -> bool:
        return any(re.search(separators, str(cell)) for cell in table.columns[i])

    paths = [i for i, name in enumerate(names) if name in headings.PATHS]
    if id_column is not None:
        if paths or holds(id_column, r"[/\\>;|.]"):
            return Roles("paths", [id_column])
    elif paths:
        return Roles("paths", paths[:1])
    elif levels := headings.level_columns(names):
        return Roles("levels", levels)
    for i, name in enumerate(names):
        if name in headings.LINEAGES and holds(i, r"[>;|]"):
            return Roles("paths", [i])
    found = listed(table.header, 12)
    raise InputError(f"no column of parents was found among {found}; {advice(table.header)}")


def _named(header: Sequence[str], name: str | None) -> int | None:
    if name is None:
        return None
    if name in header:
        return header.index(name)
    for i, heading in enumerate(header):
        if plain(heading) == plain(name):
            return i
    raise InputError(f"no column is called {quoted(name)}; there are {listed(header, 12)}")
