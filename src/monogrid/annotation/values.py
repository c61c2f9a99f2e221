"""A table's headings and cells as they become attributes."""

import re
from collections.abc import Sequence
from typing import Any

from monogrid.readers.cells import ERRORS, is_blank

_MISSING = ERRORS | {"NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "\\N"}


def column_names(header: Sequence[str]) -> list[str]:
    """Give every column a name of its own, which for a blank or repeated one says where it is."""
    names: dict[str, None] = {}
    for number, heading in enumerate(header, 1):
        name = heading or f"column {number}"
        while name in names:
            name += f" ({number})"
        names[name] = None
    return list(names)


def cleaned(cells: Sequence[Any], decimal_comma: bool) -> list[object]:
    """Make missing values None, and give a column of numbers such as 1,5 decimal points."""
    distinct = {cell for cell in set(cells) if not is_blank(cell)}
    present = distinct - _MISSING
    texts = [cell for cell in present if isinstance(cell, str)]
    if "NA" in distinct and texts and all(len(text) == 2 and text.isupper() for text in texts):
        present.add("NA")  # Among codes it is Namibia, or North America.
    if (
        decimal_comma
        and texts
        and all(re.fullmatch(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?", t) for t in texts)
    ):
        return [str(cell).replace(",", ".") if cell in present else None for cell in cells]
    return [cell if cell in present else None for cell in cells]
