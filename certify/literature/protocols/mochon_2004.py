"""A reconstruction of Mochon's protocol of bias 0.192 (quant-ph/0403193).

The players take turns, Alice first, to send half of a pair √aᵢ|00⟩ + √(1 − aᵢ)|11⟩. Of the n
qubits, the last that is 0 names its sender the loser, and Bob loses if all are 1. Each player
measures only who has lost. The winner then hands over their qubits, and the loser tests the pairs.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from math import prod, sqrt
from typing import Any

from scipy.optimize import minimize

from certify.errors import InputError
from certify.model import HALF
from certify.model.numbers import text
from certify.model.quantum_protocol import QuantumProtocol
from certify.quantum.builder import Builder, Register

_ALICE_WINS = 0
_BOB_WINS = 1
_MESSAGES = range(4, 11)  # each further qubit doubles the registers, and more are past the limits
_PLACES = 10  # of each aᵢ: about all that the optimiser knows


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


def best_zeros(messages: int) -> list[Fraction]:
    """The aᵢ that make the bias least at Λ = 0, found in floats and then made exactly fair.

    >>> [round(float(zero), 4) for zero in best_zeros(4)]
    [0.7071, 0.2929]
    """
    if messages not in _MESSAGES:
        raise InputError(f"--messages: mochon-2004 takes from {_MESSAGES[0]} to {_MESSAGES[-1]}")

    def cheating(later: Sequence[float], cheater: int) -> float:
        return _cheating([_fair_first(later), *later], cheater)

    def imbalance(later: Sequence[float]) -> float:
        return cheating(later, _ALICE_WINS) - cheating(later, _BOB_WINS)

    start = [1 / (index + 2) for index in range(1, messages - 2)]
    found = minimize(
        cheating,
        start,
        args=(_ALICE_WINS,),
        method="SLSQP",
        bounds=[(0, 1)] * len(start),
        constraints={"type": "eq", "fun": imbalance},
        tol=10**-_PLACES,
    )
    later = [round(Fraction(zero), _PLACES) for zero in found.x]
    return [_fair_first(later), *later]


def _fair_first(later: Sequence[Any]) -> Any:
    """The a₁ with which Bob wins half the time, given the `later` aᵢ."""
    undecided = 1
    won_by_bob = 0
    for index, zero in reversed(list(enumerate(later, 1))):
        won_by_bob += undecided * zero * (index % 2 == 0)
        undecided *= 1 - zero
    return (HALF - won_by_bob) / undecided


def _cheating(zeros: Sequence[float], cheater: int) -> float:
    """A cheater's chance to win at Λ = 0, in floats.

    Work back from the last qubit, with the worth of being ahead and of being behind. An honest
    qubit averages the worths, and a cheater's qubit takes their root mean square.
    """
    ahead = 1.0
    behind = 0.0
    for index, zero in reversed(list(enumerate(zeros))):
        if index % 2 == cheater:
            ahead = sqrt(max(zero * behind**2 + (1 - zero) * ahead**2, 0))
        else:
            behind = zero * ahead + (1 - zero) * behind
    return 2 * (ahead if cheater == _ALICE_WINS else behind) ** 2
