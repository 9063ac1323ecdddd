"""The time-dependent point game of a quantum protocol (Proposition 17 of arXiv:2510.03218).

After each run of turns, both players' Z say what a cheater could still expect. Measure the two on
the honest state: the frame's weight at [x, y] is the probability that Alice's Z gives x and Bob's
gives y. The last of these frames is the start of a point game and the first is one point, so they
are read backwards. Each of Alice's runs is then a valid horizontal move, and each of Bob's a
vertical one.

The frames are found in floats, and the game is tight, so it goes through the repair by drift. What
comes out is checked as any other game is. Nothing proves that it belongs to the protocol.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.errors import InputError, Undecided
from certify.model import Block, Direction, Move, Protocol, Weights, start
from certify.model.numbers import round_up
from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.prover.analysis.arrays import Array, to_floats
from certify.prover.analysis.worth import Worth, worths
from certify.prover.certificate_writer import with_protocol
from certify.prover.repair.tight.drift import drifted
from certify.prover.repair.tight.precision import NotRounding, Precision

MOST_AMPLITUDES = 2**24
"""In the honest state of all three registers, which is held as one dense array."""

_FLOORS = (7, 10, 14, 18, 24)
"""Weights below 10 to minus this power are left out. Leaving out more gives narrower frames."""

_DIGITS = (9, 7, 5)
"""To which the frames are taken to be right. Fewer digits allow more drift, and waste more."""

_NEAR_ENOUGH = Fraction(1, 10**7)
"""A game whose bias is within this of the protocol's, times Λ+1, is not worth improving."""

_SHOWN_DIGITS = 2

_DIRECTIONS = {Player.ALICE: Direction.HORIZONTAL, Player.BOB: Direction.VERTICAL}
"""x is what a cheating Bob can expect, which depends on Alice's register."""


class _Frame(NamedTuple):
    """A frame in floats, with weights[i, j] at the point [xs[i], ys[j]]."""

    xs: Array
    ys: Array
    weights: Array


def with_point_game(certificate: Certificate) -> Proof:
    """Add the point game of an analysed protocol to its certificate, as a `protocol` section.

    Args:
        certificate: One with an `analysis` section.

    Raises:
        NotProved: The protocol is not fair, so it has no point game. The evidence is `certificate`.
        Undecided: Floats gave no frames that could be made exact.
        InputError: There is no analysis, or the protocol's registers are too large.
    """
    analysis = certificate.analysis
    if analysis is None:
        raise InputError("the certificate has no analysed protocol to make a point game of")
    if "analysis_bias" not in certificate.figures:
        alice, bob = (show(round(analysis.honest[player].low, 6)) for player in Player)
        reason = (
            "the protocol has no point game, since it is not fair: a game starts from weight 1/2 "
            f"for each winner, but honest players agree on Alice with probability {alice} and on "
            f"Bob with {bob}"
        )
        raise NotProved(reason, evidence=certificate)
    game = point_game(analysis.protocol)
    excess = game.bias - certificate.figures["analysis_bias_at_least"]
    note = (
        f"The protocol's point game has {show(game.steps)} moves, and its bias is within "
        f"{show(round_up(abs(excess), _SHOWN_DIGITS))} of the protocol's."
    )
    return Proof(with_protocol(certificate, game), Fraction(0), (note,))


def point_game(protocol: QuantumProtocol) -> Protocol:
    """The exactly valid game of a fair protocol, with at most one move for each run of turns.

    Raises `Undecided` if none is found, and `InputError` past `MOST_AMPLITUDES`.
    """
    size = protocol.levels[Player.ALICE] * protocol.message_levels * protocol.levels[Player.BOB]
    if size > MOST_AMPLITUDES:
        raise InputError(
            f"the three registers have {size:,} levels together, which is past the limit of "
            f"{MOST_AMPLITUDES:,} for a point game"
        )
    frames = list(_frames(protocol))[::-1]
    runs = [player for player, _ in groupby(turn.player for turn in reversed(protocol.turns))]
    directions = [_DIRECTIONS[player] for player in runs]
    ideal = Fraction(max(frames[-1].xs.max(), frames[-1].ys.max()))
    found = []
    for game in _exact_games(protocol.penalty, frames, directions):
        if max(game.final_point) <= ideal + _NEAR_ENOUGH * (protocol.penalty + 1):
            return game
        found.append(game)
    if not found:
        raise Undecided("the protocol's point game could not be made exact from floats")
    return min(found, key=lambda game: game.bias)


def _frames(protocol: QuantumProtocol) -> Iterator[_Frame]:
    """The frame before the first turn, and after each run of one player's turns."""
    ahead = {player: iter(worths(protocol, player.opponent)) for player in Player}
    now = {player: next(ahead[player]) for player in Player}
    message = protocol.message_levels
    state = np.zeros((protocol.levels[Player.ALICE], message, protocol.levels[Player.BOB]))
    state[0, 0, 0] = 1
    yield _measured(state, now)
    for player, run in groupby(protocol.turns, key=lambda turn: turn.player):
        axes = (0, 1, 2) if player is Player.ALICE else (2, 1, 0)  # their own register comes first
        state = state.transpose(axes)
        for turn in run:
            matrix = to_floats(turn.amplitudes, len(state), message)
            state = (matrix @ state.reshape(len(state) * message, -1)).reshape(state.shape)
        state = state.transpose(axes)
        now[player] = next(ahead[player])
        yield _measured(state, now)


def _measured(state: Array, now: Mapping[Player, Worth]) -> _Frame:
    alice = now[Player.ALICE]
    bob = now[Player.BOB]
    amplitudes = np.tensordot(alice.vectors.conj(), state, (0, 0)) @ bob.vectors.conj()
    return _Frame(alice.values, bob.values, (np.abs(amplitudes) ** 2).sum(axis=1))


def _exact_games(
    penalty: Fraction, frames: Sequence[_Frame], directions: Sequence[Direction]
) -> Iterator[Protocol]:
    """Valid games near these frames, from the narrowest on."""
    for floor in _FLOORS:
        for digits in _DIGITS:
            rounded = _rounded(penalty, frames, 10.0**-floor, digits)
            changes = (after - before for before, after in pairwise(rounded))
            moves = (Move(*move) for move in zip(directions, changes, strict=True))
            (final_point,) = rounded[-1]
            game = Protocol(penalty, (Block(1, tuple(m for m in moves if m.weights)),), final_point)
            with suppress(NotRounding):
                yield drifted(game, Precision(digits, floor - 1, of_frames=True)).protocol
                break


def _rounded(
    penalty: Fraction, frames: Sequence[_Frame], floor: float, digits: int
) -> list[Weights]:
    """The frames in decimals, from the exact start, without the weights below `floor`."""
    points = []
    for frame in frames[1:]:
        rows, columns = np.nonzero(frame.weights >= floor)
        kept = (frame.xs[rows], frame.ys[columns], frame.weights[rows, columns])
        points.append(np.transpose(kept).tolist())
    values = {value for each in points for x, y, _ in each for value in (x, y)}
    exact = _coordinates(values, penalty, digits)
    return [
        start(penalty),
        *(
            Weights(((exact[x], exact[y]), _decimal(weight, digits)) for x, y, weight in each)
            for each in points
        ),
    ]


def _coordinates(values: set[float], penalty: Fraction, digits: int) -> dict[float, Fraction]:
    """A decimal for each eigenvalue. Those that agree to so many digits get the same one."""
    room = 10.0 ** (1 - digits)
    exact = {}
    last = None
    for value in sorted(values):
        for known in (penalty, penalty + 1, last):
            if known is not None and abs(value - known) <= room * (1 + value):
                break
        else:
            known = last = _decimal(value, digits)
        exact[value] = known
    return exact


def _decimal(value: float, digits: int) -> Fraction:
    return Fraction(f"{value:.{digits + 2}g}")
