"""The default layout: search for the smallest box that the sweep fills, then even it out."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from monogrid.layouts.balance import empty_sector, spread, two_sided
from monogrid.layouts.oikonomou_symvonis import one_quadrant
from monogrid.layouts.reach import centred, reaches
from monogrid.layouts.sweep import FULL_TURN, OPEN_HALF_TURN, SECOND_QUADRANT, Box, Pass, sweep
from monogrid.layouts.vectors import EdgeVectors, Options
from monogrid.model.arrays import Reals
from monogrid.model.rooting import starting_at
from monogrid.model.tree import Tree

_TOLERANCE = 0.004  # The search stops when it knows the box to this fraction
_SMALL = 10_000  # Up to this many vertices, extra passes are cheap and their effect shows
_HUGE = 300_000
_TINY_SPAN = 11  # Below this, one grid step off centre would show
_CORNER_SPAN = 100  # Below this, a root in the middle is worth more than a smaller box


class _Frame(NamedTuple):
    """A user's sector, in the sweep's own frame."""

    box: Callable[[int], Box]  # From the span: the distance between opposite walls
    turns: int  # Quarter turns from the sweep's frame to the drawing


def _around_root(span: int) -> Box:
    half = span // 2
    rest = half if span < _TINY_SPAN else span - half
    return Box(FULL_TURN, (half, half, rest, rest))


_FRAMES = {
    "full": _Frame(_around_root, 0),
    "down": _Frame(lambda span: Box(OPEN_HALF_TURN, (span // 2, span, span // 2, 0)), 2),
    "quadrant": _Frame(lambda span: Box(SECOND_QUADRANT, (0, span, span, 0)), 3),
}


class _Found(NamedTuple):
    tree: Tree
    reach: Reals
    frame: _Frame
    span: int
    drawing: Pass


def compact(tree: Tree, options: Options) -> EdgeVectors:
    if options.sector == "full" and options.has_cycles and _is_path(tree):
        found = _search(tree if options.keep_root else centred(tree), _FRAMES["quadrant"])
    elif options.sector == "full":
        found = _from_given_root(tree) if options.keep_root else _from_best_root(tree)
    else:
        found = _search(tree, _FRAMES[options.sector])
    if found:
        found = found._replace(drawing=_balanced(found))

    # With t ≥ 5 leaves, Oikonomou and Symvonis need more than t/2, so most trees skip this.
    if found is None or found.drawing.side > max(int(tree.is_leaf.sum()) // 2, 2):
        rival = one_quadrant(tree, options)
        if found is None or rival.side() < found.drawing.side:
            return _turned(rival, 2 if options.sector == "down" else 0)
    return _turned(EdgeVectors(found.tree, found.drawing.dx, found.drawing.dy), found.frame.turns)


def _is_path(tree: Tree) -> bool:
    return bool(tree.is_leaf.sum() + (tree.size[1] == len(tree) - 1) == 2)


def _from_given_root(tree: Tree) -> _Found | None:
    found = _search(tree, _FRAMES["full"])
    if (
        found is None
        or found.span < _TINY_SPAN
        or _used(found.drawing, _around_root(found.span)) > 0.8
    ):
        return found
    # One branch dominates and has only a half turn, so the root does better at a wall.
    return _clearly_smaller(_search(tree, _FRAMES["down"]), found)


def _from_best_root(tree: Tree) -> _Found | None:
    tree = centred(tree)
    found = _search(tree, _FRAMES["full"])
    if found is None or found.span < _CORNER_SPAN or 2 * tree.heights()[0] < 0.9 * found.span:
        return found
    # Depth, not angle, set the size, and from a corner there is twice as far to go.
    branches = np.flatnonzero(tree.parent == 0)
    for first in branches[np.argsort(-found.reach[branches], kind="stable")[:2]]:
        found = _clearly_smaller(_search(starting_at(tree, first), _FRAMES["quadrant"]), found)
    return found


def _clearly_smaller(other: _Found | None, usual: _Found) -> _Found:
    return other if other and other.drawing.side < 0.9 * usual.drawing.side else usual


def _search(tree: Tree, frame: _Frame) -> _Found | None:
    """Return the smallest drawing found.

    The angle that a pass uses falls about as 1 / span², which suggests the next span to try.
    """
    n, reach = len(tree), reaches(tree)
    found: _Found | None = None

    def attempt(span: int) -> Pass:
        nonlocal found
        result = sweep(tree, reach, frame.box(span))
        if result.fits and (found is None or result.side <= found.drawing.side):
            found = _Found(tree, reach, frame, span, result)
        return result

    failed, worked = 1, 4 * n + 4
    guess, passes = 1.4 * reach[0], 0
    while worked - failed > max(1, _tolerance(n, passes) * worked):
        span = min(max(round(guess), failed + 1), worked - 1)
        result = attempt(span)
        passes += 1
        if result.fits:
            worked, used = span, _used(result, frame.box(span))
            if n > _SMALL and used > 1 - 2 * _TOLERANCE:
                break
        else:
            # How far a pass got says little once another has fitted, as one deep path can stop it.
            failed, used = span, min(n / result.placed, 2 if found is None else 1.03)
        guess = span * math.sqrt(used) * (1 + _TOLERANCE / 2)
        # Where depth and not angle is what binds, the estimate is poor: fall back on bisection.
        if not failed < guess < worked or (passes > 3 and passes % 2 == 0):
            stride = 1 + passes / 16
            guess = min(max((failed + worked) / 2, span / stride), span * stride)
    if n <= _SMALL and failed >= _TINY_SPAN:
        # Success is not monotone in the span, so a slightly smaller box may still work.
        for span in range(failed - 1, failed - 4, -1):
            attempt(span)
    return found


def _tolerance(n: int, passes: int) -> float:
    """On a huge tree, further passes would cost seconds for a fraction of a percent."""
    return 5 * _TOLERANCE if n > _HUGE and passes >= 4 else _TOLERANCE


def _used(drawing: Pass, box: Box) -> float:
    """Return the part of the box's area that lies before the last leaf's direction."""
    x, y = int(drawing.dx[-1]), int(drawing.dy[-1])
    if box.sector == OPEN_HALF_TURN:
        x *= 2
    quadrant = 0
    while not (x >= 0 and y > 0):
        x, y, quadrant = y, -x, quadrant + 1
    within = y / (2 * x) if y < x else 1 - x / (2 * y)
    start, end = box.sector.quarter_turns
    return (quadrant + within - start) / (end - start)


def _balanced(found: _Found) -> Pass:
    tree, reach, frame, span, tight = found
    box = frame.box(span)
    if len(tree) > _SMALL and _used(tight, box) > 0.9:
        return tight
    # A small drawing may pay a grid line or two for its looks.
    roomy = min(tight.side + (2 if tight.side < 2 * _TINY_SPAN else 1), len(tree))
    if box.sector == OPEN_HALF_TURN and len(tree) <= _SMALL:
        return two_sided(tree, tight, roomy) or spread(tree, reach, box, tight, tight.side)
    even = spread(tree, reach, box, tight, tight.side)
    if box.sector == FULL_TURN and tight.side < 2 * _TINY_SPAN:
        for wider in (span, span + 2):
            if (gap := empty_sector(tree, even)) > 0:
                other = spread(tree, reach, frame.box(wider), tight, roomy)
                even = other if empty_sector(tree, other) < gap else even
    return even


def _turned(vectors: EdgeVectors, quarter_turns: int) -> EdgeVectors:
    tree, dx, dy = vectors
    for _ in range(quarter_turns):
        dx, dy = -dy, dx
    return EdgeVectors(tree, dx, dy)
