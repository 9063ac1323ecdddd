"""Time-dependent point games (penTDPG, Definition 32 of arXiv:2510.03218), in repeated blocks."""

from dataclasses import dataclass
from fractions import Fraction

from certify.model.game import bias_of
from certify.model.weights import Direction, Point, Weights


def qubits_for(widest_frame: int) -> int:
    """3⌈log₂(2μ+1)⌉, the qubits of Theorem 34 when no frame has more than μ points.

    >>> qubits_for(127), qubits_for(128)
    (24, 27)
    """
    return 3 * (2 * widest_frame).bit_length()


@dataclass(frozen=True)
class Move:
    direction: Direction
    weights: Weights


@dataclass(frozen=True)
class Block:
    """A list of moves, played `repeat` times over. One pass is a lap."""

    repeat: int
    moves: tuple[Move, ...]


@dataclass(frozen=True)
class Protocol:
    """Blocks of moves that aim from the start to `final_point`. They need not be valid."""

    penalty: Fraction
    blocks: tuple[Block, ...]
    final_point: Point

    def directed_moves(self) -> list[tuple[Direction, Weights]]:
        """Each move once, whatever its block's repeat."""
        return [(move.direction, move.weights) for block in self.blocks for move in block.moves]

    @property
    def bias(self) -> Fraction:
        return bias_of(self.penalty, self.final_point)

    @property
    def steps(self) -> int:
        return sum(block.repeat * len(block.moves) for block in self.blocks)

    @property
    def rounds(self) -> int:
        return 2 * self.steps

    def change_to(self, other: "Protocol") -> Fraction:
        """How far the weights move on the way to `other`, as a share of their ℓ₁ norm.

        The two have the same blocks, repeats and directions. Every lap counts.
        """
        moved = norm = Fraction(0)
        for old, new in zip(self.blocks, other.blocks, strict=True):
            for before, after in zip(old.moves, new.moves, strict=True):
                moved += old.repeat * (after.weights - before.weights).norm()
                norm += old.repeat * before.weights.norm()
        return moved and moved / norm
