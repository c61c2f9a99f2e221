"""The triangles that stand for a collapsed tree's subtrees. Points are complex numbers."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Reals
from monogrid.model.placement import Placement
from monogrid.picture.colors import Coloring
from monogrid.picture.scene import Triangles

_HALF_WIDTHS = (2.0, 5.6)  # From two leaves to the most. The widest is as high as a label.
_LENGTH = 4.5  # In half widths


class Wedge(NamedTuple):
    vertex: int  # In pre-order
    leaves: int
    half_width: float  # In pixels
    steps: float | None  # Its length on the grid, in a drawing to scale


def wedges(placed: Placement) -> list[Wedge]:
    """A wedge's width grows with the logarithm of its number of leaves."""
    cuts = placed.graph._vertices.cuts
    most = max([100, *(len(cut.leaves) for cut in cuts.values())])
    return [
        Wedge(
            int(placed.forest.rank[v]),
            len(cut.leaves),
            float(np.interp(math.log2(len(cut.leaves)), (1, math.log2(most)), _HALF_WIDTHS)),
            None if placed.unit is None else cut.depth * placed.unit,
        )
        for v, cut in cuts.items()
    ]


def triangles(
    placed: Placement,
    points: Reals,
    scale: float,
    coloring: Coloring,
    bases: Mapping[int, tuple[complex, complex]],
) -> Iterator[Triangles]:
    """Draw each on the end of its edge, or from its vertex to the point and direction in `bases`."""
    corners: dict[int, list[tuple[complex, complex, complex]]] = {}
    for wedge in wedges(placed):
        tip, parent = complex(*points[wedge.vertex]), placed.forest.parent[wedge.vertex]
        if wedge.vertex in bases:
            apex, (base, direction) = tip, bases[wedge.vertex]
        else:
            edge = tip - complex(*points[parent]) if parent >= 0 else complex(1e6)
            base, direction = tip, edge / abs(edge)
            length = max(min(_LENGTH * wedge.half_width, 0.7 * abs(edge)), wedge.half_width)
            if wedge.steps is not None:
                length = max(wedge.steps * scale, wedge.half_width)
            apex = base - length * direction
        aside = 1j * direction * wedge.half_width
        group = int(coloring.group[wedge.vertex])
        corners.setdefault(group, []).append((apex, base + aside, base - aside))
    for group, rows in sorted(corners.items(), reverse=True):
        yield Triangles("cuts", np.array(rows).view(np.float64), coloring.colors[group])
