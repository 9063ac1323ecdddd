"""The honest player's turns in floats, and the blocks into which they fall.

A *stage* is a run of neighbouring turns, multiplied together. Before and after each, the levels
that the honest register can hold fall into *classes*, and a *cell* is a class together with one
message level. A *block* is a set of arriving and leaving cells that the stage couples.

Classes are joined until no block has two arriving cells, or two leaving ones, at one message level
with different classes. Then nothing is lost by keeping each Z block diagonal by class and each
state ρ block diagonal by block: Z ⊗ I and T†(Z ⊗ I)T keep to the blocks, and both marginals of ρ
keep to the classes. So the solutions of the small programs solve the whole ones.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.prover.analysis.arrays import Array, to_floats


@dataclass(frozen=True)
class Stage:
    """The entries of a stage's matrix, in the columns that can arrive."""

    own_out: Array
    message_out: Array
    own_in: Array
    message_in: Array
    values: Array


def stages_of(protocol: QuantumProtocol, honest: Player) -> list[Stage]:
    """The stages of the player who is `honest`."""
    own = protocol.levels[honest]
    message = protocol.message_levels
    reached = np.zeros(1, np.intp)
    stages = []
    for position, (player, run) in enumerate(groupby(protocol.turns, lambda turn: turn.player)):
        if player is not honest:
            continue
        # Nobody has touched the message before the protocol's first turn.
        arriving = (reached[:, None] * message + np.arange(message if position else 1)).ravel()
        ones = (np.ones(len(arriving)), (arriving, arriving))
        passed = sparse.csr_array(ones, shape=(own * message,) * 2)
        for turn in run:
            passed = to_floats(turn.amplitudes, own, message) @ passed
        entries = passed.tocoo()
        own_out, message_out = np.divmod(entries.row, message)
        own_in, message_in = np.divmod(entries.col, message)
        stages.append(Stage(own_out, message_out, own_in, message_in, entries.data))
        reached = np.unique(own_out)
    return stages


def classes_of(stages: Sequence[Stage], levels: int) -> list[Array]:
    """Before each stage and after the last, the least level in the class of each level."""
    classes = [np.arange(levels) for _ in range(len(stages) + 1)]
    waiting = set(range(len(stages)))
    while waiting:
        index = waiting.pop()
        stage = stages[index]
        blocks = blocks_of(stage, classes[index], classes[index + 1])
        sides = [(index, stage.own_in, stage.message_in)]
        if index + 1 < len(stages):  # the last Z is given, and it is diagonal
            sides.append((index + 1, stage.own_out, stage.message_out))
        for side, own, message in sides:
            joined = _joined(classes[side], own, _pairs(blocks, message))
            if (joined != classes[side]).any():
                classes[side] = joined
                waiting |= {side - 1, side} - {-1}
    return classes


def blocks_of(stage: Stage, before: Array, after: Array) -> Array:
    """A label for the block of each entry, given the classes `before` and `after` the stage."""
    arriving = _pairs(before[stage.own_in], stage.message_in)
    return linked(arriving, _pairs(after[stage.own_out], stage.message_out))


def linked(left: Array, right: Array) -> Array:
    """Label the pairs (left[i], right[i]) by their components, as edges of a bipartite graph."""
    if not len(left):
        return left
    _, tails = np.unique(left, return_inverse=True)
    _, heads = np.unique(right, return_inverse=True)
    heads += tails.max() + 1
    graph = sparse.csr_array((np.ones(len(tails)), (tails, heads)), shape=(heads.max() + 1,) * 2)
    return np.asarray(connected_components(graph, directed=False)[1][tails])


def groups(labels: Array) -> list[Array]:
    """The positions of each label, by rising label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []


def _pairs(first: Array, second: Array) -> Array:
    """One number for each pair."""
    return np.asarray(first.astype(np.int64) * (second.max(initial=0) + 1) + second)


def _joined(classes: Array, own: Array, places: Array) -> Array:
    """The classes, once those of any levels in `own` that share a place have been joined."""
    alone = -1 - np.arange(len(classes))
    labels = linked(np.concatenate([classes, classes[own]]), np.concatenate([alone, places]))
    _, least = np.unique(labels[: len(classes)], return_index=True)
    return np.asarray(least[labels[: len(classes)]])
