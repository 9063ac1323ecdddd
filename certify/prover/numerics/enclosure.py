"""Rigorous decimal enclosures, from Arb's ball arithmetic."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from flint import arb

from certify.checker import MAX_DIGITS
from certify.errors import InputError
from certify.model.numbers import magnitude, round_down, round_up
from certify.precision import precision
from certify.prover.numerics.flint_fractions import to_flint

Value: TypeAlias = arb | Fraction | int | None

_BITS_PER_DIGIT = 4
_GUARD_BITS = 8
"""A digit takes 3.33 bits. The rest keeps a ball well within one unit of its last digit."""

_FIRST_EXTRA_BITS = 64
_DOUBLINGS = 12
"""Extra precision is for cancellation. A value that is exactly 0 never settles, so it must end."""


@dataclass(frozen=True)
class Enclosure:
    """Two decimals with lower ≤ the value ≤ upper."""

    lower: Fraction
    upper: Fraction
    digits: int

    def __str__(self) -> str:
        ends = self.as_text()
        return ends["lower"] if self.lower == self.upper else "[{lower}, {upper}]".format(**ends)

    def as_text(self) -> dict[str, str]:
        """Both ends in decimal, by name."""
        return {"lower": self._decimal(self.lower), "upper": self._decimal(self.upper)}

    def _decimal(self, value: Fraction) -> str:
        if not value:
            return "0"
        exponent = magnitude(value) + 1 - self.digits
        sign, digits, _ = Decimal(int(value / Fraction(10) ** exponent)).as_tuple()
        if self.lower == self.upper:  # an exact value needs no padding
            zeros = len(digits) - len(bytes(digits).rstrip(b"\0"))
            if exponent <= 0:  # but a whole number keeps the zeros before its point
                zeros = min(zeros, -exponent)
            digits = digits[: len(digits) - zeros]
            exponent += zeros
        return format(Decimal((sign, digits, exponent)), "g").replace("e+", "e")


def ball(value: Fraction | int) -> arb:
    """A ball around an exact number, at the current precision."""
    return arb(to_flint(value))


def ends(value: arb) -> tuple[Fraction, Fraction]:
    """The exact ends of a finite ball."""
    middle = _exactly(value.mid())
    radius = _exactly(value.rad())
    return middle - radius, middle + radius


def enclose(compute: Callable[[], Mapping[str, Value]], digits: int) -> dict[str, Enclosure | None]:
    """Run `compute` at rising precision until each value has so many digits. None is undefined."""
    if not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits: must be from 1 to {MAX_DIGITS}")
    needed = _BITS_PER_DIGIT * digits + _GUARD_BITS
    for doublings in range(_DOUBLINGS):
        with precision(needed + (_FIRST_EXTRA_BITS << doublings)):
            values = compute()
        balls = [value for value in values.values() if isinstance(value, arb)]
        if all(value.is_finite() and value.rel_accuracy_bits() >= needed for value in balls):
            break
    return {name: _rounded(value, digits) for name, value in values.items()}


def _exactly(point: arb) -> Fraction:
    """The value of a ball with no radius."""
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def _rounded(value: Value, digits: int) -> Enclosure | None:
    """The value's ends, rounded outwards."""
    if value is None or (isinstance(value, arb) and not value.is_finite()):
        return None
    lower, upper = ends(value) if isinstance(value, arb) else (Fraction(value), Fraction(value))
    return Enclosure(round_down(lower, digits), round_up(upper, digits), digits)
