"""`certify analyse`, and what the gate, the report and `export` make of its certificates."""

import json
import shutil
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from support import GOOD_GAME, TESTS, document

import certify
from certify.model.quantum_protocol import Outcome, Player
from certify.quantum import attack_arrays
from certify.quantum.replay import replay

SAMPLES = TESTS / "read" / "protocols" / "samples"
SIMPLEST = SAMPLES / "spekkens-rudolph.toml"
CORRECT = TESTS / "certificates" / "correct"
AT_PENALTY_1 = ("--penalty", 1, "--set", "x=0.653886849")


def ends(figures):
    return [float(Fraction(figures[name])) for name in ("analysis_bias_at_least", "analysis_bias")]


@pytest.mark.parametrize("command", ["analyse", "analyze"])
def test_a_protocol_is_analysed_checked_and_traced_to_its_file(run, command):
    made = run(command, SIMPLEST, *AT_PENALTY_1, "--json").json
    assert ends(made["figures"]) == pytest.approx([0.15388685] * 2, abs=1e-8)
    checked = run("check", made["certificate"], "--source", SIMPLEST, "--max-bias", 0.154)
    assert checked.exit == 0
    assert "Λ = 1." in checked.out
    assert "it has x = 0.653886849." in checked.out


def test_an_attack_refutes_a_limit_and_is_written(run):
    ran = run("analyse", SAMPLES / "no-final-test.json", "--max-bias", 0.2, "-o", "no.json")
    assert ran.exit == 1
    assert "holds an attack by Alice, of bias at least 0.4999" in ran.last
    assert certify.check("no.json").analysis.reward[Player.ALICE].low > Fraction("1.9999")


def test_a_limit_inside_the_enclosure_is_neither_met_nor_refuted():
    certificate = certify.check(CORRECT / "analysis-real.json")
    figures = certificate.figures
    assert certify.check(certificate, max_bias=figures["analysis_bias"])
    with pytest.raises(certify.Refuted, match="neither meets the limit nor refutes it"):
        certify.check(certificate, max_bias=figures["analysis_bias_at_least"])


@pytest.mark.parametrize("name", ["unfair", "mostly-aborts"])
def test_an_unfair_protocol_meets_no_limit_on_the_bias(run, name):
    assert run("analyse", SAMPLES / f"{name}.json", "-o", "c.json").exit == 0
    ran = run("check", "c.json", "--max-bias", 9)
    assert (ran.exit, "not shown to be fair" in ran.last) == (1, True)


def test_a_point_game_beside_an_unfair_protocol_lends_it_no_bias():
    unfair = document(CORRECT / "analysis-unfair.json")
    game = certify.baseline("spekkens-rudolph", penalty=unfair["penalty"]).certificate.document
    both = json.dumps(unfair | {"protocol": game["protocol"]}).encode()
    with pytest.raises(certify.Refuted, match="not shown to be fair"):
        certify.check(both, max_bias=0.4)


def test_messages_and_register_qubits_are_limited_and_rounds_need_the_game(run):
    limits = [("--max-messages", 3), ("--max-messages", 2), ("--max-qubits", 6)]
    limits += [("--max-qubits", 5), ("--max-rounds", 8), ("--max-rounds", 8, "--game")]
    exits = [run("analyse", SIMPLEST, "--no-write", *limit).exit for limit in limits]
    assert exits == [0, 1, 0, 1, 1, 0]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--set", "x"], "expected NAME=VALUE"),
        (["--set", "x=1", "--set", "x=2"], "set twice"),
        (["--set", "y=1"], "y"),
        (["--no-write", "-o", "c.json"], "contradict"),
    ],
)
def test_bad_flags_are_named(run, flags, cause):
    ran = run("analyse", SIMPLEST, *flags)
    assert (ran.exit, cause in ran.err, list(Path().iterdir())) == (2, True, [])


def test_a_turn_that_is_no_contraction_is_named(run):
    ran = run("analyse", SAMPLES / "not-a-contraction.json")
    assert ran.exit == 2
    assert "not-a-contraction.json: turn 2 (Bob's 1st) is no contraction" in ran.err


def test_a_copied_hash_does_not_tie_an_analysis_to_another_protocol(run):
    assert run("analyse", SIMPLEST, "-o", "own.json").exit == 0
    assert run("analyse", SIMPLEST, "--set", "x=0.71", "-o", "other.json").exit == 0
    forged = document("other.json") | {"source": document("own.json")["source"]}
    Path("forged.json").write_text(json.dumps(forged))
    ran = run("check", "forged.json", "--source", SIMPLEST)
    assert (ran.exit, "it was not made from" in ran.last) == (1, True)


def test_an_analysis_cannot_stand_in_for_the_protocol_of_a_game_file(run):
    Path("game.toml").write_text(GOOD_GAME)
    assert run("prove", "game.toml", "-o", "game.json").exit == 0
    analysed = certify.analyse(SIMPLEST, penalty=1).certificate.document
    Path("forged.json").write_text(
        json.dumps(
            {**document("game.json"), **analysed} | {"source": document("game.json")["source"]}
        )
    )
    assert run("check", "forged.json").exit == 0
    assert run("check", "forged.json", "--source", "game.toml").exit == 1


def test_one_gate_holds_games_and_protocols(run):
    Path("inputs").mkdir()
    Path("inputs/game.toml").write_text(GOOD_GAME)
    shutil.copy(SIMPLEST, "inputs")
    assert run("prove", "inputs", "-o", "results/").exit == 0
    gate = ("check", "results", "--source", "inputs", "--complete", "--json")
    assert run(*gate).json["kinds"]["analysed protocol"] == 1
    Path("results/spekkens-rudolph.cert.json").unlink()
    assert run(*gate).exit == 1


def test_a_protocol_file_has_its_own_requirements(run):
    Path("p.toml").write_text(f"{SIMPLEST.read_text()}\n[require]\nmax_bias = 0.2\n")
    assert run("analyse", "p.toml").exit == 1
    assert run("check", "p.cert.json").exit == 0
    assert run("check", "p.cert.json", "--source", "p.toml").exit == 1


def test_the_exported_attack_earns_the_lower_end(run):
    certificate = certify.check(CORRECT / "analysis-complex.json")
    assert run("export", "--npz", CORRECT / "analysis-complex.json", "-o", "a.npz").exit == 0
    file = np.load("a.npz")
    memory, message, bob = (
        file[k] for k in ("attack_alice_memory", "levels_message", "levels_bob")
    )
    state = np.zeros((memory, message, bob), complex)
    state[0, 0, 0] = 1
    for number, player in enumerate(file["players"]):
        if player == "alice":
            turn = file[f"attack_alice_matrix_{number}"].reshape(memory, message, memory, message)
            state = np.einsum("amck,ckb->amb", turn, state)
        else:
            turn = file[f"matrix_{number}"].reshape(bob, message, bob, message)
            state = np.einsum("bmck,akc->amb", turn, state)
    pays = {"alice": certificate.penalty + 1, "bob": certificate.penalty, "abort": 0}
    earned = (abs(state) ** 2).sum(axis=(0, 1)) @ [float(pays[v]) for v in file["verdicts_bob"]]
    assert earned == pytest.approx(float(certificate.figures["reward_alice_low"]), abs=1e-9)


@pytest.mark.parametrize("most_dense", [0, 2**21])
def test_an_exported_analysis_is_read_back(tmp_path, monkeypatch, most_dense):
    monkeypatch.setattr(attack_arrays, "_MOST_DENSE_ENTRIES", most_dense)
    stored = certify.check(CORRECT / "analysis-complex.json")
    for _ in range(2):  # the second replaces the first
        certify.export(stored, tmp_path / "a.npz")
    assert ends(certify.analyse(tmp_path / "a.npz").figures) == pytest.approx(ends(stored.figures))


def test_the_pictures_play_the_certified_attacks():
    analysis = certify.check(CORRECT / "analysis-complex.json").analysis
    penalty = float(analysis.protocol.penalty)
    assert replay(analysis, None).verdicts[Outcome.BOB] == pytest.approx(0.5)
    for cheater in Player:
        chances = replay(analysis, cheater).verdicts
        earned = (penalty + 1) * chances[Outcome(cheater)] + penalty * chances[cheater.opponent]
        assert earned == pytest.approx(float(analysis.reward[cheater].low))
    figures = certify.report(CORRECT / "analysis-complex.json").figures
    assert {"analysis-complex-turns", "analysis-complex-attacks"} <= set(figures)
