"""From anyone's positions to a monotone drawing on a grid laid over them."""

from typing import Any

import numpy as np

from monogrid.checks.coordinates import Coordinates, from_points
from monogrid.checks.judge import check_drawing
from monogrid.checks.sweep import is_plane
from monogrid.checks.tree_check import find_faults
from monogrid.layouts.contract import Unsuitable
from monogrid.layouts.limits import MOST_EDGES, beyond_limits
from monogrid.layouts.organic.rounding import on_grid
from monogrid.layouts.repair.frame import Frame, frame_of, read_points
from monogrid.layouts.repair.loose import crowded_vertices, with_places
from monogrid.layouts.repair.mending import mend
from monogrid.model.arrays import Flags, Reals
from monogrid.model.errors import InputError, counted
from monogrid.model.graph import Graph
from monogrid.model.kernel import COMPILE_FROM, workload
from monogrid.model.names import describe
from monogrid.model.placement import Original, Placement

_LOOSE_HOLD = 0.1  # A vertex that had no position is held this weakly where it was put
_EXAMPLES = 3


def repaired(graph: Graph, points: Any, geographic: bool) -> Placement:
    given, exact = read_points(graph, points)
    frame = frame_of(given, graph.edges, geographic)
    if exact is not None and (kept := _if_monotone(graph, given, exact, frame)):
        return kept
    if reason := beyond_limits(graph, "repair"):
        raise Unsuitable(reason, "draw it anew with the algorithm radial, compact or planar")

    old = frame.inward(given)
    with workload(COMPILE_FROM):
        missing, crowded = np.isnan(old[:, 0]), crowded_vertices(old, graph.edges)
        home = with_places(graph, old, crowded)
        plane = is_plane(graph, from_points(graph, home))
        mended = mend(graph, home, np.where(missing, _LOOSE_HOLD, 1.0), plane)
        rounded = on_grid(graph, mended.points, 0 if plane else None)
    if rounded is None:
        raise InputError("the positions differ too much in scale for one grid; draw the graph anew")
    notes = (
        *_placing_note(graph, missing, "with no position"),
        *_placing_note(graph, crowded, "on another vertex or on an edge"),
        *mended.notes,
    )
    original = frame.original(given, rounded.scale)
    return Placement(
        graph,
        rounded.positions,
        "repair",
        None,
        notes=notes,
        original=original,
        crossing_free=plane,
    )


def _if_monotone(graph: Graph, given: Reals, exact: Coordinates, frame: Frame) -> Placement | None:
    """Put a drawing on a grid as it is, if it is monotone. Whole numbers are their own grid."""
    report = check_drawing(graph, exact)
    if not report:
        return None
    # A drawing too large for the general check must keep the tree that proves it.
    needs_tree = graph.edge_count > MOST_EDGES and not find_faults(graph._forest, exact).any()
    tree = graph._forest if needs_tree else None
    is_whole = (given == np.rint(given)).all() and np.abs(given).max() < 2**53
    if is_whole and frame.unit[0] == frame.unit[1]:
        original = Original((0.0, 0.0), (1.0, 1.0), given)
        return Placement(graph, given.astype(np.int64), "repair", tree, original=original)
    rounded = on_grid(graph, frame.inward(given), report.crossings, report.edges_through_vertices)
    if rounded is None:
        return None
    original = frame.original(given, rounded.scale)
    return Placement(graph, rounded.positions, "repair", tree, original=original)


def _placing_note(graph: Graph, marked: Flags, which: str) -> list[str]:
    vertices = np.flatnonzero(marked).tolist()
    names = [describe(graph, v) for v in vertices[:_EXAMPLES]] + ["..."] * (
        len(vertices) > _EXAMPLES
    )
    count = counted(len(vertices), "vertex", "vertices")
    return [f"found a place for {count} {which}: {', '.join(names)}"] if vertices else []
