"""Numbers for LaTeX's math mode, which need no package: exact, or rounded in a known direction."""

import re
from fractions import Fraction

from certify.model import Point
from certify.model.numbers import round_down, round_up
from certify.model.numerals import numeral

DIGITS_IN_A_PIECE = 5  # a number that is too long for its line may break after each piece
_LONGEST_UNBROKEN = 20  # characters
_ROUNDED_DIGITS = 12
_LEAST_WITH_A_POWER = 10**15


def formula(written: str, *, breaks: bool = False) -> str:
    r"""A `numeral`, which may break across lines if it `breaks`.

    >>> print(formula("2.5E-20"), formula("1/1234567", breaks=True))
    2.5 \times 10^{-20} 1/12345\allowbreak 67
    """
    digits, _, power = written.partition("E")
    if breaks:
        digits = re.sub(rf"[0-9]{{{DIGITS_IN_A_PIECE}}}(?=[0-9])", r"\g<0>\\allowbreak ", digits)
    return rf"{digits} \times 10^{{{power}}}" if power else digits


def exact(value: Fraction | int) -> str:
    """With every digit."""
    written = numeral(value)
    return formula(written, breaks=len(written) > _LONGEST_UNBROKEN)


def point(where: Point) -> str:
    return f"[{exact(where[0])}, {exact(where[1])}]"


def above(value: Fraction | int) -> str:
    r"""The value if it is short, or else a little more.

    >>> print(above(Fraction(1, 3)), above(Fraction(1, 3**50)), below(10**40 - 1))
    1/3 1.3929555691 \times 10^{-24} 9.99999999999 \times 10^{39}
    """
    return _short(value if _is_short(value) else round_up(Fraction(value), _ROUNDED_DIGITS))


def below(value: Fraction | int) -> str:
    """The value if it is short, or else a little less."""
    return _short(value if _is_short(value) else round_down(Fraction(value), _ROUNDED_DIGITS))


def interval(low: Fraction | int, high: Fraction | int) -> str:
    return rf"[{below(low)},\allowbreak {above(high)}]"


def _is_short(value: Fraction | int) -> bool:
    return len(numeral(value)) <= _LONGEST_UNBROKEN


def _short(value: Fraction | int) -> str:
    """A whole number has its thousands set apart, or its zeros in a power of ten."""
    written = numeral(value)
    if value.denominator != 1 or value < 0:
        return formula(written)
    if value < _LEAST_WITH_A_POWER or not written.endswith("000"):
        return f"{value.numerator:,}".replace(",", "{,}")
    leading = f"{written[0]}.{written[1:]}".rstrip("0").rstrip(".")
    return formula(f"{leading}E{len(written) - 1}").removeprefix(r"1 \times ")
