"""The rules behind `lower_bound` and `quantum`, each against its defining property."""

import json
from fractions import Fraction
from itertools import groupby

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import TESTS, document

from certify import Certificate, checker
from certify.prover.certificate_writer import make_certificate, with_quantum

CORRECT = TESTS / "certificates" / "correct"
small = st.integers(-3, 3)


@settings(max_examples=300)
@given(st.lists(st.tuples(small, small, small, small), max_size=4), st.integers(0, 3), small)
def test_elimination_agrees_with_the_characteristic_polynomial(vectors, index, nudge):
    """A Gram matrix of few vectors is singular, so a nudge lands on either side of the edge."""
    matrix = [[sum(v[i] * v[j] for v in vectors) for j in range(4)] for i in range(4)]
    matrix[index][index] += nudge
    expected = min((-sympy.Matrix(matrix)).charpoly().all_coeffs()) >= 0
    assert checker.is_semidefinite(matrix) == expected


@pytest.mark.parametrize(
    "matrix", [[[0, 1], [1, 5]], [[1, 1, 1], [1, 1, 2], [1, 2, 9]]], ids=["first", "later"]
)
def test_a_zero_pivot_needs_a_zero_row(matrix):
    assert not checker.is_semidefinite(matrix)


@settings(max_examples=300)
@given(st.lists(st.tuples(small, st.integers(0, 9)), min_size=1, max_size=3), st.integers(0, 3))
def test_the_short_way_for_a_split_agrees_with_elimination(columns, weight):
    entries = [Fraction(entry) for entry, _ in columns]
    upper = [Fraction(limit) for _, limit in columns]
    whole = checker.dominates(upper, [entries], [Fraction(weight)], "")
    assert whole == checker.dominates(upper, [entries, entries], [Fraction(weight, 2)] * 2, "")


def test_slack_pays_for_exactly_as_much_as_it_says():
    lowering = ((Fraction(100), Fraction(1)), (Fraction(101), Fraction(-1)))
    one = [[Fraction(1)]]
    assert checker.matrix_flaw(lowering, one, Fraction(1, 100)) is None
    assert "(1+τ)" in checker.matrix_flaw(lowering, one, Fraction(1, 101))


ways = st.lists(st.sampled_from(["horizontal", "vertical"]), min_size=1, max_size=4)


@given(st.lists(st.tuples(st.integers(1, 4), ways), min_size=1, max_size=4))
def test_messages_are_the_turns_less_one(plan):
    blocks = [
        checker.Block(repeat, [checker.Move(way, {}, [], "") for way in lap], "")
        for repeat, lap in plan
    ]
    turns = groupby(way for repeat, lap in plan for way in lap * repeat)
    assert checker.count_messages(blocks) == len(list(turns)) - 1


@given(st.integers(0, 3), small, st.integers(-12, 12), st.integers(0, 6), st.integers(0, 6))
def test_the_least_excess_is_the_least_value(gamma, alpha, w, low, width):
    """The vertex is a multiple of 1/12, so these samples include it."""
    pole = checker.Pole(*map(Fraction, (1, gamma, alpha, w)))
    samples = (low + Fraction(k, 12) for k in range(12 * width + 1))
    least = min(gamma * (y - 3) ** 2 - alpha - w * (1 + y) for y in samples)
    assert checker.least_excess(pole, Fraction(2), Fraction(low), Fraction(low + width)) == least


@pytest.mark.parametrize("name", ["games", "moves", "plain"])
def test_a_lower_bound_is_written_back_as_it_was_read(name):
    stored = Certificate.load(CORRECT / f"lower-bound-{name}.json")
    assert make_certificate(stored.penalty, lower_bound=stored.lower_bound).data == stored.data


def test_matrices_are_written_back_as_they_were_read():
    stored = Certificate.load(CORRECT / "quantum.json")
    plain = Certificate.load(CORRECT / "protocol.json")
    assert with_quantum(plain, stored.quantum).data == stored.data


def refusal(candidate):
    with pytest.raises(checker.Unreadable, match="past the") as raised:
        checker.check(json.dumps(candidate).encode())
    return str(raised.value)


@pytest.mark.parametrize(
    ("path", "value", "place"),
    [
        (("penalty",), "1/1" + "0" * 200, "penalty"),
        (("lower_bound", "ceiling"), "1" * 201, "ceiling"),
        (("lower_bound", "norm_at_least"), "1" * 5001, "norm_at_least"),
        (("lower_bound", "windows"), [["1", "1"]] * 10_001, "windows"),
        (("lower_bound", "potential", "poles"), [["1", "0", "0", "0"]] * 257, "poles"),
        (("lower_bound", "potential", "constant"), "1" * 5001, "constant"),
        (("lower_bound", "potential", "witnesses", "upper", "cuts"), ["9" * 9999] * 4000, "work"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isidentifier() else "",
)
def test_a_lower_bound_past_a_limit_is_refused(path, value, place):
    candidate = parent = document(CORRECT / "lower-bound-games.json")
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    assert place in refusal(candidate)


def test_a_matrix_with_too_many_rows_is_refused():
    candidate = document(CORRECT / "quantum.json")
    candidate["quantum"]["blocks"][0][0][0]["matrix"] *= 257
    assert "quantum.blocks[0][0][0].matrix" in refusal(candidate)


def test_a_matrix_that_would_take_too_long_is_refused():
    line = tuple((Fraction(k), Fraction(1 if k > 1 else -50)) for k in range(102))
    hair = Fraction(1, 10**500)
    entries = [Fraction(1, 100) + hair * (-1) ** k for k in range(100)]
    with pytest.raises(checker.Unreadable, match="a matrix's work"):
        checker.matrix_flaw(line, [entries, entries], Fraction(0))


def test_frames_past_the_limit_are_refused(monkeypatch):
    monkeypatch.setattr(checker, "MAX_FRAME_POINTS", 5)
    assert "in all frames" in refusal(document(CORRECT / "quantum.json"))
