"""A drawing as rows of vertices and edges, for the formats that hold data and not a picture."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monogrid.model.arrays import Flags
from monogrid.model.placement import Placement

_BLOCK = 20_000


def in_blocks(array: NDArray[Any]) -> Iterator[list[Any]]:
    """Yield an array's rows as Python values, without making all of them at once."""
    for start in range(0, len(array), _BLOCK):
        yield array[start : start + _BLOCK].tolist()


def vertex_rows(placed: Placement) -> Iterator[tuple[int, int, int]]:
    """Yield index, x and y."""
    count = placed.graph.vertex_count
    for start in range(0, count, _BLOCK):
        x, y = placed.positions[start : start + _BLOCK].T.tolist()
        yield from zip(range(start, count), x, y, strict=False)


def edge_rows(placed: Placement, marks: Flags | None = None) -> Iterator[tuple[int, int, int]]:
    """Yield the indices of both ends, and a mark: by default, for edges outside the tree."""
    graph = placed.graph
    columns = graph._sources, graph._targets, placed.outside_tree() if marks is None else marks
    for block in zip(*map(in_blocks, columns), strict=True):
        yield from zip(*block, strict=True)


def text_ids(placed: Placement, encode: Callable[[Any], str]) -> Sequence[object]:
    """Return the ids as a format writes them, or the indices if that would make two alike."""
    ids = placed.graph.ids
    if isinstance(ids, range):
        return ids
    texts = list(map(encode, ids))
    return texts if all(texts) and len(set(texts)) == len(texts) else range(len(ids))


def display_step(placed: Placement) -> float:
    """Return the points to one grid step in an editor: a power of two, so scaling is exact."""
    wanted = 80 * math.sqrt(placed.graph.vertex_count) / max(placed.width, placed.height)
    return 2.0 ** round(math.log2(wanted))


def frame_of_input(placed: Placement) -> dict[str, list[float]]:
    """For a repair, return the origin and step that lead back to the input's coordinates."""
    if placed.original is None:
        return {}
    origin, step = placed.original.origin, placed.original.step
    return {"origin": list(map(float, origin)), "step": list(map(float, step))}


def frame_attributes(placed: Placement, scale: tuple[float, float] = (1, 1)) -> dict[str, str]:
    """Return the same as single numbers, for a file that holds the positions times `scale`."""
    frame = frame_of_input(placed)
    if frame:
        frame["step"] = [step / factor for step, factor in zip(frame["step"], scale, strict=True)]
    return {
        f"{name}_{axis}": decimal(value)
        for name, pair in frame.items()
        for axis, value in zip("xy", pair, strict=True)
    }


def decimal(value: float) -> str:
    """Write a float in full, with a point and no exponent."""
    text = repr(value + 0.0)
    return np.format_float_positional(value, trim="0") if "e" in text else text
