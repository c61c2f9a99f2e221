"""The adapter that makes a layout for connected graphs draw any graph, a component at a time."""

from collections.abc import Iterator

import numpy as np

from monogrid.checks.components import edges_by_component
from monogrid.layouts.contract import Drawn, Layout, Options
from monogrid.layouts.packing import side_by_side
from monogrid.model.graph import Graph, Vertices
from monogrid.model.kernel import workload
from monogrid.model.tree import Tree


def by_component(layout: Layout, spacing: float = 0.0) -> Layout:
    """`layout` gets two or more vertices. `spacing` is the gap, as a part of the typical side."""

    def draw(graph: Graph, options: Options) -> Drawn:
        forest = graph._forest
        if len(forest.roots) == 1:
            return layout(graph, options) if len(forest) > 1 else Drawn(np.zeros((1, 2), np.int64))
        points = np.zeros((len(forest), 2), np.int64)
        notes: list[str] = []
        whole: Tree | None = Tree(forest.parent.copy(), forest.size.copy(), forest.vertex.copy())
        by_shape: dict[bytes, Drawn] = {}
        with workload(len(forest)):
            for part, component in connected_parts(graph):
                shape = component._forest.size.tobytes() + component.edges.tobytes()
                if shape not in by_shape:
                    by_shape[shape] = layout(component, options)
                drawn = by_shape[shape]
                points[part] = drawn.positions
                notes += drawn.notes
                if whole is None or drawn.tree is None:
                    whole = None
                    continue
                whole.parent[part][1:] = drawn.tree.parent[1:] + part.start
                whole.size[part] = drawn.tree.size
                whole.vertex[part] = forest.vertex[part][drawn.tree.vertex]
        return Drawn(side_by_side(forest, points, spacing), whole, tuple(dict.fromkeys(notes)))

    return draw


def connected_parts(graph: Graph) -> Iterator[tuple[slice, Graph]]:
    """Yield each component that has an edge: its range in pre-order, and a graph numbered so."""
    forest, grouped = graph._forest, edges_by_component(graph)
    sources, targets = (forest.rank[end[grouped.edges]] for end in (graph._sources, graph._targets))
    for k, (part, tree) in enumerate(forest.components()):
        if len(tree) > 1:
            own = slice(grouped.start[k], grouped.start[k + 1])
            ends = sources[own] - part.start, targets[own] - part.start
            yield part, Graph(Vertices(range(len(tree))), *ends, tree, _rooted=graph._rooted)
