"""Numbering the distinct values of a column in the order in which they first appear.

A dictionary does it for most inputs. On a million ids it waits on memory for a second, so long
columns of text go through a hash table over their bytes instead.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from monogrid.model.arrays import Bytes, Indices, Integers, indices
from monogrid.model.kernel import kernel

HASH_BYTES_FROM = 100_000
Cell = TypeVar("Cell")


class Numbered(NamedTuple):
    codes: Indices  # Each cell's number
    firsts: Indices  # For each number, its first cell


def numbered(cells: Sequence[Hashable]) -> Numbered:
    if len(cells) >= HASH_BYTES_FROM and (found := _numbered_text(cells)):
        return found
    index: dict[Hashable, int] = {}
    codes = np.array([index.setdefault(cell, len(index)) for cell in cells], np.int32)
    is_first = np.diff(np.maximum.accumulate(codes), prepend=-1) > 0
    return Numbered(codes, np.flatnonzero(is_first).astype(np.int32))


def picked(cells: Sequence[Cell], rows: Indices) -> list[Cell]:
    return list(map(cells.__getitem__, rows.tolist()))


def interleaved(first: Sequence[Cell], second: Sequence[Cell]) -> list[Cell]:
    both = [*first, *second]
    both[0::2], both[1::2] = first, second
    return both


def _numbered_text(cells: Sequence[Hashable]) -> Numbered | None:
    try:
        data = np.frombuffer("\0".join(cells).encode(), np.uint8)  # type: ignore[arg-type]
    except (TypeError, UnicodeError):
        return None
    gaps = np.flatnonzero(data == 0)
    if len(gaps) != len(cells) - 1:
        return None
    return numbered_spans(data, np.append(0, gaps + 1), np.append(gaps, len(data)))


def numbered_spans(data: Bytes, starts: Integers, ends: Integers) -> Numbered:
    """Number the cells that lie between these offsets."""
    codes, firsts = indices(len(starts)), indices(len(starts))
    slots = np.zeros(2 << len(starts).bit_length(), np.int64)
    return Numbered(codes, firsts[: _number(codes, firsts, slots, data, starts, ends)])


@kernel
def _number(
    codes: Indices, firsts: Indices, slots: Integers, data: Bytes, starts: Integers, ends: Integers
) -> int:
    """A slot holds a cell's hash above its index plus one, so most misses need no comparison."""
    count, mask = 0, len(slots) - 1
    for i in range(len(codes)):
        codes[i] = _hash(data, starts[i], ends[i])
    for i in range(len(codes)):
        mark = codes[i]
        at = mark & mask
        while slots[at]:
            other = (slots[at] & 0xFFFFFFFF) - 1
            if slots[at] >> 32 == mark and _are_equal(data, starts, ends, i, other):
                codes[i] = codes[other]
                break
            at = (at + 1) & mask
        else:
            slots[at] = mark * (1 << 32) + i + 1
            codes[i], firsts[count] = count, i
            count += 1
    return count


def _hash(data: Bytes, start: int, end: int) -> int:
    """FNV-1a, cut to 31 bits so that compiled and interpreted code agree."""
    value = 0x811C9DC5
    for i in range(start, end):
        value = ((value ^ data[i]) * 0x01000193) & 0xFFFFFFFF
    return (value ^ (value >> 15)) & 0x7FFFFFFF


def _are_equal(data: Bytes, starts: Integers, ends: Integers, i: int, j: int) -> bool:
    size = ends[i] - starts[i]
    if size != ends[j] - starts[j]:
        return False
    k = 0
    while k < size and data[starts[i] + k] == data[starts[j] + k]:
        k += 1
    return bool(k == size)
