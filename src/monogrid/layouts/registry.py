"""The registry of algorithms. The command line, `compare` and the shared tests all read it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from monogrid.layouts.compact.layout import compact
from monogrid.layouts.contract import Layout, Options
from monogrid.layouts.on_tree import on_spanning_tree
from monogrid.layouts.published import he_he, oikonomou_symvonis, tree_draw
from monogrid.layouts.published.path_draw import path_draw
from monogrid.layouts.radial import radial
from monogrid.model.arrays import Indices
from monogrid.model.errors import InputError, quoted
from monogrid.model.tree import Tree

SECTORS = ("full", "down", "quadrant")


@dataclass(frozen=True)
class Algorithm:
    layout: Layout
    bound: str  # The proven side of the grid, as people write it
    side_bound: Callable[[int, Options], int] | None = None  # The same, where it has a constant
    sectors: tuple[str, ...] = ("quadrant",)  # The default first
    options: tuple[str, ...] = ("root",)
    groupings: Mapping[str, Callable[[Tree, Options], Indices]] = field(default_factory=dict)


ALGORITHMS = {
    "compact": Algorithm(on_spanning_tree(compact, spacing=0.1), "n", lambda n, _: n, SECTORS),
    "radial": Algorithm(
        on_spanning_tree(radial, spacing=0.3),
        "none",
        sectors=("full", "down"),
        options=("root", "lengths"),
    ),
    "he-he": Algorithm(
        on_spanning_tree(he_he.he_he),
        "12n",
        he_he.side_bound,
        options=("root", "pair"),
        groupings={"path": he_he.edge_paths, "level": he_he.edge_levels},
    ),
    "path-draw": Algorithm(on_spanning_tree(path_draw), "O(n^1.5)"),
    "farey": Algorithm(on_spanning_tree(tree_draw.farey), "O(n^1.5)"),
    "stern-brocot-bfs": Algorithm(on_spanning_tree(tree_draw.stern_brocot_bfs), "O(n^1.58)"),
    "stern-brocot-dfs": Algorithm(on_spanning_tree(tree_draw.stern_brocot_dfs), "O(n) × O(n^2)"),
    "oikonomou-symvonis": Algorithm(
        on_spanning_tree(oikonomou_symvonis.one_quadrant), "n", lambda n, _: n
    ),
    "oikonomou-symvonis-half": Algorithm(
        on_spanning_tree(oikonomou_symvonis.two_quadrants),
        "(n+1) × (n/2+1)",
        lambda n, _: n + 1,
        sectors=(),
        options=(),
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
