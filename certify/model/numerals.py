"""A rational as text, with no digit lost."""

from decimal import Decimal
from fractions import Fraction

from certify.checker import show
from certify.model.numbers import text

# A decimal is easier to read than a quotient, unless it is more than so many characters longer.
_DECIMAL_ALLOWANCE = 6


def numeral(value: Fraction | int) -> str:
    """The value as an integer, a decimal or a quotient, whichever is exact and reads best.

    >>> [numeral(Fraction(*pair)) for pair in ((-8, 5), (1, 3), (3, 10**20), (1, 2**40))]
    ['-1.6', '1/3', '3E-20', '1/1099511627776']
    """
    quotient = text(value)
    places = _decimal_places(value.denominator)
    if not places:
        return quotient
    sign, digits, _ = Decimal(value.numerator * 10**places // value.denominator).as_tuple()
    # The exponent's capital E matters: the reader takes 1.0000000000000001e-30 for a printed float.
    decimal = str(Decimal((sign, digits, -places)))
    return decimal if len(decimal) <= len(quotient) + _DECIMAL_ALLOWANCE else quotient


def typed(value: Fraction | int) -> str:
    """The exact value as one would type it in a command: a short decimal, or else a fraction.

    >>> typed(Fraction(1, 20)), typed(Fraction(1, 3))
    ('0.05', '1/3')
    """
    shown = show(value)
    return text(value) if "…" in shown else shown


def _decimal_places(denominator: int) -> int | None:
    """How many places a decimal with this denominator has, or None if it never ends."""
    twos = (denominator & -denominator).bit_length() - 1
    rest = denominator >> twos
    fives = 0
    while rest % 5 == 0:
        rest //= 5
        fives += 1
    return max(twos, fives) if rest == 1 else None
