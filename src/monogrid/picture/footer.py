"""What stands under a picture: the legend, the scale bar, the route's direction and a caption."""

import math
from collections.abc import Sequence

import numpy as np

from monogrid.picture.colors import ACCENT, EDGE, INK, Coloring, tint
from monogrid.picture.scene import Item, Lines, Text, Triangles
from monogrid.picture.text import one_line, text_width


class Footer:
    """Rows of entries that flow from left to right, below a picture."""

    def __init__(self, left: float, top: float, width: float) -> None:
        self.items: list[Item] = []
        self._size = min(max(12.0, width / 90), 24.0)
        self._left, self._right = left, left + max(width, 300)
        self._x, self._y = left, top + 0.5 * self._size

    def legend(self, colors: Coloring) -> None:
        if colors.title:
            self.caption(colors.title + ":" * bool(colors.legend), INK)
        self._entries(colors.legend, 0.4)

    def key(self, entries: Sequence[tuple[str, str]]) -> None:
        """Explain kinds of line, each by its colour and name."""
        self._new_row()
        self._entries(entries, 0.15)

    def cuts(self) -> None:
        self._new_row()
        corners = np.array([[0, 0, 1.3, -0.4, 1.3, 0.4]]) * self._size
        self.items.append(Triangles("key", corners + np.tile((self._x, self._y), 3), tint(EDGE)))
        self._x += 1.9 * self._size
        self._text("a subtree (its number of leaves)", INK)

    def scale_bar(self, pixels_per_unit: float) -> None:
        wanted = (self._right - self._left) / 5 / pixels_per_unit
        power = 10.0 ** math.floor(math.log10(wanted))
        length = max(step * power for step in (1, 2, 5) if step * power <= wanted * 1.001)
        end, tick = length * pixels_per_unit, self._size / 4
        self._new_row()
        self._lines([(0, 0, end, 0), (0, -tick, 0, tick), (end, -tick, end, tick)], end, INK, 1.2)
        self._text(f"{length:g}", INK)

    def route(self, start: str, end: str, direction: tuple[int, int]) -> None:
        tip = complex(direction[0], -direction[1])
        tip *= 0.8 * self._size / abs(tip)
        tails = (-tip, tip * (0.35 + 0.4j), tip * (0.35 - 0.4j))
        middle = abs(tip)
        arrow = [(middle + tail.real, tail.imag, middle + tip.real, tip.imag) for tail in tails]
        self._new_row()
        self._lines(arrow, 2 * middle, ACCENT, self._size / 7)
        self._text(f"{one_line(start)} to {one_line(end)}: monotone along {direction}", INK)

    def caption(self, text: str, color: str = EDGE) -> None:
        self._new_row()
        self._text(one_line(text), color)

    def _entries(self, entries: Sequence[tuple[str, str]], thickness: float) -> None:
        for color, name in entries:
            swatch = 1.3 * self._size
            self._make_room(swatch + self._size * (0.5 + text_width(name)))
            self._lines([(0, 0, swatch, 0)], swatch, color, thickness * self._size)
            self._text(name, INK)

    def _new_row(self) -> None:
        self._x, self._y = self._left, self._y + 1.8 * self._size

    def _make_room(self, width: float) -> None:
        if self._x + width > self._right:
            self._new_row()

    def _lines(
        self,
        ends: list[tuple[float, float, float, float]],
        advance: float,
        color: str,
        width: float,
    ) -> None:
        self.items.append(
            Lines("key", np.array(ends) + np.tile((self._x, self._y), 2), color, width)
        )
        self._x += advance + 0.6 * self._size

    def _text(self, text: str, color: str) -> None:
        width = text_width(text) * self._size
        self.items.append(Text("caption", text, self._x + width / 2, self._y, self._size, color))
        self._x += width + 1.2 * self._size
