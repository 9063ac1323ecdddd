"""The paper's four steps, with the zero sums enforced."""

from fractions import Fraction

import numpy as np
import pytest
from support import CERTIFICATES

import certify
from certify.searcher.profile import four_steps

GRID = np.array([0.3, 1, 1.6, 2, 5])
PROFILES = four_steps.profile_map(GRID, np.geomspace(0.01, 100, 9))
PAPERS_T = [0.1, 0.3, 0.5, 1, 1.5, 2, 3, 4, 10, 1000]


@pytest.mark.parametrize(
    "options",
    [
        {"grid": [0.1, 0.45, 1.75, 2.75, 5]},
        {"grid": [0.1, 0.45, 1.75, 2.75, 5], "lambdas": [0.1, 1, 3, 10, 1000], "truncation": 5},
        {"bias": "0.14"},
    ],
)
def test_an_exact_game_on_a_good_grid(options):
    found = certify.search(**{"penalty": 1, "bias": "0.1", "method": "profile"} | options)
    assert found.figures["epsilon_approx"] == 0
    assert found.figures["game_bias"] == Fraction(options.get("bias", "0.1"))
    assert "protocol" in found.claims


@pytest.mark.parametrize("options", [{}, {"lambdas": PAPERS_T, "truncation": 6}])
@pytest.mark.parametrize("number", [1, 2, 3])
def test_the_papers_grids_stay_above_their_obstructions(number, options):
    bound = certify.check(CERTIFICATES / "audit" / f"pentipg-{number}-grid.cert.json")
    call = {"penalty": bound.penalty, "bias": bound.game.bias, "grid": bound.obstruction.grid}
    found = certify.search(**call, **options, method="profile")
    assert bound.figures["epsilon_at_least"] <= found.figures["epsilon_approx"]


def test_an_unmet_requirement_is_undecided(run):
    call = "--method profile --penalty 1 --bias 0.005 --grid 0.6,0.8,3 --max-epsilon 0"
    assert run("search", *call.split()).exit == 3


def test_the_correction_meets_the_target():
    h, target = np.random.default_rng(0).normal(size=(2, 5, 5))
    corrected = four_steps.correct(PROFILES, h, target + target.T)
    assert corrected + corrected.T == pytest.approx(target + target.T)


def test_the_projection_enforces_the_sums():
    rows = four_steps.project(PROFILES, np.random.default_rng(0).normal(size=(5, 5)))
    assert rows.any()
    assert rows.sum(axis=1) == pytest.approx(np.zeros(5))
    assert (rows @ PROFILES.T > -1e-9).all()
    assert four_steps.project(PROFILES, rows) == pytest.approx(rows)
