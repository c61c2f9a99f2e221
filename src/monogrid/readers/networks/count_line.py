"""A first line that counts the vertices and edges below it, as in contests and Matrix Market.

"6 5" above five edges could also be a sixth edge. Where both readings give an ordinary graph, it
is taken for counts only if the format was a guess: a user who says "edge list" is believed.
"""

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
    if len(first) == len(second := below.row(0)) == 1 and second[0] == str(below.height - 1):
        counts, below = [*counts, below.height - 1], below.only(slice(1, None))  # A line for each
    n, line = counts[0], f"line {grid.numbers[0]}"
    if is_market := _is_matrix_market(source):
        _check_market(counts, below.height)
    if len(counts) == 2 and _is_metis(counts, below):
        raise InputError(f"{line} and the rest look like METIS, which monogrid does not read")
    if not below.height or (len(counts) > 1 and counts[-1] != below.height):
        return grid, []
    stands_out = len(first) not in below.widths or all("." in cell for cell in below.column(2))
    if len(counts) == 3 and n != counts[1] and stands_out and _fit_sizes(counts, below):
        raise InputError(f"{line} gives the size of a matrix that is not square")

    names = set(below.only(below.widths > 1).leading(2))
    unlisted = _unlisted(names, n)
    if unlisted is None and is_market:
        raise InputError(f"the entries do not fit the {n:,} rows of {line}")
    is_plain = is_market or (len(counts) == 2 and stands_out)
    if unlisted is not None and (is_plain or _is_meant(counts, below, names, source.guessed)):
        sizes = f"{counted(n, 'vertex', 'vertices')} and {counted(below.height, 'edge')}"
        source.notes.append(f"took {line} for the counts, {sizes} (move it down if it is an edge)")
        return below, unlisted
    if source.guessed and counts == [below.height] and first[0] not in names:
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


def _is_metis(counts: list[int], below: Grid) -> bool:
    """It has a line of neighbours for each vertex, so each edge comes twice."""
    is_ragged = len(set(below.widths.tolist())) > 1
    return is_ragged and counts == [below.height, below.widths.sum() / 2]


def _fit_sizes(counts: list[int], below: Grid) -> bool:
    return all(
        _is_count(cell) and int(cell) <= counts[j] for j in (0, 1) for cell in below.column(j)
    )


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
    if not all(map(_is_count, names)):
        return True
    is_full = len(names) == n or (m >= _NO_ACCIDENT and n <= 4 * len(names))
    if m > n + 1:  # As a vertex, m would leave a gap in the numbering.
        return is_full
    if not guessed or (n == m + 1 and below.row(0)[:2] == [str(m), str(m - 1)]):
        return False
    pairs = [(int(u), int(v)) for u, v, *_ in below.only(below.widths > 1).rows()]
    if n > m > 2 and pairs == sorted(pairs) and all(u < v for u, v in pairs):
        return n <= 4 * len(names)  # As an edge, the line would be out of their order.
    return is_full and (m >= n - 1 or _NO_ACCIDENT <= m != n - 2)  # With n - 2 it completes a tree.


def _is_matrix_market(source: Source) -> bool:
    banner = "" if source.is_workbook else source.text[:100].lstrip("% \n").lower()
    return banner.startswith("matrixmarket")


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19 and cell == str(int(cell))
