"""Potentials on a grid, built from atoms that pair non-negatively with every valid line.

An atom is −1/(λ+x) for some λ > 0, or x itself, which is the limit λ = ∞. By the definition of a
valid line a, Σ a(x)·φ(x) ≥ 0 for each atom φ, and a constant gives 0. So no valid move lowers a
potential F whose every row and column is a constant plus a non-negative combination of atoms.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import fmpq

from certify.errors import Undecided
from certify.model import Obstruction, Point, PotentialLine
from certify.model.numbers import round_down, round_up
from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.flint_fractions import from_flint, to_flint
from certify.prover.numerics.linear_program import Floats, LinearProgram

Lambda = Fraction | None
"""Names an atom. None is ∞."""

_NEAR_ZERO = Fraction(1, 10**6)
"""An atom needs λ > 0. This share of the least positive coordinate stands in for λ = 0."""

_LAMBDA_DIGITS = 4
_LEAST_RATIO = Fraction(1001, 1000)
"""Each λ is a short decimal, which keeps certificates small, and differs from the one before."""

_BOUND_DIGITS = 6
"""The bound is rounded down to what a paper would quote."""


class Atoms:
    """The atoms φ_λ on a grid, each scaled to run from 0 to 1, and where s and e lie on it."""

    def __init__(self, grid: tuple[Fraction, ...], penalty: Fraction, final_point: Point) -> None:
        self.grid = grid
        self.final_point = final_point
        self.start = (grid.index(penalty), grid.index(penalty + 1))
        self.end = (grid.index(final_point[0]), grid.index(final_point[1]))
        self._profile = Profile(grid)
        self._exact: dict[Lambda, list[fmpq]] = {}

    def spread(self, count: int) -> list[Lambda]:
        """Exactly `count` different short decimals: ∞, and then from near 0 upwards."""
        low = self.grid[0]
        span = self.grid[-1] - low
        least_positive = low or self.grid[1]
        found = [round_down(least_positive * _NEAR_ZERO, 1)]
        # The first sample is λ = ∞ and the last two are at or near λ = 0, which we have.
        between = self._profile.samples(count + 2)[1:-2]
        for t in reversed(between):
            wanted = span / Fraction(t) - low if t else Fraction(0)
            found.append(round_up(max(wanted, found[-1] * _LEAST_RATIO), _LAMBDA_DIGITS))
        return [None, *found][:count]

    def scaling(self, lam: Lambda) -> tuple[Fraction, Fraction]:
        """(offset, factor) such that φ is offset + factor·x for λ = ∞, or offset − factor/(λ+x)."""
        low = self.grid[0]
        high = self.grid[-1]
        span = high - low
        if lam is None:
            return -low / span, 1 / span
        return (lam + high) / span, (lam + low) * (lam + high) / span

    def exact(self, lam: Lambda) -> list[fmpq]:
        """φ_λ at each coordinate."""
        if lam not in self._exact:
            offset, factor = self.scaling(lam)
            unscaled = (x if lam is None else -1 / (lam + x) for x in self.grid)
            self._exact[lam] = [to_flint(offset + factor * value) for value in unscaled]
        return self._exact[lam]

    def floats(self, lambdas: list[Lambda]) -> Floats:
        """φ in floating point, at each λ (rows) and coordinate (columns)."""
        t = [0.0 if lam is None else self._profile.t_for(lam) for lam in lambdas]
        return self._profile.rows(np.array(t))


@dataclass
class Potential:
    """F(x, yᵢ) = constants[i] + Σ rows[i][λ]·φ_λ(x). The factors in `rows` are its multipliers."""

    atoms: Atoms
    constants: list[fmpq]
    rows: list[dict[Lambda, fmpq]]

    def values(self) -> list[list[fmpq]]:
        """F as a matrix, with a row for each y."""
        matrix = []
        for constant, row in zip(self.constants, self.rows, strict=True):
            values = [constant] * len(self.atoms.grid)
            for lam, multiplier in row.items():
                pairs = zip(values, self.atoms.exact(lam), strict=True)
                values = [value + multiplier * atom for value, atom in pairs]
            matrix.append(values)
        return matrix

    def fall_and_spread(self) -> tuple[Fraction, Fraction]:
        """F(s) − F(e), and F's greatest value less its least."""
        values = self.values()
        start_row, start_column = self.atoms.start
        end_row, end_column = self.atoms.end
        fall = values[start_row][start_column] - values[end_row][end_column]
        spread = max(map(max, values)) - min(map(min, values))
        return from_flint(fall), from_flint(spread)

    def bound(self) -> Fraction:
        """What F proves if it is symmetric and no multiplier is negative; at worst 0."""
        fall, spread = self.fall_and_spread()
        return 2 * fall / spread if fall > 0 else Fraction(0)

    def lift(self, lambdas: list[Lambda]) -> None:
        """Raise these atoms' multipliers to at least 0, keeping F symmetric.

        It adds the least multiple of f(x)·f(y) that will do, where f is 1 plus the atoms' sum.
        """
        f = [sum(column, fmpq(1)) for column in zip(*map(self.atoms.exact, lambdas), strict=True)]
        needed = max(-row[lam] / f[i] for i, row in enumerate(self.rows) for lam in lambdas)
        multiple = to_flint(round_up(max(from_flint(needed), Fraction(0)), 1))
        for i, row in enumerate(self.rows):
            self.constants[i] += multiple * f[i]
            for lam in lambdas:
                row[lam] += multiple * f[i]

    def obstruction(self) -> Obstruction:
        """F as a certificate states it, with the atoms unscaled."""
        lines = []
        for constant, row in zip(self.constants, self.rows, strict=True):
            total = from_flint(constant)
            atoms = []
            for lam, multiplier in row.items():
                if multiplier:
                    offset, factor = self.atoms.scaling(lam)
                    total += from_flint(multiplier) * offset
                    atoms.append((lam, from_flint(multiplier) * factor))
            lines.append(PotentialLine(total, tuple(atoms)))
        bound = round_down(self.bound(), _BOUND_DIGITS)
        return Obstruction(self.atoms.grid, self.atoms.final_point, bound, tuple(lines))


def solved(program: LinearProgram) -> Floats:
    """The solution of a program for a potential. F = 0 always is one, so having none is a fault."""
    solution = program.solve()
    if solution is None:
        raise Undecided("the linear solver found no potential")
    return solution
