"""Sorting pairs of vertex numbers by the first of each, in linear time."""

from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Indices, indices
from monogrid.model.kernel import kernel


class Grouped(NamedTuple):
    """The pairs with key k run from first[k] to first[k + 1], in their old order."""

    keys: Indices
    values: Indices
    first: Indices


def grouped(count: int, keys: Indices, values: Indices) -> Grouped:
    first, in_order = indices(count + 1), indices(len(keys))
    _counting_sort(keys, values, first, in_order)
    return Grouped(np.repeat(np.arange(count, dtype=np.int32), np.diff(first)), in_order, first)


@kernel
def _counting_sort(keys: Indices, values: Indices, first: Indices, in_order: Indices) -> None:
    for key in keys:
        first[key] += 1
    for key in range(1, len(first)):
        first[key] += first[key - 1]
    for i in range(len(keys) - 1, -1, -1):
        first[keys[i]] -= 1
        in_order[first[keys[i]]] = values[i]
