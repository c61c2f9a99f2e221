"""The statements of He and He's paper."""

from fractions import Fraction
from itertools import pairwise, permutations
from random import Random

import numpy as np
import pytest
from helpers import TAKE_HUGE_TREES, side
from oracles import is_monotone_tree, ordered_trees, random_parents, tree_path

import monogrid as mg
from monogrid import paper
from monogrid.families import FAMILIES

PAIRS = [(3, 3), (5, 4), (7, 5), (9, 5), (15, 8)]


def leaves_of(parents):
    return sorted(set(range(len(parents))) - set(parents))


def test_a_worked_example():
    drawing = paper.optimal_draw([-1, 0, 1, 2, 1, 0, 5, 5, 0])
    expected = [(0, 0), (3, 1), (6, 2), (9, 3), (11, 4), (2, 1), (4, 2), (9, 5), (5, 3)]
    assert list(drawing.pos.values()) == expected


def test_algorithm_1_assigns_the_callers_vectors_in_post_order():
    drawing = paper.tree_monotone_draw([-1, 0, 1, 0], [(1, 2), (3, 1), (1, 1)])
    assert drawing.positions.tolist() == [[0, 0], [1, 1], [4, 2], [1, 2]]


@pytest.mark.parametrize(
    ("vectors", "message"),
    [
        ([(1, 1)], "needs 2"),
        ([(1, 1), (1, 1)], "distinct"),
        ([(1, 1), (2, 4)], "not primitive"),
        ([(1, 1), (1, 0)], "not primitive"),
        ([(1, 1), (2**62, 1)], "64-bit"),
    ],
)
def test_unusable_vectors_are_refused(vectors, message):
    with pytest.raises(mg.InputError, match=message):
        paper.tree_monotone_draw([-1, 0, 1], vectors)


def test_theorem_2_every_permutation_decomposes_as_defined_and_draws_monotonically():
    for parents in ordered_trees(6):
        for order in permutations(leaves_of(parents)):
            covered, expected = {0}, []
            for leaf in order:
                to_root = tree_path(parents, leaf, 0)
                expected.append(to_root[: [v in covered for v in to_root].index(True) + 1])
                covered.update(to_root)
            assert paper.path_decomposition(parents, order) == expected
            vectors = [(5 - i, 7) for i in range(len(order))]
            assert is_monotone_tree(parents, paper.path_draw(parents, order, vectors).pos.values())


def test_the_ldpd_always_takes_a_longest_remaining_path():
    random = Random(1)
    for _ in range(100):
        parents, covered = random_parents(random, random.randint(2, 25)), {0}
        for path in paper.ldpd(parents):
            remaining = (set(tree_path(parents, leaf, 0)) - covered for leaf in leaves_of(parents))
            assert len(path) - 1 == len(set(path) - covered) == max(map(len, remaining))
            covered.update(path)
        assert len(covered) == len(parents)


@pytest.mark.parametrize("c", [2, 4, 10])
@pytest.mark.parametrize("n", [2, 3, 4, 5, 15, 16, 17, 63, 64, 65, 99, 100, 101, 999, 1000, 1001])
def test_the_c_partition_and_the_lemma_on_heights(c, n):
    parts = paper.c_partition(mg.generate("random", n, n), c)
    count = len(parts)
    assert c ** (count - 1) < n <= c**count
    assert c ** (count - 1) <= sum(len(part) * c ** (count - j) for j, part in enumerate(parts, 1))
    assert sum(len(part) * c ** (count - j) for j, part in enumerate(parts, 1)) <= c**count
    for j, part in enumerate(parts, 1):
        depth = {}
        for path in part:
            assert len(path) - 1 >= Fraction(n - 1, c**j)
            for above, below in pairwise(path[::-1]):
                depth[below] = depth.get(above, 0) + 1
        # The paper's strict bound holds from level 2: a path reaches n − 1 on level 1.
        assert max(depth.values(), default=0) < Fraction(n - 1, c ** (j - 1)) + (j == 1)


@pytest.mark.parametrize("pair", PAIRS)
def test_algorithm_3_equals_its_literal_form_with_the_whole_vector_set(pair):
    random, c = Random(2), pair[0] + 1
    for n in [2, c - 1, c, c + 1, c * c - 1, c * c, c * c + 1, 300]:
        parents = random_parents(random, n)
        parts = paper.c_partition(parents, c)
        level_of = {path[0]: j for j, part in enumerate(parts, 1) for path in part}
        available = zip(*paper.levelled_vectors(pair, len(parts)), strict=True)
        left_to_right = [path[0] for path in paper.path_decomposition(parents)]
        chosen = [next(v for v, j in available if j <= level_of[leaf]) for leaf in left_to_right]
        literal = paper.path_draw(parents, [path[0] for path in paper.ldpd(parents)], chosen)
        assert paper.optimal_draw(parents, pair).pos == literal.pos


@pytest.mark.parametrize(("f", "d"), PAIRS)
def test_the_main_theorem_at_and_beside_powers_of_c(f, d):
    c = f + 1
    for n in {1, 2, *(c**k + offset for k in range(1, 6) for offset in (-1, 0, 1) if c**k < 1100)}:
        for family in FAMILIES:
            drawing = paper.optimal_draw(mg.generate(family, n), (f, d))
            assert side(drawing) <= Fraction(c * d, c - d) * n
            assert drawing.check().monotone


@pytest.mark.parametrize("algorithm", TAKE_HUGE_TREES)
def test_the_lower_bound_tree_needs_a_twelfth_of_n_both_ways(algorithm):
    drawing = mg.draw(mg.generate("lower-bound", 1201), algorithm)
    assert min(drawing.width, drawing.height) >= 1201 / 12


@pytest.mark.parametrize("algorithm", ["he-he", "compact", "farey"])
def test_the_remark_any_whole_multiples_stay_monotone(algorithm):
    random = Random(3)
    for _ in range(40):
        parents = random_parents(random, 12)
        factors = [random.choice([1, 2, 7, 10**12]) for _ in parents]
        drawing = mg.draw(parents, algorithm)
        before, after = drawing.positions, drawing.stretched(factors).positions
        assert ((after - after[parents]) == (before - before[parents]) * np.c_[factors])[1:].all()
        assert is_monotone_tree(parents, after.tolist())


def test_stretching_takes_a_mapping_and_refuses_what_cannot_work():
    drawing = mg.draw(mg.parse("((a)b)c;"), "stern-brocot-dfs")
    assert drawing.stretched({"b": 3}).positions.tolist() == [[0, 0], [3, 6], [4, 7]]
    for factors in (0, 1.5, [1, 2], 2**61):
        with pytest.raises(mg.InputError, match="factors"):
            drawing.stretched(factors)


def test_slope_disjointness_agrees_with_ranges_of_angles():
    random, verdicts = Random(4), []
    for _ in range(1500):
        parents = random_parents(random, 5)
        steps = [(random.randint(-3, 3), random.choice([0, *[1, 2, 3] * 6])) for _ in parents]
        points = [np.sum([steps[u] for u in tree_path(parents, v, 0)], axis=0) for v in range(5)]
        expected = all(y > 0 for _, y in steps[1:])
        if expected:
            below = [[u for u in range(1, 5) if v in tree_path(parents, u, 0)] for v in range(5)]
            ranges = [[Fraction(*steps[u]) for u in vertices] for vertices in below]
            siblings = [
                (u, v) for u in range(1, 5) for v in range(1, u) if parents[u] == parents[v]
            ]
            expected = all(
                max(ranges[u]) < min(ranges[v]) or max(ranges[v]) < min(ranges[u])
                for u, v in siblings
            )
        verdicts.append(paper.is_slope_disjoint(parents, points))
        assert verdicts[-1] == expected
    assert 200 < sum(verdicts) < 1300


def test_an_invalid_pair_says_which_are_valid():
    with pytest.raises(mg.InputError, match=r"d ≥ 3.*9 for d = 5"):
        paper.optimal_draw([-1, 0], (10, 5))
