"""Every valid line gets a matrix that the checker accepts, and almost always with no slack."""

import random
from fractions import Fraction

import pytest
from flint import fmpq, fmpq_mat, fmpq_poly
from support import TESTS, document, line_with

from certify import checker
from certify.prover.quantum.line_matrix import find_matrix
from certify.prover.quantum.sides import Sides, meets_inequalities
from certify.prover.quantum.tightness import Tightness

SLACK = Fraction(1, 10**20)
LAMBDA = fmpq_poly([0, 1])
KNOWN = {
    case["name"]: tuple(sorted((Fraction(x), Fraction(a)) for x, a in case["line"]))
    for case in document(TESTS / "lines.json")
    if case["valid"] and case["line"]
}


def grid(count, first=1):
    return [Fraction(first + index) for index in range(count)]


def checked(line):
    found = find_matrix(line, SLACK)
    assert checker.matrix_flaw(line, found.matrix, found.slack) is None
    return found


@pytest.mark.parametrize("name", KNOWN)
def test_known_lines_need_no_slack(name):
    assert checked(KNOWN[name]).slack == 0


@pytest.mark.parametrize(
    ("numerator", "points", "at_zero", "square", "at_infinity"),
    [
        ((LAMBDA + 9) * (LAMBDA**2 + 1), 5, 0, 0, 0),
        (LAMBDA * (LAMBDA**2 + 1), 5, 1, 0, 0),
        (LAMBDA**2 * (LAMBDA**2 + 1), 6, 2, 0, 0),
        (LAMBDA**2 + 1, 5, 0, 0, 1),
        (LAMBDA**2 + 1, 6, 0, 0, 2),
        ((LAMBDA - 3) ** 4 * (LAMBDA + 20), 7, 0, 2, 0),
        ((LAMBDA**3 - 2) ** 2 * (LAMBDA**2 + 1), 10, 0, 3, 0),
        ((2 * LAMBDA + 5) ** 3, 5, 0, 1, 0),
        (LAMBDA**3 * (LAMBDA**2 - 2) ** 2 * (LAMBDA**2 + LAMBDA + 1), 14, 3, 2, 3),
    ],
)
def test_each_way_of_being_tight(numerator, points, at_zero, square, at_infinity):
    line = line_with(numerator, grid(points))
    tightness = Tightness.of(Sides.of(line))
    found = tightness.order_at_zero, tightness.square.degree(), tightness.order_at_infinity
    assert found == (at_zero, square, at_infinity)
    assert checked(line).slack == 0


def test_a_point_at_coordinate_zero():
    line = line_with((LAMBDA - 1) ** 2 * (LAMBDA**2 + 3), grid(7, first=0))
    assert line[0][0] == 0
    assert checked(line).slack == 0


def test_lowering_a_point_onto_another():
    """A tenth below the positive point at 10 lies a negative one."""
    line = tuple((Fraction(x), Fraction(a)) for x, a in [(1, -3), (9, -1), (10, 2), (30, 2)])
    assert checked(line).slack == 0


def random_valid_line(rng):
    """Its N is a product of factors that are ≥ 0 for λ > 0, on a grid of one of three scales."""
    numerator = fmpq_poly([1])
    for _ in range(rng.randint(0, 4)):
        a = fmpq(rng.randint(1, 400), 37)
        touching = [LAMBDA, (LAMBDA - a) ** 2, (LAMBDA**2 - a) ** 2]
        positive = [LAMBDA + a, LAMBDA**2 + a, (LAMBDA - a) ** 2 + fmpq(1, 10**8)]
        numerator *= rng.choice([*touching, *positive, *positive])
    draw = rng.choice(
        [
            lambda: Fraction(rng.randint(0, 60), 10),
            lambda: rng.randint(1, 99) * Fraction(10) ** rng.randint(-6, 6),
            lambda: 1 + Fraction(rng.randint(0, 99), 10**9),
        ]
    )
    points = set()
    count = numerator.degree() + 2 + rng.choice([0, 0, 0, 1, 2])
    while len(points) < count:
        points.add(draw())
    return line_with(numerator, sorted(points))


@pytest.mark.parametrize("seed", range(6))
def test_random_valid_lines_need_no_slack(seed):
    rng = random.Random(seed)
    for _ in range(20):
        assert checked(random_valid_line(rng)).slack == 0


def test_coordinates_far_past_the_range_of_floats():
    huge = Fraction(10**400)
    weights = [(1 / huge, -1), (2 / huge, 1), (1, -1), (2, Fraction(1, 2)), (huge, Fraction(1, 2))]
    assert checked(tuple((Fraction(x), Fraction(a)) for x, a in weights)).slack == 0


def test_slack_is_taken_where_the_numbers_would_be_too_long():
    line = line_with((LAMBDA**2 - 2) ** 2 + fmpq(1, 10**300), grid(6))
    found = checked(line)
    assert found.slack == SLACK
    assert checker.matrix_flaw(line, found.matrix, Fraction(0)) is not None


def test_a_roomy_line_gets_short_numbers():
    line = tuple((Fraction(x), Fraction(a)) for x, a in [(1, -1), (2, 1), (3, -1), (6, 1)])
    assert max(entry.denominator for row in checked(line).matrix for entry in row) <= 100


def test_the_quick_test_of_the_inequalities_agrees_with_the_checker():
    """These are all the matrices that meet the equations for this line."""
    line = tuple((Fraction(x), Fraction(a)) for x, a in [(1, -1), (2, 1), (3, -1), (4, 1)])
    verdicts = []
    for tenths in range(-3, 14):
        rows = [[tenths, 10 - tenths], [10 - tenths, tenths]]
        matrix = [[Fraction(entry, 10) for entry in row] for row in rows]
        verdicts.append(checker.matrix_flaw(line, matrix, Fraction(0)) is None)
        assert meets_inequalities(Sides.of(line), fmpq_mat(rows) / 10, Fraction(0)) == verdicts[-1]
    assert set(verdicts) == {True, False}
