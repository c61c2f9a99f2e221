"""Choosing a picture's scale and its labels: enlarge within reason, and then thin."""

from collections.abc import Callable, Sequence

from monogrid.model.arrays import Reals
from monogrid.model.graph import has_cycles
from monogrid.model.placement import Placement
from monogrid.picture import subject
from monogrid.picture.sizes import LARGEST_SIDE, ORDINARY_SIDE, Labelled, marks_for, unlabelled_side
from monogrid.picture.tree_labels.candidates import Candidates, candidates, on_own_ground
from monogrid.picture.tree_labels.labeller import Labeller, Wanted

_GROWTH = 1.15
_LEAF_ROOM = 5  # No smaller side for each leaf has room for all of their labels
_MOST_LEAF_LABELS = 700  # No more fit around the largest picture
_FEW_VERTICES = 150  # Up to here every inner label is worth covering an edge for


def label_tree(
    placed: Placement, which: str, urgent: Sequence[int], side: float | None
) -> Labelled:
    """The urgent vertices get their labels first. `side` fixes the size, whatever fits."""
    points = subject.page_points(placed)
    n, span = len(points), max(placed.width, placed.height, 2) - 1
    wanted = candidates(placed, points, which, urgent)
    leaf_count = int(wanted.is_labelled_leaf.sum())

    def begin(size: float) -> Labeller:
        capacity = sum(map(len, (wanted.urgent, wanted.roots, wanted.leaves, wanted.inner)))
        labeller = Labeller(wanted.edges, size / span, marks_for(size, n).dot_radius, capacity)
        for label in wanted.urgent:
            if placed.forest.size[label.vertex] > 1 or not labeller.along_ray(label):
                labeller.beside(label, points[:0], level=True)
        return labeller

    room = 95 if len(wanted.inner) > n / 3 or placed.unit else 55
    base = unlabelled_side(n, span, room)
    labeller = None
    if leaf_count <= _MOST_LEAF_LABELS:
        smallest = side or min(max(base, _LEAF_ROOM * leaf_count), LARGEST_SIDE)
        labeller = _nearly_all(begin, wanted.leaves, smallest, side or LARGEST_SIDE)
    if labeller is None:
        labeller = begin(side or ORDINARY_SIDE)
        # When leaves must be thinned anyway, the roots' names say more than theirs.
        _label_roots(labeller, wanted, points)
        for label in on_own_ground(wanted.leaves, placed.forest, points, labeller.scale):
            labeller.along_ray(label)
    _label_roots(labeller, wanted, points)
    for label in wanted.inner:
        labeller.beside(label, points if n <= _FEW_VERTICES else None)
    if has_cycles(placed.graph):  # Edges outside the tree may pass under any label.
        labeller.texts = {v: text._replace(halo=True) for v, text in labeller.texts.items()}

    shown = int(wanted.is_labelled_leaf[list(labeller.texts)].sum())
    caption = f"{shown:,} of {leaf_count:,} leaf labels shown" if shown < leaf_count else None
    marks = marks_for(labeller.scale * span, n)
    return Labelled(labeller.scale, marks, labeller.texts, labeller.leaders, caption)


def _nearly_all(
    begin: Callable[[float], Labeller], leaves: list[Wanted], smallest: float, largest: float
) -> Labeller | None:
    """Enlarge until every leaf has its label, or at the largest size at least most of them."""
    size, hardest = smallest, leaves[:0]
    while size < largest:
        # A size at which the last failure's neighbourhood alone fails needs no full attempt.
        if not hardest or _first_failure(begin(size), hardest) is None:
            labeller = begin(size)
            if (failure := _first_failure(labeller, leaves)) is None:
                return labeller
            hardest = leaves[max(failure - 12, 0) : failure + 1]
        size *= _GROWTH
    labeller = begin(largest)
    placed = sum(labeller.along_ray(label, lanes=True) for label in leaves)
    return labeller if placed >= 0.8 * len(leaves) else None


def _first_failure(labeller: Labeller, leaves: list[Wanted]) -> int | None:
    failures = (i for i, label in enumerate(leaves) if not labeller.along_ray(label, lanes=True))
    return next(failures, None)


def _label_roots(labeller: Labeller, wanted: Candidates, points: Reals) -> None:
    for label in wanted.roots:
        for marks in (points, points[:0]):
            if label.vertex not in labeller.texts:
                labeller.beside(label, marks, level=True)
