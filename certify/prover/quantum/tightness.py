"""Where a valid line has no room to spare, and the linear equations that this forces on S.

For the line a, write G(z) = Σ a(x)/(z−x) = N(z)/Π(z), where Π(z) = Π(z−x). The line is valid when
G ≥ 0 on z < 0. It is tight where G touches zero: at z = 0, at a double root, or at ∞. Factor

    N = zᵏ·Q²·R,   with R square-free and R(0) ≠ 0,

and let G fall off like 1/z^(2+d) at ∞. With g = deg Q and fᵢ(x) = xⁱ/Q(x), the residues of zʲG/Q²
give Σ a·fᵢ·fⱼ = 0 whenever −k ≤ i+j ≤ 2g+d. So one of the inequalities on S is an equality at
these functions, which rounding would break unless S meets exactly

    S·fᵢ(y) = fᵢ(x)              for −⌈k/2⌉ ≤ i ≤ g + ⌊d/2⌋,
    Sᵀ·(p·fᵢ(x)) = q·fᵢ(y)       for −⌊k/2⌋ ≤ i ≤ g + ⌈d/2⌉.

All of these are rational, even where the double roots are not. For a line with room to spare,
k = g = d = 0, and they say only that S·1 = 1 and Sᵀp = q.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq, fmpz_poly

from certify.prover.lines.decide import line_sum
from certify.prover.quantum.sides import Sides


@dataclass(frozen=True)
class Tightness:
    """The factors of N, in the module's symbols."""

    order_at_zero: int
    """k."""
    order_at_infinity: int
    """d."""
    square: fmpz_poly
    """Q."""
    rest: fmpz_poly
    """R, with the sign that N has."""

    @classmethod
    def of(cls, sides: Sides) -> "Tightness":
        points = len(sides.x) + len(sides.y)
        top, _ = line_sum(sides.line())  # G(−λ) is a positive multiple of top(λ)/Π(λ+x)
        numerator = top(fmpz_poly([0, -1])) * (-1) ** points
        order_at_zero = next(k for k, c in enumerate(numerator.coeffs()) if c)
        content, factors = numerator.right_shift(order_at_zero).factor_squarefree()
        square = fmpz_poly([1])
        rest = fmpz_poly([1 if content > 0 else -1])
        for factor, power in factors:
            square *= factor ** (power // 2)
            rest *= factor ** (power % 2)
        return cls(order_at_zero, points - 2 - numerator.degree(), square, rest)

    @classmethod
    def none(cls) -> "Tightness":
        """Stands for any line with room to spare, where only its equations matter."""
        return cls(0, 0, fmpz_poly([1]), fmpz_poly([1]))

    @property
    def is_tight(self) -> bool:
        """Whether S must meet more equations than those of every line."""
        return bool(self.order_at_zero or self.order_at_infinity or self.square.degree())

    def kept_by_matrix(self, points: Sequence[fmpq]) -> list[list[fmpq]]:
        """For each point, the values of the fᵢ that S must keep."""
        lowest = -((self.order_at_zero + 1) // 2)
        return self._values(points, lowest, self.order_at_infinity // 2)

    def kept_by_transpose(
        self, points: Sequence[fmpq], weights: Sequence[fmpq]
    ) -> list[list[fmpq]]:
        """For each point, its weight times the values of the fᵢ that Sᵀ must keep."""
        rows = self._values(points, -(self.order_at_zero // 2), (self.order_at_infinity + 1) // 2)
        return [[weight * f for f in row] for row, weight in zip(rows, weights, strict=True)]

    def _values(self, points: Sequence[fmpq], lowest: int, growth: int) -> list[list[fmpq]]:
        powers = range(lowest, self.square.degree() + growth + 1)
        return [[x**power / self.square(x) for power in powers] for x in points]
