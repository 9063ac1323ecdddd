"""A protocol's conditions, as exact affine functions of its weights.

Every weight of every move gets a slot in one long list. A repair changes that list, and nothing
else about the protocol.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from certify.model import Block, Line, Move, Point, Protocol, Weights, start

Values = Sequence[Fraction]
"""One weight for each slot, like `Conditions.weights`."""

_Slots = dict[Point, int]
"""Where the weights of one move are kept."""


@dataclass(frozen=True)
class Affine:
    """constant + Σ factor·weights[slot]."""

    terms: dict[int, Fraction]
    constant: Fraction = Fraction(0)

    def __call__(self, weights: Values) -> Fraction:
        return sum((factor * weights[slot] for slot, factor in self.terms.items()), self.constant)

    def size(self, weights: Values) -> Fraction:
        """The sum of the terms without their signs, to which the rounding error is proportional."""
        return sum(
            (abs(factor * weights[slot]) for slot, factor in self.terms.items()), Fraction(0)
        )


@dataclass(frozen=True)
class LineSlots:
    """Where the weights of one line of one move are kept."""

    slots: range
    coordinates: tuple[Fraction, ...]
    laps: int
    """How often the line is played."""

    def line(self, weights: Values) -> Line:
        """The line with these weights."""
        pairs = zip(self.coordinates, self.slots, strict=True)
        return tuple((x, weights[slot]) for x, slot in pairs if weights[slot])

    def ends(self) -> list[Affine]:
        """Validity as λ → ∞ and as λ → 0: what a merge and a split make tight."""
        at_infinity = list(self.coordinates)
        if self.coordinates[0]:
            at_zero = [-1 / x for x in self.coordinates]
        else:  # −1/λ outgrows every other term, so the other weights together must not be negative
            at_zero = [Fraction(x > 0) for x in self.coordinates]
        return [
            Affine(dict(zip(self.slots, factors, strict=True)))
            for factors in (at_infinity, at_zero)
        ]


@dataclass(frozen=True)
class Visit:
    """Where the weights that one block puts on one point are kept, in the order of its moves."""

    slots: list[int]
    laps: int

    def times_played(self) -> list[list[int]]:
        """How often each slot has been played, after each move of the first and the last lap.

        The point's weight is affine in the number of the lap, so the laps between need no test.
        """
        count = len(self.slots)
        return [
            [laps_done + 1] * moves + [laps_done] * (count - moves)
            for laps_done in sorted({0, self.laps - 1})
            for moves in range(1, count + 1)
        ]


class Conditions:
    """The protocol holds if `zeros` vanish, `frames` are not negative and `lines` are valid."""

    def __init__(self, protocol: Protocol) -> None:
        self._protocol = protocol
        self._start = start(protocol.penalty)
        self._slots: list[list[_Slots]] = []
        self._played: dict[Point, dict[int, Fraction]] = defaultdict(dict)
        """How often each slot at a point has been played, in the blocks so far."""
        self._visits: dict[Point, list[Visit]] = defaultdict(list)
        self.weights: list[Fraction] = []
        self.lines: list[LineSlots] = []
        self.frames: list[Affine] = []
        self.borders = [0]
        """The first slot of each block, and then the number of slots."""
        for block in protocol.blocks:
            moves = [self._add_move(move, block.repeat) for move in block.moves]
            self._slots.append(moves)
            self.borders.append(len(self.weights))
            self._add_frames(moves, block.repeat)

        # Each line sums to zero, and the last frame is the final point.
        self.zeros = [Affine(dict.fromkeys(line.slots, Fraction(1))) for line in self.lines]
        to_remove = self._start - Weights.unit(protocol.final_point)
        for point in sorted({*self._played, *to_remove}):
            self.zeros.append(Affine(self._played[point], to_remove.at(point)))

    def _add_move(self, move: Move, laps: int) -> _Slots:
        slots = {}
        for at, line in move.weights.lines(move.direction).items():
            first = len(self.weights)
            for along, weight in line:
                slots[move.direction.point(at, along)] = len(self.weights)
                self.weights.append(weight)
            coordinates = tuple(along for along, _ in line)
            self.lines.append(LineSlots(range(first, len(self.weights)), coordinates, laps))
        return slots

    def _add_frames(self, moves: list[_Slots], laps: int) -> None:
        """Each point's weight after each move that touches it, in the first and the last lap."""
        slots_by_point = defaultdict(list)
        for move in moves:
            for point, slot in move.items():
                slots_by_point[point].append(slot)
        for point, slots in slots_by_point.items():
            visit = Visit(slots, laps)
            self._visits[point].append(visit)
            for times in visit.times_played():
                terms = dict(zip(slots, map(Fraction, times), strict=True))
                self.frames.append(Affine(self._played[point] | terms, self._start.at(point)))
            self._played[point] |= dict.fromkeys(slots, Fraction(laps))

    def histories(self) -> Iterator[tuple[Fraction, list[Visit], Fraction]]:
        """For each point: its weight in the first frame, its visits, and its weight in the last."""
        for point, visits in self._visits.items():
            yield self._start.at(point), visits, Fraction(point == self._protocol.final_point)

    def protocol(self, weights: Values) -> Protocol:
        """The protocol with these weights in place of its own."""
        blocks = []
        for block, block_slots in zip(self._protocol.blocks, self._slots, strict=True):
            moves = []
            for move, slots in zip(block.moves, block_slots, strict=True):
                points = Weights((point, weights[slot]) for point, slot in slots.items())
                moves.append(Move(move.direction, points))
            blocks.append(Block(block.repeat, tuple(moves)))
        return replace(self._protocol, blocks=tuple(blocks))
