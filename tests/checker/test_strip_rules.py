"""The lower bound by strips: the checker against the oracle, which shares none of its formulas."""

import json
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import is_true
from oracle_lower_bound import never_negative_on_strip, x, y
from strip_examples import (
    DRIFTING,
    SAMPLE,
    each_sample,
    either_side_of_the_greatest_bias,
    rejected,
    scalings,
)
from support import document

from certify import checker


def accepted(certificate):
    try:
        return bool(checker.check(json.dumps(certificate).encode()))
    except (checker.Rejected, checker.Unreadable):
        return False


@each_sample
def test_scaling_any_one_number_fails_or_leaves_a_true_claim(sample):
    passed = [name for name, case in scalings(sample).items() if accepted(case)]
    assert 20 < len(passed) < len(scalings(sample)) - 50
    assert [name for name in passed if not is_true(scalings(sample)[name])] == []


def test_the_rejected_samples_are_false_unless_only_their_cuts_are_wrong():
    true = {name for name, case in rejected().items() if is_true(case)}
    assert true == {name for name in rejected() if "cuts" in name}


@each_sample
@pytest.mark.parametrize("penalty", ["0", "1/50"])
def test_the_gain_is_the_oracles_to_twelve_digits(sample, penalty):
    below, above = either_side_of_the_greatest_bias(sample, penalty, accepted)
    assert (is_true(below), is_true(above)) == (True, False)


@each_sample
def test_a_claim_can_be_lowered(sample):
    certificate = document(sample)
    for moves in "3", "2":
        certificate["lower_bound"]["steps_at_least"] = moves
        assert accepted(certificate)


def test_the_ceiling_is_checked_even_if_no_allowance_moves():
    """A = x − 2y climbs, and falls from the start to the end. But A − Aᵀ is not ≥ 0."""
    certificate = document(DRIFTING)
    strip = {"from": "0", "allowance": ["0", "0"], "lower_cuts": [], "upper_cuts": []}
    certificate["lower_bound"] |= {
        "poles": [],
        "initial": [["0", "-2"], ["1", "0"]],
        "drift": [["0"], ["0", "0"]],
        "strips": [strip],
        "allowance_drift": [["0", "0"]],
    }
    with pytest.raises(checker.Rejected, match=r"G ≤ W \+ A − Aᵀ"):
        checker.check(json.dumps(certificate).encode())


def test_a_gain_of_zero_proves_nothing():
    nothing = document(SAMPLE)
    bound = nothing["lower_bound"]
    for row in [*bound["initial"], *bound["drift"], *(s["allowance"] for s in bound["strips"])]:
        row[:] = ["0"] * len(row)
    with pytest.raises(checker.Rejected, match="does not follow"):
        checker.check(json.dumps(nothing).encode())


def test_the_last_strip_is_checked_all_the_way_up():
    """W less a tiny x·y stays above G on every bounded strip."""
    certificate = document(SAMPLE)
    bound = certificate["lower_bound"]
    zero = {"allowance": ["0"] * 2, "lower_cuts": [], "upper_cuts": []}
    bound |= {"poles": [], "strips": [zero | {"from": "0"}, zero | {"from": "100"}]}
    bound |= {"initial": [["0"], ["0", "1000"]], "drift": [["1000"], ["1000", "-1"]]}
    with pytest.raises(checker.Rejected, match=r"strips\[1\]: G ≤ W"):
        checker.check(json.dumps(certificate).encode())


positive = st.fractions(Fraction(1, 9), 20, max_denominator=9)


@settings(max_examples=100)
@given(st.lists(positive, max_size=4), positive, st.none() | positive, positive)
def test_the_polynomials_are_the_basis_and_the_shares_times_one_factor(poles, low, width, t):
    p0, q0 = low.as_integer_ratio()
    p1, q1 = (low + width).as_integer_ratio() if width else (1, 0)
    height = (p0 + p1 * t) / (q0 + q1 * t)
    share = (height - low) / width if width else 0
    polys = checker.basis_on(poles, (p0, q0), (p1, q1))
    found = [sum(c * t**i for i, c in enumerate(poly)) for poly in polys]
    expected = [1, height, *(-1 / (a + height) for a in poles), 1 - share, share]
    assert found[0] > 0
    assert found == [found[0] * value for value in expected]


@pytest.mark.parametrize(
    ("poly", "high", "holds"),
    [
        ((x - 3) ** 2 + (y - 2) ** 2, None, True),
        ((x - 3) ** 2 + (y - 2) ** 2 - sympy.Rational(1, 10**9), None, False),
        ((x - 3) ** 2 + (y - 2) ** 2 - 1, 1, True),
        (x * (10**6 - y), None, False),
        ((x - y) ** 2, None, True),
    ],
)
def test_the_oracle_decides_a_sign_in_two_variables(poly, high, holds):
    assert never_negative_on_strip(sympy.Poly(poly, x, y, domain="QQ"), 0, high) == holds
