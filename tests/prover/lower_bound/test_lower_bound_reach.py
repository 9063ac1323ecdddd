"""How much the prover proves, at named and at random penalties and biases."""

import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import is_true
from scipy.integrate import trapezoid
from scipy.optimize import linprog

import certify
from certify.prover.lower_bound import choice, estimate_steps, games, prove_lower_bound, tuning
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.ladder import Ladder, geometric_ladder
from certify.prover.lower_bound.prices import Prices


def prices_for(penalty, bias):
    return Prices.of(Ends.of_protocols(Fraction(penalty), Fraction(bias)), framed=True)


@pytest.mark.parametrize(
    ("penalty", "bias", "moves", "poles"),
    [
        ("0.01", "1e-8", "1e20", 6),
        ("0.01", "1e-8", "1.6e39", 13),
        ("0.01", "1e-10", "1.4e39", 11),
        ("0.01", "1e-4", "1.2e16", 24),
        ("0.01", "1e-3", "3400", 7),
        ("0", "1e-8", "4.8e83", 33),
        ("1", "1e-4", "1.4e8", 13),
        ("0", "1e-30", "1e100", 7),
        ("0", "1e-199", "1e400", 5),
        ("1e-199", "1e-5", "1e10", 7),
        ("1/3", "1/30001", "1e10", 11),
        ("1e6", "1e-10", "1e8", 11),
        ("1e100", "1e-110", "1e20", 5),
        ("0", "0", "1e4000", 1),
        ("5", "0", "1", 1),
    ],
)
def test_a_goal_is_reached_with_few_poles(penalty, bias, moves, poles):
    bound = certify.lower_bound(penalty=penalty, bias=bias, at_least=moves).lower_bound
    assert (bound.steps_at_least, bound.bias) == (Fraction(moves), Fraction(bias))
    assert len(bound.potential.poles) <= poles


@pytest.mark.parametrize(("bias", "moves"), [("0.007", 3), ("0.004", 21), ("0.001", 130_000)])
def test_the_greatest_closed_form_at_a_moderate_bias(bias, moves):
    assert (
        prove_lower_bound(Fraction(0), Fraction(bias), quick=True).figures["steps_at_least"]
        >= moves
    )


@settings(max_examples=12)
@given(st.integers(-6, 9), st.integers(1, 999), st.integers(4, 40))
def test_the_prover_does_as_well_as_the_estimate(power, digits, smallness):
    penalty = digits * Fraction(10) ** power
    bias = Fraction(1, 10**smallness) / math.ceil(2 * penalty + 1)
    goal = int(min(estimate_steps(penalty, bias), 1e60) * 0.99)
    assert goal > 10**10
    assert certify.lower_bound(penalty=penalty, bias=bias, at_least=goal).figures == {
        "penalty": penalty,
        "lower_bound_bias": bias,
        "steps_at_least": goal,
    }


def test_the_estimate_loads_no_numerical_library():
    code = (
        "import sys; from certify.prover.lower_bound import estimate_steps; "
        "from fractions import Fraction as F; assert estimate_steps(F(0), F(1, 1000)) > 100; "
        "sys.exit(any(name in sys.modules for name in ('numpy', 'scipy', 'flint')))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_frame_pole_is_left_out_where_it_is_not_needed():
    assert certify.lower_bound(penalty=0, bias=1e-8, at_least=10**9).lower_bound.frame_pole
    assert not certify.lower_bound(penalty=0, bias=1e-8, at_least=1).lower_bound.frame_pole


@pytest.mark.parametrize(
    ("penalty", "bias", "epsilon", "points", "norm"),
    [
        ("0.01", "1e-14", "1e-18", 65, 65),
        ("0", "1e-3", "0", 13, 13),
        ("0", "0", "0", 100, 100),
        ("1", "5e-6", "1e-18", 100, 100),
        ("1e6", "1e-12", "1e-40", 200, 200),
        ("0", "1e-3", "1e-6", 9, 9),
    ],
)
def test_bounds_on_games(penalty, bias, epsilon, points, norm):
    found = certify.lower_bound(penalty=penalty, bias=bias, epsilon=epsilon, at_least=points)
    assert found.figures["points_at_least"] == points
    assert found.figures["norm_at_least"] >= norm


def test_the_greatest_bounds_on_games_are_true_by_the_oracle():
    found = certify.lower_bound(penalty=0, bias=2e-3, epsilon=1e-6)
    assert found.figures["points_at_least"] >= 7
    assert found.figures["norm_at_least"] > 2
    assert is_true(certify.checker.check(found.data).document)


@pytest.mark.parametrize(("penalty", "bias"), [("1", "5e-6"), ("0.01", "1e-5"), ("30", "1e-7")])
def test_no_room_between_windows_is_wasted(penalty, bias):
    """Windows of the radius r(a) that breaks even number about ∫ da/(2r)."""
    ends = Ends.of_games(Fraction(penalty), Fraction(bias), Fraction(0), Fraction(10**12))
    prices = Prices.of(ends, framed=False)
    a = np.geomspace(1e-6, 1e6, 2000)
    fit = trapezoid(np.sqrt(prices.reward(a) / prices.cost(a)) / 2, a)
    assert len(games._most_windows(ends, prices, 10_000)) == pytest.approx(fit, abs=3)


def test_the_gradient_is_that_of_the_loss():
    prices = prices_for(1, "1e-4")
    at = tuning._unknowns(geometric_ladder(prices, 3), 2, 3)
    nudges = np.eye(len(at)) * 1e-6
    slopes = [
        (tuning._evaluate(prices, at + d, 2)[0] - tuning._evaluate(prices, at - d, 2)[0]) / 2e-6
        for d in nudges
    ]
    assert tuning._evaluate(prices, at, 2)[1] == pytest.approx(slopes, abs=1e-6)


def test_no_other_poles_or_weights_do_better_in_the_same_window():
    """A linear program may choose any R on 120 poles, and need keep |R| ≤ 1 only at samples."""
    prices = prices_for(0, "0.003")
    *_, ladder = tuning.rising_ladders(prices)
    centre, radius = ladder.centre, ladder.radius
    a = np.append(np.geomspace(1e-3, 1e3, 120), centre)
    a = a[(np.abs(a - centre) > radius) | (a == centre)]
    distance = np.abs(a - centre) - radius
    cost = prices.side_cost(centre, radius, a, np.sign(a - centre), distance)
    income = (a == centre) * (prices.income(centre, radius) - prices.centre_cost(centre, radius))
    shapes = a / (a + np.append(0, np.geomspace(1e-4, 1e6, 200))[:, None])
    r = np.hstack([shapes, -shapes, np.ones((len(shapes), 1))])
    limits = [(0, None)] * (2 * len(a) - 1) + [(0, 0), (None, None)]
    best = linprog(
        np.r_[-income * a, cost * a, 0], np.vstack([r, -r]), np.ones(2 * len(r)), bounds=limits
    )
    ratio = -best.fun / prices.divisor(centre, radius) / math.exp(ladder.log_bound)
    assert 0.9 < ratio < 1.1


def test_a_ladder_that_would_be_slow_to_check_is_passed_over():
    ladder = Ladder(2.5, 0.01, tuple(range(-48, 49)), 500.0)
    assert choice._quick_to_check(Ends.of_protocols(Fraction(1), Fraction(0)), ladder)
    assert not choice._quick_to_check(Ends.of_protocols(Fraction(10**50), Fraction(0)), ladder)
