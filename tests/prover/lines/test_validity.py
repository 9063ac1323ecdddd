"""`decide` is complete and right, and the checker accepts whatever it says."""

from fractions import Fraction
from math import prod

import pytest
import sympy
from flint import ctx, fmpq, fmpq_poly
from hypothesis import given, settings
from hypothesis import strategies as st
from support import TESTS, document, line_with

from certify import Violation, Witness, checker, decide_line
from certify.prover.lines.decide import decide

X = fmpq_poly([0, 1])
ONE = fmpq_poly([1])


def checked_verdict(line):
    """Whether the line is valid, once the checker has confirmed the reason."""
    verdict = decide(line)
    if isinstance(verdict, Witness):
        assert checker.flaw(line, verdict.square, verdict.cuts) is None
        return True
    section = {
        "direction": "vertical",
        "at": "1",
        "line": [[str(x), str(a)] for x, a in line],
        "lambda": verdict.lam and str(verdict.lam),
    }
    assert "is invalid" in checker.check_counterexample({"counterexample": section}, 1, {})
    return False


def line_of(numerator):
    return line_with(numerator, [Fraction(k, 3) for k in range(numerator.degree() + 2)])


def sympy_says_valid(numerator):
    poly = sympy.Poly([sympy.Rational(str(c)) for c in reversed(numerator.coeffs())], sympy.Dummy())
    _, factors = poly.terms_gcd()[1].sqf_list()
    return poly.LC() > 0 and not any(power % 2 and f.intervals(inf=0) for f, power in factors)


@pytest.mark.parametrize("case", document(TESTS / "lines.json"), ids=lambda case: case["name"])
def test_known_lines(case):
    line = tuple(sorted((Fraction(x), Fraction(a)) for x, a in case["line"]))
    assert checked_verdict(line) == case["valid"]


positive = st.builds(fmpq, st.integers(1, 10**6), st.integers(1, 10**4))
tiny = st.integers(0, 60).map(lambda digits: fmpq(1, 10**digits))
harmless = st.one_of(
    st.just(X),
    positive.map(lambda r: X + r),
    positive.map(lambda r: (X - r) ** 2),
    positive.map(lambda r: (X**2 - r) ** 2),
    st.builds(lambda r, e: (X - r) ** 2 + e, positive, tiny),
    st.builds(lambda r, e: (X - r) ** 4 + e, positive, tiny),
    st.builds(lambda r, e: (X**2 - r) ** 2 + e, positive, tiny),
)
harmful = st.one_of(
    st.just(-ONE),
    positive.map(lambda r: X - r),
    positive.map(lambda r: (r - X) ** 3),
    st.builds(lambda r, e: (X - r) * (X - r - e), positive, tiny),
    st.builds(lambda r, e: (X**2 - r) ** 2 - e, positive, tiny),
    st.builds(lambda r, e: ((X - r) ** 2 - e) * (X - r) ** 2, positive, tiny),
)


@settings(max_examples=300)
@given(st.lists(harmless, max_size=4), st.none() | harmful)
def test_lines_with_known_roots(factors, fault):
    numerator = prod(factors, start=ONE if fault is None else fault)
    assert checked_verdict(line_of(numerator)) == (fault is None) == sympy_says_valid(numerator)


@settings(max_examples=300)
@given(st.lists(st.integers(-6, 40), min_size=1, max_size=14).filter(any))
def test_random_polynomials_against_sympy(coefficients):
    numerator = fmpq_poly(coefficients)
    assert checked_verdict(line_of(numerator)) == sympy_says_valid(numerator)


@pytest.mark.parametrize("power", [-300, -40, 40, 300])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_dip_at_an_extreme_place(power, sign):
    root = fmpq(10) ** power * fmpq(22, 7)
    numerator = ((X - root) ** 2 + sign * (root / 10**20) ** 2) * ((X - 1) ** 2 + fmpq(1, 10**9))
    assert checked_verdict(line_of(numerator)) == (sign > 0)


@pytest.mark.parametrize("digits", [10, 100, 1000])
def test_a_near_double_root_costs_one_cut_however_near(digits):
    witness = decide(line_of((X**2 - 2) ** 2 + fmpq(1, 10**digits)))
    assert len(witness.cuts) == 1


def test_the_precision_of_ball_arithmetic_is_left_as_it_was():
    before = ctx.prec
    assert checked_verdict(line_of((X**2 - 2) ** 2 + fmpq(1, 10**200)))
    assert ctx.prec == before


def test_the_public_function_takes_any_order_and_notation():
    assert decide_line([(2, 1), ("1", -1.0), (3, 0)]) == Witness()
    assert isinstance(decide_line([(2, -1), (1, 1)]), Violation)
