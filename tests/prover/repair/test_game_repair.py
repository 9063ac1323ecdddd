"""Exact games, and games of least error, near a solver's."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from support import EXAMPLES

import certify
from benchmarks.solver_games import geometric_grid, solver_game
from certify.literature.mochon import best_ladder
from certify.model import Game, Weights
from certify.prover.lines.counterexample import is_valid
from certify.prover.repair.game import GameRepair, rationalise
from certify.read import read_file

(READING,) = read_file(EXAMPLES / "hard-8x8.toml")


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize(
    ("solver", "penalty", "bias", "grid"),
    [
        ("SCS", 1, 0.1, geometric_grid(1, 0.1, 9, 0.1, 6)),
        ("CLARABEL", 0, 0.15, geometric_grid(0, 0.15, 12, 0.05, 10)),
        ("CLARABEL", 1, 0.05, [0.0, *geometric_grid(1, 0.05, 12, 0.1, 20)]),
        ("HIGHS", 0.1, 0.08, geometric_grid(0.1, 0.08, 12, 0.03, 15)),
    ],
)
def test_a_fresh_game_from_each_solver_gets_a_protocol(solver, penalty, bias, grid):
    proof = certify.prove(**solver_game(penalty, bias, grid, solver))
    figures = proof.certificate.figures
    assert figures["bias"] == Fraction(str(bias)) * Fraction(11, 10)
    assert proof.change <= Fraction(1, 100)


def test_past_forty_coordinates_the_repair_is_still_exact():
    # Noise this heavy is not taken for noise, so every point of the grid counts.
    (reading,) = read_file(EXAMPLES / "solver-8x8.toml")
    grid = sorted({*reading.grid, *(Fraction(k, 7) for k in range(1, 38))})
    v = np.array([[float(reading.subject.v.at((x, y))) for x in grid] for y in grid])
    v += np.random.default_rng(1).normal(0, 3e-5, v.shape)
    proof = certify.prove(v=v, grid=grid, penalty=1, bias="0.1", max_change=1)
    assert len(proof.certificate.game.coordinates()) > 40
    assert proof.certificate.figures["epsilon_approx"] == 0


def test_the_mirror_image_saves_work_and_loses_nothing():
    game = READING.subject
    tilt = Weights.unit((Fraction(1), Fraction(2))) * Fraction(1, 10**15)
    tilted = replace(game, h=game.h + tilt)
    assert game.symmetric
    assert not tilted.symmetric
    distances = []
    errors = []
    for each in (game, tilted):
        repair = GameRepair(each, READING.grid)
        exact = repair.nearest_exact()
        near = repair.within(Fraction(1, 100))
        assert (is_valid(exact), is_valid(near), exact.epsilon_approx) == (True, True, 0)
        distances.append(float(each.change_to(exact)))
        errors.append(float(near.epsilon_approx))
    assert distances[0] == pytest.approx(distances[1], rel=0.01)
    assert errors[0] == pytest.approx(errors[1], rel=0.05)


def test_a_narrow_margin_finds_a_nearer_game():
    # With the first margin alone, the nearest exact game lies 10.8% away.
    (reading,) = read_file(EXAMPLES / "hard-21x21.toml")
    assert rationalise(reading.subject, reading.grid, Fraction("0.042")).epsilon_approx == 0


def test_a_rounded_ladder_is_exact_again_within_its_rounding():
    f = Fraction
    exact = best_ladder(1, f(1, 2), 4)
    v = Weights((point, f(f"{float(weight):.15g}")) for point, weight in exact.v.items())
    rounded = Game(exact.penalty, v.transpose(), v, exact.final_point)
    assert not is_valid(rounded) or rounded.epsilon_approx
    found = rationalise(rounded, sorted(exact.coordinates()), f(1, 10**14))
    assert (is_valid(found), found.epsilon_approx) == (True, 0)
