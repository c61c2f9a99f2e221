"""From rows of cells to a graph: finding the header among titles, comments and empty rows."""

from collections.abc import Sequence
from itertools import zip_longest

from monogrid.model.errors import InputError, counted, listed, quoted
from monogrid.model.graph import Graph
from monogrid.readers.cells import parse_number
from monogrid.readers.networks.edge_list import Row, doubtful_first_row, edges_from_rows
from monogrid.readers.source import ColumnNames, Source
from monogrid.readers.tables.columns import header_strength
from monogrid.readers.tables.records import Table, read_records

HEADER_SEARCH = 100  # How many rows may stand above the header
_MARKS = ("# ", "% ")  # What starts a comment in a row of several cells


def find_header(rows: Sequence[Row], chosen: ColumnNames, least: int = 1) -> int | None:
    """Among headers of at least this strength, prefer sure, uncommented, wide and early ones."""
    opening = [cells for _, cells in rows[:HEADER_SEARCH]]
    found = []
    for i, cells in enumerate(opening):
        strength = header_strength(cells, chosen)
        commented = cells[0].startswith(("#", "%"))
        below = next((row for row in opening[i + 1 :] if not _is_comment(row)), cells)
        if strength < least or (commented and len(below) < len(cells)):
            continue
        if strength == 2 or not (commented or _looks_like_data(opening, i)):
            found.append((-strength, commented, -_filled(cells), i))
    return min(found)[-1] if found else None


def _looks_like_data(rows: Sequence[Sequence[str]], i: int) -> bool:
    """A row that happens to say "Manager" or "path" shares cells, or its width, with rows above."""
    words = set(rows[i]) - {""}
    recurs = any(words & set(cells[:2]) for cells in rows if cells != rows[i])
    above = [cells for cells in rows[:i] if not _is_comment(cells)]
    return recurs or any(_filled(cells) >= _filled(rows[i]) for cells in above)


def read_rows(rows: list[Row], source: Source, *, decimal_comma: bool = False) -> Graph:
    """Read numbered rows of trimmed text, none of them empty."""
    if not rows:
        raise InputError("the table is empty")
    start = find_header(rows, source.columns)
    if start is None:
        return _without_known_header(rows, source)
    header = rows[start][1]
    body = _without_comments([row for row in rows[start + 1 :] if row[1] != header], source.notes)
    if skipped := len(rows) - len(body) - 1:
        source.notes.append(f"skipped {counted(skipped, 'row')} of titles or comments")
    for number, cells in body:
        if len(cells) > len(header) and any(cells[len(header) :]):
            raise InputError(
                f"row {number}: more cells than the header's {len(header)}, such as "
                f"{quoted(cells[-1] or cells[len(header)])}; a cell with a separator needs quotes"
            )
    columns = [
        column[1:] for column in zip_longest(header, *(cells for _, cells in body), fillvalue="")
    ]
    numbers = [number for number, _ in body]
    return read_records(
        Table(header, columns[: len(header)], numbers, "row", decimal_comma), source
    )


def _without_comments(body: list[Row], notes: list[str]) -> list[Row]:
    """Keep a row such as "% change,Sales" if it shares a cell with a row that is surely data."""
    sure = [row for row in body if not _is_comment(row[1])]
    if len(sure) == len(body):
        return body
    marked = [row for row in body if row[1][0].startswith(_MARKS)]
    wanted = {cell for _, cells in marked for cell in cells if cell}
    shared = wanted.intersection(cell for _, cells in sure for cell in cells)
    kept = [row for row in marked if not shared.isdisjoint(row[1])]
    if kept:
        notes.append(
            f"read {counted(len(kept), 'row')} as data and not as comments, "
            f"such as row {kept[0][0]}: {quoted(kept[0][1][0])}"
        )
    return sorted(sure + kept)


def _without_known_header(rows: list[Row], source: Source) -> Graph:
    rows = [row for row in rows if not _is_comment(row[1])] or rows
    widest = max(rows[:HEADER_SEARCH], key=lambda row: _filled(row[1]))
    doubt = doubtful_first_row(rows)
    is_edge = all(2 <= _filled(cells) <= 3 and all(cells[:2]) for _, cells in rows)
    has_weights = all(parse_number(cell) is not None for _, cells in rows for cell in cells[2:])
    if is_edge and has_weights and not doubt and not any(source.columns):
        source.notes.append("found no header; read each row as an edge")
        return edges_from_rows([(n, list(filter(None, cells))) for n, cells in rows], source.notes)
    wanted = [name for name in source.columns[:2] if name is not None]
    problem = f"no header has {listed(wanted)}" if wanted else "no column of parents was found"
    raise InputError(
        f"{problem}; row {widest[0]} has {listed(widest[1], 12)}. Name the columns with "
        "--id-column and --parent-column, or add the header source,target to a list of edges"
    )


def _filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def _is_comment(cells: Sequence[str]) -> bool:
    first = cells[0]
    is_rule = "---" in (first or cells[-1] or "".join(cells)) and not "".join(cells).strip("-+:|")
    return is_rule or first.startswith(("#", "%", "```") if len(cells) == 1 else _MARKS)
