"""The registry of algorithms. The command line, `compare` and the shared tests all read it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from monogrid.layouts.compact.layout import compact
from monogrid.layouts.contract import Layout, Options
from monogrid.layouts.on_tree import on_spanning_tree
from monogrid.layouts.optimal.layout import is_quick, optimal
from monogrid.layouts.planar.layout import planar
from monogrid.layouts.planar.schnyder import schnyder
from monogrid.layouts.published import he_he, oikonomou_symvonis, tree_draw
from monogrid.layouts.published.path_draw import path_draw
from monogrid.layouts.radial import radial
from monogrid.layouts.vectors import TreeLayout
from monogrid.model.arrays import Indices
from monogrid.model.errors import InputError, quoted
from monogrid.model.graph import Graph, has_cycles
from monogrid.model.tree import Tree

SECTORS = ("full", "down", "quadrant")


@dataclass(frozen=True)
class Algorithm:
    layout: Layout
    purpose: str  # A line for --help; the published algorithms for trees share one
    bound: str  # The proven side of the grid, as people write it
    side_bound: Callable[[int, Options], int] | None = None  # The same, where it has a constant
    sectors: tuple[str, ...] = ("quadrant",)  # The default first
    options: tuple[str, ...] = ("root",)
    groupings: Mapping[str, Callable[[Tree, Options], Indices]] = field(default_factory=dict)
    family: str = "trees"  # What it is meant for
    takes: str = "any graph"  # Its layout raises Unsuitable for other graphs
    scales: bool = True  # Whether it takes them at any size
    is_slow: Callable[[Graph], bool] = lambda _: False  # Then `compare` runs it only when asked
    plane: bool = False  # Whether it promises that no edges cross
    keeps_order: bool = True  # Whether a tree's edges keep their cyclic order


def _published(layout: TreeLayout, bound: str, **details: Any) -> Algorithm:
    return Algorithm(on_spanning_tree(layout), "", bound, family="published", **details)


ALGORITHMS = {
    "compact": Algorithm(
        on_spanning_tree(compact, spacing=0.1),
        "a small grid, at any size (the default)",
        "n",
        lambda n, _: n,
        SECTORS,
    ),
    "radial": Algorithm(
        on_spanning_tree(radial, spacing=0.3),
        "room for labels; branch lengths to scale",
        "none",
        sectors=("full", "down"),
        options=("root", "lengths"),
    ),
    "optimal": Algorithm(
        optimal,
        "the least grid of a small tree, proved",
        "least possible",
        lambda n, _: n,
        sectors=(),
        options=(),
        takes="tree",
        scales=False,
        is_slow=lambda graph: not has_cycles(graph) and not is_quick(graph),
    ),
    "planar": Algorithm(
        planar,
        "no crossing in a planar graph, at any size",
        "n^2",
        lambda n, _: n * n,
        sectors=(),
        family="networks",
        takes="planar graph",
        plane=True,
    ),
    "schnyder": Algorithm(
        schnyder,
        "convex faces on a small grid, for a 3-connected planar graph",
        "faces",
        lambda n, _: 2 * n - 4 if n > 3 else 2,
        sectors=(),
        options=(),
        family="networks",
        takes="3-connected planar graph",
        plane=True,
    ),
    "he-he": _published(
        he_he.he_he,
        "12n",
        side_bound=he_he.side_bound,
        options=("root", "pair"),
        groupings={"path": he_he.edge_paths, "level": he_he.edge_levels},
    ),
    "path-draw": _published(path_draw, "O(n^1.5)"),
    "farey": _published(tree_draw.farey, "O(n^1.5)"),
    "stern-brocot-bfs": _published(tree_draw.stern_brocot_bfs, "O(n^1.58)"),
    "stern-brocot-dfs": _published(tree_draw.stern_brocot_dfs, "O(n) × O(n^2)"),
    "oikonomou-symvonis": _published(
        oikonomou_symvonis.one_quadrant, "n", side_bound=lambda n, _: n
    ),
    "oikonomou-symvonis-half": _published(
        oikonomou_symvonis.two_quadrants,
        "(n+1) × (n/2+1)",
        side_bound=lambda n, _: n + 1,
        sectors=(),
        options=(),
    ),
    "oikonomou-symvonis-full": _published(
        oikonomou_symvonis.four_quadrants,
        "3(n+2)/4",
        side_bound=oikonomou_symvonis.four_quadrant_bound,
        sectors=(),
        options=(),
        keeps_order=False,
    ),
}


def find_algorithm(name: str, sector: str | None, options: list[str]) -> Algorithm:
    """Look an algorithm up, and make sure that it honours this sector and these options."""
    if name not in ALGORITHMS:
        raise InputError(
            f"no algorithm is called {quoted(name)}; choose from {', '.join(ALGORITHMS)}"
        )
    if sector is not None and sector not in SECTORS:
        raise InputError(f"no sector is called {quoted(sector)}; choose from {', '.join(SECTORS)}")
    for wanted in options if sector is None else [sector, *options]:
        able = [key for key, row in ALGORITHMS.items() if wanted in row.sectors + row.options]
        if name not in able:
            kind = "sector" if wanted == sector else "option"
            raise InputError(
                f"{name} cannot honour the {kind} '{wanted}'; these can: {', '.join(able)}"
            )
    return ALGORITHMS[name]
