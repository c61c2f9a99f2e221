"""From a Graph to its embedding, or to the message that it has none."""

import numpy as np

from monogrid.layouts.contract import Unsuitable
from monogrid.layouts.limits import organic_takes
from monogrid.layouts.planar.embedding import Embedding
from monogrid.layouts.planar.planarity import embed
from monogrid.model.graph import Graph


def embedding_in_pre_order(graph: Graph) -> Embedding:
    """Embed a graph with its vertices numbered as in its forest, whose trees keep their order.

    That numbering makes each component a range, and puts neighbours near each other in memory.
    """
    forest = graph._forest
    one, other = forest.rank[graph._sources], forest.rank[graph._targets]
    early, late = np.minimum(one, other), np.maximum(one, other)
    is_chord = forest.parent[late] != early
    children = np.flatnonzero(forest.parent >= 0).astype(np.int32)
    sources = np.concatenate((forest.parent[children], early[is_chord]))
    embedding = embed(len(forest), sources, np.concatenate((children, late[is_chord])))
    if embedding is None:
        able = "organic" if organic_takes(graph) else "radial"
        raise Unsuitable("the graph is not planar", f"the algorithm {able} takes it")
    return embedding
