"""The values of one JSON object: finding them inside wrappers, and naming those left unused."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from monogrid.model.errors import InputError, listed, quoted
from monogrid.readers.fields import LABEL_KEYS, LENGTH_KEYS, label_in, lowered
from monogrid.readers.positions import is_position
from monogrid.readers.source import Source

# Where Cytoscape, graphology, JSON Graph Format, Neo4j and Nextstrain keep a vertex's data
HOLDERS = ("data", "attributes", "metadata", "properties", "node_attrs", "attrs", "attr")


def flattened(item: dict[str, Any], holders: Sequence[str] = HOLDERS) -> dict[str, Any]:
    """Lift the entries of the holders. Only "data" may supply the id, or outrank a name."""
    for holder in holders:
        if isinstance(inner := item.get(holder), dict):
            kept = () if holder == "data" else ("id", "label") if "name" in item else ("id",)
            lifted = {key: _bare(value) for key, value in inner.items() if key not in kept}
            item = lifted | {key: value for key, value in item.items() if key != holder}
    return item


def _bare(value: Any) -> Any:
    """Nextstrain writes {"value": "Peru", "confidence": ...}."""
    return value["value"] if isinstance(value, dict) and "value" in value else value


def has_name(item: Any) -> bool:
    """Tell whether an object says what it is called, and so is no map from names to things."""
    known = lowered(item) if isinstance(item, dict) else {}
    return label_in(known) is not None or isinstance(known.get("id"), str | int)


def is_list_of(kind: type, value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(x, kind) for x in value)


def first_in(value: Any) -> Any:
    """Return the first item of a list or value of an object, or None."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return next(iter(items), None)


def structures(item: Mapping[str, Any]) -> list[str]:
    """Return the keys whose lists or objects cannot be kept as attributes."""
    return [
        key
        for key, value in item.items()
        if isinstance(value, list | dict) and value and not is_position(key, value)
    ]


def note_unused(keys: Iterable[str], whose: str, notes: list[str]) -> None:
    if names := list(dict.fromkeys(keys)):
        notes.append(f"ignored {whose}{listed(names)}")


def chosen_keys(source: Source, present: Iterable[str]) -> tuple[Sequence[str], Sequence[str]]:
    """Return the keys of labels and of lengths: the usual ones, unless the user named others."""
    wanted = source.columns.label, source.columns.length
    if any(wanted) and not source.columns.structure:
        source.columns_used = True
        keys = dict.fromkeys(present)
        for name in wanted:
            if name is not None and name.lower() not in map(str.lower, keys):
                raise InputError(f"no key is called {quoted(name)}; there are {listed(keys, 12)}")
    label, length = wanted
    return [label.lower()] if label else LABEL_KEYS, [length.lower()] if length else LENGTH_KEYS
