"""Lower bounds for a whole grid."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certify
from certify.literature.published import GAMES
from certify.model import final_point_for
from certify.prover.obstruction.search import complete_grid, obstruct
from certify.prover.repair.game import best_game


@pytest.mark.parametrize(("number", "bound"), [(1, "0.06858"), (2, "0.13297"), (3, "0.48532")])
def test_the_published_grids_are_bracketed(number, bound):
    game, grid = GAMES[number].game, GAMES[number].reading.grid
    figures = certify.obstruct(
        penalty=game.penalty, bias=game.bias, grid=grid, bracket=True
    ).figures
    low, high = figures["epsilon_at_least"], figures["epsilon_approx"]
    assert Fraction(bound) <= low <= high <= low * Fraction(1001, 1000)


@settings(max_examples=12)
@given(
    st.sampled_from([Fraction(0), Fraction(1, 100), Fraction(1), Fraction(7)]),
    st.fractions(0, Fraction(1, 10), max_denominator=100),
    st.sets(st.fractions(0, 9, max_denominator=10), max_size=5),
)
def test_the_bound_meets_the_best_game(penalty, bias, values):
    end = final_point_for(penalty, bias)
    grid = complete_grid(penalty, end, values)
    found, best = obstruct(penalty, end, grid), best_game(penalty, end, grid).epsilon_approx
    bound = found.epsilon_at_least if found else 0
    assert bound <= best <= bound * Fraction(101, 100) + Fraction(1, 10**5)


def test_the_solvers_rounding_of_a_constant_potential_is_no_obstruction():
    """The grid holds an all but exact game, so the best F is constant, but for noise of 1e-13."""
    penalty, end = Fraction("0.011"), (Fraction("1.26"), Fraction("1.26"))
    grid = complete_grid(penalty, end, map(Fraction, ("0.01", "0.5", "1.01")))
    assert best_game(penalty, end, grid).epsilon_approx < Fraction(1, 10**10)
    assert obstruct(penalty, end, grid) is None


def test_a_large_grid():
    grid = [1 + Fraction(k, 20) for k in range(30)]
    certificate = certify.obstruct(penalty=1, bias=0, grid=grid)
    assert certificate.figures["epsilon_at_least"] > Fraction(1, 10)


def test_the_command_completes_the_grid(run):
    ran = run("obstruct", "--penalty", 1, "--bias", "0.1", "--grid", 3)
    assert ran.exit == 0
    assert "on the grid {1, 1.6, 2, 3} has ε_approx ≥ 0.0326" in ran.last
    assert run("check", "obstruction.cert.json").last == ran.last


def test_no_bound_is_a_no_and_claims_nothing(run, tmp_path):
    ran = run("obstruct", "--penalty", 1, "--bias", "0.1", "--grid", "0.1,0.45,1.75,2.75,5")
    assert ran.exit == 1
    assert "does not prove that an exact game exists" in ran.last
    assert not list(tmp_path.iterdir())
