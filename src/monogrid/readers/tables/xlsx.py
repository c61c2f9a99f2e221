"""Excel workbooks, through python-calamine."""

import io
import re
import zlib
from typing import IO, Any

from monogrid.model.errors import InputError, import_extra, quoted
from monogrid.model.graph import Graph
from monogrid.readers.decoding import unpacked_size
from monogrid.readers.networks.edge_list import Row
from monogrid.readers.source import Source
from monogrid.readers.tables.sheet import find_header, read_rows

MAX_CELLS = 30_000_000  # In the rectangle that a sheet spans, which the library fills in memory


def read_xlsx(source: Source) -> Graph:
    calamine = import_extra("python_calamine", "excel", "reading xlsx")
    if not isinstance(source.content, bytes):
        raise InputError("an xlsx workbook is bytes, not text")
    _check_limits(source.content)
    try:
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(source.content))
        sheets = {
            sheet.name: _rows(workbook.get_sheet_by_name(sheet.name))
            for sheet in workbook.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
        }
    except BaseException as error:
        # A panic in the library's Rust code is no Exception.
        if isinstance(error, KeyboardInterrupt | SystemExit | MemoryError):
            raise
        raise InputError(f"not a readable xlsx workbook ({error})") from None
    filled = [name for name, rows in sheets.items() if rows]
    tables = [name for name in filled if find_header(sheets[name], source.columns) is not None]
    name = (tables or filled)[source.pick(len(tables or filled), "table")]
    if len(filled) > 1:
        source.notes.append(f"read the sheet {quoted(name)}")
    return read_rows(sheets[name], source)


def _rows(sheet: Any) -> list[Row]:
    if sheet.start is None:
        return []
    rows = ([_text(cell) for cell in row] for row in sheet.to_python())
    return [(number, row) for number, row in enumerate(rows, sheet.start[0] + 1) if any(row)]


def _text(cell: object) -> str:
    # Excel has only floats, so the id 7 arrives as 7.0.
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell).strip()


def _check_limits(data: bytes) -> None:
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            total = 0
            for member in archive.infolist():
                with archive.open(member) as stream:
                    total = unpacked_size(stream, total)
            for member in archive.infolist():
                if member.filename.endswith(".xml"):
                    with archive.open(member) as stream:
                        _check_part(stream)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"not a readable xlsx workbook ({error})") from None


def _check_part(stream: IO[bytes]) -> None:
    rows = columns = 0
    overlap = b""
    while chunk := stream.read(1 << 20):
        text, overlap = overlap + chunk, chunk[-200:]
        if b"<!ENTITY" in text:
            raise InputError("XML entity declarations are not accepted")
        cells = re.findall(rb"""[<:]c [^>]*?\br=["']([A-Z]{1,7})(\d{1,12})["'][^>/]*>""", text)
        rows = max([rows, *(int(row) for _, row in cells)])
        columns = max([columns, *map(_column_number, {column for column, _ in cells})])
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"a sheet spans {rows:,} rows and {columns:,} columns, "
            f"more than the limit of {MAX_CELLS:,} cells; save it as CSV"
        )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
