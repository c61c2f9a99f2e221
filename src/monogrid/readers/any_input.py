"""A graph from whatever a caller passes."""

import os
from collections.abc import Iterable
from typing import Any

import numpy as np

from monogrid.model.errors import InputError
from monogrid.model.graph import Graph
from monogrid.readers import objects
from monogrid.readers.registry import read


def as_graph(source: Any) -> Graph:
    """Recognise networkx graphs and data frames by what they can do, so neither is imported."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return read(source)
    if hasattr(source, "is_multigraph") and hasattr(source, "adj"):
        return objects.from_networkx(source)
    if hasattr(source, "columns") and hasattr(source, "iloc"):
        return objects.from_frame(source)
    if not isinstance(source, Iterable) or isinstance(source, bytes | dict):
        raise InputError(
            f"cannot draw a {type(source).__name__}; give a path, a networkx graph, a data frame, "
            "a parent array or edge pairs"
        )
    items = source if isinstance(source, np.ndarray) else list(source)
    is_pairs = len(items) > 0 and isinstance(items[0], tuple | list | np.ndarray)
    return objects.from_edges(items) if is_pairs else objects.from_parents(items)
