"""JSON: nested children, flat records, node-link data, and our own drawings."""

import json
import re
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from monogrid.model.build import build_hierarchy
from monogrid.model.errors import InputError, listed, quoted
from monogrid.model.graph import Graph, Vertices
from monogrid.readers.cells import as_id
from monogrid.readers.columns import is_header
from monogrid.readers.network import (
    Attributes,
    Network,
    first_of,
    label_in,
    length_in,
    lowered,
    point_in,
)
from monogrid.readers.records import Table, read_records
from monogrid.readers.source import Source

NEWEST_VERSION = 1
_CHILDREN = ("children", "_children", "branchset", "subcategories", "items", "nodes", "contents")
_EDGES = ("edges", "links")


def read_json(source: Source) -> Graph:
    document = _load(source.text)
    while True:
        if isinstance(document, list):
            return _read_list(document, source)
        if not isinstance(document, dict):
            raise InputError("the JSON holds no object or array")
        nodes, edges = document.get("nodes"), first_of(lowered(document), _EDGES)
        if isinstance(nodes, list | dict) and isinstance(edges, list):
            return _read_node_link(document, source)
        inner = [key for key, value in document.items() if isinstance(value, dict | list)]
        children = _children(document)
        is_table = bool(children) and _is_table(children, source)
        if (children and not is_table) or (not inner and document):
            return _read_nested([document])
        # Something like {"data": [...], "count": 3} wraps the real content.
        wrapped = [key for key in inner if _looks_like_content(document[key])]
        if len(wrapped) != 1:
            if label_in(lowered(document)) is not None and not wrapped:
                return _read_nested([document])
            raise InputError(
                "expected 'children', 'nodes' with 'edges' or 'links', or a list of records; "
                f"found the keys {listed(document) or 'none'}"
            )
        source.notes.append(f"read the content of {quoted(wrapped[0])}")
        document = document[wrapped[0]]


def _load(text: str) -> Any:
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" or not text.lstrip().startswith("{"):
                raise
            # JSON Lines. Joining the lines keeps their numbers for a message.
            return json.loads("[" + re.sub(r"\}([ \t]*\n\s*\{)", r"},\1", text) + "]")
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: broken JSON: {error.msg}") from None
    except ValueError as error:
        raise InputError(f"broken JSON: {str(error).partition(';')[0]}") from None
    except RecursionError:
        brackets = re.findall(r"[\[\]{}]", re.sub(r'"(?:[^"\\]|\\.)*+"', "", text))
        depth = np.cumsum([1 if bracket in "[{" else -1 for bracket in brackets]).max()
        raise InputError(
            f"the JSON is nested {depth:,} levels deep, more than Python's json module can read; "
            'write it as flat records, like [{"id": 1}, {"id": 2, "parent": 1}]'
        ) from None


def _children(node: dict[str, Any]) -> list[Any]:
    children = first_of(lowered(node), _CHILDREN)
    return children if isinstance(children, list) else []


def _looks_like_content(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], dict)
    return bool(_children(value)) or any(isinstance(inner, dict) for inner in value.values())


def _is_table(items: list[Any], source: Source) -> bool:
    if not all(isinstance(item, dict) for item in items):
        return False
    is_nested = any(isinstance(child, dict) for item in items for child in _children(item)[:1])
    return not is_nested and is_header(_keys(items), source.columns)


def _keys(records: list[dict[str, Any]]) -> list[str]:
    return list(dict.fromkeys(key for record in records for key in record))


def _read_list(items: list[Any], source: Source) -> Graph:
    if items and all(isinstance(item, list) and 2 <= len(item) <= 3 for item in items):
        items = [dict(zip(("source", "target", "weight"), item, strict=False)) for item in items]
    for number, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise InputError(f"record {number}: expected an object, found {quoted(item)}")
    is_flat = len(items) > 1 and not any(map(_children, items))
    if not (is_flat or any(source.columns) or _is_table(items, source)):
        return _read_nested(items)
    header = _keys(items)
    columns = [[_cell(item.get(key)) for item in items] for key in header]
    return read_records(Table(header, columns, range(1, len(items) + 1), "record"), source)


def _cell(value: Any) -> Hashable:
    if isinstance(value, list) and len(value) < 2:  # Such as "parents": ["a"]
        value = value[0] if value else None
    return as_id(value)


def _read_nested(roots: list[Any]) -> Graph:
    ids: list[Hashable] = []
    parents, labels, lengths, points, attributes = [], [], [], [], Attributes()
    waiting = [(root, -1) for root in reversed(roots)]
    while waiting:
        item, parent = waiting.pop()
        node = item if isinstance(item, dict) else {"label": item}
        vertex = len(ids)
        parents.append(parent)
        known = lowered(node)
        ids.append(as_id(known.get("id")))
        labels.append(label_in(known))
        lengths.append(length_in(known))
        points.append(point_in(known))
        attributes.add(vertex, node)
        waiting += [(child, vertex) for child in reversed(_children(node))]
    count = len(ids)
    has_ids = None not in ids and len(set(ids)) == count
    if not has_ids and not any(labels):
        labels = [None if given is None else str(given) for given in ids]
    vertices = Vertices(
        ids if has_ids else range(count),
        labels if any(labels) else None,
        attributes.columns(count),
        points if any(point is not None for point in points) else None,
    )
    return build_hierarchy(vertices, np.array(parents, np.int32), np.array(lengths))


def _read_node_link(document: dict[str, Any], source: Source) -> Graph:
    ours = document.get("format") == "monogrid"
    if ours and document.get("version") not in range(1, NEWEST_VERSION + 1):
        raise InputError(
            f"this drawing has format version {document.get('version')!r}; "
            f"this monogrid reads up to version {NEWEST_VERSION}"
        )
    nodes = document["nodes"]
    if isinstance(nodes, dict):
        nodes = [
            {"id": key, **(data if isinstance(data, dict) else {})} for key, data in nodes.items()
        ]
    records = [_record(node, ["id"]) for node in nodes]
    edges = [_record(edge, ["source", "target"]) for edge in first_of(lowered(document), _EDGES)]
    ends = [
        (_end(edge.get("source", edge.get("from"))), _end(edge.get("target", edge.get("to"))))
        for edge in edges
    ]
    ids, by_index = _node_ids(records, {end for pair in ends for end in pair})

    network = Network(source.notes)
    for number, (vertex_id, record) in enumerate(zip(ids, records, strict=True), 1):
        record.pop("id", None)
        network.add_vertex(vertex_id, record, f"node {number}")
    for number, ((u, v), edge) in enumerate(zip(ends, edges, strict=True), 1):
        network.add_edge(by_index.get(u, u), by_index.get(v, v), edge, f"edge {number}")
    # Our own edges run from parent to child, so reading them as directed finds the root again.
    return network.build(directed=ours or document.get("directed") is True)


def _record(item: Any, keys: list[str]) -> dict[str, Any]:
    """Accept a bare id or pair as well as an object, and Cytoscape's wrapping in "data"."""
    if isinstance(item, dict):
        return {**item["data"], **item} if isinstance(item.get("data"), dict) else item
    return dict(
        zip(keys, item if isinstance(item, list) and len(keys) > 1 else [item], strict=False)
    )


def _end(value: Any) -> Hashable:
    # After a d3 simulation, a link holds its nodes themselves.
    return as_id(value.get("id", value.get("index")) if isinstance(value, dict) else value)


def _node_ids(
    records: list[dict[str, Any]], ends: set[Hashable]
) -> tuple[Sequence[Hashable], dict[Hashable, Hashable]]:
    """Return the nodes' ids, and what an edge's ends stand for if they are not those ids."""
    for key in ("id", "key", "name", "label"):
        ids = [as_id(record.get(key)) for record in records]
        if key == "id" and any(given is not None for given in ids):
            break
        if None not in ids and ends <= set(ids):
            return ids, {}
    else:
        return range(len(records)), {}
    if ends <= set(ids):
        return ids, {}
    by_text = {str(given): given for given in ids}
    if all(str(end) in by_text for end in ends):
        return ids, {end: by_text[str(end)] for end in ends}
    are_indices = all(type(end) is int and 0 <= end < len(ids) for end in ends)
    return ids, dict(enumerate(ids)) if are_indices else {}
