"""From a game in floats to a certificate, or to the reason why not."""

import sys
from fractions import Fraction

import numpy as np
import pytest
from support import CERTIFICATES, EXAMPLES, ROOT

import certify
from certify import InputError, NotProved
from certify.model import Direction
from certify.read import read_file

SOLVER_GAMES = sorted(EXAMPLES.glob("solver-*.toml"))
GAME = EXAMPLES / "solver-8x8.toml"
RAISE = [[2, 1, "-1/2"], [2, 2, "1/2"]]  # as v: with its transpose, an exact game of bias 1/2


def rows(weights):
    return [[x, y, weight] for (x, y), weight in weights.items()]


@pytest.fixture(scope="module")
def exact():
    return certify.Certificate.load(CERTIFICATES / "solver-8x8.cert.json").game


@pytest.mark.parametrize("path", SOLVER_GAMES, ids=lambda path: path.stem)
def test_solver_games_become_exact_with_a_protocol(path):
    proof, (reading,) = certify.prove(path), read_file(path)
    game, figures = proof.certificate.game, proof.certificate.figures
    assert figures["epsilon_approx"] == 0
    assert figures["bias"] == reading.subject.bias * Fraction(11, 10)
    assert 0 < proof.change == reading.subject.change_to(game) <= Fraction(1, 100)
    assert game.symmetric
    assert game.coordinates() <= set(reading.grid)
    certify.check(
        CERTIFICATES / f"{path.stem}.cert.json", source=path, max_epsilon=0, max_qubits=24
    )


def test_the_same_input_gives_the_same_bytes(tmp_path):
    (tmp_path / "elsewhere.toml").write_bytes(GAME.read_bytes())
    assert (
        certify.prove(GAME).certificate.data
        == certify.prove(tmp_path / "elsewhere.toml").certificate.data
    )


def test_a_tight_budget_gives_the_least_epsilon_within_it():
    proofs = [certify.prove(GAME, max_change=share) for share in ("0.0001", "0.001")]
    loose, tight = (proof.certificate.figures["epsilon_approx"] for proof in reversed(proofs))
    assert 0 < loose < tight < Fraction(1, 100)
    assert proofs[0].change <= Fraction("0.0001") < proofs[1].change <= Fraction("0.001")


def test_as_is_gives_a_counterexample_from_the_file():
    with pytest.raises(NotProved, match=r"the vertical line x = 1 is invalid.* at λ = 1\b") as no:
        certify.prove(GAME, as_is=True)
    found, (reading,) = no.value.evidence.counterexample, read_file(GAME)
    assert found.line == reading.subject.v.lines(Direction.VERTICAL)[1]


def test_a_valid_game_is_left_alone_unless_more_is_required(exact):
    v = rows(exact.v * Fraction(999, 1000))
    kept = certify.prove(v=v, penalty=1, bias="0.1")
    assert (kept.change, kept.certificate.figures["epsilon_approx"]) == (0, Fraction(2, 1000))
    mended = certify.prove(v=v, penalty=1, bias="0.1", max_epsilon=0)
    assert mended.certificate.figures["epsilon_approx"] == 0 < mended.change


def test_an_asymmetric_game_in_floats(exact):
    grid = sorted(exact.coordinates())
    noise = np.random.default_rng(1).normal(0, 1e-6, (2, len(grid), len(grid)))
    h, v = noise + [[[float(m.at((x, y))) for x in grid] for y in grid] for m in (exact.h, exact.v)]
    proof = certify.prove(h=h, v=v, grid=[float(x) for x in grid], penalty=1, bias=0.1)
    assert proof.certificate.figures["epsilon_approx"] == 0
    assert proof.change < Fraction(1, 1000)
    assert not proof.certificate.game.symmetric


@pytest.mark.parametrize(
    ("number", "worst", "bound"),
    [(1, "-0.011292", "0.0685"), (2, "-0.02683", "0.1329"), (3, "-0.079778", "0.4852")],
)
def test_the_printed_games_fail_with_evidence(run, number, worst, bound):
    path = ROOT / "certify" / "literature" / "data" / f"pentipg-{number}.toml"
    ran = run("prove", path, "-o", "no.json")
    assert ran.exit == 1
    assert f"its weights sum to {worst}, not 0" in ran.last
    assert "The grid is at fault" in ran.out
    evidence = certify.check("no.json", source=path)
    assert list(evidence.claims) == ["counterexample", "obstruction"]
    assert evidence.figures["epsilon_at_least"] >= Fraction(bound)


def test_bad_weights_on_a_good_grid_are_blamed(exact):
    with pytest.raises(NotProved) as no:
        certify.prove(v=rows(-exact.v), penalty=1, bias="0.1")
    assert "No obstruction was found" in no.value.notes[-1]
    assert list(no.value.evidence.claims) == ["counterexample"]


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        ({"v": [[1, 0, -0.5], [1, 1, 0.5], [0, 0, -1e-9], [0, 1, 1e-9]], "penalty": 0}, "[0, 0]"),
        ({"v": [*RAISE, [3, 0, "-1e-9"], [3, 1, "1e-9"]], "penalty": 1}, "a coordinate at 0"),
        ({"v": [[3, 1, -1], [3, 2, 1]], "penalty": 1}, "ε_approx is too large"),
    ],
)
def test_a_game_is_certified_alone_where_the_theorem_does_not_apply(arguments, why):
    proof = certify.prove(bias=0.5, **arguments)
    assert list(proof.certificate.claims) == ["game"]
    assert why in proof.notes[-1]
    assert "a game whose bias is below 1/2" in proof.notes[-1]
    with pytest.raises(NotProved, match="max_rounds = 1000000 is not met"):
        certify.prove(bias=0.5, max_rounds=10**6, as_is=True, **arguments)


def test_an_exact_protocol_in_blocks():
    moves = [
        {"direction": "horizontal", "points": [[0, 1, "-1/20"], [1, 1, "1/20"]]},
        {"direction": "vertical", "points": [[1, 0, "-1/20"], [1, 1, "1/20"]]},
    ]
    figures = certify.prove(blocks=[{"repeat": 10, "moves": moves}], penalty=0).certificate.figures
    assert (figures["bias"], figures["rounds"], figures["qubits"]) == (Fraction(1, 2), 40, 9)
    with pytest.raises(NotProved, match="a frame is negative"):
        certify.prove(blocks=[{"repeat": 11, "moves": moves}], penalty=0, bias=0.5)


def test_numbers_past_pythons_digit_limit_go_both_ways(run, tmp_path):
    limit, tiny = sys.get_int_max_str_digits(), "0." + "0" * 4999 + "1"
    rows = f"[[2, 1, -0.5], [2, 2, 0.5], [3, 1, -{tiny}], [3, 2, {tiny}]]"
    (tmp_path / "long.toml").write_text(f"penalty = 1\nbias = 0.5\nv = {rows}\n")
    assert run("prove", "long.toml").exit == 0
    ran = run("check", "long.cert.json", "--json", "--source", "long.toml")
    assert ran.json["results"][0]["figures"]["epsilon_approx"] == "1/25" + "0" * 4998
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "give either a file"),
        ({"file": GAME, "v": RAISE}, "give either a file"),
        ({"file": np.zeros((2, 2))}, "pass a matrix as v"),
        ({"file": GAME, "max_change": -1}, "max_change: must not be negative"),
        ({"file": GAME, "max_bias": float("nan")}, "max_bias"),
        ({"file": GAME, "delta": 1}, "delta: must lie strictly between"),
        ({"v": RAISE, "penalty": 1, "final_point": [2]}, "two coordinates"),
    ],
)
def test_a_bad_call_names_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        certify.prove(**arguments)
