"""Honest play is fair, and the best attacks have their known values."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import cvxpy as cp
import numpy as np
import pytest
from quantum_support import SPEKKENS_RUDOLPH, TEN_MESSAGES, TEN_ROUNDS, operators, with_idle_moves
from support import CERTIFICATES, TESTS, document

import certify
from certify.literature import spekkens_rudolph
from certify.prover.analysis import interior
from certify.prover.certificate_writer import make_certificate
from certify.quantum import limits
from certify.quantum.cheating import best_attack
from certify.quantum.honest import play_honestly
from certify.quantum.simulation import simulate


@pytest.mark.parametrize(
    ("path", "alice", "bob"),
    [(SPEKKENS_RUDOLPH, 0.5**0.5 - 0.5, 0.5**0.5 - 0.5), (TEN_MESSAGES, 0.089847, 0.089993)],
    ids=["spekkens-rudolph", "record"],
)
def test_the_figures(run, path, alice, bob):
    found = run("simulate", path, "--json").json
    assert (found["exit"], found["verdict"]) == (0, "simulated")
    assert found["honest"] == pytest.approx({"alice": 0.5, "bob": 0.5, "abort": 0}, abs=1e-12)
    for program in ("cheating_bias", "cheating_bias_dual"):
        assert found[program] == pytest.approx({"alice": alice, "bob": bob}, abs=1e-6)


def test_it_says_that_it_proves_nothing(run):
    ran = run("simulate", SPEKKENS_RUDOLPH)
    assert "proves nothing" in ran.last
    assert "Proved" not in ran.out


def test_laps_and_empty_moves_make_the_same_protocol():
    found = certify.simulate(certify.compile(with_idle_moves()))
    assert found.honest.abort < 1e-12
    for attack in (found.cheating_alice, found.cheating_bob):
        assert attack.primal == pytest.approx(0.153887, abs=1e-5)


def test_an_attack_is_found_from_the_operators_and_not_from_the_final_point():
    """With the final point raised far past need, the claim is weaker but the attacks are not."""
    loose = spekkens_rudolph.protocol(Fraction(0), Fraction(2, 5))
    found = certify.simulate(certify.compile(make_certificate(loose.penalty, protocol=loose)))
    assert min(found.cheating_alice.dual, found.cheating_bob.dual) < 0.39


def spoiled(protocol, number):
    """One turn forgets which point of a line it was sent. Honest play cannot tell."""
    state = np.ones(1)
    for turn in protocol.turns[:number]:
        state = turn.matrix @ state
    turn = protocol.turns[number]
    matrix = np.zeros_like(turn.matrix)
    for rows, columns in turn.blocks():
        before = state[columns]
        after = (turn.matrix @ state)[rows]
        matrix[np.ix_(rows, columns)] = np.outer(after, before) / (before @ before)
    turns = list(protocol.turns)
    turns[number] = replace(turn, matrix=matrix)
    return replace(protocol, turns=tuple(turns))


def test_a_spoiled_operator_lets_the_cheater_gain():
    weak = spoiled(operators(TEN_ROUNDS), 3)
    honest = play_honestly(weak)
    assert [honest.alice, honest.bob, honest.abort] == pytest.approx([0.5, 0.5, 0], abs=1e-12)
    cheater = weak.turns[2].player
    attack = best_attack(weak, cheater)
    assert attack.primal > 0.136 + 0.01
    assert attack.dual == pytest.approx(attack.primal, abs=1e-5)
    with pytest.raises(certify.Undecided, match=f"cheating {cheater.capitalize()} reaches"):
        simulate(weak, Fraction("0.136"))


def test_a_lossy_operator_shows_as_aborts():
    protocol = operators(SPEKKENS_RUDOLPH)
    first, second, *rest = protocol.turns
    lossy = replace(protocol, turns=(first, replace(second, matrix=0.9 * second.matrix), *rest))
    assert play_honestly(lossy).abort == pytest.approx(0.19)
    with pytest.raises(certify.Undecided, match="honest play is not fair"):
        simulate(lossy, Fraction(1, 2))


@pytest.mark.parametrize("cheater", ["alice", "bob"])
def test_the_small_program_agrees_with_kitaevs_on_the_whole_unitaries(cheater):
    protocol = operators(SPEKKENS_RUDOLPH.parent / "examples" / "bias-0.155-rounds-8.cert.json")
    turns = [turn for turn in protocol.turns if turn.player != cheater]
    shape = (protocol.own_levels(turns[0].player), protocol.message_levels)
    held = np.diag(np.eye(shape[0])[0])
    constraints = []
    for turn in turns:
        passing = turn.unitary(*shape).toarray()[::2, ::2]
        state = cp.Variable(passing.shape, PSD=True)
        constraints.append(cp.partial_trace(state, shape, 1) == held)
        held = cp.partial_trace(passing @ state @ passing.T, shape, 1)
    reward = cp.Problem(cp.Maximize(held[0, 0] + 2 * held[1, 1]), constraints).solve(cp.SCS)
    assert best_attack(protocol, cheater).primal == pytest.approx(reward - 1.5, abs=1e-3)


def test_a_long_protocol_is_refused_before_the_checker_runs(run):
    """The certificate is false, which only the checker would notice."""
    long = document(CERTIFICATES / "solver-8x8.cert.json")
    long["protocol"]["bias"] = "0"
    Path("long.json").write_text(json.dumps(long))
    ran = run("simulate", "long.json")
    assert ran.exit == 2
    assert "long.json has 109999613 moves, past the limit of 100" in ran.err


def test_very_many_laps_are_refused_without_unrolling():
    compiled = certify.compile(TESTS / "certificates" / "correct" / "many-laps.json")
    with pytest.raises(certify.InputError, match="2000000000000000000 moves"):
        certify.simulate(compiled)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("MOST_UNKNOWNS", "unknowns"), ("MOST_COUPLED", "coupled"), ("MOST_PENALTY", "Λ is past")],
)
def test_the_limits_on_the_programs(monkeypatch, name, cause):
    monkeypatch.setattr(limits, name, 0)
    with pytest.raises(certify.InputError, match=cause):
        certify.simulate(TEN_ROUNDS)


@pytest.mark.parametrize(
    ("name", "exit", "cause"),
    [
        ("correct/protocol.json", 2, "add it with `certify compile`"),
        ("correct/obstruction.json", 2, "has no protocol, only: obstruction"),
        ("incorrect/too-few-qubits.json", 1, "protocol.qubits"),
        ("unreadable/a-list.json", 2, "expected a certificate"),
        ("missing.json", 2, "cannot be read"),
    ],
)
def test_what_cannot_be_simulated(run, name, exit, cause):
    ran = run("simulate", TESTS / "certificates" / name)
    assert ran.exit == exit
    assert cause in ran.last


def test_a_solver_that_stalls_is_no_verdict(monkeypatch):
    monkeypatch.setattr(interior, "_MOST_STEPS", 2)
    with pytest.raises(certify.Undecided, match="SDP solver"):
        certify.simulate(TEN_MESSAGES)
