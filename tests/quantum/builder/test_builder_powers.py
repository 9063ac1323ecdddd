"""A built protocol gives a cheater just the powers that they have against its steps."""

from fractions import Fraction

import numpy as np
import pytest

from certify.literature.protocols.dip_dip_boom import dip_dip_boom
from certify.model.quantum_protocol import Outcome, Player
from certify.prover.analysis.prove import analyse_protocol
from certify.quantum.builder import Builder
from certify.read.protocols import read_protocol_values
from certify.searcher.textbook.booms import best_booms

FIGURES = ("reward_alice_high", "reward_bob_high", "honest_alice_high", "honest_bob_high")


def figures(protocol):
    """Both cheaters' rewards, and then both honest odds."""
    found = analyse_protocol(protocol).figures
    for player in Player:
        assert found[f"reward_{player}_high"] - found[f"reward_{player}_low"] < 1e-7
    return [float(found[name]) for name in FIGURES]


def isometry(random, rows, columns):
    return np.linalg.qr(random.normal(size=(rows, columns, 2)) @ [1, 1j])[0]


def without_the_builder(penalty, start, roots, twist, tests):
    """The same steps with nothing left out: each register holds all that it ever might.

    Alice's levels are (A, b), Bob's are (B, b), and the message's are (qubit, b).
    """
    # The indices are (own qubit, own b, sent qubit, sent b), first out and then in.
    turns = np.zeros((4, *[2] * 8), complex)
    turns[0, :, 0, :, 0, 0, 0, 0, 0] = start.reshape(2, 2)
    turns[1, 0, 0, :, 0, 0, 0, :, 0] = roots[0]
    turns[1, :, 1, 0, 1, 0, 0, :, 0] = roots[1]
    turns[2, 0, 0, 0, 0, :, 0, :, 0] = tests[0].conj().reshape(2, 2)
    turns[2, 0, 1, :, 0, :, 0, 0, 1] = twist
    turns[2, 1, 1, :, 0, :, 0, 1, 1] = twist  # she keeps a qubit that she did not ask for
    turns[3, 0, 0, :, 0, 0, 0, :, 0] = np.eye(2)
    turns[3, 0, 1, 0, 0, :, 1, :, 0] = tests[1].conj().reshape(2, 2).T
    document = {
        "penalty": penalty,
        "levels": [4, 4, 4],
        "verdicts": {player: ["bob", "alice"] * 2 for player in Player},
        "turns": [
            {"player": player, "matrix": turn.reshape(16, 16)}
            for player, turn in zip([*Player] * 2, turns, strict=True)
        ],
    }
    return read_protocol_values(document).protocol


@pytest.mark.parametrize("seed", range(6))
def test_random_steps_against_the_same_protocol_in_dense_matrices(seed):
    random = np.random.default_rng(seed)
    start, *tests = (isometry(random, 4, 1)[:, 0] for _ in range(3))
    roots = isometry(random, 4, 2).reshape(2, 2, 2)
    twist = isometry(random, 2, 2)
    protocol = Builder(penalty=seed)
    alice, bob = protocol.alice, protocol.bob
    A, B = alice.prepare(start, A=2, B=2)
    alice.send(B)
    b = bob.measure(B, operators=roots)
    bob.send(b)
    with protocol.when(b == 0):
        bob.send(B)
        alice.test(tests[0], A, B)
    with protocol.when(b == 1):
        alice.apply(twist, A)
        alice.send(A)
        bob.test(tests[1], A, B)
    protocol.winner(b.pick(bob, alice))
    expected = figures(without_the_builder(seed, start, roots, twist, tests))
    assert figures(protocol.build()) == pytest.approx(expected, abs=1e-7)


def test_a_cheater_may_send_a_level_that_no_honest_player_would():
    protocol = Builder()
    alice, bob = protocol.alice, protocol.bob
    trit = alice.prepare(trit=3)
    alice.send(trit)
    level = bob.measure(trit)
    bob.declare(level.pick(bob, bob, alice))
    alice.declare(bob)
    assert figures(protocol.build()) == pytest.approx([1, 1, 0, 1], abs=1e-9)


def test_a_cheater_may_announce_what_no_honest_player_would():
    protocol = Builder()
    alice, bob = protocol.alice, protocol.bob
    a = alice.coin(weights=[1, 0])
    alice.send(a)
    protocol.winner(a.pick(bob, alice))
    assert figures(protocol.build()) == pytest.approx([1, 1, 0, 1], abs=1e-9)


def test_a_cheater_may_lie_about_a_record():
    protocol = Builder()
    alice, bob = protocol.alice, protocol.bob
    b = bob.coin()
    bob.send(b)
    copy = alice.record(b)
    alice.send(copy)
    protocol.winner(copy.pick(alice, bob))
    assert figures(protocol.build()) == pytest.approx([1, 1, 0.5, 0.5], abs=1e-9)


@pytest.mark.parametrize(("measured", "passes"), [(False, 1), (True, 0.5)])
def test_a_measurement_destroys_coherence_even_if_its_outcome_is_not_used(measured, passes):
    protocol = Builder()
    alice, bob = protocol.alice, protocol.bob
    plus = ["sqrt(1/2)"] * 2
    qubit = alice.prepare(plus, qubit=2)
    alice.send(qubit)
    if measured:
        bob.measure(qubit)
    bob.send(qubit)
    alice.test(plus, qubit)
    protocol.winner(alice)
    assert figures(protocol.build())[2] == pytest.approx(passes)


@pytest.mark.parametrize(("announced", "guessed"), [(False, 0.5), (True, 1)])
def test_a_coin_is_secret_until_it_is_sent(announced, guessed):
    protocol = Builder()
    alice, bob = protocol.alice, protocol.bob
    a = alice.coin()
    if announced:
        alice.send(a)
    b = bob.coin()
    bob.send(b)
    if not announced:
        alice.send(a)
    protocol.winner((a ^ b).pick(alice, bob))
    assert figures(protocol.build())[1] == pytest.approx(guessed)


def test_dip_dip_boom_written_as_steps():
    penalty = Fraction(1)
    protocol = Builder(penalty=penalty)
    players = (protocol.alice, protocol.bob)
    own = [player.prepare(own=3) for player in players]  # undecided, Alice has won, Bob has won
    undecided = Fraction(1)
    won = [Fraction(0), Fraction(0)]
    for number, boom in enumerate(best_booms(penalty, 5)):
        sender = number % 2
        receiver = 1 - sender
        won[sender] += boom
        message = players[sender].prepare(message=2)
        booming = rotation((0, 0), (sender + 1, 1), boom / undecided)
        players[sender].apply(booming, own[sender], message)
        players[sender].send(message)
        merging = rotation((0, 1), (sender + 1, 0), boom / won[sender])
        players[receiver].apply(merging, own[receiver], message)
        players[receiver].test([1, 0], message)
        undecided -= boom
    for player, register in zip(players, own, strict=True):
        level = player.measure(register)
        with protocol.when(level == 0):
            player.abort()
        player.declare((level - 1).pick(*players))
    built = protocol.build()
    assert figures(built) == pytest.approx(figures(dip_dip_boom(penalty, 5)), abs=1e-8)
    assert (*built.levels.values(), built.message_levels) == (3, 3, 2)


def rotation(source, target, chance):
    """On a qutrit and a qubit: move the amplitude √chance from one ket to another."""
    kets = [(own, message) for own in range(3) for message in range(2)]
    stay = f"sqrt(1 - {chance})"
    return {(ket, ket): stay if ket in (source, target) else 1 for ket in kets} | {
        (target, source): f"sqrt({chance})",
        (source, target): f"-sqrt({chance})",
    }


def test_levels_that_cancel_or_only_abort_are_left_out():
    protocol = Builder()
    alice, bob = protocol.alice, protocol.bob
    hadamard = np.array([[1, 1], [1, -1]]) / np.sqrt(2)
    qubit = bob.prepare(qubit=2)
    bob.apply(hadamard, qubit)
    bob.apply(hadamard, qubit)
    a = alice.coin(weights=[1, 1, 2])
    b = bob.coin()
    bob.send(b)
    alice.send(a)
    with protocol.when(b == 1):
        bob.abort()
    alice.declare(alice)
    bob.declare(alice)
    built = protocol.build()
    assert built.turns[0].player is Player.BOB
    assert len(built.turns[0].amplitudes) == 1
    assert built.verdicts[Player.BOB] == (Outcome.ALICE,) * 3
    assert 1e-15 < built.radius < 1e-13
    assert figures(built) == pytest.approx([0.5, 0, 0.5, 0], abs=1e-9)


def test_a_player_who_always_aborts_pays_nothing():
    protocol = Builder(penalty=1)
    protocol.alice.send(protocol.alice.coin())
    protocol.bob.abort()
    protocol.winner(protocol.alice)
    assert figures(protocol.build()) == pytest.approx([0, 1, 0, 0], abs=1e-9)
