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
    is_market = _is_matrix_market(source)
    if is_market and (len(counts) != 3 or counts[0] != counts[1]):
        raise InputError(
            f"this Matrix Market file holds a {'dense ' * (len(counts) != 3)}matrix of "
            f"{' × '.join(first[:2])}; only a square one with coordinates is a graph"
        )
    n, m = counts[0], counts[-1]
    if len(counts) > 1 and m != below.height:
        if is_market:
            raise InputError(f"line {grid.numbers[0]} promises {m:,} entries, not {below.height:,}")
        return grid, []
    names = set(below.only(below.widths > 1).leading(2))
    if not names or not all(map(_is_count, names)):
        is_count = len(names) == n and (len(counts) < 3 or is_market) and first[0] not in names
        return (_noted(grid, n, source), []) if is_count else (grid, [])
    if len(counts) == 3 and n != counts[1] and (below.widths == 2).all():
        raise InputError(f"line {grid.numbers[0]} gives the size of a matrix that is not square")
    ids = set(map(int, names))
    span = range(n) if 0 in ids else range(1, n + 1)
    fits = max(ids) in span and n - len(ids) <= _MOST_UNLISTED
    if is_market and not fits:
        raise InputError(f"the entries do not fit the {n:,} rows of line {grid.numbers[0]}")
    # From 0, the same line could be the edge to one more leaf, as a true list of edges would mean.
    is_leaf = len(counts) == 2 and 0 in ids and m < _NO_ACCIDENT and not source.guessed
    if fits and (is_market or (_is_meant(counts, below, len(ids)) and not is_leaf)):
        return _noted(grid, n, source), [str(v) for v in span if v not in ids]
    if len(counts) == 1 and n == below.height and first[0] not in names:
        source.notes.append(f"took line {grid.numbers[0]} for the number of edges")
        return below, []
    if fits and len(counts) == 2:
        source.notes.append(
            f"read line {grid.numbers[0]} as an edge; start it with '#' if it gives the counts"
        )
    return grid, []


def _is_meant(counts: list[int], below: Grid, distinct: int) -> bool:
    """Tell counts from an edge between the vertices that happen to have those numbers."""
    n, m = counts[0], below.height
    if len(counts) != 2:
        return distinct == n if len(counts) == 1 else n == counts[1]
    starts_a_path = n == m + 1 and below.row(0)[:2] == [str(m), str(m - 1)]
    # With n - 2 edges below it, the line more likely completes a tree.
    is_likely = (distinct == n and m >= n - 1) or (m >= _NO_ACCIDENT and m != n - 2)
    return is_likely and not starts_a_path and n <= 4 * distinct


def _noted(grid: Grid, n: int, source: Source) -> Grid:
    sizes = f"{counted(n, 'vertex', 'vertices')} and {counted(grid.height - 1, 'edge')}"
    source.notes.append(
        f"took line {grid.numbers[0]} for the counts, {sizes} (move it down if it is an edge)"
    )
    return grid.only(slice(1, None))


def _is_matrix_market(source: Source) -> bool:
    banner = "" if source.is_workbook else source.text[:100].lstrip("% \n").lower()
    return banner.startswith("matrixmarket")


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19 and cell == str(int(cell))
