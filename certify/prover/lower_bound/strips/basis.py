"""The functions 1, x and −1/(a+x), recombined so that floats can work with them.

In the certificate's own basis a good bound cancels more digits than a float has, for two reasons.

- Neighbouring poles give nearly the same function. So we take their singular vectors, and work out
  each one's rows in y exactly, before rounding them.
- At a great penalty the game begins and ends very near the centre x = Λ + ½, where W must nearly
  vanish. So we measure x from there, and give all functions but the first two a double zero there.

Lengths are in units of c = 2Λ+1. An *offset* is u = x − ½. The working basis is 1, u, and
orthogonal combinations of the functions (1+a)·u²/(a+x).
"""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from flint import fmpz_mat
from numpy.typing import NDArray

from certify.checker import basis_on
from certify.model import HALF

Floats = NDArray[np.float64]

_FAR = 1e9  # a sample so far beyond the poles stands for ∞, and its reciprocal for 0
_PHASE_TABLE = 20_000  # values of x from which the phase is inverted, by interpolation
_GUARD = 10**40  # whole numbers stand for the basis to this precision, far past what cancels


class Basis:
    """The working basis for some poles, which are given as in the certificate."""

    def __init__(self, poles: Sequence[Fraction], unit: Fraction) -> None:
        self.unit = unit
        self.size = len(poles) + 2
        self.half_gap = float(HALF / unit)
        """The start's coordinates have this offset, and its negative."""
        self.linear = np.append([1.5, 1], np.zeros(len(poles)))
        """The vector of 1 + x."""
        self._exact_poles = poles
        self._poles = np.array([float(pole / unit) for pole in poles])
        offsets = self.samples(2)
        _, _, mixtures = np.linalg.svd(self._squares(offsets) / weight(offsets)[:, None])
        self._mixtures = mixtures.T

        # Row j is the working function j, over the functions 1, x and −1/(a+x), in units of c.
        rows = [[Fraction(1)] + [Fraction(0)] * (self.size - 1)]
        rows.append([-HALF, Fraction(1)] + [Fraction(0)] * len(poles))
        rows += [_expanded(mixture, [pole / unit for pole in poles]) for mixture in mixtures]
        self.plain = np.array(rows, float)
        """A vector times this matrix is the same function over 1, x and the −1/(a+x)."""
        self.denominator = _GUARD * math.ceil(unit) ** 3
        units = [Fraction(1), 1 / unit, *[unit] * len(poles)]
        scales = [self.denominator * each for each in units]
        self.whole = fmpz_mat(
            [[round(v * scale) for v, scale in zip(row, scales, strict=True)] for row in rows]
        )
        """The same in the certificate's coordinates, over `denominator`."""

    def offset(self, x: Fraction) -> float:
        """The offset of a coordinate of the game."""
        return float(x / self.unit - HALF)

    def values(self, offsets: Floats | float) -> Floats:
        """The functions at these offsets, along a new last axis."""
        column = np.asarray(offsets, float)[..., None]
        mixed = self._squares(offsets) @ self._mixtures
        return np.concatenate([np.ones_like(column), column, mixed], axis=-1)

    def _squares(self, offsets: Floats | float) -> Floats:
        column = np.asarray(offsets, float)[..., None]
        return np.asarray((1 + self._poles) * column**2 / (self._poles + 0.5 + column))

    def rising(self) -> Floats:
        """The vector of 1 + x + Σ x/(a+x), which every valid line raises."""
        plain = np.concatenate([[1 + len(self._poles), 1], self._poles])
        return np.asarray(np.linalg.solve(self.plain.T, plain))

    def valley(self) -> Floats:
        """The vector of a positive function that is about as small as W must be at the centre."""
        return np.concatenate([[self.half_gap**2, 0], self._mixtures.mean(axis=0)])

    def samples(self, per_swing: int) -> Floats:
        """Offsets that follow a bounded combination's swings: so many for each.

        The combination that swings fastest is the cosine of the phase Σ 2·arctan √(x/a), and so the
        samples are evenly spaced in that phase. The function x counts as one more pole, at 1. A
        last term adds samples in geometric progression towards the centre, down to the start.
        """
        reach = math.asinh(math.log(_FAR) / self.half_gap)
        steps = np.linspace(-reach, reach, _PHASE_TABLE)
        logs = self.half_gap * np.sinh(steps)  # of 2x
        ratios = np.exp(logs)[:, None] / (2 * np.append(self._poles, 1))
        phase = 2 * np.arctan(np.sqrt(ratios)).sum(axis=1)
        phase += np.arcsinh(np.tanh(logs / 2) / self.half_gap)
        swings = round((phase[-1] - phase[0]) / math.pi)
        wanted = np.linspace(phase[0], phase[-1], swings * per_swing + 1)
        return np.asarray(np.expm1(self.half_gap * np.sinh(np.interp(wanted, phase, steps))) / 2)

    def sign_rows(self, per_swing: int) -> Floats:
        """Rows on which a combination is ≥ 0 only if it is so, very nearly, on all of [0,∞).

        Plain samples would let it dip between them, by an eighth of their second difference. These
        take off a sixth, which makes them the control points of a cubic spline through the samples.
        Each sample is divided by 1+x. The quotient is even in the phase at both ends.
        """
        offsets = self.samples(per_swing)
        plain = self.values(offsets) / weight(offsets)[:, None]
        mirrored = np.vstack([plain[1], plain, plain[-2]])
        second_differences = np.diff(mirrored, n=2, axis=0)
        return np.vstack([plain[0], plain - second_differences / 6, plain[-1]])

    def strip_rows(self, low: Fraction, high: Fraction | None) -> tuple[Floats, Floats]:
        """The checker's test on the strip from low to high, or to ∞: a row for each power of t.

        The first array has a column for each function of y. The second has two, for the shares of
        the allowances at low and at high. A row is scaled as if it were a sample divided by 1+y.
        """
        top = (1, 0) if high is None else high.as_integer_ratio()
        *functions, lower, upper = basis_on(self._exact_poles, low.as_integer_ratio(), top)
        mixed = [[int(v) for v in row] for row in (self.whole * fmpz_mat(functions)).tolist()]
        shares = [[v * self.denominator for v in share] for share in (lower, upper)]
        # 1 + y is 3/2 + u.
        scales = [3 * one // 2 + u for one, u in zip(*mixed[:2], strict=True)]
        rows = np.array(mixed + shares, object) / np.array(scales, object)
        return rows[:-2].T.astype(float), rows[-2:].T.astype(float)


def weight(offsets: Floats) -> Floats:
    """1 + x. Every function of the basis is bounded once it is divided by this."""
    return 1.5 + offsets


def control_rows(rows: Floats) -> Floats:
    """Four rows that stand for all of a strip's, which lie along the first axis.

    Within a strip the rows follow a smooth curve. These are the control points of the cubic with
    the same ends and the same slopes there. What is ≥ 0 on them is so, very nearly, on the curve.
    """
    third = (len(rows) - 1) / 3
    first, second, last_but_one, last = rows[[0, 1, -2, -1]]
    inner = [first + third * (second - first), last + third * (last_but_one - last)]
    return np.array([first, *inner, last])


def _expanded(mixture: Floats, poles: Sequence[Fraction]) -> list[Fraction]:
    """Σ mixture·(1+a)·u²/(a+x) over 1, x and the −1/(a+x).

    It follows from u²/(a+x) = x − (1+a) + (a+½)²/(a+x).
    """
    terms = [(Fraction(share) * (1 + a), a) for share, a in zip(mixture, poles, strict=True)]
    constant = -sum((size * (1 + a) for size, a in terms), Fraction(0))
    slope = sum((size for size, _ in terms), Fraction(0))
    return [constant, slope, *(-size * (a + HALF) ** 2 for size, a in terms)]
