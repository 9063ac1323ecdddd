"""Time-dependent point games (penTDPG, Definition 32 of arXiv:2510.03218), in repeated blocks."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from certify.checker import show, show_point
from certify.errors import InputError
from certify.model.game import bias_of, start
from certify.model.weights import Direction, Point, Weights


def rounds_for(messages: int) -> int:
    """Theorem 34's rounds for so many messages. n alternating moves take n − 1 and have 2n."""
    return 2 * (messages + 1)


def qubits_for(widest_frame: int) -> int:
    """3⌈log₂(2μ+1)⌉, the qubits of Theorem 34 when no frame has more than μ points.

    >>> qubits_for(127), qubits_for(128)
    (24, 27)
    """
    return 3 * (2 * widest_frame).bit_length()


@dataclass(frozen=True)
class Move:
    """What one step adds to the frame."""

    direction: Direction
    weights: Weights

    def __repr__(self) -> str:
        return f"<Move: {self.direction}, {len(self.weights)} points>"


@dataclass(frozen=True)
class Block:
    """A list of moves, played `repeat` times over. One pass is a lap."""

    repeat: int
    moves: tuple[Move, ...]

    def __repr__(self) -> str:
        return f"<Block: {len(self.moves)} moves × {show(self.repeat)}>"

    @property
    def steps(self) -> int:
        return self.repeat * len(self.moves)

    def change_after(self, steps: int) -> Weights:
        """The sum of the block's first `steps` moves. Whole laps are multiplied, not played."""
        laps, further = divmod(steps, len(self.moves))
        change = Weights()
        for index, move in enumerate(self.moves):
            times_played = laps + 1 if index < further else laps
            change += move.weights * times_played
        return change


@dataclass(frozen=True)
class Protocol:
    """Blocks of moves that aim from the start to `final_point`. They need not be valid."""

    penalty: Fraction
    blocks: tuple[Block, ...]
    final_point: Point

    def __repr__(self) -> str:
        return (
            f"<Protocol: Λ = {show(self.penalty)}, {show(self.steps)} moves "
            f"to {show_point(self.final_point)}>"
        )

    def directed_moves(self) -> list[tuple[Direction, Weights]]:
        """Each move once, whatever its block's repeat."""
        return [(move.direction, move.weights) for block in self.blocks for move in block.moves]

    @property
    def bias(self) -> Fraction:
        return bias_of(self.penalty, self.final_point)

    @property
    def steps(self) -> int:
        return sum(block.steps for block in self.blocks)

    @property
    def rounds(self) -> int:
        return 2 * self.steps

    @property
    def shape(self) -> list[tuple[int, list[Direction]]]:
        """Each block's repeat, and the directions of its moves."""
        return [(block.repeat, [move.direction for move in block.moves]) for block in self.blocks]

    def frame(self, step: int) -> Weights:
        """The weights after so many moves: 0 gives the start, and `steps` or −1 the end.

        Any frame is reached at once, even among 10¹⁸ laps. Raises `InputError` out of range.
        """
        if not -self.steps - 1 <= step <= self.steps:
            raise InputError(f"step: the frames run from 0 to {show(self.steps)}")
        left = step % (self.steps + 1)
        frame = start(self.penalty)
        for block in self.blocks:
            played = min(left, block.steps)
            if played:
                frame += block.change_after(played)
            left -= played
        return frame

    def frames(self) -> Iterator[Weights]:
        """All `steps` + 1 frames, one at a time. For a long protocol, use `frame` instead."""
        frame = start(self.penalty)
        yield frame
        for block in self.blocks:
            for _ in range(block.repeat):
                for move in block.moves:
                    frame += move.weights
                    yield frame

    def transpose(self) -> "Protocol":
        """The same protocol with the two players swapped."""

        def swapped(move: Move) -> Move:
            return Move(move.direction.other, move.weights.transpose())

        blocks = tuple(Block(each.repeat, tuple(map(swapped, each.moves))) for each in self.blocks)
        return Protocol(self.penalty, blocks, (self.final_point[1], self.final_point[0]))

    def unrolled(self) -> "Protocol":
        """The same moves, with every lap written out, so that each block is played once."""
        blocks = tuple(Block(1, block.moves * block.repeat) for block in self.blocks)
        return Protocol(self.penalty, blocks, self.final_point)

    def change_to(self, other: "Protocol") -> Fraction:
        """How far the weights move on the way to `other`, as a share of their ℓ₁ norm.

        The two have the same blocks, repeats and directions. Every lap counts.
        """
        moved = Fraction(0)
        norm = Fraction(0)
        for old, new in zip(self.blocks, other.blocks, strict=True):
            for before, after in zip(old.moves, new.moves, strict=True):
                moved += old.repeat * (after.weights - before.weights).norm()
                norm += old.repeat * before.weights.norm()
        return moved / norm if moved else moved
