"""Which labels are worth trying in a picture, and in which order."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from monogrid.model.arrays import Flags, Integers, Reals
from monogrid.model.names import display_names
from monogrid.model.placement import Placement
from monogrid.model.tree import Tree
from monogrid.picture import subject
from monogrid.picture.colors import INK, SOFT_INK
from monogrid.picture.sizes import font_size
from monogrid.picture.text import one_line, text_width
from monogrid.picture.tree_labels.labeller import Wanted

_MOST_TRIED = 1500
_WORK = 6e7  # Labels tried × edges to test against: a second or two


class Candidates(NamedTuple):
    edges: Reals  # The edge that leads to each vertex; a root's is that from its first child
    urgent: list[Wanted]
    roots: list[Wanted]
    leaves: list[Wanted]
    inner: list[Wanted]
    is_labelled_leaf: Flags  # Including those that are too many to try


def candidates(placed: Placement, points: Reals, which: str, urgent: Sequence[int]) -> Candidates:
    """Work on points in pre-order. The urgent vertices get their labels before any other."""
    forest, names, n = placed.forest, display_names(placed.graph), len(points)
    behind = np.where(forest.parent < 0, np.arange(n) + (forest.size > 1), forest.parent)
    edges = np.column_stack((points[behind], points))
    size = font_size(n)

    def wanted(vertices: Integers, color: str, size: float) -> list[Wanted]:
        result = []
        for v, (x1, y1, x, y) in zip(vertices.tolist(), edges[vertices].tolist(), strict=True):
            step, text = complex(x - x1, y - y1) or 1, one_line(names[forest.vertex[v]] or "")
            is_cut = forest.vertex[v] in placed.graph._vertices.cuts
            result.append(Wanted(v, text, color, size, complex(x, y), step, is_cut))
        return result

    asked = subject.asked_for(placed, which)
    is_urgent = np.isin(np.arange(n), subject.labelled_first(placed, which, urgent))
    is_labelled_leaf = asked & forest.is_leaf
    leaves = np.flatnonzero(is_labelled_leaf & ~is_urgent)
    inner = np.flatnonzero(asked & ~forest.is_leaf & ~is_urgent)
    most = int(min(_MOST_TRIED, _WORK / n + 6))
    if len(leaves) > most:
        leaves = leaves[np.linspace(0, len(leaves) - 1, most).astype(np.int64)]
    inner = inner[np.argsort(-forest.size[inner], kind="stable")[: most // 3]]
    is_root = forest.parent[inner] < 0
    return Candidates(
        edges,
        wanted(np.flatnonzero(is_urgent), INK, size + 2),
        wanted(inner[is_root], INK, 14 if len(forest.roots) <= 30 else size),
        wanted(leaves, INK, size),
        wanted(inner[~is_root], SOFT_INK, size),
        is_labelled_leaf,
    )


def on_own_ground(leaves: list[Wanted], forest: Tree, points: Reals, scale: float) -> list[Wanted]:
    """Drop the labels that would reach into another component, where they would mislead."""
    if len(forest.roots) == 1:
        return leaves
    low, high = (ends.reduceat(points, forest.roots) for ends in (np.minimum, np.maximum))
    component = forest.component_numbers()

    def stays_home(label: Wanted) -> bool:
        reach = label.direction * (text_width(label.text) + 2) * label.size / scale
        for point in (label.point + reach / 3, label.point + 2 * reach / 3, label.point + reach):
            at = (point.real, point.imag)
            inside = np.logical_and(*((low <= at) & (high >= at)).T)
            if inside.sum() > inside[component[label.vertex]]:
                return False
        return True

    return list(filter(stays_home, leaves[:: 1 + len(forest.roots) // 2000]))
