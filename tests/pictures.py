"""Reading pictures back: as XML, and as a real browser lays them out."""

import re
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import numpy as np
from helpers import AWKWARD_LABELS

NAMES = [*AWKWARD_LABELS, "W" * 70, "iiii", "Ελληνικά Кириллица", "한국어 이름", "e\u0301" * 9, "a"]

# The corners of each text's real box.
_MEASURE = """(selector) => [...document.querySelectorAll(selector)].map((text) => {
  const {x, y, width, height} = text.getBBox();
  const corners = [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
  const placed = corners.map(([x, y]) => new DOMPoint(x, y).matrixTransform(text.getCTM()));
  return placed.map(({x, y}) => [x, y]);
})"""


def text_boxes(page, selector="text"):
    return np.array(page.evaluate(_MEASURE, selector))


def overlap(one, other):
    """Two rectangles overlap unless the direction of one of their sides separates them."""
    axes = np.array([box[i] - box[0] for box in (one, other) for i in (1, 3)]).T
    a, b = one @ axes, other @ axes
    return not ((a.max(axis=0) <= b.min(axis=0)) | (b.max(axis=0) <= a.min(axis=0))).any()


def assert_apart_and_inside(page):
    boxes = text_boxes(page)
    size = [int(page.locator("svg").get_attribute(name)) for name in ("width", "height")]
    assert (boxes >= 0).all()
    assert (boxes <= size).all()
    assert not [pair for pair in combinations(boxes, 2) if overlap(*pair)]
    return boxes


def svg_of(drawing, folder, **style):
    drawing.save(folder / "a.svg", **style)
    return ElementTree.parse(folder / "a.svg").getroot()


def of_class(root, name):
    return [element for element in root.iter() if element.get("class") == name]


def captions(root):
    return [text.text for text in of_class(root, "caption")]


def segments(groups):
    """Return x1, y1, x2, y2 of each line in some groups."""
    paths = " ".join(path.get("d", "") for group in groups for path in group)
    return np.array(re.findall(r"-?[\d.]+", paths), float).reshape(-1, 4)


def dots(root):
    """Return each named vertex's place."""
    circles = [circle for group in of_class(root, "vertices") for circle in group if len(circle)]
    return {c[0].text: np.array([c.get("cx"), c.get("cy")], float) for c in circles}


def random_names(count):
    return Random(count).choices(NAMES, k=count)
