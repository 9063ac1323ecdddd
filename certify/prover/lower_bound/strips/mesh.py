"""The poles and the strips of a bound. Nothing here affects soundness.

The choices come from trials at Λ = 0 and 1. The bound is flat around them: what counts is the
number of poles, and then the number of strips. All lengths here are in units of c = 2Λ+1.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from certify.checker import MAX_MESH_DIGITS, MAX_STRIP_POLES, MAX_STRIPS
from certify.model import HALF
from certify.model.numbers import magnitude, round_down
from certify.prover.lower_bound.strips.basis import Basis, Floats
from certify.prover.lower_bound.strips.program import Program

SIZES = ((8, 32), (11, 48), (15, 80))
"""Poles and strips. Each takes about three times as long as the one before."""
DRIFTING_SIZES = (SIZES[-1], (MAX_STRIP_POLES, MAX_STRIPS))
"""Those for a drifting allowance, which take minutes. The last is all that a certificate holds."""

_POLE_DIGITS = 2  # every digit of a pole lengthens every polynomial that the checker forms
_EDGE_DIGITS = 3
# The poles are in geometric progression around this one. The more there are, the wider they reach.
_MIDDLE_POLE = 1.3
_REACH_PER_POLE = 2.2
# A quarter of the strips are evenly spaced up to the first height, around the start. Most are in
# geometric progression up to the second, where the lines matter most. A few go on to the third.
_HEIGHTS = (1.1, 10, 70)
_SHARES = (0.26, 0.14)  # of the strips: below the first height, and above the second
# If the even edges are too coarse for the start, others close in on it from both sides.
_FUNNEL_RATIO = 3  # of their distances from the centre, if there are enough of them
_EVEN_PER_FUNNEL = 4  # even edges for each pair of them, at least


@dataclass(frozen=True)
class Mesh:
    """A problem, and the poles and the strips' lower edges for it, as in the certificate."""

    penalty: Fraction
    bias: Fraction
    poles: tuple[Fraction, ...]
    edges: tuple[Fraction, ...]
    drifting: bool = False
    """Whether the allowance may drift, and A need not be symmetric."""

    @classmethod
    def of_size(
        cls, penalty: Fraction, bias: Fraction, poles: int, strips: int, drifting: bool = False
    ) -> "Mesh":
        reach = _REACH_PER_POLE * poles
        near, middle, far = _HEIGHTS
        low, high = (max(1, round(share * strips)) for share in _SHARES)
        unit = 2 * penalty + 1
        evenly = np.linspace(0, near, low, endpoint=False) - 0.5
        lows = _around_the_start(evenly, near / low, float(HALF / unit))
        heights = [
            np.geomspace(near, middle, max(strips - len(lows) - high, 0), endpoint=False),
            np.geomspace(middle, far, high),
        ]
        offsets = np.append(lows, np.concatenate(heights) - 0.5)
        lengths = _MIDDLE_POLE * np.geomspace(1 / reach, reach, poles)
        rounded = {round_down(Fraction(length) * unit, _POLE_DIGITS) for length in lengths}
        edges = places(offsets, unit, _EDGE_DIGITS)
        return cls(penalty, bias, tuple(sorted(rounded)), edges, drifting)

    @property
    def unit(self) -> Fraction:
        return 2 * self.penalty + 1

    def program(self) -> Program:
        return Program(Basis(self.poles, self.unit), self.edges, self.bias, self.drifting)


def _around_the_start(offsets: Floats, spacing: float, half_gap: float) -> Floats:
    """Evenly spaced offsets, with the centre and the start's coordinates in place of those nearby.

    At a great penalty the start's coordinates are far closer than the spacing. Then more edges, in
    geometric progression, bridge the two scales.
    """
    wanted = round(math.log(spacing / half_gap, _FUNNEL_RATIO))
    steps = max(1, min(wanted, len(offsets) // _EVEN_PER_FUNNEL))
    above = np.geomspace(half_gap, spacing, steps, endpoint=False)
    marks = np.concatenate([-above, [0], above])
    clear = np.abs(offsets[:, None] - marks).min(axis=1) > spacing / 2
    clear[0] = True  # the first edge must be at 0
    return np.unique(np.append(offsets[clear], marks))


def places(offsets: Floats, unit: Fraction, digits: int) -> tuple[Fraction, ...]:
    """The coordinates with these offsets, as distinct short decimals in rising order.

    Each keeps so many digits of its distance from 0, or from the start if that is less. One that
    is too long for a certificate is left out.
    """
    found = set()
    for offset in map(Fraction, offsets):
        x = (HALF + offset) * unit
        distance = min(x, max(abs(offset) * unit, Fraction(1)))
        step = Fraction(10) ** (magnitude(distance) + 1 - digits) if x else 1
        found.add(Fraction(round(x / step) * step))
    return tuple(sorted(x for x in found if max(x.as_integer_ratio()) < 10**MAX_MESH_DIGITS))
