from random import Random

import numpy as np
import pytest
from helpers import side
from oracles import ordered_trees, random_parents

import monogrid as mg
from monogrid.families import FAMILIES

SECTORS = ("quadrant", "down", "full")
# The sides that the plain sweep (bisection, and always the first affordable vector) reaches.
PLAIN_ON_REAL_TREES = {
    "oracle-hr-org.csv": (17, 19, 16),
    "flare-flat.json": (27, 28, 26),
    "gtdb-archaea.tree": (298, 296, 270),
    "inaturalist-taxonomy.txt": (277, 266, 267),
    "birds-jetz.newick": (535, 507, 499),
}
PLAIN_ON_FAMILIES = {
    "star": (407, 407, 407),
    "binary": (1045, 1065, 1057),
    "ternary": (825, 825, 809),
    "caterpillar": (50049, 50049, 25025),
    "lower-bound": (33409, 33409, 33409),
}


def sides(graphs):
    return np.array([[side(mg.draw(graph, sector=s)) for s in SECTORS] for graph in graphs])


def test_real_trees_are_smaller_than_with_the_plain_sweep(corpus):
    ours = sides(mg.read(corpus / name) for name in PLAIN_ON_REAL_TREES)
    plain = np.array(list(PLAIN_ON_REAL_TREES.values()))
    assert (ours <= np.maximum(1.03 * plain, plain + 1)).all()
    assert (np.log(ours / plain).mean(axis=0) <= 0).all()


def test_families_are_about_as_small_as_with_the_plain_sweep():
    ours = sides(mg.generate(family, 100_000) for family in PLAIN_ON_FAMILIES)
    assert (ours <= 1.03 * np.array(list(PLAIN_ON_FAMILIES.values()))).all()


def assorted_trees():
    random = Random(5)
    yield from ordered_trees(7)
    yield from (random_parents(random, random.randint(8, 70)) for _ in range(120))
    yield from (mg.generate(family, n) for family in FAMILIES for n in (1, 2, 3, 14, 51, 300))


def test_it_is_never_larger_than_oikonomou_symvonis():
    for tree in assorted_trees():
        for root in (None, 0):
            rival = side(mg.draw(tree, "oikonomou-symvonis", root))
            for sector in SECTORS:
                drawing = mg.draw(tree, root=root, sector=sector)
                assert side(drawing) <= rival
                assert drawing.check().monotone


def test_the_half_plane_form_keeps_its_published_bound():
    for tree in assorted_trees():
        drawing = mg.draw(tree, "oikonomou-symvonis-half")
        n = drawing.graph.vertex_count
        assert drawing.width <= n + 1
        assert drawing.height <= n / 2 + 1


@pytest.mark.parametrize("levels", range(2, 12))
def test_a_complete_binary_tree_hangs_symmetrically(levels):
    points = set(mg.draw(mg.generate("binary", 2**levels - 1), sector="down").pos.values())
    assert points == {(-x, y) for x, y in points}


@pytest.mark.parametrize("leaves", range(4, 60))
def test_a_star_leaves_no_sector_empty(leaves):
    x, y = mg.draw(mg.generate("star", leaves + 1)).positions[1:].T
    angles = np.sort(np.degrees(np.arctan2(y, x)))
    assert np.diff(angles, append=angles[0] + 360).max() <= 360 / leaves + 46


def test_a_root_at_a_leaf_costs_little():
    star = mg.generate("star", 2000)
    assert side(mg.draw(star, root=1999)) < 1.1 * side(mg.draw(star))
