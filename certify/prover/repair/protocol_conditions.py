"""A protocol's conditions, as exact affine functions of its weights."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from certify.model import Block, Line, Move, Point, Protocol, Weights, start

Values = Sequence[Fraction]
"""One weight for each point of each move, in the order of `Conditions.weights`."""


@dataclass(frozen=True)
class Affine:
    """constant + Σ factor·weights[index]."""

    terms: dict[int, Fraction]
    constant: Fraction = Fraction(0)

    def __call__(self, weights: Values) -> Fraction:
        return sum((f * weights[index] for index, f in self.terms.items()), self.constant)


@dataclass(frozen=True)
class LineSlots:
    """Where the weights of one line of one move are kept."""

    slots: range
    coordinates: tuple[Fraction, ...]
    laps: int

    def line(self, weights: Values) -> Line:
        pairs = zip(self.coordinates, self.slots, strict=True)
        return tuple((x, weights[slot]) for x, slot in pairs if weights[slot])

    def ends(self) -> list[Affine]:
        """Validity as λ → ∞ and as λ → 0: what a merge and a split make tight."""
        far = list(self.coordinates)
        near = [-1 / x for x in far] if far[0] else [Fraction(x > 0) for x in far]
        return [Affine(dict(zip(self.slots, factors, strict=True))) for factors in (far, near)]


class Conditions:
    """The protocol holds if `zeros` vanish, `frames` are not negative and `lines` are valid."""

    def __init__(self, protocol: Protocol) -> None:
        self._protocol = protocol
        self._places: list[list[list[tuple[Point, int]]]] = []
        self.weights: list[Fraction] = []
        self.lines: list[LineSlots] = []
        self.frames: list[Affine] = []
        first = start(protocol.penalty)
        history: dict[Point, dict[int, Fraction]] = defaultdict(dict)
        for block in protocol.blocks:
            self._places.append([list(self._add(move, block.repeat)) for move in block.moves])
            slots = defaultdict(list)
            for move in self._places[-1]:
                for point, slot in move:
                    slots[point].append(slot)
            for point, own in slots.items():
                for lap in {0, block.repeat - 1}:
                    for played in range(1, len(own) + 1):
                        counts = {s: Fraction(lap + (k < played)) for k, s in enumerate(own)}
                        self.frames.append(Affine(history[point] | counts, first.at(point)))
                history[point] |= dict.fromkeys(own, Fraction(block.repeat))
        missing = first - Weights.unit(protocol.final_point)
        self.zeros = [Affine(dict.fromkeys(line.slots, Fraction(1))) for line in self.lines]
        self.zeros += [Affine(history[p], missing.at(p)) for p in sorted({*history, *missing})]

    def _add(self, move: Move, laps: int) -> Iterator[tuple[Point, int]]:
        for at, line in move.weights.lines(move.direction).items():
            slots = range(len(self.weights), len(self.weights) + len(line))
            self.lines.append(LineSlots(slots, tuple(x for x, _ in line), laps))
            for slot, (along, weight) in zip(slots, line, strict=True):
                self.weights.append(weight)
                yield move.direction.point(at, along), slot

    def protocol(self, weights: Values) -> Protocol:
        """The protocol with these weights in place of its own."""
        blocks = []
        for block, places in zip(self._protocol.blocks, self._places, strict=True):
            moves = (
                Move(move.direction, Weights((point, weights[slot]) for point, slot in slots))
                for move, slots in zip(block.moves, places, strict=True)
            )
            blocks.append(Block(block.repeat, tuple(moves)))
        return replace(self._protocol, blocks=tuple(blocks))
