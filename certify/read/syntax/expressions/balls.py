"""Irrational values, as Arb's complex balls. Only an expression that needs one loads flint.

A ball cannot show by its width alone that sqrt(2)^2 is exactly 2. So a ball also carries a bound h
on the Weil height of its value, in bits, and the roots that went into it. The product D of their
indices bounds the value's degree. Heights obey

    h(p/q) = log₂ max(|p|, q)     h(a ± b) ≤ h(a) + h(b) + 1     h(ab) ≤ h(a) + h(b)
    h(aʳ) = |r|·h(a) for rational r

and by Liouville's inequality an algebraic number that is not 0 has size at least 2^(−D·h). So a
value that lies closer than that to a fraction is that fraction.
"""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certify.precision import precision

PRECISION = 2048
"""Bits. This is ample for a result, and lets a few different roots cancel provably."""

# Parts below 2^-this count as an error around 0, so that no fraction of a ball is ever huge.
_SMALLEST_BITS = 8 * PRECISION

Root = tuple[Hashable, int]
"""What a root was taken of, and its index."""

_IMAGINARY_UNIT: Root = (Fraction(-1), 2)


@dataclass(frozen=True)
class Exact:
    """A rational number, or a complex one with rational parts."""

    real: Fraction
    imag: Fraction = Fraction(0)

    @property
    def height(self) -> float:
        return bits(self.real) + bits(self.imag) + 1 if self.imag else bits(self.real)

    @property
    def roots(self) -> frozenset[Root]:
        return frozenset([_IMAGINARY_UNIT] if self.imag else [])


@dataclass(frozen=True, eq=False)
class Ball:
    """An enclosure of a value. Its height is infinite if the value may be transcendental."""

    enclosure: Any
    height: float
    roots: frozenset[Root]


Value = Exact | Ball


def bits(value: Fraction) -> int:
    """The length of the longer of the numerator and the denominator."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def compute(operation: Callable[..., Any], *values: Value) -> Any:
    """Apply an operation of flint's `acb` to the values' enclosures, at our own precision."""
    from flint import acb, arb, fmpq

    def enclose(value: Value) -> Any:
        if isinstance(value, Ball):
            return value.enclosure
        return acb(*(arb(fmpq(*part.as_integer_ratio())) for part in (value.real, value.imag)))

    with precision(PRECISION):
        return operation(*map(enclose, values))


def middle(part: Any) -> tuple[Fraction, Fraction]:
    """The midpoint and the radius of a real ball that is not huge."""
    centre = _fraction(part.mid())
    radius = _fraction(part.rad())
    if centre is None or radius is None:
        return centre or Fraction(0), (radius or 0) + Fraction(2, 2**_SMALLEST_BITS)
    return centre, radius


def _fraction(point: Any) -> Fraction | None:
    """The value of a ball of no width, unless it is below 2^-_SMALLEST_BITS."""
    mantissa, exponent = map(int, point.man_exp())
    if mantissa.bit_length() + exponent < -_SMALLEST_BITS:
        return None
    return mantissa * Fraction(2) ** exponent


def settle(ball: Ball) -> Value:
    """The ball's exact value, if its parts can be proved rational. Otherwise the ball."""
    degree = math.prod(index for _, index in ball.roots)
    if degree > PRECISION or degree * ball.height > PRECISION:
        return ball
    # A rational part has at most twice the height of the whole, and a little more.
    largest = 2 ** math.ceil(2 * ball.height + 2)
    guesses = []
    distance = Fraction(0)
    for part in (ball.enclosure.real, ball.enclosure.imag):
        centre, radius = middle(part)
        guesses.append(centre.limit_denominator(largest))
        distance += abs(guesses[-1] - centre) + radius
    guess = Exact(*guesses)
    degree = math.prod(index for _, index in ball.roots | guess.roots)
    separation_bits = math.ceil(degree * (ball.height + guess.height + 2))
    is_proved = separation_bits < _SMALLEST_BITS and distance * 2**separation_bits < 1
    return guess if is_proved else ball
