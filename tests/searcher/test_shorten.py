"""`prove --shorten`. The long runs on wide grids are left to the benchmark."""

import os
import shutil
from fractions import Fraction

import pytest
from support import EXAMPLES, GOOD_GAME

import certify
from certify import InputError, Refuted, Undecided
from certify.searcher import InterruptedProof, clock, shorten
from certify.searcher.direct.search import Outcome

GAME = EXAMPLES / "solver-8x8.toml"


@pytest.fixture(scope="module")
def plain():
    return certify.prove(GAME).certificate


def test_it_meets_what_plain_prove_cannot_and_keeps_the_game(run, plain):
    wanted = ("--max-bias", "0.11", "--max-rounds", 24)
    assert run("prove", GAME, *wanted).exit == 1
    ran = run("prove", GAME, "--shorten", *wanted, "-o", "short.cert.json")
    assert "Shortened: a search on the game's grid found 18 rounds" in ran.out
    found = certify.Certificate.load("short.cert.json")
    assert (found.figures["bias"], found.figures["rounds"]) == (Fraction("0.11"), 18)
    assert (found.game, found.source, found.theorem) == (plain.game, plain.source, None)
    assert run("check", "short.cert.json", "--source", GAME, *wanted).exit == 0


def test_the_files_own_requirements_count(tmp_path):
    path = shutil.copy(GAME, tmp_path)
    with open(path, "a") as file:
        file.write("\n[require]\nmax_rounds = 40\nmax_qubits = 18\n")
    figures = certify.prove(path, shorten=True).certificate.figures
    assert figures["bias"] == Fraction("0.11")
    assert (figures["rounds"] <= 24, figures["qubits"] <= 18) == (True, True)


def test_too_few_rounds_for_the_default_bias_give_the_least_bias():
    figures = certify.prove(GAME, shorten=True, max_rounds=12).certificate.figures
    assert figures["rounds"] <= 12
    assert Fraction("0.11") < figures["bias"] < Fraction("0.128")


def test_a_long_protocol_below_the_games_own_bias():
    proof = certify.prove(EXAMPLES / "solver-small-penalty.toml", shorten=True, max_bias="0.13")
    assert proof.certificate.figures["bias"] == Fraction("0.13")
    assert proof.certificate.figures["rounds"] < 200


def test_a_bias_out_of_the_grids_reach_is_undecided():
    with pytest.raises(Undecided, match="does not show that there is none"):
        certify.prove(GAME, shorten=True, max_bias="0.01")


def test_a_lower_bound_makes_it_a_no():
    with pytest.raises(Refuted, match="has at least 51 moves") as refusal:
        certify.prove(GAME, shorten=True, max_bias="1e-5", max_rounds=100)
    assert "certify lower-bound" in refusal.value.notes[-1]


def test_out_of_time_it_gives_the_plain_protocol(plain):
    proof = certify.prove(GAME, shorten=True, time_limit=1e-9)
    assert proof.certificate.data == plain.data
    assert "time ran out" in proof.notes[-1]


def test_it_is_never_longer_than_the_plain_protocol(monkeypatch, plain):
    longer = certify.prove(GAME, max_bias="0.105").certificate
    assert longer.figures["rounds"] > plain.figures["rounds"]
    monkeypatch.setattr(shorten, "direct_search", lambda request: Outcome(longer))
    assert certify.prove(GAME, shorten=True).certificate.data == plain.data


@pytest.mark.parametrize("stop", [KeyboardInterrupt, clock.OutOfTime])
def test_the_shortest_so_far_survives_a_stop(stop):
    seen = []

    def progress(step):
        if step.certificate:
            seen.append(step.certificate)
            raise stop

    proof = certify.prove(GAME, shorten=True, progress=progress)
    assert [proof.certificate] == seen
    assert "may not be the shortest" in proof.notes[-1]
    assert isinstance(proof, InterruptedProof) == (stop is KeyboardInterrupt)


def test_a_game_beyond_repair_still_fails(run):
    assert run("prove", GAME, "--shorten", "--as-is", "--max-rounds", 24, "--no-write").exit == 1
    assert os.listdir() == []


def test_a_trivial_game_is_left_as_it_is(tmp_path):
    path = tmp_path / "game.toml"
    path.write_text(GOOD_GAME)
    assert (
        certify.prove(path, shorten=True).certificate.data == certify.prove(path).certificate.data
    )


def test_a_bad_time_limit():
    with pytest.raises(InputError, match="must be positive"):
        certify.prove(GAME, shorten=True, time_limit=0)


def test_a_very_short_protocol_does_not_fill_the_grid():
    figures = certify.prove(GAME, shorten=True, max_bias="0.2").certificate.figures
    assert (figures["rounds"], figures["qubits"] <= 15) == (8, True)


def test_too_few_qubits_are_named_as_the_cause():
    with pytest.raises(Undecided, match="max_qubits = 9 allows only 3 cells"):
        certify.prove(GAME, shorten=True, max_bias="0.11", max_qubits=9)


def uneven_game(swapped=False):
    """A game that ends at [1.7, 1.75], or the same with the players swapped."""
    h = [
        [2, 1, -0.5],
        [1.7, 1, 0.25],
        [3.1, 1, 0.25],
        [1, 2, -0.5],
        [3.1, 2, -0.25],
        [1.7, 2, 0.75],
    ]
    v = [[3.1, 1, -0.25], [3.1, 2, 0.25], [1.7, 1, -0.25], [1.7, 2, -0.75], [1.7, 1.75, 1]]
    if swapped:
        h, v = ([[y, x, weight] for x, y, weight in move] for move in (v, h))
    return {"penalty": 1, "h": h, "v": v}


@pytest.mark.parametrize(
    ("swapped", "wanted", "end"),
    [
        (False, {}, ("1.725", "1.775")),
        (True, {}, ("1.775", "1.725")),
        (False, {"max_bias": "0.22"}, ("1.7", "1.72")),
    ],
)
def test_each_player_keeps_their_own_bound(swapped, wanted, end):
    proof = certify.prove(**uneven_game(swapped), shorten=True, **wanted)
    assert proof.protocol.final_point == tuple(map(Fraction, end))
    assert proof.figures["rounds"] == 8
    assert not any("could not be kept" in note for note in proof.notes)


@pytest.mark.parametrize("wanted", [{}, {"max_bias": "0.29"}])
def test_a_bound_that_cannot_be_kept_is_said_to_be_lost(wanted):
    proof = certify.prove(**uneven_game(), shorten=True, max_rounds=6, **wanted)
    assert proof.figures["rounds"] == 6
    assert proof.protocol.final_point[0] > Fraction("1.73")
    assert any("own bound could not be kept" in note for note in proof.notes)


def test_a_large_game_is_not_proved_again_during_the_search(monkeypatch, plain):
    monkeypatch.setattr(shorten, "_SMALL_GAME", 0)
    seen = []

    def progress(step):
        if step.certificate:
            seen.append(step.certificate)
            raise clock.OutOfTime

    found = certify.prove(GAME, shorten=True, progress=progress).certificate
    assert [list(each.claims) for each in seen] == [["protocol"]]
    assert (found.game, found.source, found.theorem) == (plain.game, plain.source, None)
    assert found.protocol == seen[0].protocol


def test_it_aims_at_register_qubits():
    proof = certify.prove(GAME, shorten=True, max_bias="0.15", max_register_qubits=11)
    assert proof.certificate.figures["quantum_qubits"] <= 11
    assert proof.certificate.figures["messages"] <= 6
