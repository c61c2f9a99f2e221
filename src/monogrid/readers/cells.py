"""What the cells of a table mean, whether they came as text, from JSON or from a data frame."""

import math
import re
from collections.abc import Hashable
from typing import Any

_NULLS = frozenset(("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "nil", "\\n", "-"))
_ZERO_FRACTION = re.compile(r"(-?\d+)[.,]0+")


def is_blank(cell: object) -> bool:
    if isinstance(cell, str):
        return not cell
    return cell is None or (isinstance(cell, float) and math.isnan(cell))


def is_missing(cell: object) -> bool:
    """Tell whether a cell is blank, or holds a marker such as NA or null."""
    return cell.lower() in _NULLS if isinstance(cell, str) else is_blank(cell)


def spelling(cell: object) -> str:
    """Return the text by which ids are matched: 1, '1' and '1.0' are alike, '007' and '7' not."""
    text = "" if cell is None else str(cell)
    whole = text.endswith("0") and _ZERO_FRACTION.fullmatch(text)
    return whole[1] if whole else text


def means_no_parent(cell: object) -> bool:
    text = spelling(cell).lower()
    return text in _NULLS or text in ("0", "-1")


def as_id(value: Any) -> Hashable:
    """Make a JSON value hashable. networkx writes tuples as lists."""
    if isinstance(value, list):
        return tuple(map(as_id, value))
    return str(value) if isinstance(value, dict) else value


def parse_number(cell: Any, *, decimal_comma: bool = False) -> float | None:
    """Return NaN for a missing number, and None for a cell that is not clearly a number."""
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        text = str(cell)
    if text.lower() in _NULLS:
        return math.nan
    could_be_thousands = not decimal_comma and re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text)
    if could_be_thousands or not re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?", text):
        return None
    return float(text.replace(",", "."))
