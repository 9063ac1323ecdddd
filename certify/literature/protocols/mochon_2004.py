"""A reconstruction of Mochon's protocol of bias 0.192 (quant-ph/0403193).

The players take turns, Alice first, to send half of a pair √aᵢ|00⟩ + √(1 − aᵢ)|11⟩. Of the n qubits,
the last that is 0 names its sender the loser, and Bob loses if all are 1. Each player measures only
who has lost. The winner then hands over their qubits, and the loser tests all the pairs.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from math import prod

from certify.model.numbers import text
from certify.model.quantum_protocol import QuantumProtocol
from certify.quantum.builder import Builder, Register

_ALICE_WINS = 0
_BOB_WINS = 1


def mochon_2004(penalty: Fraction, zeros: Sequence[Fraction]) -> QuantumProtocol:
    """The protocol of n + 2 messages, where `zeros` are the probabilities a₁, …, aₙ."""
    protocol = Builder(penalty=penalty)
    players = (protocol.alice, protocol.bob)
    held: tuple[list[Register], list[Register]] = ([], [])
    for index, zero in enumerate(zeros):
        sender = index % 2
        pair = {"00": _root(zero), "11": _root(1 - zero)}
        kept, sent = players[sender].prepare(pair, kept=2, sent=2)
        players[sender].send(sent)
        held[sender].append(kept)
        held[1 - sender].append(sent)

    chances = {ket: _chance(ket, zeros) for ket in product((0, 1), repeat=len(zeros))}
    kets = [[ket for ket in chances if _winner(ket) == each] for each in (_ALICE_WINS, _BOB_WINS)]
    projectors = [{(ket, ket): 1 for ket in each} for each in kets]
    outcomes = [
        player.measure(*qubits, operators=projectors, name=f"{player}'s outcome")
        for player, qubits in zip(players, held, strict=True)
    ]
    speaker = len(zeros) % 2  # who received the last qubit
    outcome = outcomes[speaker]
    players[speaker].send(outcome)
    with protocol.when(outcomes[1 - speaker] != outcome):
        players[1 - speaker].abort()

    for winner in (_ALICE_WINS, _BOB_WINS):
        odds = sum(chances[ket] for ket in kets[winner])
        state = {ket + ket: _root(chances[ket] / odds) for ket in kets[winner]}
        with protocol.when(outcome == winner):
            players[winner].send(*held[winner])
            players[1 - winner].test(state, *held[0], *held[1])
    protocol.winner(outcome.pick(*players))
    return protocol.build()


def _root(value: Fraction) -> str:
    return f"sqrt({text(value)})"


def _chance(ket: Sequence[int], zeros: Sequence[Fraction]) -> Fraction:
    factors = (1 - zero if bit else zero for bit, zero in zip(ket, zeros, strict=True))
    return prod(factors, start=Fraction(1))


def _winner(ket: Sequence[int]) -> int:
    last_zero = max((index for index, bit in enumerate(ket) if not bit), default=-1)
    return _BOB_WINS if last_zero % 2 == 0 else _ALICE_WINS
