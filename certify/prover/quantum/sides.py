"""A line as its negative and its positive side, and the conditions on the matrix between them.

The negative points have weights pᵢ at xᵢ, and the positive points qⱼ at yⱼ. The matrix S has a row
for each negative point and a column for each positive one. With the slack τ it must meet

    S·1 = 1        Sᵀ diag(p) S ⪯ diag(q)        Sᵀ diag(x·p) S ⪯ (1+τ)·diag(y·q).

The second makes the honest player's operator a contraction, and the third keeps a cheater's
expected reward from rising.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from flint import fmpq, fmpq_mat

from certify.model import Line
from certify.prover.numerics.flint_fractions import from_flint, to_flint


@dataclass(frozen=True)
class Sides:
    """A non-empty line. Each side is in rising order of coordinate, and all weights are > 0."""

    x: tuple[fmpq, ...]
    p: tuple[fmpq, ...]
    y: tuple[fmpq, ...]
    q: tuple[fmpq, ...]

    @classmethod
    def of(cls, line: Line) -> "Sides":
        return cls(
            x=tuple(to_flint(along) for along, weight in line if weight < 0),
            p=tuple(to_flint(-weight) for _, weight in line if weight < 0),
            y=tuple(to_flint(along) for along, weight in line if weight > 0),
            q=tuple(to_flint(weight) for _, weight in line if weight > 0),
        )

    def line(self) -> Line:
        weights = [*(-weight for weight in self.p), *self.q]
        pairs = zip([*self.x, *self.y], weights, strict=True)
        return tuple(sorted((from_flint(along), from_flint(weight)) for along, weight in pairs))

    def stretched(self, factor: Fraction) -> "Sides":
        """The line with each positive point's coordinate multiplied by `factor`."""
        return replace(self, y=tuple(along * to_flint(factor) for along in self.y))

    def overlap(self) -> bool:
        """Whether the two sides share a coordinate, as they may after stretching."""
        return not set(self.x).isdisjoint(self.y)

    def averaging_row(self) -> list[fmpq]:
        """q/Σq. A matrix of such rows meets the first two conditions on every line."""
        total = sum(self.q)
        return [weight / total for weight in self.q]


def meets_inequalities(sides: Sides, matrix: fmpq_mat, slack: Fraction) -> bool:
    """Decide the second and the third condition exactly. The checker will do so again, slowly."""
    allowance = to_flint(1 + slack)
    before = [x * p for x, p in zip(sides.x, sides.p, strict=True)]
    after = [allowance * y * q for y, q in zip(sides.y, sides.q, strict=True)]
    return _contracts(matrix, before, after) and _contracts(matrix, sides.p, sides.q)


def _contracts(matrix: fmpq_mat, rows: Sequence[fmpq], columns: Sequence[fmpq]) -> bool:
    """Whether Sᵀ diag(rows) S ⪯ diag(columns).

    The eigenvalues of a symmetric matrix M are real. So none is negative exactly when det(z + M)
    has no negative coefficient.
    """
    minus_gap = matrix.transpose() * _diagonal(rows) * matrix - _diagonal(columns)
    integers, _ = minus_gap.numer_denom()
    return all(coefficient >= 0 for coefficient in integers.charpoly().coeffs())


def _diagonal(entries: Sequence[fmpq]) -> fmpq_mat:
    result = fmpq_mat(len(entries), len(entries))
    for index, entry in enumerate(entries):
        result[index, index] = entry
    return result
