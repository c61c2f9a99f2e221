"""One edge a line: two ids, then perhaps a weight or networkx's dictionary of data."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from monogrid.model.errors import InputError, counted, listed, quoted
from monogrid.model.graph import Graph
from monogrid.readers.cells import parse_number
from monogrid.readers.network import Network
from monogrid.readers.source import Source

Row = tuple[int, Sequence[str]]


def read_edge_list(source: Source) -> Graph:
    rows = list(_rows(source.text))
    if other := _other_format(source.text[:1000], rows):
        raise InputError(f"this looks like {other}, which monogrid does not read")
    return edges_from_rows(rows, source.notes)


def _other_format(head: str, rows: list[Row]) -> str | None:
    """Recognise formats whose lines would pass for edges."""
    if re.search(r"(?im)^\*vertices\s+\d", head):
        return "a Pajek network"
    if re.match(r"%\s*bip\b", head):
        return "a bipartite KONECT network, whose two sides share ids"
    if 2 * sum(cells[0][:1] in tuple("│├└") or cells[0] in ("-", "*") for _, cells in rows) > len(
        rows
    ):
        return "an indented outline"
    wide = [cells for _, cells in rows if len(cells) > 2 and cells[2][:1] not in "{#"]
    if wide and len({len(cells) for _, cells in rows}) > 1:
        firsts = {cells[0] for _, cells in rows}
        if len(firsts) == len(rows) and all(firsts.issuperset(cells[1:]) for cells in wide):
            return "an adjacency list"
    return None


def edges_from_rows(rows: list[Row], notes: list[str]) -> Graph:
    """Read numbered rows with no header. An id alone is a vertex."""
    network = Network(notes)
    for number, cells in rows:
        data = _edge_data(cells[2:]) if len(cells) > 2 else {}
        if data is None or not all(cells[:2]):
            raise InputError(
                f"line {number}: expected two ids and perhaps a weight, found {listed(cells, 4)}; "
                "start a title with '#', and put tabs between ids that hold spaces"
            )
        if len(cells) > 1:
            network.add_edge(cells[0], cells[1], data)
    if alone := [(number, cells[0]) for number, cells in rows if len(cells) == 1]:
        in_edges = set(chain.from_iterable(cells[:2] for _, cells in rows if len(cells) > 1))
        if not in_edges:
            raise InputError(
                f"line {alone[0][0]}: no line holds an edge; name the format with --from"
            )
        isolated = dict.fromkeys(name for _, name in alone if name not in in_edges)
        for name in isolated:
            network.add_vertex(name, {})
        notes.append(
            f"read {counted(len(alone), 'line')} with one id as vertices, "
            f"such as line {alone[0][0]}: {quoted(alone[0][1])}"
        )
    if doubt := doubtful_first_row(rows):
        notes.append(f"{doubt}; read it as an edge (start it with '#' if it is a heading)")
    return network.build(directed=True, declared=False)


def doubtful_first_row(rows: list[Row]) -> str | None:
    """Describe the first row if it shares no id with another, as a heading would."""
    if len(rows) < 3 or any(name in cells[:2] for _, cells in rows[1:] for name in rows[0][1][:2]):
        return None
    return f"line {rows[0][0]} ({listed(rows[0][1], 3)}) shares no id with any other"


def _rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if not line or line[0] in "#%":
            continue
        if "#" in line:
            line = re.split(r"\s#\s", line, maxsplit=1)[0].rstrip()
        if "\t" in line and not re.fullmatch(r"[\d\s.+-]+", line):
            cells = [cell.strip() for cell in line.split("\t") if cell.strip()]
        elif '"' in line:
            cells = [a or b for a, b in re.findall(r'"([^"]*)"|(\S+)', line)]
        else:
            cells = line.split()
        yield number, cells[:1] + cells[2:] if cells[1:2] in (["->"], ["--"]) else cells


def _edge_data(cells: Sequence[str]) -> dict[str, object] | None:
    if cells[0].startswith("#"):
        return {}
    if cells[0].startswith("{"):
        return dict(re.findall(r"\b(\w++)['\"]?: ?([^,}]+)", " ".join(cells)))
    weight = parse_number(cells[0])
    return None if weight is None else {"weight": weight}
