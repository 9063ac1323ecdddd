"""Play a rounded game exactly, and let its coordinates drift up until every line is valid.

Each coordinate x of each axis has a drift d, which starts at 0, and stands at x + d·(1 + x). That
map is affine, so a valid line stays valid when all its coordinates have the same drift. To give
more drift to the points that a move ends on is to add a raise to the move, and the raise pays for
the rounding. Each line gets the least drift that makes it valid. The frame's other points at those
coordinates are raised in the same move, so that lines stay lines, and no frame gains a point.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from certify.checker import line_name
from certify.model import Block, Direction, Line, Move, Point, Protocol, Weights, start
from certify.model.numbers import round_down
from certify.prover.lines.decide import decide
from certify.prover.repair.tight.intended import Step, intended_steps
from certify.prover.repair.tight.precision import NotRounding, Precision

_LINE_DRIFT = 2
"""One line may add so many units of the last digit to the drift that it starts from."""

_NOTCHES = 1000
"""Drift is counted in notches, so many to a unit of the last digit. Each line may waste one."""

_GUARD_DIGITS = 4
"""Weights are kept to so many more digits than were printed, and so stay short in a long game."""

_ZERO = Fraction(0)


class Drifted(NamedTuple):
    protocol: Protocol
    drift: Fraction
    """The greatest of any coordinate."""


def drifted(protocol: Protocol, precision: Precision) -> Drifted:
    """A valid protocol with as many moves, from one whose blocks are all played once.

    Raises `NotRounding` at the first move that is off by more than this precision explains.
    """
    player = _Player(protocol.penalty, precision)
    steps = intended_steps(protocol, precision)
    directions = [direction for direction, _ in protocol.directed_moves()]
    moves = (player.play(index, way, steps[index]) for index, way in enumerate(directions))
    blocks = tuple(Block(1, tuple(next(moves) for _ in block.moves)) for block in protocol.blocks)
    if player.frame.keys() != {protocol.final_point}:
        raise NotRounding("the last frame is not one point", len(directions) - 1)
    final_point = player.place(protocol.final_point)
    return Drifted(Protocol(protocol.penalty, blocks, final_point), player.drift)


class _Axis:
    """The drift of the coordinates that the moves of one direction change, in notches."""

    def __init__(self, notch: Fraction) -> None:
        self._notch = notch
        self.notches: dict[Fraction, int] = defaultdict(int)
        self.points: dict[Fraction, set[Point]] = defaultdict(set)
        """The points that have had weight at each coordinate."""

    def place(self, x: Fraction, at_least: int = 0) -> Fraction:
        """Where x stands, or would stand with at least so many notches."""
        notches = max(self.notches[x], at_least)
        return x + (1 + x) * (notches * self._notch) if notches else x


class _Player:
    """The exact frame, whose points keep the names that the file gave them, and their drift."""

    def __init__(self, penalty: Fraction, precision: Precision) -> None:
        self._precision = precision
        self._notch = precision.relative / _NOTCHES
        self._most_notches = int(precision.most_drift / self._notch)
        self._axes = {direction: _Axis(self._notch) for direction in Direction}
        self.frame: dict[Point, Fraction] = {}
        self._update(start(penalty))

    @property
    def drift(self) -> Fraction:
        return self._notch * max(n for axis in self._axes.values() for n in axis.notches.values())

    def place(self, point: Point) -> Point:
        """Where a point of the file stands now."""
        x, y = point
        return self._axes[Direction.HORIZONTAL].place(x), self._axes[Direction.VERTICAL].place(y)

    def play(self, index: int, direction: Direction, steps: Mapping[Point, Step]) -> Move:
        """Advance by the move with this index, and return what was really played."""
        axis = self._axes[direction]
        lines: dict[Fraction, dict[Point, Step]] = defaultdict(dict)
        for point, step in steps.items():
            lines[direction.locate(point)[0]][point] = step

        weights: dict[Point, Fraction] = {}
        raised: dict[Fraction, int] = {}
        for at, line in lines.items():
            name = line_name(direction, at)
            if not self._sums_to_about_zero(line):
                line |= self._heaviest_bystander(direction, at, line)
            if not self._sums_to_about_zero(line):
                raise NotRounding(f"the weights of {name} do not sum to zero", index, at)
            after = self._weights_after(line)
            notches = self._least_notches(direction, after)
            if notches is None:
                raise NotRounding(f"{name} is invalid", index, at)
            weights |= after
            for point, weight in after.items():
                _, x = direction.locate(point)
                if weight and notches > raised.get(x, axis.notches[x]):
                    raised[x] = notches

        moving = {*weights}.union(*(axis.points[x] for x in raised))
        taken = [(self.place(point), -self.frame[point]) for point in moving if point in self.frame]
        axis.notches.update(raised)
        self._update(weights)
        given = [(self.place(point), self.frame[point]) for point in moving if point in self.frame]
        return Move(direction, Weights(taken + given))

    def _update(self, weights: Mapping[Point, Fraction]) -> None:
        for point, weight in weights.items():
            if weight:
                self.frame[point] = weight
                self._axes[Direction.HORIZONTAL].points[point[0]].add(point)
                self._axes[Direction.VERTICAL].points[point[1]].add(point)
            else:
                self.frame.pop(point, None)

    def _sums_to_about_zero(self, line: Mapping[Point, Step]) -> bool:
        """A move may be the difference of two printed frames, so their errors count, not its."""
        excess = sum((step.after - step.before for step in line.values()), _ZERO)
        errors = (self._precision.error(step.before + step.after) for step in line.values())
        return abs(excess) <= _LINE_DRIFT * sum(errors, _ZERO)

    def _heaviest_bystander(
        self, direction: Direction, at: Fraction, line: Mapping[Point, Step]
    ) -> dict[Point, Step]:
        """A point of the line that seems to stay as it is: rounding may have hidden its change."""
        others = (self._axes[direction.other].points[at] & self.frame.keys()) - line.keys()
        heaviest = sorted(others, key=lambda point: (self.frame[point], point))[-1:]
        return {point: Step(self.frame[point], self.frame[point]) for point in heaviest}

    def _weights_after(self, line: Mapping[Point, Step]) -> dict[Point, Fraction]:
        """The weights on which the line ends. They add up to exactly what it holds now.

        A point that loses weight loses its intended share, so an emptied one leaves no crumb.
        """
        held = {point: self.frame.get(point, _ZERO) for point in line}
        aims = {
            point: held[point] * new / old if new < old else held[point] + new - old
            for point, (old, new) in line.items()
        }
        if not any(aims.values()):
            return held
        total = sum(held.values(), _ZERO)
        scale = total / sum(aims.values())
        digits = self._precision.digits + _GUARD_DIGITS
        after = {point: round_down(aim * scale, digits) for point, aim in aims.items()}
        after[max(after, key=after.__getitem__)] += total - sum(after.values())
        return after

    def _least_notches(self, direction: Direction, after: Mapping[Point, Fraction]) -> int | None:
        """The least drift at which a line may end on these weights, or None if it is too much."""
        axis = self._axes[direction]
        along = {point: direction.locate(point)[1] for point in after}
        held = [(along[point], self.frame[point]) for point in after if point in self.frame]
        taken = [(axis.place(x), -weight) for x, weight in held]
        given = [(along[point], weight) for point, weight in after.items() if weight]

        def is_enough(notches: int) -> bool:
            return bool(decide(_line(taken + [(axis.place(x, notches), w) for x, w in given])))

        if is_enough(0):
            return 0
        precision = self._precision
        mass = sum(weight for _, weight in held)
        unit = max(precision.relative, precision.absolute * len(after) / mass)
        inherited = max(axis.notches[x] for x, _ in held)
        most = min(inherited + int(_LINE_DRIFT * unit / self._notch), self._most_notches)
        if not is_enough(most):
            return None
        return bisect_left(range(most), True, lo=1, key=is_enough)


def _line(terms: list[tuple[Fraction, Fraction]]) -> Line:
    """The terms in order, with those at one coordinate added up."""
    line: list[tuple[Fraction, Fraction]] = []
    for x, weight in sorted(terms):
        line.append((x, weight + line.pop()[1] if line and line[-1][0] == x else weight))
    return tuple(term for term in line if term[1])
