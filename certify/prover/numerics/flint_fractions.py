"""Between Python's fractions and FLINT's."""

from fractions import Fraction

from flint import fmpq


def to_flint(value: Fraction | float) -> fmpq:
    return fmpq(*value.as_integer_ratio())


def from_flint(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
