"""A pandas data frame as a table."""

from collections.abc import Hashable
from typing import Any

from monogrid.readers.cells import as_id
from monogrid.readers.tables.table import Table


def is_frame(value: Any) -> bool:
    """Recognise one by what it can do, so that pandas is not imported."""
    return hasattr(value, "columns") and hasattr(value, "iloc")


def frame_table(frame: Any, *, unnamed_index: bool = False) -> Table:
    """Count each named level of the index as a column, unless a column has its name already."""
    levels = [
        ("" if name is None else name, frame.index.get_level_values(i))
        for i, name in enumerate(frame.index.names)
        if (unnamed_index if name is None else name not in frame.columns)
    ]
    named = [*levels, *((name, frame.iloc[:, i]) for i, name in enumerate(frame.columns))]
    return Table([str(name) for name, _ in named], [_cells(c) for _, c in named], range(len(frame)))


def _cells(column: Any) -> list[Hashable]:
    cells = zip(column.tolist(), column.isna().tolist(), strict=True)
    return [None if missing else as_id(cell) for cell, missing in cells]
