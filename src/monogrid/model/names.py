"""Going between vertices and the names that people use for them."""

from collections.abc import Hashable, Iterable, Sequence

from monogrid.model.errors import InputError, listed, quoted
from monogrid.model.graph import Graph

_MOST_COMPARED = 50_000  # Similarity is slow to measure, so suggestions look at no more names.


def display_names(graph: Graph) -> Sequence[str | None]:
    """Return what pictures call each vertex: its label, or else its id if that says anything."""
    ids, labels = graph.ids, graph._vertices.labels
    if isinstance(ids, range):
        return graph.labels
    if labels is None:
        return [str(vertex_id) for vertex_id in ids]
    # Beside labels, a number is only a key.
    return [
        vertex_id if label is None and isinstance(vertex_id, str) else label
        for vertex_id, label in zip(ids, labels, strict=True)
    ]


def names_or_ids(graph: Graph, vertices: Iterable[int]) -> list[str]:
    """Name vertices where a name cannot be left out, as along a route."""
    names = display_names(graph)
    return [names[v] or str(graph.ids[v]) for v in vertices]


def describe(graph: Graph, vertex: int) -> str:
    labels, vertex_id = graph._vertices.labels, graph.ids[vertex]
    label = None if labels is None else labels[vertex]
    shown_id = str(vertex_id) if isinstance(vertex_id, int) else quoted(vertex_id)
    return shown_id if label in (None, str(vertex_id)) else f"{quoted(label)} (id {shown_id})"


def find_vertex(graph: Graph, name: Hashable) -> int:
    """Return the index of the vertex with this id, else this label, else an id spelled this way."""
    ids, text = graph.ids, str(name)
    if not (isinstance(ids, range) and isinstance(name, str)) and name in ids:
        return ids.index(name)
    labels = graph._vertices.labels or ()
    labelled = [v for v, label in enumerate(labels) if label == text]
    if len(labelled) == 1:
        return labelled[0]
    for v, vertex_id in enumerate(ids):
        if str(vertex_id) == text:
            return v
    if labelled:
        raise InputError(
            f"{len(labelled):,} vertices have the label {quoted(text)}; "
            f"name one by its id: {listed(ids[v] for v in labelled)}"
        )
    nearest = _nearest(text, [known for known in display_names(graph) if known])
    hint = f"; the nearest are {listed(nearest)}" if nearest else ""
    raise InputError(f"no vertex has the id or label {quoted(text)}{hint}")


def find_vertices(graph: Graph, names: Iterable[Hashable]) -> list[int]:
    """Do `find_vertex` for many names, in linear time if they are ids."""
    index = {vertex_id: v for v, vertex_id in enumerate(graph.ids)}
    return [index[name] if name in index else find_vertex(graph, name) for name in names]


def _nearest(text: str, names: list[str]) -> list[str]:
    from difflib import get_close_matches

    wanted = text.casefold()
    by_folded = {name.casefold(): name for name in names}
    containing = [folded for folded in by_folded if wanted in folded]
    pool = list(by_folded)
    if len(pool) > _MOST_COMPARED:
        pool = [folded for folded in pool if folded[:2] == wanted[:2]][:_MOST_COMPARED]
    nearest = dict.fromkeys(get_close_matches(wanted, pool, 3, 0.7) + containing[:3])
    return [by_folded[folded] for folded in nearest]
