"""JSON with a list of nodes and a list of edges, which our own drawings are too."""

from collections.abc import Hashable, Sequence
from typing import Any

from monogrid.model.errors import InputError
from monogrid.model.graph import Graph
from monogrid.readers.cells import as_id
from monogrid.readers.fields import first_of, lowered
from monogrid.readers.network import Network

NEWEST_VERSION = 1
_NODES = ("nodes", "vertices", "children")
_EDGES = ("edges", "links", "relationships", "connections", "arcs", "adjacency")
_SOURCES = ("source", "from", "sources", "start", "startnode", "src")
_TARGETS = ("target", "to", "targets", "end", "endnode", "dst")


def is_node_link(document: dict[str, Any]) -> bool:
    known = lowered(document)
    nodes, edges = first_of(known, _NODES), first_of(known, _EDGES)
    if not isinstance(nodes, list | dict) or not isinstance(edges, list):
        return False
    # A nested tree's root may have "links" of some other kind.
    first = _record(edges[0], ["source", "target"]) if edges else {}
    return "children" not in known or ("edges" in known and _end(first, _SOURCES) is not None)


def read_node_link(document: dict[str, Any], notes: list[str]) -> Graph:
    known = lowered(document)
    ours = known.get("format") == "monogrid"
    if ours and known.get("version") not in range(1, NEWEST_VERSION + 1):
        raise InputError(
            f"this drawing has format version {known.get('version')!r}; "
            f"this monogrid reads up to version {NEWEST_VERSION}"
        )
    nodes, listed_edges = first_of(known, _NODES), first_of(known, _EDGES)
    if isinstance(nodes, dict):
        nodes = [{"id": key, **_record(data, ["label"])} for key, data in nodes.items()]
    records = [_record(node, ["id"]) for node in nodes]
    if "adjacency" in known:  # networkx's adjacency_data
        listed_edges = [
            {**_record(entry, ["id"]), "source": record.get("id"), "target": entry}
            for record, entries in zip(records, known["adjacency"], strict=False)
            for entry in (entries if isinstance(entries, list) else [entries])
        ]
    edges = [_record(edge, ["source", "target", "weight"]) for edge in listed_edges]
    ends = [(_end(edge, _SOURCES), _end(edge, _TARGETS)) for edge in edges]
    ids, meanings = _node_ids(records, {end for pair in ends for end in pair})

    network = Network(notes)
    for number, (vertex_id, record) in enumerate(zip(ids, records, strict=True), 1):
        record.pop("id", None)
        network.add_vertex(vertex_id, record, f"node {number}")
    for number, ((u, v), edge) in enumerate(zip(ends, edges, strict=True), 1):
        network.add_edge(meanings.get(u, u), meanings.get(v, v), edge, f"edge {number}")
    # Our own trees' edges run from parent to child, so their directions find the root again.
    return network.build(directed=None if ours else known.get("directed") is True)


def _record(item: Any, keys: list[str]) -> dict[str, Any]:
    """Accept a bare id or pair as well as an object, and Cytoscape's wrapping in "data"."""
    if isinstance(item, dict):
        return {**item["data"], **item} if isinstance(item.get("data"), dict) else item
    values = item if isinstance(item, list) and len(keys) > 1 else [item]
    return dict(zip(keys, values, strict=False))


def _end(edge: dict[str, Any], keys: Sequence[str]) -> Hashable:
    value = edge[keys[0]] if keys[0] in edge else first_of(lowered(edge), keys)
    if keys[0] + "s" in edge and isinstance(value, list) and len(value) == 1:
        value = value[0]
    # After a d3 simulation, a link holds its nodes themselves.
    return as_id(value.get("id", value.get("index")) if isinstance(value, dict) else value)


def _node_ids(
    records: list[dict[str, Any]], ends: set[Hashable]
) -> tuple[Sequence[Hashable], dict[Hashable, Hashable]]:
    """Return the nodes' ids, and what an edge's ends stand for if they are not those ids."""

    def column(key: str) -> list[Hashable]:
        return [as_id(record.get(key)) for record in records]

    own = column("id")
    has_ids = any(given is not None for given in own)
    if has_ids and ends <= set(own):
        return own, {}
    # Edges may name nodes by another field, in another spelling, or by index: take the best fit.
    columns = [
        values for key in ("id", "key", "name", "label") if None not in (values := column(key))
    ]
    fits: list[tuple[dict[Hashable, int], Sequence[Hashable]]] = []
    for values in columns:
        index = {str(value): v for v, value in enumerate(values)}
        if len(index) == len(values):
            fits.append(({end: index[str(end)] for end in ends if str(end) in index}, values))
    indices = range(len(records))
    by_index: dict[Hashable, int] = {e: e for e in ends if type(e) is int and e in indices}
    if not has_ids or len(by_index) == len(ends):
        fits.append((by_index, indices))
    matched, names = max(fits, key=lambda fit: len(fit[0]), default=({}, own))
    ids = own if has_ids else names
    return ids, {end: ids[v] for end, v in matched.items()}
