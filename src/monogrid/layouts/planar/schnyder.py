"""Schnyder's drawing of a 3-connected planar graph, in Felsner's form (2001). He and He (2015)
showed that it is monotone; checks/cones.py has a proof.

The three paths from a vertex to the corners cut the graph into three regions, and its coordinates
are the numbers of faces in two of them. To count those in linear time, give the darts weights that
add up to one around each inner face. The weights around a region then add up to its faces.
"""

import numpy as np

from monogrid.layouts.contract import Drawn, Options, Unsuitable
from monogrid.layouts.planar.embedding import Embedding, Faces, faces
from monogrid.layouts.planar.intake import embedding_in_pre_order
from monogrid.layouts.planar.separation import separating_vertices
from monogrid.layouts.planar.wood import schnyder_wood
from monogrid.model.arrays import Indices, Integers, indices
from monogrid.model.graph import Graph
from monogrid.model.kernel import kernel, workload
from monogrid.model.names import describe

_UNSEEN = -2


def schnyder(graph: Graph, options: Options) -> Drawn:
    """Draw in a right triangle whose side is the number of faces. The largest face is outside."""
    with workload(2 * graph.edge_count):
        embedding = embedding_in_pre_order(graph)
        found = _faces_if_3_connected(graph, embedding)
        outer = int(found.size.argmax())
        wood = schnyder_wood(embedding, found, outer)
        weight = _weights(found, outer)
        left, right, up = (_path_sums(embedding.neighbour, weight, darts) for darts in wood)
    points = np.column_stack((left - up, right - left))
    points -= points[wood.left.argmin()]
    return Drawn(points[graph._forest.rank].astype(np.int64))


def _faces_if_3_connected(graph: Graph, embedding: Embedding) -> Faces:
    forest = graph._forest
    if len(forest.roots) > 1:
        cause = f"it has {len(forest.roots):,} components"
    elif len(forest) < 3:
        cause = "it has fewer than three vertices"
    else:
        found = faces(embedding)
        cut = separating_vertices(embedding, found)
        if not cut:
            return found
        names = (describe(graph, v) for v in sorted(forest.vertex[cut].tolist()))
        cause = f"removing {' and '.join(names)} splits it"
    raise Unsuitable(f"the graph is not 3-connected: {cause}", "the algorithm planar takes it")


def _weights(found: Faces, outer: int) -> Indices:
    weight, count = indices(len(found.twin)), len(found.first) - 1
    scratch = np.full(count, _UNSEEN, np.int32), indices(count), np.ones(count, np.int32)
    _weigh(*found, outer, *scratch, weight)
    return weight


@kernel
def _weigh(
    twin: Indices,
    right: Indices,
    walk: Indices,
    first: Integers,
    outer: int,
    way_out: Indices,
    order: Indices,
    behind: Indices,
    weight: Indices,
) -> None:
    """Search the faces from the outer one. A dart that the search crosses weighs as many faces as
    lie behind it, and its twin the opposite.
    """
    way_out[outer], order[0], found = -1, outer, 1
    for f in order:
        for i in range(first[f], first[f + 1]):
            dart = twin[walk[i]]
            if way_out[right[dart]] == _UNSEEN:
                way_out[right[dart]], order[found] = dart, right[dart]
                found += 1
    for i in range(len(order) - 1, 0, -1):
        f = order[i]
        dart = way_out[f]
        weight[dart], weight[twin[dart]] = behind[f], -behind[f]
        behind[right[twin[dart]]] += behind[f]


def _path_sums(neighbour: Indices, weight: Indices, darts: Indices) -> Indices:
    """Add up the weights on the path from each vertex to one corner."""
    is_corner = darts < 0
    sums = np.where(is_corner, 0, weight[darts])
    _add_along(np.where(is_corner, -1, neighbour[darts]), sums, indices(len(darts)))
    return sums


@kernel
def _add_along(onward: Indices, sums: Indices, path: Indices) -> None:
    """A vertex whose sum is complete has no onward vertex."""
    for start in range(len(onward)):
        v, length = start, 0
        while onward[v] >= 0:
            path[length], v = v, onward[v]
            length += 1
        for i in range(length - 1, -1, -1):
            v = path[i]
            sums[v], onward[v] = sums[v] + sums[onward[v]], -1
