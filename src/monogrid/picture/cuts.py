"""The triangles that stand for a collapsed tree's subtrees. Points are complex numbers."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Reals
from monogrid.model.names import display_names
from monogrid.model.placement import Placement
from monogrid.picture.colors import Coloring, tint
from monogrid.picture.scene import Triangles, pairs
from monogrid.picture.sizes import Labelled

_HALF_WIDTHS = (2.6, 5.6)  # From two leaves to the most. The widest is as high as a label.
_LENGTH = 4.5  # In half widths
_THINNEST = 1.2
_LONE_EDGE = 100 + 0j  # Stands in for the edge of a cut that is a whole component


class Wedge(NamedTuple):
    vertex: int  # In pre-order
    half_width: float  # In pixels
    steps: float | None  # Its length on the grid, in a drawing to scale


def wedges(placed: Placement) -> list[Wedge]:
    """A wedge's width grows with the logarithm of its number of leaves."""
    cuts = placed.graph._vertices.cuts
    most = max([100, *(len(cut.leaves) for cut in cuts.values())])
    return [
        Wedge(
            int(placed.forest.rank[v]),
            float(np.interp(math.log2(len(cut.leaves)), (1, math.log2(most)), _HALF_WIDTHS)),
            None if placed.unit is None else cut.depth * placed.unit,
        )
        for v, cut in cuts.items()
    ]


def triangles(
    placed: Placement, points: Reals, labelled: Labelled, coloring: Coloring
) -> Iterator[Triangles]:
    """The points are in pixels and in pre-order."""
    by_group: dict[int, list[Wedge]] = {}
    for wedge in wedges(placed):
        by_group.setdefault(int(coloring.group[wedge.vertex]), []).append(wedge)
    names, vertex = display_names(placed.graph), placed.forest.vertex
    # Each leaf of a radial drawing has an equal angle, which its triangle must stay in.
    slope = math.pi / placed.forest.is_leaf.sum() if placed.algorithm == "radial" else math.inf
    for group, members in sorted(by_group.items(), reverse=True):
        rows = []
        for wedge in members:
            tip, parent = complex(*points[wedge.vertex]), placed.forest.parent[wedge.vertex]
            if wedge.vertex in labelled.bases:
                base, direction = labelled.bases[wedge.vertex]
                rows.append((tip, base, 1j * direction * wedge.half_width))
            else:
                edge = tip - complex(*points[parent]) if parent >= 0 else _LONE_EDGE
                rows.append(_on_edge(wedge, tip, edge, labelled.scale, slope))
        apex, base, aside = np.array(rows).T
        color, titles = coloring.colors[group], [names[vertex[w.vertex]] for w in members]
        corners = np.column_stack((apex, base + aside, base - aside))
        yield Triangles("cuts", pairs(corners), tint(color), titles)


def _on_edge(
    wedge: Wedge, tip: complex, edge: complex, scale: float, slope: float
) -> tuple[complex, complex, complex]:
    """Return the apex, the middle of the base, and the way from there to a corner."""
    direction = edge / abs(edge)
    half_width = max(min(wedge.half_width, slope * abs(edge)), _THINNEST)
    length = min(_LENGTH * wedge.half_width, 0.7 * abs(edge))
    if wedge.steps is not None:
        length = wedge.steps * scale
    return tip - max(length, half_width) * direction, tip, 1j * direction * half_width


def abridged(label: str) -> str:
    """Shorten "Pica_pica … Corvus_corax (51)" to its genera, and leave any other label alone."""
    return re.sub(r"^([A-Z][a-z]+)[_ ][a-z]\S* (… [A-Z][a-z]+)[_ ][a-z]\S* ", r"\1 \2 ", label)
