"""Sums and products of numbers that are known to within an error. Short rationals stay exact."""

import math
from collections.abc import Iterable
from fractions import Fraction

from certify.read.syntax.expressions import Number

ONE = Number(Fraction(1))

# A few places more than a surd comes with, so that rounding again adds next to nothing.
PLACES = 50
_SCALE = 10**PLACES


def product(first: Number, second: Number) -> Number:
    """The product, whose error is at most |a|·e(b) + |b|·e(a) + e(a)·e(b)."""
    if ONE in (first, second):
        return first if second == ONE else second
    real = first.real * second.real - first.imag * second.imag
    imag = first.real * second.imag + first.imag * second.real
    error = size(first) * second.error + (size(second) + second.error) * first.error
    return Number(real, imag, error)


def total(terms: Iterable[Number]) -> Number:
    """The sum, rounded if it has grown long."""
    exact_real, exact_imag, error = (sum(parts, Fraction(0)) for parts in zip(*terms, strict=True))
    real = _shortened(exact_real)
    imag = _shortened(exact_imag)
    error += abs(real - exact_real) + abs(imag - exact_imag)
    return Number(real, imag, Fraction(math.ceil(error * _SCALE), _SCALE))


def size(number: Number) -> Fraction:
    """A bound on the absolute value of the rational that stands for the number."""
    return abs(number.real) + abs(number.imag)


def unless_negligible(number: Number) -> Number:
    """The number, or 0 with a greater error if it cannot be told from 0."""
    if size(number) > number.error:
        return number
    return Number(Fraction(0), Fraction(0), size(number) + number.error)


def _shortened(value: Fraction) -> Fraction:
    return value if value.denominator <= _SCALE else round(value, PLACES)
