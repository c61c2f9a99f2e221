"""A graph with integer positions: what layouts produce, and what checks and writers consume."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from monogrid.model.arrays import Indices, Integers
from monogrid.model.errors import counted
from monogrid.model.graph import Graph


@dataclass(frozen=True, eq=False)
class Placement:
    graph: Graph  # Its forest is the one that was drawn
    positions: Integers  # (n, 2), in the graph's vertex order
    algorithm: str
    unit: float | None = None  # Grid steps to one unit of branch length, when drawn to scale
    notes: tuple[str, ...] = ()
    # Ways in which the algorithm groups the edges, by name: a number for each vertex in pre-order.
    groupings: Mapping[str, Callable[[], Indices]] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return extent(self.positions[:, 0])

    @property
    def height(self) -> int:
        return extent(self.positions[:, 1])

    @property
    def summary(self) -> str:
        vertices = counted(self.graph.vertex_count, "vertex", "vertices")
        return f"{vertices}, {self.algorithm}, grid {self.width:,} × {self.height:,}"


def extent(coordinates: Indices | Integers) -> int:
    """Count the grid lines from the least coordinate to the greatest."""
    return int(coordinates.max()) - int(coordinates.min()) + 1
