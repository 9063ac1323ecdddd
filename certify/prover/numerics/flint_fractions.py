"""Between Python's fractions and FLINT's."""

from fractions import Fraction

from flint import fmpq


def to_flint(value: Fraction | float) -> fmpq:
    """The same number, exactly. A float stands for its binary value."""
    return fmpq(*value.as_integer_ratio())


def from_flint(value: fmpq) -> Fraction:
    """The same number, exactly."""
    return Fraction(int(value.p), int(value.q))
