"""Choosing one spot for each label so that no two clash, at a low total cost.

It is an auction. A label takes the spot for which its own cost and the prices of the labels in the
way add up to the least. Those have to look again, and their prices double, so the bidding ends.
Afterwards, labels move to better spots wherever that gains more than it makes a neighbour lose.
"""

from collections import deque

import numpy as np

from monogrid.model.arrays import Integers
from monogrid.picture.beside.boxes import joined
from monogrid.picture.beside.spots import Spots, all_of

_FIRST_PRICE = 0.02  # Of a label's worth
_EXCHANGES_TRIED = 4


def choose(options: list[Spots], worths: list[float]) -> list[int | None]:
    """Return the number of each label's spot. Leaving a label out costs its worth."""
    if not options:
        return []
    board = _Board(options, worths)
    # Those with few good spots come first.
    order = sorted(range(len(options)), key=lambda i: (-worths[i], -options[i].cost[:8].sum()))
    waiting = deque(order)
    while waiting:
        waiting += board.bid(waiting.popleft())
    for _ in range(2):
        for label in order:
            board.improve(label)
    chosen = zip(board.chosen, board.start, strict=False)
    return [None if spot is None else spot - start for spot, start in chosen]


class _Clashes:
    """Which spots of other labels a spot rules out, worked out when first asked.

    A spot is listed twice if its leader clashes too, which an indexed `+=` counts once.
    """

    def __init__(self, every: Spots, owner: Integers) -> None:
        self._owner, self._known = owner, dict[int, Integers]()
        self._boxes, self._leaders, self._is_led, *_ = every
        parts = joined((self._boxes, self._leaders.at(self._is_led)))
        spot = np.concatenate((np.arange(len(owner)), np.flatnonzero(self._is_led)))
        order = np.argsort(parts.centre.imag, kind="stable")
        self._parts, self._spot = parts.at(order), spot[order]
        self._x, self._y = self._parts.centre.real.copy(), self._parts.centre.imag.copy()
        self._across, self._down = self._parts.reach()
        self._most_down = self._down.max(initial=0)

    def of(self, spot: int) -> Integers:
        if spot not in self._known:
            hit = []
            for boxes in (self._boxes, self._leaders)[: 1 + self._is_led[spot]]:
                box = boxes.at(spot)
                x, y, (across, down) = box.centre.real, box.centre.imag, box.reach()
                reach = down + self._most_down
                rows = slice(*self._y.searchsorted((y - reach, y + reach)))
                is_near = np.abs(self._x[rows] - x) < self._across[rows] + across
                is_near &= np.abs(self._y[rows] - y) < self._down[rows] + down
                near = rows.start + is_near.nonzero()[0]
                hit.append(self._spot[near[box.overlap(self._parts.at(near))]])
            spots = np.concatenate(hit)
            self._known[spot] = spots[self._owner[spots] != self._owner[spot]]
        return self._known[spot]


class _Board:
    """The spots of all labels in one row, and which of them are taken."""

    def __init__(self, options: list[Spots], worths: list[float]) -> None:
        counts = [len(spots.cost) for spots in options]
        self.start: list[int] = [0, *np.cumsum(counts).tolist()]
        self.chosen: list[int | None] = [None] * len(options)
        self._worths, self._price = worths, [_FIRST_PRICE * worth for worth in worths]
        self._owner = np.repeat(np.arange(len(options)), counts)
        every = all_of(options)
        self._cost, self._clashes = every.cost, _Clashes(every, self._owner)
        self._is_taken = np.zeros(len(self._cost), np.bool_)
        # For each spot, the labels in its way: how many, and their prices in all.
        self._blockers, self._toll = np.zeros(len(self._cost), np.int64), np.zeros(len(self._cost))

    def bid(self, label: int) -> list[int]:
        """Place a label if that is worth it, and return those that had to make way."""
        own = self._spots_of(label)
        total = self._cost[own] + self._toll[own]
        if not len(total) or total.min() >= self._worths[label]:
            return []
        spot = own.start + int(total.argmin())
        ousted = self._in_the_way(spot)
        for other in ousted:
            self._move(other, None)
            self._price[other] *= 2
        self._move(label, spot)
        return ousted

    def improve(self, label: int) -> None:
        self._move(label, self._best_free(label))
        own, old = self._spots_of(label), self.chosen[label]
        is_better = (self._cost[own] < self._cost_of(label, old) - 0.1) & (self._blockers[own] == 1)
        for spot in (own.start + np.flatnonzero(is_better)[:_EXCHANGES_TRIED]).tolist():
            [other] = self._in_the_way(spot)
            self._move(label, spot)
            refuge = self._best_free(other)
            loss = self._cost_of(other, refuge) - self._cost_of(other, self.chosen[other])
            if loss < self._cost_of(label, old) - self._cost_of(label, spot):
                self._move(other, refuge)
                return
            self._move(label, old)

    def _spots_of(self, label: int) -> slice:
        return slice(self.start[label], self.start[label + 1])

    def _cost_of(self, label: int, spot: int | None) -> float:
        return self._worths[label] if spot is None else float(self._cost[spot])

    def _best_free(self, label: int) -> int | None:
        """A label's spots come cheapest first."""
        free = np.flatnonzero(self._blockers[self._spots_of(label)] == 0)
        return self.start[label] + int(free[0]) if len(free) else None

    def _in_the_way(self, spot: int) -> list[int]:
        clashes = self._clashes.of(spot)
        labels: list[int] = self._owner[clashes[self._is_taken[clashes]]].tolist()
        return sorted(set(labels))

    def _move(self, label: int, to: int | None) -> None:
        if to == self.chosen[label]:
            return
        for spot, sign in ((self.chosen[label], -1), (to, 1)):
            if spot is not None:
                clashes = self._clashes.of(spot)
                self._is_taken[spot] = sign > 0
                self._blockers[clashes] += sign
                self._toll[clashes] += sign * self._price[label]
        self.chosen[label] = to
