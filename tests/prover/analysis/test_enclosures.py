"""The enclosures are narrow, hold the known values, and withstand other attacks."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import oracle_analysis
import pytest
from analysis_support import (
    dense_turns,
    in_other_bases,
    random_protocol,
    random_unitary,
    sample,
    turn_of,
)
from quantum_support import TEN_MESSAGES

import certify
from certify.literature.protocols.dip_dip_boom import dip_dip_boom
from certify.model.quantum_protocol import Player
from certify.prover.analysis import interior
from certify.prover.analysis.arrays import to_floats
from certify.prover.analysis.prove import analyse_protocol
from certify.read.protocols import read_protocol

NARROW = 1e-9
SEEDS = pytest.mark.parametrize("seed", range(8))


def rewards(protocol):
    return analyse_protocol(protocol).analysis.reward


def assert_biases(protocol, alice, bob, within):
    found = rewards(protocol)
    for player, bias in zip(Player, (alice, bob), strict=True):
        assert found[player].width < NARROW
        assert float(found[player].low - protocol.penalty) - 0.5 == pytest.approx(bias, abs=within)


def played(protocol, cheater, memory, operators):
    """The reward of an attack, by the oracle's state vector."""
    operators = iter(operators)
    turns = [
        (player, next(operators) if player is cheater else matrix)
        for player, matrix in dense_turns(protocol)
    ]
    alice, bob = (memory if player is cheater else protocol.levels[player] for player in Player)
    chances = oracle_analysis.last_levels(turns, alice, protocol.message_levels, bob)
    worth = {cheater: protocol.penalty + 1, cheater.opponent: protocol.penalty, "abort": 0}
    pay = [float(worth[verdict]) for verdict in protocol.verdicts[cheater.opponent]]
    return chances.sum(axis=0 if cheater is Player.ALICE else 1) @ pay


def listed_attack(analysis, cheater):
    memory = analysis.attacks[cheater].memory
    message = analysis.protocol.message_levels
    for steps in analysis.attacks[cheater].turns:
        whole = np.eye(memory * message)
        for step in steps:
            whole = to_floats(step, memory, message) @ whole
        yield whole


@pytest.mark.parametrize(
    ("name", "alice", "bob"),
    [
        ("spekkens-rudolph", 0.20710678, 0.20710678),
        ("abdr04", 0.01313067, 0.33333333),
        ("dip-dip-boom", 0.20710678, 0.20710678),
        ("complex-bases", 0.15388685, 0.15388685),
        ("no-final-test", 0.5, 0.15388685),
        ("unfair", 0.13076923, 0.3),
        ("mostly-aborts", -0.3232233, -0.3232233),
    ],
)
def test_the_samples(name, alice, bob):
    assert_biases(sample(name), alice, bob, within=1e-8)
    is_fair = "analysis_bias" in analyse_protocol(sample(name)).figures
    assert is_fair == (name not in ("unfair", "mostly-aborts"))


def test_the_enclosure_holds_the_exact_surd():
    for low, high in rewards(sample("spekkens-rudolph")).values():
        assert low**2 < Fraction(1, 2) < high**2


def test_a_hundred_messages():
    assert_biases(dip_dip_boom(Fraction(0), 100), 0.1667, 0.1667, within=1e-7)


def test_the_compiled_example(run):
    assert run("export", "--npz", TEN_MESSAGES, "-o", "ten.npz").exit == 0
    assert_biases(read_protocol("ten.npz").protocol, 0.089847, 0.089993, within=5e-7)


def test_a_large_penalty():
    """Bob's bias in ABDR04 is δ/2 at every penalty."""
    penalty = Fraction(10**6)
    low, high = rewards(sample("abdr04", penalty=penalty))[Player.BOB]
    assert high - low < 1e-6
    assert low < penalty + Fraction(1, 2) + Fraction(1, 3) < high


@SEEDS
def test_a_random_protocol_is_enclosed_narrowly_and_truly(seed):
    certificate = analyse_protocol(random_protocol(seed))
    assert all(each.width < NARROW for each in certificate.analysis.reward.values())
    assert oracle_analysis.analysis(certificate.document["analysis"], certificate.penalty)


@SEEDS
@pytest.mark.parametrize("cheater", Player)
def test_no_attack_beats_the_upper_end_and_the_listed_one_earns_the_lower(seed, cheater):
    protocol = random_protocol(seed)
    analysis = analyse_protocol(protocol).analysis
    low, high = analysis.reward[cheater]
    memory = analysis.attacks[cheater].memory
    best = list(listed_attack(analysis, cheater))
    assert low <= played(protocol, cheater, memory, best) + 1e-14

    random = np.random.default_rng(seed)
    for distance in np.logspace(-6, 1, 15):  # from next to the best attack to anywhere at all
        moved = (each + distance * random_unitary(random, len(each)) for each in best)
        unitaries = [left @ right for left, _, right in map(np.linalg.svd, moved)]
        assert played(protocol, cheater, memory, unitaries) <= high + 1e-14


@SEEDS
@pytest.mark.parametrize("own_too", [False, True], ids=["message", "all-registers"])
def test_a_change_of_basis_changes_nothing(seed, own_too):
    protocol = random_protocol(seed) if seed else sample("no-final-test")
    ours = analyse_protocol(protocol).analysis
    theirs = analyse_protocol(in_other_bases(protocol, seed, own_too)).analysis
    for player in Player:
        assert theirs.reward[player] == pytest.approx(ours.reward[player], abs=NARROW)
        assert theirs.honest[player] == pytest.approx(ours.honest[player], abs=NARROW)


@pytest.mark.parametrize("decimals", [7, 10, 13])
def test_rounding_that_leaks_out_of_reach_costs_only_the_radius(decimals):
    protocol = sample("spekkens-rudolph")
    for low, high in rewards(in_other_bases(protocol, 0, True, decimals)).values():
        assert low**2 < Fraction(1, 2) < high**2
        assert high - low < 1e-10 + 400 * 10.0**-decimals


def test_a_cheater_cannot_act_between_neighbouring_turns():
    """Each turn is split in two, with the message scrambled in between."""
    protocol = sample("spekkens-rudolph")
    random = np.random.default_rng(0)
    turns = []
    for player, matrix in dense_turns(protocol):
        scramble = random_unitary(random, len(matrix))
        halves = (scramble, matrix @ scramble.conj().T)
        turns += [turn_of(player, half, protocol.message_levels) for half in halves]
    split = replace(protocol, turns=tuple(turns), radius=Fraction(1, 10**14))
    assert_biases(split, 0.20710678, 0.20710678, within=1e-8)
    assert analyse_protocol(split).figures["analysis_messages"] == 3


@pytest.mark.parametrize("turns", [0, 1])
def test_a_player_without_a_turn_keeps_the_verdict_of_level_0(turns):
    protocol = sample("dip-dip-boom", penalty=Fraction(2))
    verdicts = {**protocol.verdicts, Player.BOB: protocol.verdicts[Player.BOB][::-1]}
    low, high = rewards(replace(protocol, verdicts=verdicts, turns=protocol.turns[:turns]))["alice"]
    assert low == high == 2


@pytest.mark.parametrize("steps", [0, 1, 3, 6])
def test_a_solver_that_stalls_gives_a_wider_enclosure(monkeypatch, steps):
    monkeypatch.setattr(interior, "_MOST_STEPS", steps)
    for low, high in rewards(sample("spekkens-rudolph")).values():
        assert low**2 < Fraction(1, 2) < high**2
        assert high - low > NARROW


def test_a_solver_that_lies_is_not_believed(monkeypatch):
    honest_solution = interior._solution

    def lying(*arguments):
        solution = honest_solution(*arguments)
        duals = [dual._replace(values=0.9 * dual.values) for dual in solution.duals]
        return replace(solution, duals=duals)

    monkeypatch.setattr(interior, "_solution", lying)
    for low, high in rewards(sample("spekkens-rudolph")).values():
        assert low**2 < Fraction(1, 2) < high**2


def test_floats_that_fail_altogether_are_no_verdict(monkeypatch):
    def failing(*arguments):
        raise np.linalg.LinAlgError("SVD did not converge")

    monkeypatch.setattr(interior, "_solution", failing)
    with pytest.raises(certify.Undecided, match="did not converge"):
        analyse_protocol(sample("spekkens-rudolph"))


def test_the_same_protocol_gives_the_same_bytes():
    first, second = (analyse_protocol(random_protocol(1), {"command": "x"}) for _ in range(2))
    assert first.data == second.data
    assert first.source == {"command": "x"}
