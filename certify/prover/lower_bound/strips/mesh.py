"""The poles and the strips of a bound. Nothing here affects soundness.

The choices come from trials at Λ = 0 and 1. The bound is flat around them: what counts is the
number of poles, and then the number of strips. All lengths here are in units of c = 2Λ+1.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from certify.model import HALF
from certify.model.numbers import round_down
from certify.prover.lower_bound.strips.basis import Floats
from certify.prover.lower_bound.strips.program import Program

SIZES = ((8, 32), (11, 48), (15, 80))
"""Poles and strips. Each takes about five times as long as the one before."""

_POLE_DIGITS = 2  # every digit of a pole lengthens every polynomial that the checker forms
_EDGE_DIGITS = 3
# The poles are in geometric progression around this one. The more there are, the wider they reach.
_MIDDLE_POLE = 1.3
_REACH_PER_POLE = 2.2
# A quarter of the strips are evenly spaced up to the first height, around the start. Most are in
# geometric progression up to the second, where the lines matter most. A few go on to the third.
_HEIGHTS = (1.1, 10, 70)
_SHARES = (0.26, 0.14)  # of the strips: below the first height, and above the second


@dataclass(frozen=True)
class Mesh:
    """A problem, and the poles and the strips' lower edges for it, as in the certificate."""

    penalty: Fraction
    bias: Fraction
    poles: tuple[Fraction, ...]
    edges: tuple[Fraction, ...]

    @classmethod
    def of_size(cls, penalty: Fraction, bias: Fraction, poles: int, strips: int) -> "Mesh":
        reach = _REACH_PER_POLE * poles
        near, middle, far = _HEIGHTS
        low, high = (max(1, round(share * strips)) for share in _SHARES)
        edges = [
            np.linspace(0, near, low, endpoint=False),
            np.geomspace(near, middle, strips - low - high, endpoint=False),
            np.geomspace(middle, far, high),
        ]
        unit = 2 * penalty + 1
        return cls(
            penalty,
            bias,
            decimals(_MIDDLE_POLE * np.geomspace(1 / reach, reach, poles), unit, _POLE_DIGITS),
            decimals(np.concatenate(edges), unit, _EDGE_DIGITS),
        )

    @property
    def unit(self) -> Fraction:
        return 2 * self.penalty + 1

    def program(self) -> Program:
        def in_units(*lengths: Fraction) -> Floats:
            return np.array([float(length / self.unit) for length in lengths])

        start = in_units(self.penalty, self.penalty + 1)
        (beta,) = in_units(self.penalty + HALF + self.bias)
        return Program(in_units(*self.poles), in_units(*self.edges), start, beta)


def decimals(lengths: Floats, unit: Fraction, digits: int) -> tuple[Fraction, ...]:
    """Lengths in this unit, as distinct short decimals in rising order."""
    return tuple(sorted({round_down(Fraction(length) * unit, digits) for length in lengths}))
