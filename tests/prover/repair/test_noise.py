"""A repaired game without its solver's noise, and with few decimal places."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from support import EXAMPLES

import certify
from certify import NotProved
from certify.model import Weights
from certify.prover.options import Options
from certify.prover.pipeline import prove
from certify.prover.repair.exact_game import with_margin
from certify.read import read_file

(READING,) = read_file(EXAMPLES / "solver-8x8.toml")


def padded(reading, extra):
    """The game on a wider grid, with noise of 1e-7 in every cell."""
    grid = sorted({*reading.grid, *(Fraction(k, 7) for k in range(1, extra))})
    v = np.array([[float(reading.subject.v.at((x, y))) for x in grid] for y in grid])
    v += np.random.default_rng(1).normal(0, 1e-7, v.shape)
    return {"v": v, "grid": grid, "penalty": 1, "bias": "0.1"}


def test_noise_costs_no_qubit_and_no_row():
    proof = certify.prove(**padded(READING, 28), max_qubits=18)
    assert proof.game.epsilon_approx == 0
    assert len(proof.game.v) == len(certify.prove(EXAMPLES / "solver-8x8.toml").game.v)
    assert min(map(abs, proof.game.v.values())) > 1e-6


def test_a_game_that_stays_approximate_loses_its_noise_too():
    (reading,) = read_file(EXAMPLES / "hard-8x8.toml")
    proof = certify.prove(**padded(reading, 10))
    assert 0 < proof.game.epsilon_approx < 1e-4
    assert proof.change <= Fraction(1, 100)
    assert proof.game.coordinates() <= {*reading.grid}
    assert proof.figures["qubits"] == 18
    strict = certify.prove(**padded(reading, 10), max_epsilon="6.3e-5")
    assert strict.game.epsilon_approx < proof.game.epsilon_approx


def test_a_valid_game_keeps_its_noise_unless_the_qubits_need_it_gone():
    clean = certify.prove(EXAMPLES / "solver-8x8.toml").game
    grid = sorted({*clean.coordinates(), *(Fraction(k, 7) for k in range(1, 6))})
    faint = Weights(((x, y), (x - y) / 10**7) for x in grid for y in grid)
    rough = replace(clean, h=clean.h - faint, v=clean.v + faint)
    noisy = with_margin(rough, set(product(grid, grid)), Fraction(1, 10**11))
    assert certify.prove(noisy).figures["qubits"] > 18
    assert certify.prove(noisy, max_qubits=18).figures["qubits"] == 18


def test_too_few_qubits_get_a_hint():
    with pytest.raises(NotProved, match="max_qubits = 15") as no:
        certify.prove(EXAMPLES / "solver-8x8.toml", max_qubits=15)
    assert no.value.notes[-1].endswith("points. For a protocol on fewer of them, try --shorten.")


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize(("max_change", "places"), [("0.01", 6), ("0.1", 4)])
def test_few_decimals_within_the_change_allowed(symmetric, max_change, places):
    game = READING.subject
    if not symmetric:
        game = replace(game, h=game.h * Fraction("1.0001"))
    options = Options(max_change=Fraction(max_change), few_decimals=True)
    proof = prove(replace(READING, subject=game), options)
    weights = [*proof.game.h.values(), *proof.game.v.values()]
    assert all((weight * 10**places).denominator == 1 for weight in weights)
    assert proof.change <= Fraction(max_change)
    assert (proof.game.epsilon_approx, proof.figures["bias"]) == (0, Fraction("0.11"))
    assert proof.game.symmetric or not symmetric
    assert any(note.startswith("The weights have at most") for note in proof.notes)


def test_few_decimals_say_why_they_were_not_found():
    (reading,) = read_file(EXAMPLES / "hard-8x8.toml")
    notes = prove(reading, Options(few_decimals=True)).notes
    assert "The weights keep their digits, since no exact game is within --max-change." in notes
