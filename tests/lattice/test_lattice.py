from fractions import Fraction
from itertools import pairwise
from math import gcd
from random import Random

import numpy as np
import pytest
from oracles import cross

import monogrid as mg
from monogrid import paper
from monogrid.lattice.directions import turn
from monogrid.lattice.primitive import shortest_vectors
from monogrid.lattice.stern_brocot import breadth_first_vectors
from monogrid.lattice.successor import next_in_box, with_neighbour
from monogrid.model.kernel import kernel


def slope(vector):
    return Fraction(vector[1], vector[0])


def by_definition(width, height):
    box = [[x, y] for x in range(1, width + 1) for y in range(1, height + 1)]
    return sorted((vector for vector in box if gcd(*vector) == 1), key=slope)


@pytest.mark.parametrize("d", range(1, 14))
def test_primitive_vectors_and_farey_sequences_follow_their_definitions(d):
    assert paper.primitive_vectors(d).tolist() == by_definition(d, d)
    assert paper.farey_sequence(d).tolist() == [[x, y] for x, y in by_definition(d, d) if x <= y]


def test_the_vector_sets_of_algorithm_1_are_the_first_of_their_kind():
    sizes = sorted(map(max, by_definition(15, 15)))
    in_breadth_first_order = np.concatenate(paper.stern_brocot_tree(7)).tolist()
    for count in range(100):
        shortest = shortest_vectors(count).tolist()
        assert sorted(map(max, shortest)) == sizes[:count]
        assert all(cross(a, b) > 0 for a, b in pairwise(shortest))
        expected = sorted(in_breadth_first_order[:count], key=slope)
        assert breadth_first_vectors(count).tolist() == expected


def test_the_papers_stern_brocot_figure():
    levels = paper.stern_brocot_tree(4, (5, 4), (6, 5))
    assert [" ".join(f"{y}/{x}" for x, y in level) for level in levels] == [
        "9/11",
        "13/16 14/17",
        "17/21 22/27 23/28 19/23",
        "21/26 30/37 35/43 31/38 32/39 37/45 33/40 24/29",
    ]
    assert all(level.max() <= 6 * bound for level, bound in zip(levels, (2, 3, 5, 8), strict=True))
    with pytest.raises(mg.InputError, match="not neighbours"):
        paper.stern_brocot_tree(2, (1, 1), (1, 3))


@pytest.mark.parametrize("d", range(1, 8))
def test_validity_agrees_with_the_definition(d):
    fewest = 10**9
    for size in range(1, 8):
        place = {tuple(v): i for i, v in enumerate(by_definition(d * size, d * size))}
        places = [-1, *(place[tuple(v)] for v in by_definition(size, size)), len(place)]
        fewest = min(fewest, *(b - a - 1 for a, b in pairwise(places)))
    assert [f for f in range(40) if paper.is_valid_pair(f, d)] == list(range(d, fewest + 1))


def test_the_lemmas_pairs_are_valid_and_nine_five_is_the_best():
    assert all(
        paper.is_valid_pair(2**q - 1, d) for q, d in [(2, 3), (3, 5), (4, 8), (5, 13), (6, 21)]
    )
    constants = {(f, d): Fraction((f + 1) * d, f + 1 - d) for f, d in paper.valid_pairs(12)}
    assert constants[3, 3] == 12
    assert [(pair, c) for pair, c in constants.items() if c <= 10] == [((9, 5), 10)]


@pytest.mark.parametrize(("f", "d"), [(3, 3), (5, 4), (7, 5), (9, 5), (6, 6)])
def test_the_lemma_on_level_sizes(f, d):
    vectors, levels = paper.levelled_vectors((f, d), 3)
    assert all(cross(a, b) == 1 for a, b in pairwise(vectors.tolist()))
    for j in (1, 2, 3):
        places = np.flatnonzero(levels <= j)
        assert len(places) == 2 * (f + 1) ** j - 1
        assert np.diff(places).max() - 1 <= (f + 1) ** (3 - j) - 1
        assert vectors[places].max() <= d**j


def test_the_successor_in_a_box_is_the_next_vector_by_brute_force():
    random = Random(2)
    for _ in range(1500):
        a, b = random.randint(1, 60), random.randint(0, 60)
        width, height = random.randint(1, 12), random.randint(1, 12)
        later = [v for v in by_definition(width, height) if cross((a, b), v) > 0]
        *found, before_a, before_b = next_in_box(*with_neighbour(a, b), width, height)
        assert found == [*later, [0, 1]][0]
        assert cross((before_a, before_b), found) == 1


@kernel
def turns(rows, out):
    for i in range(len(rows)):
        out[i] = turn(rows[i, 0], rows[i, 1], rows[i, 2], rows[i, 3])


def test_turn_is_exact_for_nearly_parallel_huge_vectors(in_both_modes):
    random, rows = Random(3), []
    for _ in range(5000):
        x, y = (
            random.randrange(-(limit := 2 ** random.choice([30, 31, 45, 58])), limit) for _ in "xy"
        )
        k = random.choice([1, -1, 3])
        rows.append([x, y, k * x + random.randint(-1, 1), k * y + random.randint(-1, 1)])

    def signs():
        turns(np.array(rows), out := np.zeros(len(rows), np.int64))
        return np.sign(out).tolist()

    expected = [(c > 0) - (c < 0) for c in (cross(row[:2], row[2:]) for row in rows)]
    assert in_both_modes(signs) == [expected, expected]
