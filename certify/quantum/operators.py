"""The turns of the quantum protocol, which plays the point game backwards.

Alice holds the register A, Bob holds B, and the message M goes back and forth. At the frame p of
the point game, honest players are in the state Σ √p(x,y)·|x⟩|x,y⟩|y⟩. Levels are numbered afresh
in each frame: A's by rising x, B's by rising y, and M's by rising (x, y). So the protocol begins in
|0⟩|0⟩|0⟩, at the game's final point. It ends at the game's start, where level 0 of A or B stands
for Λ and level 1 for Λ+1.

Alice undoes the horizontal moves and Bob the vertical ones. If a move took the frame p to p′, has
the negative part a⁻, and has the matrix S on some line, then on that line they apply

    T = diag(min(p,p′)/√(p·p′)) + diag(a⁻/√p)·S·diag(1/√p′).

Neighbouring moves in one direction make one turn.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from certify.model import Direction, Matrix, Move, Point, Protocol, Quantum, Weights, start

Player = Literal["alice", "bob"]
Floats = NDArray[np.float64]
Levels = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Turn:
    """One player's turn, on their own register and the message.

    They abort unless their own level is the one that the message's level calls for. Then they
    apply `matrix` to the message, aborting with the probability that it loses, and set their own
    level to match.
    """

    player: Player
    before: Levels
    """For each level of the message that arrives, the level that the player must hold."""
    after: Levels
    """For each level of the message that leaves, the level that the player then holds."""
    matrix: Floats
    """T, with a column for each level that arrives and a row for each that leaves."""

    def dilation(self, size: int) -> Floats:
        """T as an orthogonal matrix on a message of `size` levels and the abort flag.

        The index is 2·level + flag, and the block from flag 0 to flag 0 is T. This is Halmos's
        dilation [[T, √(1−TTᵀ)], [√(1−TᵀT), −Tᵀ]]. Taking it from the singular values keeps it
        orthogonal to rounding error, although the largest of them are 1.
        """
        flip = np.array([[0.0, 1.0], [1.0, 0.0]])
        result = np.kron(np.eye(size), flip).astype(np.float64)
        for rows, columns in self.blocks():
            block = self.matrix[np.ix_(rows, columns)]
            left, values, right = np.linalg.svd(block, full_matrices=False)
            loss = 1 - np.sqrt(1 - np.minimum(values, 1) ** 2)
            result[np.ix_(2 * rows, 2 * columns)] = block
            result[np.ix_(2 * columns + 1, 2 * rows + 1)] = -block.T
            result[np.ix_(2 * rows, 2 * rows + 1)] -= (left * loss) @ left.T
            result[np.ix_(2 * columns + 1, 2 * columns)] -= (right.T * loss) @ right
        return result

    def unitary(self, own: int, size: int) -> sparse.csr_array:
        """The whole turn, on an own register of `own` levels, the message and the abort flag.

        The index is 2·(size·own level + message level) + flag. The player subtracts from their
        own level the one that the message calls for. If that leaves 0 they apply the dilation,
        and otherwise they flip the flag. Then they add the level that the new message calls for.
        """
        flips = sparse.kron(sparse.eye_array((own - 1) * size), np.array([[0, 1], [1, 0]]))
        middle = sparse.block_diag([sparse.coo_array(self.dilation(size)), flips])
        middle.eliminate_zeros()
        return sparse.csr_array(
            _adding(self.after, own, size) @ middle @ _adding(self.before, own, size).T
        )

    def blocks(self) -> list[tuple[Levels, Levels]]:
        """The rows and the columns of each part of T that is not coupled to the rest."""
        coupled = sparse.csr_array(self.matrix != 0)
        graph = sparse.block_array([[None, coupled], [coupled.T, None]])
        count, labels = sparse.csgraph.connected_components(graph)
        of_rows, of_columns = np.split(labels, [len(self.after)])
        parts = [
            (np.flatnonzero(of_rows == label), np.flatnonzero(of_columns == label))
            for label in range(count)
        ]
        return [(rows, columns) for rows, columns in parts if rows.size and columns.size]


def _adding(levels: Levels, own: int, size: int) -> sparse.csr_array:
    """The permutation that adds `levels[message level]` to the own level, modulo `own`."""
    shift = np.pad(levels, (0, size - len(levels)))
    held, message, flag = np.indices((own, size, 2)).reshape(3, -1)
    target = np.ravel_multi_index(((held + shift[message]) % own, message, flag), (own, size, 2))
    return sparse.csr_array((np.ones(target.size), (target, np.arange(target.size))))


@dataclass(frozen=True)
class Operators:
    """A quantum protocol, with every lap written out."""

    penalty: Fraction
    turns: tuple[Turn, ...]
    frames: tuple[tuple[Point, ...], ...]
    """The point that each level of M stands for, at first and after each turn. Only labels."""

    @property
    def message_levels(self) -> int:
        return max(len(levels) for turn in self.turns for levels in (turn.before, turn.after))

    def own_levels(self, player: Player) -> int:
        """How many levels this player's register needs between turns."""
        held = (turn.after.max() + 1 for turn in self.turns if turn.player == player)
        return int(max(held))


def operators_of(protocol: Protocol, quantum: Quantum) -> Operators:
    """The turns of a compiled protocol. This unrolls its blocks, so check its size first."""
    frame = Weights.unit(protocol.final_point)
    frames = [tuple(frame)]
    turns = []
    for direction, moves in groupby(_backwards(protocol, quantum), lambda pair: pair[0].direction):
        before = _own_levels(frame, direction)
        product = np.eye(len(frame))
        for move, matrices in moves:
            earlier = frame - move.weights
            product = _undoing(move, matrices, earlier, frame) @ product
            frame = earlier
        player: Player = "alice" if direction is Direction.HORIZONTAL else "bob"
        turns.append(Turn(player, before, _own_levels(frame, direction), product))
        frames.append(tuple(sorted(frame)))
    assert frame == start(protocol.penalty)  # the checker has seen to that
    return Operators(protocol.penalty, tuple(turns), tuple(frames))


def _backwards(
    protocol: Protocol, quantum: Quantum
) -> Iterator[tuple[Move, Mapping[Fraction, Matrix]]]:
    for block, matrices in reversed(list(zip(protocol.blocks, quantum.matrices, strict=True))):
        for _ in range(block.repeat):
            yield from reversed(list(zip(block.moves, matrices, strict=True)))


def _own_levels(frame: Weights, direction: Direction) -> Levels:
    """For each point of the frame, the rank of the coordinate that moves in this direction."""
    coordinates = [direction.locate(point)[1] for point in sorted(frame)]
    rank = {along: index for index, along in enumerate(sorted(set(coordinates)))}
    return np.array([rank[along] for along in coordinates], dtype=np.intp)


def _undoing(
    move: Move, matrices: Mapping[Fraction, Matrix], earlier: Weights, later: Weights
) -> Floats:
    """T for all the lines of one move. Squares are exact, so that tiny weights do no harm."""
    row = {point: index for index, point in enumerate(sorted(earlier))}
    column = {point: index for index, point in enumerate(sorted(later))}
    result = np.zeros((len(row), len(column)))
    for point in row.keys() & column.keys():
        less, more = sorted([earlier[point], later[point]])
        result[row[point], column[point]] = math.sqrt(less / more)
    for at, line in move.weights.lines(move.direction).items():
        sources = [move.direction.point(at, along) for along, weight in line if weight < 0]
        targets = [move.direction.point(at, along) for along, weight in line if weight > 0]
        for source, entries in zip(sources, matrices[at], strict=True):
            for target, entry in zip(targets, entries, strict=True):
                top = -move.weights[source] * entry
                size = math.sqrt(top**2 / (earlier[source] * later[target]))
                result[row[source], column[target]] = size if top >= 0 else -size
    return result
