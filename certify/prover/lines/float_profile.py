"""A line's validity condition in floating point, scaled for a solver or a plot.

For weights that sum to zero, Σ −a(x)/(λ+x) has the sign of the profile Σ a(x)·φ(x), where φ is
−1/(λ+x) shifted and stretched to run from 0 at the least coordinate x₀ to 1 at the greatest. With
u = (x−x₀)/span and t = span/(λ+x₀), that is φ = u(1+t)/(1+ut). So t = 0 stands for λ = ∞.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from certify.prover.numerics.linear_program import Floats

_LARGEST_T = Fraction(10**15)
"""It stands for t = ∞, which is λ = 0 when x₀ = 0. Floats cannot tell φ there from its limit."""

_SATURATION = 100
"""Once u·t is this large for the least u > 0, φ is within 1% of its limit everywhere."""

_SCAN_POINTS = 200
"""φ changes little while t doubles, and these are close enough for t up to `_LARGEST_T`."""

_ZOOMS = 3
_ZOOM_POINTS = 33
"""Each zoom narrows a minimum down 16-fold, which makes its depth 256 times more accurate."""


class Profile:
    """The functions φ on two or more rising coordinates."""

    def __init__(self, coordinates: Sequence[Fraction]) -> None:
        self._low = coordinates[0]
        self._span = coordinates[-1] - self._low
        self._u = np.array([float((x - self._low) / self._span) for x in coordinates])
        self._last_t = self.t_for(Fraction(0))

    def t_for(self, lam: Fraction) -> float:
        """The t that stands for this λ."""
        shifted = lam + self._low
        return float(min(self._span / shifted, _LARGEST_T) if shifted else _LARGEST_T)

    def rows(self, t: Floats) -> Floats:
        """φ at each t (rows) and coordinate (columns)."""
        column = t[:, np.newaxis]
        return np.asarray((1 + column) * self._u / (1 + column * self._u))

    def samples(self, count: int) -> Floats:
        """Values of t from λ = ∞ to λ = 0, spread over the range in which φ changes."""
        least_u = max(self._u[1], float(1 / _LARGEST_T))
        top = min(self._last_t, _SATURATION / least_u)
        spread = np.expm1(np.linspace(0, np.log1p(top), count - 1))
        return np.append(spread, self._last_t)

    def dips(self, weights: Floats, floor: float) -> list[float]:
        """The t of each local minimum at which the profile is below `floor`, deepest first."""
        values = self.rows(self._scan) @ weights
        padded = np.concatenate([[np.inf], values, [np.inf]])
        minima = np.flatnonzero((values < padded[:-2]) & (values <= padded[2:]))
        # A profile has fewer minima than weights. Any more are rounding noise.
        deepest = sorted(minima, key=lambda index: values[index])[: len(weights)]
        refined = (self._zoom(weights, int(index)) for index in deepest)
        return [t for t, value in refined if value < floor]

    @cached_property
    def _scan(self) -> Floats:
        return self.samples(_SCAN_POINTS)

    def _zoom(self, weights: Floats, index: int) -> tuple[float, float]:
        """The place and the value of the minimum next to this point of the scan."""
        t = self._scan
        for _ in range(_ZOOMS):
            before = t[max(index - 1, 0)]
            after = t[min(index + 1, len(t) - 1)]
            t = np.linspace(before, after, _ZOOM_POINTS)
            values = self.rows(t) @ weights
            index = int(values.argmin())
        return float(t[index]), float(values[index])
