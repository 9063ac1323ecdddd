"""How far a game's numbers may lie from those that were meant, given how they were printed."""

import math
from dataclasses import dataclass
from fractions import Fraction

from certify.errors import Refuted
from certify.model import Protocol
from certify.model.numbers import magnitude
from certify.read import Reading

FEWEST_DIGITS = 4
"""Shorter decimals, such as 0.25 and 0.375, are taken to be meant exactly."""

_DOUBLE_DIGITS = 15
"""A double shows up to 17 digits, but the arithmetic that made it has spoilt the last of them."""

_SURD_DIGITS = 30
"""The reader rounds surds more finely than this, so sums of them are still good to this many."""

_MOST_DRIFT = 20
"""In units of the last digit, over all moves. Errors of both signs mostly cancel along a game."""


class NotRounding(Refuted):
    """A fault that rounding does not explain. It lies in this move, on the line `at` if known."""

    def __init__(self, cause: str, move: int, at: Fraction | None = None) -> None:
        super().__init__(cause)
        self.move = move
        self.at = at


@dataclass(frozen=True)
class Precision:
    """Numbers that were printed to so many significant digits, or to so many decimal places."""

    digits: int
    places: int
    of_frames: bool = False
    """Whether the frames' weights were rounded, and the moves are their exact differences."""

    @property
    def relative(self) -> Fraction:
        """The most that a unit of the last significant digit can be, as a share of its number."""
        return Fraction(1, 10 ** (self.digits - 1))

    @property
    def absolute(self) -> Fraction:
        """A unit of the last decimal place."""
        return Fraction(1, 10**self.places)

    @property
    def most_drift(self) -> Fraction:
        """No coordinate x may rise by more than this share of 1 + x."""
        return _MOST_DRIFT * max(self.relative, self.absolute)

    def unit(self, number: Fraction) -> Fraction:
        """A unit of the last digit of this number, which is not zero."""
        return max(Fraction(10) ** magnitude(number) * self.relative, self.absolute)

    def error(self, weight: Fraction) -> Fraction:
        """A bound on the rounding error of a weight of this size."""
        return max(abs(weight) * self.relative, self.absolute)


def has_rounded_decimals(reading: Reading) -> bool:
    return (reading.digits or 0) >= FEWEST_DIGITS


def precision_of(reading: Reading) -> Precision | None:
    """The precision of a time-dependent game as read, or None if its numbers are exact."""
    assert isinstance(reading.subject, Protocol)
    of_frames = bool(reading.places)
    if reading.digits and has_rounded_decimals(reading):
        digits = min(reading.digits, _DOUBLE_DIGITS)
        return Precision(digits, max(_places(reading.subject), FEWEST_DIGITS), of_frames)
    if reading.surds:
        return Precision(_SURD_DIGITS, 2 * _SURD_DIGITS, of_frames)
    return None


def _places(protocol: Protocol) -> int:
    """The most decimal places in any number. A format such as %.6f gives small ones few digits."""
    denominators = {
        number.denominator
        for _, move in protocol.directed_moves()
        for point, weight in move.items()
        for number in (*point, weight)
    }
    return max(map(_places_for, denominators))


def _places_for(denominator: int) -> int:
    """The decimal places of a fraction with this denominator, or 0 if they never end.

    >>> _places_for(8), _places_for(50), _places_for(3)
    (3, 2, 0)
    """
    twos = (denominator & -denominator).bit_length() - 1
    rest = denominator >> twos
    fives = round(math.log(rest, 5))
    return max(twos, fives) if rest == 5**fives else 0
