"""JSON: telling nested trees, tables and node-link data apart, inside any wrapping."""

import json
import re
from collections import Counter
from collections.abc import Hashable
from typing import Any

import numpy as np

from monogrid.model.errors import InputError, listed, quoted
from monogrid.model.graph import Graph
from monogrid.readers.cells import as_id
from monogrid.readers.fields import label_in, lowered
from monogrid.readers.json.nested import CHILDREN_KEYS, children_keys, read_nested
from monogrid.readers.json.node_link import is_node_link, read_node_link
from monogrid.readers.source import Source
from monogrid.readers.tables.columns import header_strength, parent_word, plain
from monogrid.readers.tables.records import Table, read_records

_WRAPPERS = ("tree", "data", "graph", "root", "elements")
_MOST_COLUMNS = 200  # Every record could bring keys of its own


def read_json(source: Source) -> Graph:
    document = _load(source.text)
    while True:
        if isinstance(document, list):
            if len(document) != 1 or not _as_columns(document[0], source):
                return _read_list(document, source)
            document = document[0]
        if not isinstance(document, dict):
            raise InputError("the JSON holds no object or array")
        if is_node_link(document):
            return read_node_link(document, source.notes)
        if records := _as_columns(document, source):
            return _read_table(records, source)
        keys = children_keys([document])
        content = _content_keys(document)
        holds_table = any(_is_table(document[key], source) for key in content)
        if (keys and (keys[0] in CHILDREN_KEYS or not holds_table)) or (
            not content and (label_in(lowered(document)) or "id" in document)
        ):
            return read_nested([document], keys, source.notes)
        if len(content) != 1:
            raise InputError(
                "expected 'children', 'nodes' with 'edges' or 'links', or a list of records; "
                f"found the keys {listed(document) or 'none'}"
            )
        source.notes.append(f"read the content of {quoted(content[0])}")
        document = document[content[0]]


def _load(text: str) -> Any:
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" or not text.lstrip().startswith("{"):
                raise
            # JSON Lines. Keeping the line breaks keeps their numbers for a message.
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


def _content_keys(document: dict[str, Any]) -> list[str]:
    """Return the keys that may hold the graph, as "data" does in {"data": [...], "count": 3}."""

    def has_structure(value: Any) -> bool:
        if isinstance(value, list):
            return bool(value) and isinstance(value[0], dict | list)
        inner = value.values() if isinstance(value, dict) else ()
        return any(isinstance(part, dict | list) for part in inner)

    keys = [key for key, value in document.items() if has_structure(value)]
    return [key for key in keys if key.lower() in _WRAPPERS] or keys


def _as_columns(document: Any, source: Source) -> list[dict[str, Any]]:
    """Return the records of a table stored as one list for each column, as Plotly stores one."""
    if not isinstance(document, dict) or children_keys([document]):
        return []
    # pandas writes each column as an object keyed by row.
    lists = {key: list(value.values()) for key, value in document.items() if _is_by_row(value)}
    lists |= {key: value for key, value in document.items() if isinstance(value, list)}
    if len(lists) < 2 or not header_strength(list(lists), source.columns):
        return []
    if len(set(map(len, lists.values()))) > 1:
        raise InputError(f"the lists {listed(lists)} differ in length")
    return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


def _is_by_row(value: Any) -> bool:
    return isinstance(value, dict) and bool(value) and all(map(str.isdigit, value))


def _is_table(items: Any, source: Source) -> bool:
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        return False
    is_nested = any(isinstance(c, dict) for item in items for c in _listed_children(item)[:1])
    return not is_nested and header_strength(_header(items), source.columns) > 0


def _listed_children(item: dict[str, Any]) -> list[Any]:
    children = item.get("children")
    return children if isinstance(children, list) else []


def _header(records: list[dict[str, Any]]) -> list[str]:
    uses = Counter(key for record in records for key in record)
    common = dict(uses.most_common(_MOST_COLUMNS))
    return [key for key in uses if key in common]


def _read_list(items: list[Any], source: Source) -> Graph:
    if items and all(isinstance(item, list) and 2 <= len(item) <= 3 for item in items):
        items = [dict(zip(("source", "target", "weight"), item, strict=False)) for item in items]
    for number, item in enumerate(items, 1):
        if not isinstance(item, dict):
            raise InputError(f"record {number}: expected an object, found {quoted(item)}")
    if len(items) > 1 and items[-1].get("type") == "report":  # The totals of `tree -J`
        items = items[:-1]
    if _is_table(items, source) or any(source.columns):
        return _read_table(items, source)
    if graph := _as_node_link(items):
        return read_node_link(graph, source.notes)
    keys = children_keys(items)
    return (
        read_nested(items, keys, source.notes)
        if keys or len(items) < 2
        else _read_table(items, source)
    )


def _as_node_link(items: list[dict[str, Any]]) -> dict[str, Any] | None:
    """Recognise Cytoscape's mixed list, and records that list their children by id."""
    wrapped = [item["data"] for item in items if isinstance(item.get("data"), dict)]
    if edges := [data for data in wrapped if "source" in data and "target" in data]:
        return {"nodes": [data for data in wrapped if "target" not in data], "edges": edges}
    ids = {as_id(item.get("id")) for item in items} - {None}
    pairs = [[item.get("id"), child] for item in items for child in _listed_children(item)]
    if pairs and any(not isinstance(child, dict) and as_id(child) in ids for _, child in pairs):
        return {"nodes": items, "edges": pairs, "directed": True}
    return None


def _read_table(records: list[dict[str, Any]], source: Source) -> Graph:
    header = _header(records)
    parent_keys = [key for key in header if parent_word(plain(key))]
    rows, numbers = [], []
    for number, record in enumerate(records, 1):
        # A list of parents, as in "parentIds": ["a", "b"], makes one row for each.
        key = next((key for key in parent_keys if isinstance(record.get(key), list)), None)
        copies = [record] if key is None else [{**record, key: p} for p in record[key] or [None]]
        rows += copies
        numbers += [number] * len(copies)
    columns = [[_cell(row.get(key), key in parent_keys) for row in rows] for key in header]
    table = Table(header, columns, numbers, "record", several_parents=len(rows) > len(records))
    return read_records(table, source)


def _cell(value: Any, is_parent: bool) -> Hashable:
    if is_parent and isinstance(value, dict):
        value = value.get("id", value.get("name"))
    return None if is_parent and value is False else as_id(value)
