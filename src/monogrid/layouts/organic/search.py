"""The tries that `organic` makes on one connected graph, from the most natural to the surest."""

from collections.abc import Iterator

import numpy as np

from monogrid.layouts.contract import Options
from monogrid.layouts.organic.bending import Schedule, bend, searches_for
from monogrid.layouts.organic.guide import along_tree, outward_tree
from monogrid.layouts.organic.motion import Goal
from monogrid.layouts.organic.starts import Start, plane_starts, unfolded
from monogrid.layouts.organic.stress import Stress
from monogrid.layouts.planar.planarity import embed
from monogrid.layouts.radial import radial
from monogrid.layouts.vectors import EdgeVectors
from monogrid.model.arrays import Reals
from monogrid.model.graph import Graph, has_cycles
from monogrid.model.rooting import leaf_centres, reroot
from monogrid.model.traversal import adjacency

_ROOM = 0.5  # Between a vertex and an edge
_SHORTEST = 0.4
_LARGE = 500  # Vertices, from which fewer tries are made
_CLOSE_ENOUGH = 1.1  # A stress within this factor of the start's leaves little to gain


class Search:
    def __init__(self, graph: Graph) -> None:
        count, ends = graph.vertex_count, (graph._sources, graph._targets)
        self._graph, self._lists = graph, adjacency(count, *ends)
        self._stress, self._embedding = Stress(self._lists), embed(count, *ends)
        self.plane = self._embedding is not None
        room, shortest = np.full(count, _ROOM), np.full(graph.edge_count, _SHORTEST)
        self._goal = Goal(
            graph.edges, self._stress.pull, self._stress.mass, room, shortest, self.plane
        )
        self._searches = searches_for(count)
        self._tries = 2 if count >= _LARGE else 4
        self._starts = sorted(self._find_starts(), key=lambda start: self._stress.of(start.points))

    def drawings(self) -> Iterator[Reals]:
        """Yield drawings that seem monotone, the best first. The caller stops at one that is."""
        yield from sorted(self._free_tries(), key=self._stress.of)
        yield from self._guided_tries()

    def surest(self) -> EdgeVectors:
        """Return a drawing that is monotone by construction, and plane if the graph is planar."""
        if folded := next((start.folded for start in self._starts if start.folded), None):
            return folded
        centre = int(np.argmin(self._stress.remoteness))
        return radial(
            outward_tree(self._lists, self._starts[0].points, centre), Options(has_cycles=True)
        )

    def _find_starts(self) -> Iterator[Start]:
        stress, forest = self._stress, self._graph._forest
        if not has_cycles(self._graph):
            folded = radial(reroot(forest, leaf_centres(forest)), Options())
            yield Start(unfolded(folded, stress, self._goal), folded)
        elif self._embedding is not None:
            yield from plane_starts(self._graph, self._embedding, stress, self._goal, self._tries)
        else:
            yield from (Start(stress.plain_layout(seed)) for seed in range(2 * self._tries))

    def _free_tries(self) -> Iterator[Reals]:
        """Let each pair choose its own path. Stop at the second success, or at a very good one."""
        successes = 0
        for attempt in range(self._tries if has_cycles(self._graph) else 1):
            start = self._starts[attempt // 2 % len(self._starts) if self.plane else attempt].points
            schedule = Schedule(self._searches, *((0.03, 0.3), (0.1, 0.15))[attempt % 2])
            bent = bend(self._goal, start, self._lists, schedule)
            if bent is not None:
                yield bent
                successes += 1
                good = _CLOSE_ENOUGH * self._stress.of(self._starts[0].points) + 0.001
                if 2 * successes >= self._tries or self._stress.of(bent) < good:
                    return

    def _guided_tries(self) -> Iterator[Reals]:
        """Route every pair along one tree, and then give them their choice back."""
        folded = self.surest()
        start = (
            unfolded(folded, self._stress, self._goal)
            if self.plane
            else self._stress.fitted(folded.positions().astype(np.float64))
        )
        guided = along_tree(self._graph, self._goal, start, folded.tree, self._searches + 50)
        if guided is not None:
            freed = bend(
                self._goal, guided, self._lists, Schedule(self._searches, 3.0, 0.03, False)
            )
            yield from sorted([guided] if freed is None else [guided, freed], key=self._stress.of)
