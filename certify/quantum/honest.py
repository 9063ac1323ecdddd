"""Play the protocol as two honest players would, on a state vector."""

from dataclasses import dataclass

import numpy as np

from certify.quantum.operators import Operators


@dataclass(frozen=True)
class Outcomes:
    """The probabilities with which honest play ends."""

    alice: float
    """Both players find that Alice has won."""
    bob: float
    """Both players find that Bob has won."""
    abort: float
    """One of them aborts, or they disagree."""


def play_honestly(operators: Operators) -> Outcomes:
    """Apply each turn's unitary to a fresh abort flag, and measure the flag; then A and B."""
    size = operators.message_levels
    state = np.zeros((operators.own_levels("alice"), size, operators.own_levels("bob")))
    state[0, 0, 0] = 1
    aborted = 0.0
    for turn in operators.turns:
        axes = (0, 1, 2) if turn.player == "alice" else (2, 1, 0)  # own, message, the other's
        mine = state.transpose(axes)
        own, _, other = mine.shape
        flagged = np.stack([mine, np.zeros_like(mine)], axis=2)
        flagged = (turn.unitary(own, size) @ flagged.reshape(-1, other)).reshape(flagged.shape)
        aborted += float(np.sum(flagged[:, :, 1] ** 2))
        state = flagged[:, :, 0].transpose(axes)
    seen = np.sum(state**2, axis=1)
    alice = float(seen[0, 1])  # the point [Λ, Λ+1]
    bob = float(seen[1, 0])
    seen[0, 1] = seen[1, 0] = 0
    return Outcomes(alice, bob, aborted + float(seen.sum()))
