"""A line's validity condition in floating point, scaled for a solver or a plot.

For weights that sum to zero, Σ −a(x)/(λ+x) has the sign of the profile Σ a(x)·φ(x), where φ is
−1/(λ+x) shifted and stretched to run from 0 at the least coordinate x₀ to 1 at the greatest. With
u = (x−x₀)/span and t = span/(λ+x₀), that is φ = u(1+t)/(1+ut). So t = 0 stands for λ = ∞.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from certify.prover.numerics.linear_program import Floats

_LARGEST_T = Fraction(10**15)


class Profile:
    """The functions φ on two or more rising coordinates."""

    def __init__(self, coordinates: Sequence[Fraction]) -> None:
        self._low, self._span = coordinates[0], coordinates[-1] - coordinates[0]
        self._u = np.array([float((x - self._low) / self._span) for x in coordinates])
        self._last_t = self.t_for(Fraction(0))

    def t_for(self, lam: Fraction) -> float:
        shifted = lam + self._low
        return float(min(self._span / shifted, _LARGEST_T) if shifted else _LARGEST_T)

    def rows(self, t: Floats) -> Floats:
        """φ at each t (rows) and coordinate (columns)."""
        return np.asarray(np.outer(1 + t, self._u) / (1 + np.outer(t, self._u)))

    def samples(self, count: int) -> Floats:
        """Values of t from λ = ∞ to λ = 0, spread over the range in which φ changes."""
        top = min(self._last_t, 100 / max(self._u[1], float(1 / _LARGEST_T)))
        return np.append(np.expm1(np.linspace(0, np.log1p(top), count - 1)), self._last_t)

    def dips(self, weights: Floats, floor: float) -> list[float]:
        """The t of each local minimum at which the profile is below `floor`."""
        t = self.samples(200)
        values = np.pad(self.rows(t) @ weights, 1, constant_values=np.inf)
        minima = np.flatnonzero((values[1:-1] < values[:-2]) & (values[1:-1] <= values[2:]))
        found = []
        for index in sorted(minima, key=lambda i: values[i + 1])[: len(weights)]:
            near, best = t, int(index)
            for _ in range(3):
                near = np.linspace(near[max(best - 1, 0)], near[min(best + 1, len(near) - 1)], 33)
                closer = self.rows(near) @ weights
                best = int(closer.argmin())
            if closer[best] < floor:
                found.append(float(near[best]))
        return found
