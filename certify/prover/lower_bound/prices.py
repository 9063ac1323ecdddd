"""What a unit of each pole's weight w is worth to the gain, in floats.

Lengths are in units of c/2, so that c = 2, and gains in units of h², where the start's coordinates
are 1 ± h. Then nothing overflows or cancels, from a bias of 1e-200 to a penalty of 1e200.

The window is a₀ + c ± r. Along the line y, the pole a has the coefficient
U = (γ(y−a−c)² − α)/(a+y), which must be at least w in the window and at least 0 outside it.

- The centre a₀ has w < 0, which leaves room for α = γr² > 0. All the gain comes from there.
- Another pole with w < 0 is free, with γ = α = 0.
- A pole with w > 0 needs γ > 0, the more the nearer a + c is to the window.

The formulas are plain arithmetic, so that they also take the complex arrays of `tuning`.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certify.prover.lower_bound.ends import Ends

Real = Any
"""A float, a complex number, or an array of either."""

# Past these a ratio says only "no bound" or "any bound", and its square would not fit a float.
_LARGEST = Fraction(10**30)
_SMALLEST_EXCESS = Fraction(1, 10**250)


@dataclass(frozen=True)
class Prices:
    half_gap_squared: float
    """h²."""
    excess: float
    """(β − 1)/h². It is about 4·bias·(Λ + ½), the one number on which the bound depends much."""
    error: float
    """ε_approx/(2h²)."""
    error_times_ceiling: float
    framed: bool
    """Whether the gain is divided by the most weight that a frame can hold in the window."""

    @classmethod
    def of(cls, ends: Ends, *, framed: bool) -> "Prices":
        unit = ends.total / 2
        square = (ends.start[1] / unit - 1) ** 2
        excess = max((ends.final / unit - 1) / square, _SMALLEST_EXCESS)
        error = ends.error / (2 * square)
        ratios = (square, excess, error, error * ends.ceiling / unit)
        square_, excess_, error_, product = (float(min(ratio, _LARGEST)) for ratio in ratios)
        return cls(square_, excess_, error_, product, framed)

    def cost(self, a: Real) -> Real:
        """`Ends.cost`, in these units."""
        rise = self.excess * self.half_gap_squared
        exact = 2 * self.excess * (1 / a - 2 * rise / (a + 1 + rise) ** 2)
        return exact + 2 * self.error_times_ceiling / a + 4 * self.error / a**2

    def reward(self, a: Real) -> Real:
        """`Ends.reward`, in these units."""
        rise = self.excess * self.half_gap_squared
        at_start = a * (a + 2) + (1 - self.half_gap_squared)
        exact = (1 + self.excess * (2 * a + 2 + rise)) / (at_start * (a + 1 + rise) ** 2)
        return exact - self.error / a**2

    def income(self, centre: Real, radius: Real) -> Real:
        """α·reward at the centre, for w = −1."""
        return self._centre_alpha(centre, radius) * self.reward(centre)

    def centre_cost(self, centre: Real, radius: Real) -> Real:
        """γ·cost at the centre, for w = −1."""
        return self._centre_alpha(centre, radius) * self.cost(centre) / radius**2

    def side_cost(self, centre: Real, radius: Real, a: Real, side: Real, distance: Real) -> Real:
        """γ·cost for w = 1, at a pole this far below (side −1) or above (side 1) the window."""
        return (a + centre + 2 + side * radius) * self.cost(a) / distance**2

    def divisor(self, centre: Real, radius: Real) -> Real:
        """The bound is the gain over this: 2ω at the best frame pole, or else 2."""
        if not self.framed:
            return 2 / max(self.half_gap_squared, float(_SMALLEST_EXCESS))
        room = centre - radius
        b = best_frame_pole(room + 2, room)
        return self.excess * (b + room + 2) / (b * (room - b))

    @staticmethod
    def _centre_alpha(centre: Real, radius: Real) -> Real:
        """The greatest α = γr² with γ(y−a−c)² − α ≥ −(a+y) for every y."""
        span = 2 * centre + 2
        return (span + (span**2 - radius**2) ** 0.5) / 2


def best_frame_pole(low: Real, room: Real) -> Real:
    """The b that minimises (b + low)/(b·(room − b)), where room = low − c."""
    return room / (1 + (1 + room / low) ** 0.5)
