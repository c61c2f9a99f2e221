"""The compiled part of reading a large drawing: where the values of flat JSON records lie."""

from monogrid.model.arrays import Bytes, Integers
from monogrid.model.kernel import kernel

_OPEN, _CLOSE, _CLOSE_LIST, _OPEN_LIST, _COMMA, _COLON, _QUOTE, _BACKSLASH, _SPACE = b'{}][,:"\\ '
_NEWLINE, _RETURN = b"\n\r"


@kernel
def scan_records(data: Bytes, at: int, keys: Bytes, spans: Integers) -> tuple[int, int]:
    """Fill spans[key, 0 or 1, record] with each value's start and end, up to the list's ']'.

    A row of `keys` is a quoted key, padded with zeros. Returns the number of records and the place
    of the ']', or -1 records on meeting another key, a nested value or broken syntax.
    """
    for record in range(spans.shape[2]):
        at, byte = _next(data, at)
        expected = _OPEN
        while byte == expected:
            at, _ = _next(data, at + 1)
            key, at = _key(data, at, keys)
            at, byte = _next(data, at)
            if key < 0 or byte != _COLON or spans[key, 0, record]:
                return -1, at
            at, _ = _next(data, at + 1)
            end = _value_end(data, at)
            if end == at:
                return -1, at
            spans[key, 0, record], spans[key, 1, record] = at, end
            at, byte = _next(data, end)
            expected = _COMMA
        if byte != _CLOSE or expected == _OPEN:
            break
        at, byte = _next(data, at + 1)
        if byte == _CLOSE_LIST:
            return record + 1, at
        if byte != _COMMA:
            break
        at += 1
    return -1, at


@kernel
def gather(starts: Integers, ends: Integers, data: Bytes, text: Bytes) -> None:
    """Copy the spans one after another, with a comma after each."""
    filled = 0
    for i in range(len(starts)):
        for at in range(starts[i], ends[i]):
            text[filled] = data[at]
            filled += 1
        text[filled] = _COMMA
        filled += 1


def _next(data: Bytes, at: int) -> tuple[int, int]:
    """Return the place and value of the next byte that is no white space; 0 at the end."""
    while at < len(data):
        byte = int(data[at])
        if byte != _SPACE and byte != _NEWLINE and byte != _RETURN:
            return at, byte
        at += 1
    return at, 0


def _key(data: Bytes, at: int, keys: Bytes) -> tuple[int, int]:
    for key in range(keys.shape[0]):
        size = 0
        while keys[key, size] and at + size < len(data) and data[at + size] == keys[key, size]:
            size += 1
        if not keys[key, size]:
            return key, at + size
    return -1, at


def _value_end(data: Bytes, at: int) -> int:
    """Return the end of a string, number or literal, and the start itself for anything else."""
    end = at
    if at < len(data) and data[at] == _QUOTE:
        end += 1
        while end < len(data) and data[end] != _QUOTE:
            end += 2 if data[end] == _BACKSLASH else 1
        return end + 1 if end < len(data) else at
    while end < len(data) and data[end] > _SPACE and data[end] != _COMMA and data[end] != _CLOSE:
        if data[end] == _OPEN or data[end] == _OPEN_LIST or data[end] == _QUOTE:
            return at
        end += 1
    return end
