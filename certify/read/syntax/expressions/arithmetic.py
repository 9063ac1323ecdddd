"""The operations of an expression. They stay exact for as long as they can, then use balls."""

import math
import operator
from fractions import Fraction
from typing import Any, NamedTuple

from certify.model.numbers import magnitude
from certify.read.syntax.expressions.balls import (
    PRECISION,
    Ball,
    Exact,
    Root,
    Value,
    bits,
    compute,
    middle,
    settle,
)

MAX_BITS = 10_000
"""In any value on the way. That is 3,000 digits: far beyond any formula, and still quick."""

MAX_EXPONENT = 10_000
"""No higher power of anything but 0 and ±1 fits in `MAX_BITS`."""

PLACES = 45
"""Decimal places of a rounded value. A fixed count keeps sums such as b + (1 − b) exact."""

# A small value gets further places, so as to keep this many digits.
_LEAST_DIGITS = 40
# A ball that holds a fraction with a denominator up to this does not do so by chance.
_SIMPLE_DENOMINATOR = 2 ** (PRECISION // 16)

ZERO = Exact(Fraction(0))
ONE = Exact(Fraction(1))
HALF = Exact(Fraction(1, 2))
IMAGINARY_UNIT = Exact(Fraction(0), Fraction(1))


class Fault(Exception):
    """An expression has no value. The message completes a sentence that starts with its text."""


class Number(NamedTuple):
    """A rational value that lies within `error` of the true one, in the complex plane."""

    real: Fraction
    imag: Fraction = Fraction(0)
    error: Fraction = Fraction(0)


TOO_LARGE = f"is past the limit of {MAX_BITS:,} bits in a value"
_NEGATIVE_ROOT = "takes a root of a negative number"
_IMPRECISE = f"cannot be worked out to {PLACES} places"


def add(first: Value, second: Value) -> Value:
    if isinstance(first, Exact) and isinstance(second, Exact):
        return _exact(first.real + second.real, first.imag + second.imag)
    total = compute(operator.add, first, second)
    return _ball(total, first.height + second.height + 1, first.roots | second.roots)


def negate(value: Value) -> Value:
    if isinstance(value, Exact):
        return Exact(-value.real, -value.imag)
    return Ball(compute(operator.neg, value), value.height, value.roots)


def multiply(first: Value, second: Value) -> Value:
    if isinstance(first, Exact) and isinstance(second, Exact):
        real = first.real * second.real - first.imag * second.imag
        return _exact(real, first.real * second.imag + first.imag * second.real)
    product = compute(operator.mul, first, second)
    return _ball(product, first.height + second.height, first.roots | second.roots)


def invert(value: Value) -> Value:
    if value == ZERO:
        raise Fault("divides by zero")
    if isinstance(value, Exact):
        norm = value.real**2 + value.imag**2
        return _exact(value.real / norm, -value.imag / norm)
    if value.enclosure.contains(0):
        raise Fault("divides by zero, or by a number that cannot be told from it")
    return Ball(compute(lambda z: 1 / z, value), value.height, value.roots)


def power(base: Value, exponent: Value) -> Value:
    """The principal value. A negative base takes only whole exponents."""
    size = rounded(exponent)
    if max(abs(size.real), abs(size.imag)) > MAX_EXPONENT:
        raise Fault(f"is past the limit of ±{MAX_EXPONENT:,} on exponents")
    if not isinstance(exponent, Exact) or exponent.imag:
        return _root_like(base, exponent, math.inf, frozenset())
    top, index = exponent.real.as_integer_ratio()
    result = _root(base, index) if index > 1 else base
    if top < 0:
        result = invert(result)
    return result if top == 1 else _whole_power(result, abs(top))


def _whole_power(base: Value, exponent: int) -> Value:
    """Exact values are squared repeatedly, so that one past the limit is refused on the way."""
    if isinstance(base, Ball) and exponent:
        return _ball(compute(lambda z: z**exponent, base), base.height * exponent, base.roots)
    result: Value = ONE
    for digit in f"{exponent:b}":
        result = multiply(result, result)
        if digit == "1":
            result = multiply(result, base)
    return result


def _root(base: Value, index: int) -> Value:
    if index > MAX_EXPONENT:
        raise Fault(f"is past the limit of {MAX_EXPONENT:,} on an exponent's denominator")
    if index == 2 and isinstance(base, Exact) and not base.imag and base.real >= 0:
        root = Fraction(*map(math.isqrt, base.real.as_integer_ratio()))
        if root**2 == base.real:
            return Exact(root)
    # A bit more than the exact quotient covers the rounding of this float.
    height = base.height / index + 1
    return _root_like(base, Exact(Fraction(1, index)), height, base.roots | {(base, index)})


def _root_like(base: Value, exponent: Value, height: float, roots: frozenset[Root]) -> Value:
    """A power whose exponent is not whole."""

    def raised(z: Any, w: Any) -> Any:
        if z.imag.contains(0) and z.real < 0:
            raise Fault(_NEGATIVE_ROOT)
        if z.contains(0) and w.real > 0 and w.imag.is_zero():
            # A rounded 0. Whatever its argument, the result is no larger than this.
            radius = 0 if z.is_zero() else (z.abs_upper() ** w.real).abs_upper()
            part = type(z.real)(0, radius)
            return type(z)(part, 0 if z.imag.is_zero() and z.real >= 0 else part)
        return z**w

    return _ball(compute(raised, base, exponent), height, roots)


def call(function: str, argument: Value) -> Value:
    """The value of `sqrt`, `sin`, `cos` or `exp`."""
    if function == "sqrt":
        return power(argument, HALF)
    if argument == ZERO:
        return ZERO if function == "sin" else ONE
    return _ball(compute(operator.methodcaller(function), argument), math.inf, frozenset())


def pi() -> Value:
    return Ball(compute(lambda one: one.pi(), ONE), math.inf, frozenset())


def _exact(real: Fraction, imag: Fraction) -> Exact:
    if max(bits(real), bits(imag)) > MAX_BITS:
        raise Fault(TOO_LARGE)
    return Exact(real, imag)


def _ball(enclosure: Any, height: float, roots: frozenset[Root]) -> Value:
    if not enclosure.is_finite():
        raise Fault(_IMPRECISE)
    if not enclosure.abs_upper() < 2**MAX_BITS:
        raise Fault(TOO_LARGE)
    return settle(Ball(enclosure, height, roots))


def rounded(value: Value) -> Number:
    """The value if it is exact, or else a close rational that depends on the value alone."""
    if isinstance(value, Exact):
        return Number(value.real, value.imag)
    real, real_error = _rounded_part(value.enclosure.real)
    imag, imag_error = _rounded_part(value.enclosure.imag)
    return Number(real, imag, real_error + imag_error)


def _rounded_part(part: Any) -> tuple[Fraction, Fraction]:
    """The rational that stands for a real ball, and a short bound on its error."""
    centre, radius = middle(part)
    if not radius:
        return centre, radius
    if radius * 10 ** (2 * PLACES) > 1:
        raise Fault(_IMPRECISE)
    simple = centre.limit_denominator(_SIMPLE_DENOMINATOR)
    if abs(simple - centre) <= radius:  # as cos(pi/3) is 1/2, which no height can prove
        return simple, Fraction(1, 10**PLACES)
    places = max(PLACES, _LEAST_DIGITS - magnitude(centre))
    return round(centre, places), Fraction(1, 10**PLACES)
