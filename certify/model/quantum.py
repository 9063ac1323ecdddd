"""The matrices that turn a time-dependent game into a quantum protocol."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from certify.checker import show

Matrix = tuple[tuple[Fraction, ...], ...]
"""A line's S: a row for each negative point and a column for each positive one, both rising."""


@dataclass(frozen=True)
class Quantum:
    """One matrix for each line of a `Protocol`."""

    slack: Fraction
    """τ. A move may multiply a cheater's expected reward by at most 1+τ."""
    matrices: tuple[tuple[Mapping[Fraction, Matrix], ...], ...]
    """By block, by move, and then by the line's fixed coordinate."""

    def __repr__(self) -> str:
        count = sum(len(move) for block in self.matrices for move in block)
        return f"<Quantum: {count} matrices, slack {show(self.slack)}>"
