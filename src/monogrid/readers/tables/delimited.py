"""CSV and TSV, with whichever separator the header shows."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from monogrid.model.errors import InputError
from monogrid.model.graph import Graph
from monogrid.readers.networks.edge_list import Row
from monogrid.readers.source import Source
from monogrid.readers.tables.sheet import HEADER_SEARCH, find_header, read_rows

_SEPARATORS = "\t;,|"


def read_delimited(source: Source) -> Graph:
    text = source.text
    separator = header_separator(source) or commonest_separator(text) or ","
    if separator == " ":
        text = text.replace("\t", " ")
    try:
        rows = list(_rows(text, separator))
    except InputError:
        if separator == "\t":  # Plain TSV has no quoting, so its quotes need not match.
            rows = list(_rows(text, separator, quoted=False))
        else:
            padding = rf'(?<=")[ \t]+(?=[{separator}\n]|\Z)'
            rows = list(_rows(re.sub(padding, "", text), separator))
    return read_rows(rows, source, decimal_comma=separator == ";")


def header_separator(source: Source) -> str | None:
    """Return the separator that splits a recognisable header into the most columns."""
    widths: dict[str, int] = {}
    for separator in _SEPARATORS + " ":
        try:
            rows = list(
                islice(_rows(source.text[:200_000], separator, strict=False), HEADER_SEARCH)
            )
        except InputError:
            continue
        if separator == " ":  # Any sentence has spaces, so only a sure first row counts.
            is_split = widths or commonest_separator(source.text) not in (None, "\t")
            rows = [] if is_split else [row for row in rows if row[1][0][:1] not in "#%"][:1]
        if (start := find_header(rows, source.columns, 1 + (separator == " "))) is not None:
            widths[separator] = len(rows[start][1])
    return max(widths, key=widths.__getitem__, default=None)


def commonest_separator(text: str) -> str | None:
    """Return the separator that most of the opening lines hold, if most hold one."""
    lines = [line for line in text[:20_000].split("\n") if line.strip() and line[0] not in "#%"]
    counts = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    best = max(counts, key=counts.__getitem__)
    return best if 2 * counts[best] > len(lines) else None


def _rows(text: str, separator: str, *, quoted: bool = True, strict: bool = True) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))
    reader = csv.reader(
        io.StringIO(text),
        delimiter=separator,
        skipinitialspace=True,
        quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        strict=strict,
    )
    number = 1
    try:
        for row in reader:
            if strict and separator == "\t" and reader.line_num > number and _swallows_rows(row):
                raise csv.Error("it spans whole rows")
            cells = tuple(map(str.strip, row))
            if any(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"row {number}: a quote is stray or never closed ({error})") from None


def _swallows_rows(row: list[str]) -> bool:
    """Tell whether two stray quotes, as in 5" and "Big, have made one cell of the rows between."""
    return any(cell.count("\t") >= (len(row) - 1) * cell.count("\n") > 0 for cell in row)
