"""Rigorous decimal enclosures, from Arb's ball arithmetic."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from flint import arb, ctx

from certify.checker import MAX_DIGITS
from certify.errors import InputError
from certify.model.numbers import magnitude, round_down, round_up
from certify.prover.numerics.flint_fractions import to_flint

Value: TypeAlias = arb | Fraction | int | None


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
        return {"lower": self._decimal(self.lower), "upper": self._decimal(self.upper)}

    def _decimal(self, value: Fraction) -> str:
        if not value:
            return "0"
        power = magnitude(value) + 1 - self.digits
        sign, digits, _ = Decimal(int(value / Fraction(10) ** power)).as_tuple()
        if self.lower == self.upper:  # an exact value needs no padding
            spare = len(digits) - len(bytes(digits).rstrip(b"\0"))
            spare = min(spare, -power) if power <= 0 else spare
            digits, power = digits[: len(digits) - spare], power + spare
        return format(Decimal((sign, digits, power)), "g").replace("e+", "e")


def ball(value: Fraction | int) -> arb:
    return arb(to_flint(value))


def ends(value: arb) -> tuple[Fraction, Fraction]:
    """The exact ends of a finite ball."""
    middle, radius = (
        int(mantissa) * Fraction(2) ** int(exponent)
        for mantissa, exponent in (value.mid().man_exp(), value.rad().man_exp())
    )
    return middle - radius, middle + radius


def enclose(compute: Callable[[], Mapping[str, Value]], digits: int) -> dict[str, Enclosure | None]:
    """Run `compute` at rising precision until each value has so many digits. None is undefined."""
    if not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits: must be from 1 to {MAX_DIGITS}")
    needed = 4 * digits + 8
    for doublings in range(12):
        with ctx.workprec(needed + (64 << doublings)):
            values = compute()
        balls = [value for value in values.values() if isinstance(value, arb)]
        if all(value.is_finite() and value.rel_accuracy_bits() >= needed for value in balls):
            break
    return {name: _rounded(value, digits) for name, value in values.items()}


def _rounded(value: Value, digits: int) -> Enclosure | None:
    if value is None or (isinstance(value, arb) and not value.is_finite()):
        return None
    lower, upper = ends(value) if isinstance(value, arb) else (Fraction(value),) * 2
    return Enclosure(round_down(lower, digits), round_up(upper, digits), digits)
