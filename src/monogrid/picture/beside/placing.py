"""From labels and what is in their way to texts and leaders."""

from typing import NamedTuple

from monogrid.picture.beside.choice import choose
from monogrid.picture.beside.spots import Ground, Label, Spots, spots
from monogrid.picture.scene import Text, reading_angle

# What leaving a label out costs, to compare with the costs of its spots.
MINOR = 1.15  # Worth a turn or a short leader
CLEAR = 2.5  # Worth a long leader, but no more
NEEDED = 12.0  # Worth covering edges
URGENT = 1000.0  # Yields to no other


class Placed(NamedTuple):
    texts: dict[int, Text]
    leaders: list[tuple[complex, complex]]
    cost: float


def place(labels: list[Label], ground: Ground) -> Placed:
    options = [spots(label, ground) for label in labels]
    chosen = choose(options, [label.worth for label in labels])
    texts, leaders, cost = {}, [], 0.0
    for label, own, number in zip(labels, options, chosen, strict=True):
        if number is None:
            cost += min(label.worth, NEEDED)
            continue
        spot = own.at(number)
        cost += float(spot.cost)
        texts[label.vertex] = _text(label, spot)
        if spot.is_led:
            middle, half = spot.leaders.centre, spot.leaders.axis * spot.leaders.half_length
            leaders.append((complex(middle - half), complex(middle + half)))
    return Placed(texts, leaders, cost)


def _text(label: Label, spot: Spots) -> Text:
    centre, angle = complex(spot.boxes.centre), reading_angle(complex(spot.boxes.axis))
    size, halo = float(spot.size), bool(spot.covers)
    return Text(label.role, label.text, centre.real, centre.imag, size, label.color, angle, halo)
