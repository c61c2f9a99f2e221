"""Finding which columns of a table hold the ids, parents, labels and lengths."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from monogrid.model.errors import InputError, listed, quoted
from monogrid.readers.cells import means_no_parent, spelling
from monogrid.readers.fields import LENGTH_KEYS
from monogrid.readers.source import ColumnNames

_PARENT = (
    r"(?<!ap)(?<!trans)parent|reportsto|reportingto|manager|supervisor"
    r"|^(boss|mgr|superior|ancestor|broader|p?pid$)"
)
_IDS = ("id", "ids", "uniqueid", "nodeid", "uid", "key", "child", "childid", "node", "vertex")
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("node1", "node2"),
    ("id1", "id2"),
    ("v1", "v2"),
)
_PATHS = ("path", "paths", "fullpath", "filepath", "pathstring", "lineage", "breadcrumb")
_LABELS = ("label", "name", "labels", "names", "fullname", "displayname", "scientificname")
_HOW = "name the columns with --id-column and --parent-column"


class Roles(NamedTuple):
    kind: str  # "parents", "edges" or "paths"
    first: int  # The column of parents, sources or paths
    second: int  # The column of ids, targets or paths
    label: int | None = None
    length: int | None = None


def plain(name: object) -> str:
    """Reduce a heading to its letters and digits, in lower case."""
    return re.sub(r"[\W_]+", "", str(name).casefold())


def header_strength(cells: Sequence[object], chosen: ColumnNames) -> int:
    """Return 2 for a row that is surely a header, 1 if data could look so too, and otherwise 0."""
    names = [name for name in map(plain, cells) if name]
    if wanted := [plain(name) for name in chosen[:2] if name is not None]:
        return 2 * all(name in names for name in wanted)
    parents = [name for name in names if parent_word(name)]
    if _edge_columns(names) or (parents and _has_id_heading(cells)):
        return 2
    has_path = any(plain(cell) in _PATHS and not re.search(r"[/\\.]", str(cell)) for cell in cells)
    return int(has_path or (bool(parents) and len(names) > 1))


def _has_id_heading(cells: Sequence[object]) -> bool:
    """The ending must be a word of its own, or "David" would count."""
    ending = r"(?i:[\W_](id|key|code|no|number|name))\s*$|[a-z](Id|ID|Name)$"
    others = (str(cell) for cell in cells if not parent_word(plain(cell)))
    return any(plain(cell) in _IDS + _LABELS or re.search(ending, cell) for cell in others)


def find_roles(
    header: Sequence[str], columns: Sequence[Sequence[Any]], chosen: ColumnNames
) -> Roles:
    names = [plain(name) for name in header]
    id_column, parent, label, length = (_named(header, name) for name in chosen)
    roles = _structure(header, names, columns, id_column, parent)

    def first_free(wanted: Sequence[str], otherwise: Callable[[str], bool]) -> int | None:
        free = [i for i in range(len(names)) if i not in roles[1:3] and not parent_word(names[i])]
        exact = (i for name in wanted for i in free if names[i] == name)
        return next(exact, next((i for i in free if otherwise(names[i])), None))

    if label is None and roles.kind == "parents" and names[roles.second] not in _LABELS:
        owner = names[roles.second].removesuffix("id")  # employee_id goes with employee_name.
        wanted = (*_LABELS, owner + "name", "firstname", "lastname", "title", "text")
        label = first_free(wanted, lambda name: name.endswith(("name", "label")))
    if length is None:
        length = first_free(LENGTH_KEYS, lambda name: name in ("edgelength", "brlen", "blen"))
    return roles._replace(label=label, length=length)


def _structure(
    header: Sequence[str],
    names: list[str],
    columns: Sequence[Sequence[Any]],
    id_column: int | None,
    parent: int | None,
) -> Roles:
    if id_column is not None and parent is not None:
        return Roles("paths" if parent == id_column else "parents", parent, id_column)
    parents = [i for i, name in enumerate(names) if parent_word(name) and i != id_column]
    if "ppid" in names:  # In a table of processes, PID is the id.
        parents = [i for i in parents if names[i] != "pid"]
    ends = _edge_columns(names) if id_column is None and parent is None else None
    if ends and not (parents and _has_id_heading(header)):  # From and to may be dates.
        return Roles("edges", *ends)
    if parent is not None or (parents and len(names) > 1):
        ids = range(len(names)) if id_column is None else [id_column]
        return _best_pair(header, names, columns, parents if parent is None else [parent], ids)
    named_paths = [i for i, name in enumerate(names) if name in _PATHS]
    for path in named_paths if id_column is None else [id_column]:
        if named_paths or any(re.search(r"[/\\>;|.]", str(cell)) for cell in columns[path]):
            return Roles("paths", path, path)
    raise InputError(f"no column of parents was found among {listed(header, 12)}; {_HOW}")


def _best_pair(
    header: Sequence[str],
    names: list[str],
    columns: Sequence[Sequence[Any]],
    parents: list[int],
    ids: Sequence[int],
) -> Roles:
    """Choose by the data first: an id column holds most of the values of its parent column."""
    pairs = [(p, i) for p in parents for i in ids if i not in parents]
    if len(pairs) == 1:
        return Roles("parents", *pairs[0])
    wanted = {p: {spelling(c) for c in set(columns[p]) if not means_no_parent(c)} for p in parents}
    scored: list[tuple[tuple[bool, int, float, int], int, int]] = []
    for rank, p, i in sorted((_id_rank(names[i], names[p]), p, i) for p, i in pairs):
        if any(not score[0] and score[1] < rank for score, _, _ in scored):
            break
        held = set(map(spelling, columns[i]))
        share = len(wanted[p] & held) / max(len(wanted[p]), 1)
        scored.append(((share < 0.5, rank, -share, -len(held)), p, i))
    scored.sort()
    if not scored or (scored[0][0][0] and scored[0][0][1] == 3 and len(ids) > 1):
        raise InputError(f"no column of ids was found among {listed(header, 12)}; {_HOW}")
    best, parent, id_column = scored[0]
    rivals = [
        (p, i)
        for score, p, i in scored
        if (p, i) == (parent, id_column)
        or (score == best and (p != parent or columns[i] != columns[id_column]))
        or (not score[0] and i == id_column and parent_word(names[p]) != parent_word(names[parent]))
    ]
    if len(rivals) > 1:
        choices = " or ".join(f"{quoted(header[i])} and {quoted(header[p])}" for p, i in rivals[:4])
        raise InputError(f"the ids and parents could be in {choices}; {_HOW}")
    return Roles("parents", parent, id_column)


def _id_rank(name: str, parent_name: str) -> int:
    if name in _IDS:
        return 0
    if name.endswith(("id", "key", "code", "no", "number")):
        # tax_id goes with parent_tax_id.
        return 0 if name == parent_name.replace(parent_word(parent_name) or "", "") else 1
    return 2 if name.endswith(("name", "label", "labels", "title", "employee")) else 3


def parent_word(name: str) -> str | None:
    found = re.search(_PARENT, name)
    return found[0] if found else None


def _edge_columns(names: list[str]) -> tuple[int, int] | None:
    for ending in ("", "id", "node", "nodeid", "name"):
        for source, target in _ENDS:
            if source + ending in names and target + ending in names:
                return names.index(source + ending), names.index(target + ending)
    return None


def _named(header: Sequence[str], name: str | None) -> int | None:
    if name is None:
        return None
    if name in header:
        return header.index(name)
    for i, heading in enumerate(header):
        if plain(heading) == plain(name):
            return i
    raise InputError(f"no column is called {quoted(name)}; there are {listed(header, 12)}")
