"""Figures in words. A long one is rounded in the direction that weakens the claim, and says so."""

from collections.abc import Callable
from fractions import Fraction

from certify.checker import show
from certify.model import HALF, Point
from certify.model.numbers import magnitude, round_down, round_up

_EXACT_DIGITS = 12  # a figure with no more significant digits than this is shown in full
_ROUNDED_DIGITS = 6
_LONGEST_GROUPED = 10**15  # past this, a power of ten is easier to read than groups of digits

Rounding = Callable[[Fraction, int], Fraction]


def grouped(value: Fraction | int) -> str:
    """A number as the checker shows it, but with the thousands of a whole number set apart.

    >>> grouped(219999226), grouped(Fraction(11, 100))
    ('219,999,226', '0.11')
    """
    if _is_count(value):
        return f"{value.numerator:,}"
    return show(value)


def at_most(value: Fraction | int, rounding: Rounding = round_up) -> str:
    """An upper bound. One that a claim assumes, and does not conclude, takes `round_down`.

    >>> at_most(Fraction(2, 3)), at_least(Fraction(2, 3))
    ('at most 0.666667', 'at least 0.666666')
    """
    return f"at most {_shortened(Fraction(value), rounding)}"


def at_least(value: Fraction | int) -> str:
    return f"at least {_shortened(Fraction(value), round_down)}"


def exact_or_above(value: Fraction | int) -> str:
    """The value in full if it is short, or else a bound from above."""
    exact = Fraction(value)
    return _written(exact) if _is_short(exact) else at_most(exact)


def between(low: Fraction | int, high: Fraction | int) -> str:
    """An enclosure, rounded outwards. It has more digits than a bound, to show how narrow it is.

    >>> between(Fraction(1, 3), Fraction(1, 2)), between(1, 1)
    ('from 0.333333333333 to 0.5', '1')
    """
    if low == high and _is_short(Fraction(low)):
        return _written(Fraction(low))
    ends = round_down(Fraction(low), _EXACT_DIGITS), round_up(Fraction(high), _EXACT_DIGITS)
    return f"from {_written(ends[0])} to {_written(ends[1])}"


def own_bounds(final_point: Point, penalty: Fraction, subject: str) -> list[str]:
    """A sentence on a final point [β, α] that bounds the two cheaters differently.

    >>> own_bounds((Fraction(17, 10), Fraction(7, 4)), Fraction(1), "game")
    ["The game's bias is 0.25 for a cheating Alice, and 0.2 for a cheating Bob."]
    """
    bob, alice = (exact_or_above(end - penalty - HALF) for end in final_point)
    if alice == bob:
        return []
    return [f"The {subject}'s bias is {alice} for a cheating Alice, and {bob} for a cheating Bob."]


def _is_count(value: Fraction | int) -> bool:
    return value.denominator == 1 and abs(value.numerator) < _LONGEST_GROUPED


def _is_short(value: Fraction) -> bool:
    return _is_count(value) or round_up(value, _EXACT_DIGITS) == value


def _written(value: Fraction) -> str:
    """A short value in full: with its thousands set apart, or with a power of ten."""
    if abs(value) < _LONGEST_GROUPED:
        return grouped(value)
    power = magnitude(value)
    return f"{show(value / 10**power)}e{power}"


def _shortened(value: Fraction, rounding: Rounding) -> str:
    return _written(value if _is_short(value) else rounding(value, _ROUNDED_DIGITS))
