"""A first line that counts the vertices and edges below it, as in contests and Matrix Market."""

from monogrid.model.errors import InputError, counted
from monogrid.readers.grid import Grid
from monogrid.readers.source import Source

_NO_ACCIDENT = 10  # From this many edges, a first line that counts them is taken at its word
_MOST_UNLISTED = 1_000_000  # A few bytes could otherwise ask for any number of vertices


def without_counts(grid: Grid, source: Source) -> tuple[Grid, list[str]]:
    """Return the rows below such a line, and the vertices that it counts but no edge names."""
    if grid.height < 2 or not all(map(_is_count, first := grid.row(0))) or len(first) > 3:
        return grid, []
    counts, below = list(map(int, first)), grid.only(slice(1, None))
    n, line = counts[0], f"line {grid.numbers[0]}"
    if is_market := _is_matrix_market(source):
        _check_market(counts, below.height)
    if len(counts) > 1 and counts[-1] != below.height:
        return grid, []
    if len(counts) == 3 and n != counts[1] and (below.widths == 2).all():
        raise InputError(f"{line} gives the size of a matrix that is not square")

    names = set(below.only(below.widths > 1).leading(2))
    unlisted = _unlisted(names, n)
    if unlisted is None and is_market:
        raise InputError(f"the entries do not fit the {n:,} rows of {line}")
    if unlisted is not None and (is_market or _is_meant(counts, below, names, source.guessed)):
        sizes = f"{counted(n, 'vertex', 'vertices')} and {counted(below.height, 'edge')}"
        source.notes.append(f"took {line} for the counts, {sizes} (move it down if it is an edge)")
        return below, unlisted
    if counts == [below.height] and first[0] not in names:
        source.notes.append(f"took {line} for the number of edges")
        return below, []
    if unlisted is not None and len(counts) == 2:
        source.notes.append(f"read {line} as an edge; start it with '#' if it gives the counts")
    return grid, []


def _check_market(counts: list[int], entries: int) -> None:
    if len(counts) != 3 or counts[0] != counts[1]:
        raise InputError(
            f"this Matrix Market file holds a {'dense ' * (len(counts) != 3)}matrix of "
            f"{' × '.join(map(str, counts[:2]))}; only a square one with coordinates is a graph"
        )
    if counts[2] != entries:
        raise InputError(f"the size line promises {counts[2]:,} entries, not {entries:,}")


def _unlisted(names: set[str], n: int) -> list[str] | None:
    """Return what these ids lack to be n vertices, numbered from 0 or 1; None if they cannot be."""
    if not all(map(_is_count, names)):
        return [] if len(names) == n and str(n) not in names else None
    span = range(n) if "0" in names else range(1, n + 1)
    if not names or max(map(int, names)) not in span or n - len(names) > _MOST_UNLISTED:
        return None
    return [name for name in map(str, span) if name not in names]


def _is_meant(counts: list[int], below: Grid, names: set[str], guessed: bool) -> bool:
    """Tell counts from an edge between the vertices that happen to have those numbers."""
    n, m = counts[0], below.height
    if len(counts) != 2:
        return len(names) == n if len(counts) == 1 else n == counts[1]
    if str(m) not in names and len(names) == n:
        return True
    starts_a_path = n == m + 1 and below.row(0)[:2] == [str(m), str(m - 1)]
    # With ids from 0 the line could lead to one more leaf, and above n - 2 edges complete a tree.
    adds_a_leaf = "0" in names and m < _NO_ACCIDENT and not guessed
    is_likely = (len(names) == n and m >= n - 1) or (m >= _NO_ACCIDENT and m != n - 2)
    return is_likely and not (starts_a_path or adds_a_leaf) and n <= 4 * len(names)


def _is_matrix_market(source: Source) -> bool:
    banner = "" if source.is_workbook else source.text[:100].lstrip("% \n").lower()
    return banner.startswith("matrixmarket")


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19 and cell == str(int(cell))
