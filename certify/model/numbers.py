"""Exact numbers as text, and rounding in a known direction."""

import math
from decimal import Decimal
from fractions import Fraction


def text(value: Fraction | int) -> str:
    """The canonical "p" or "p/q", at any length: Decimal is exempt from Python's digit limit.

    >>> text(Fraction(-2, 4)), text(3)
    ('-1/2', '3')
    """
    top = str(Decimal(value.numerator))
    return top if value.denominator == 1 else f"{top}/{Decimal(value.denominator)}"


def from_text(written: str) -> Fraction:
    """The inverse of `text`."""
    top, _, bottom = written.partition("/")
    return Fraction(int(Decimal(top)), int(Decimal(bottom or 1)))


def magnitude(value: Fraction) -> int:
    """⌊log₁₀ |value|⌋ of a non-zero value."""
    size = abs(value)
    power = math.floor(math.log10(size.numerator) - math.log10(size.denominator)) - 1
    while size >= Fraction(10) ** (power + 1):
        power += 1
    return power


def round_down(value: Fraction, digits: int) -> Fraction:
    """The greatest decimal of so many significant digits that is at most `value`.

    >>> round_down(Fraction(2, 3), 3), round_up(Fraction(2, 3), 3)
    (Fraction(333, 500), Fraction(667, 1000))
    """
    if not value:
        return value
    unit = Fraction(10) ** (magnitude(value) + 1 - digits)
    return value // unit * unit


def round_up(value: Fraction, digits: int) -> Fraction:
    """The least decimal of so many significant digits that is at least `value`."""
    return -round_down(-value, digits)


def sqrt_up(value: Fraction, digits: int) -> Fraction:
    """The least decimal of so many significant digits whose square is at least `value` > 0.

    >>> sqrt_up(Fraction(2), 3), sqrt_up(Fraction(1, 4), 3)
    (Fraction(71, 50), Fraction(1, 2))
    """
    unit = Fraction(10) ** (magnitude(value) // 2 + 1 - digits)
    return (math.isqrt(math.ceil(value / unit**2) - 1) + 1) * unit
