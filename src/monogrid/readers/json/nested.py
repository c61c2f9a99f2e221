"""A JSON tree in which each object holds its children."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from monogrid.model.build import build_hierarchy
from monogrid.model.graph import Graph, Vertices
from monogrid.readers.attributes import Attributes
from monogrid.readers.cells import as_id
from monogrid.readers.fields import label_in, length_in, lowered
from monogrid.readers.positions import Positions

CHILDREN_KEYS = ("children", "_children", "contents", "branchset")


def children_keys(objects: list[dict[str, Any]]) -> list[str]:
    """Return the lower-case keys under which these objects hold children; none if they do not.

    Beside the usual keys, any key counts that holds objects named in the same way as their holder.
    """
    keys: dict[str, None] = {}
    for known in map(lowered, objects):
        if any(isinstance(known.get(key), list) for key in CHILDREN_KEYS):
            return list(CHILDREN_KEYS)
        names = known.keys() & {"id", "name", "label", "title", "text", "value", "key"}
        for key, value in known.items():
            is_side = key in ("left", "right")
            first = value[0] if isinstance(value, list) and value else value if is_side else None
            if isinstance(first, dict) and names & lowered(first).keys():
                keys.update(dict.fromkeys(("left", "right") if is_side else (key,)))
    return list(keys)


def read_nested(roots: list[dict[str, Any]], keys: list[str], notes: list[str]) -> Graph:
    ids: list[Hashable] = []
    parents, labels, lengths, positions, attributes = [], [], [], Positions(), Attributes()
    waiting: list[tuple[Any, int]] = [(root, -1) for root in reversed(roots)]
    while waiting:
        item, parent = waiting.pop()
        node = item if isinstance(item, dict) else {"label": item}
        known, vertex = lowered(node), len(ids)
        parents.append(parent)
        ids.append(as_id(known.get("id")))
        labels.append(label_in(known))
        lengths.append(length_in(known))
        positions.add(vertex, known)
        attributes.add(vertex, node)
        for held in (known.get(key) for key in reversed(keys)):
            children = held if isinstance(held, list) else [held] * isinstance(held, dict)
            waiting += [(child, vertex) for child in reversed(children)]
    count = len(ids)
    has_ids = None not in ids and len(set(ids)) == count
    if not has_ids and not any(labels):
        labels = [None if given is None else str(given) for given in ids]
    vertices = Vertices(
        ids if has_ids else range(count),
        labels if any(labels) else None,
        attributes.columns(count),
        *positions.stored(count, notes),
    )
    return build_hierarchy(vertices, np.array(parents, np.int32), np.array(lengths))
