"""Play an analysed protocol in floats, honestly or under one of its certified attacks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from certify.model.analysis import Analysis, Operator
from certify.model.quantum_protocol import Outcome, Player
from certify.prover.analysis.arrays import to_floats


class Play(NamedTuple):
    messages: list[list[float]]
    """After each turn, the chance of each level of the message."""
    verdicts: dict[Outcome, float]
    """The chance of each verdict of the honest player. If both are honest, they must agree."""


class _State(NamedTuple):
    """The amplitudes that are not 0, with the level of each register at each."""

    levels: dict[Player, np.ndarray]
    message: np.ndarray
    amplitudes: np.ndarray


def replay(analysis: Analysis, cheater: Player | None) -> Play:
    """What happens if this player follows the certificate's attack, or if nobody cheats."""
    protocol = analysis.protocol
    sizes = dict(protocol.levels)
    if cheater:
        sizes[cheater] = analysis.attacks[cheater].memory
    zero = np.zeros(1, dtype=int)
    state = _State(dict.fromkeys(Player, zero), zero, np.ones(1))
    messages = []
    for player, operators in _turns(analysis, cheater):
        for operator in operators:
            state = _after(state, player, operator, sizes, protocol.message_levels)
        chances = np.abs(state.amplitudes) ** 2
        messages.append(np.bincount(state.message, chances, protocol.message_levels).tolist())

    said = [
        np.array(protocol.verdicts[player])[state.levels[player]]
        for player in Player
        if player is not cheater
    ]
    verdicts = {}
    for winner in (Outcome.ALICE, Outcome.BOB):
        agreed = np.all([each == winner for each in said], axis=0)
        verdicts[winner] = float(np.sum(np.abs(state.amplitudes[agreed]) ** 2))
    verdicts[Outcome.ABORT] = max(1 - sum(verdicts.values()), 0)
    return Play(messages, verdicts)


def _turns(
    analysis: Analysis, cheater: Player | None
) -> Iterator[tuple[Player, tuple[Operator, ...]]]:
    instead = iter(analysis.attacks[cheater].turns if cheater else ())
    for turn in analysis.protocol.turns:
        yield turn.player, next(instead) if turn.player is cheater else (turn.amplitudes,)


def _after(
    state: _State, player: Player, operator: Operator, sizes: dict[Player, int], message: int
) -> _State:
    """The state is taken as a matrix, with a column for each level of the other player."""
    rows = state.levels[player] * message + state.message
    shape = (sizes[player] * message, sizes[player.opponent])
    matrix = sparse.csr_array((state.amplitudes, (rows, state.levels[player.opponent])), shape)
    image = (to_floats(operator, sizes[player], message) @ matrix).tocoo()
    own, sent = np.divmod(image.row, message)
    return _State({player: own, player.opponent: image.col}, sent, image.data)
