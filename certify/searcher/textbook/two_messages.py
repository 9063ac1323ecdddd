"""The point game of two messages, which is too short for Dip-Dip-Boom.

Coordinates are counted from Λ here. One vertical move splits (0, 1) into weight w at (0, a) and the
rest at (0, b), and raises (1, 0) to (1, b). Two merges then end at (R, R), provided that

    (1 − w)·R = ½        w·a + (1 − w)·b = R

The split has most room where (Λ + b)/(Λ + a) = √((½ − w)/(1 − w)), or at b = 0 if that is lower.
"""

from fractions import Fraction

from certify.model import HALF, Block, Direction, Move, Protocol, Weights, start
from certify.model.numbers import round_down, sqrt_up
from certify.searcher.direct.rounding import closed_by_merges

_DIGITS = 12  # of b: the room is flat there, so its error counts only squared


class TwoMessages:
    """It has the methods of `DipDipBoom`."""

    def __init__(self, penalty: Fraction) -> None:
        self._penalty = penalty

    def reaches(self, bias: Fraction) -> bool:
        """Whether the split is valid for this bias, which is below ½."""
        weight, high, low = self._split(HALF + bias)
        return weight / high + (HALF - weight) / low <= HALF / (self._penalty + 1)

    def protocol(self, bias: Fraction) -> Protocol:
        """The game for a bias that it reaches."""
        penalty = self._penalty
        weight, high, low = self._split(HALF + bias)
        points = [((penalty, high), weight), ((penalty, low), HALF - weight)]
        frame = Weights([*points, ((penalty + 1, low), HALF)])
        opening = Block(1, (Move(Direction.VERTICAL, frame - start(penalty)),))
        final = penalty + HALF + bias
        return closed_by_merges(penalty, [opening], (final, final))

    def _split(self, reward: Fraction) -> tuple[Fraction, Fraction, Fraction]:
        """w, Λ + a and Λ + b."""
        weight = 1 - HALF / reward
        mean = self._penalty + reward
        ratio = sqrt_up((HALF - weight) / (1 - weight), _DIGITS)
        best = mean * ratio / (weight + (1 - weight) * ratio)
        low = max(round_down(best, _DIGITS), self._penalty)
        return weight, (mean - (1 - weight) * low) / weight, low
