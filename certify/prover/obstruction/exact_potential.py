"""Potentials on a grid, built from atoms that pair non-negatively with every valid line."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import fmpq

from certify.model import Obstruction, Point, PotentialLine
from certify.model.numbers import round_down, round_up
from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.flint_fractions import from_flint, to_flint
from certify.prover.numerics.linear_program import Floats

Lambda = Fraction | None  # None is ∞


class Atoms:
    """The functions φ_λ on a grid, each scaled to run from 0 to 1, and where s and e lie on it."""

    def __init__(self, grid: tuple[Fraction, ...], penalty: Fraction, final_point: Point) -> None:
        self.grid, self.final_point = grid, final_point
        self.start = grid.index(penalty), grid.index(penalty + 1)
        self.end = grid.index(final_point[0]), grid.index(final_point[1])
        self._profile = Profile(grid)
        self._exact: dict[Lambda, list[fmpq]] = {}

    def spread(self, count: int) -> list[Lambda]:
        """Exactly `count` different short decimals: ∞, and then from near 0 upwards."""
        low, span = self.grid[0], self.grid[-1] - self.grid[0]
        found = [round_down((low or self.grid[1]) / 10**6, 1)]
        for t in self._profile.samples(count + 2)[-3:0:-1]:
            wanted = span / Fraction(t) - low if t else Fraction(0)
            found.append(round_up(max(wanted, found[-1] * Fraction(1001, 1000)), 4))
        return [None, *found][:count]

    def scaling(self, lam: Lambda) -> tuple[Fraction, Fraction]:
        """(a, b) such that φ is a + b·x for λ = ∞, and otherwise a − b/(λ+x)."""
        low, high = self.grid[0], self.grid[-1]
        if lam is None:
            return -low / (high - low), 1 / (high - low)
        return (lam + high) / (high - low), (lam + low) * (lam + high) / (high - low)

    def exact(self, lam: Lambda) -> list[fmpq]:
        if lam not in self._exact:
            a, b = self.scaling(lam)
            values = (a + b * x if lam is None else a - b / (lam + x) for x in self.grid)
            self._exact[lam] = list(map(to_flint, values))
        return self._exact[lam]

    def floats(self, lambdas: list[Lambda]) -> Floats:
        t = [0.0 if lam is None else self._profile.t_for(lam) for lam in lambdas]
        return self._profile.rows(np.array(t))


@dataclass
class Potential:
    """F(x, yᵢ) = constants[i] + Σ rows[i][λ]·φ_λ(x)."""

    atoms: Atoms
    constants: list[fmpq]
    rows: list[dict[Lambda, fmpq]]

    def values(self) -> list[list[fmpq]]:
        columns = range(len(self.atoms.grid))
        return [
            [sum((u * self.atoms.exact(lam)[j] for lam, u in row.items()), c) for j in columns]
            for c, row in zip(self.constants, self.rows, strict=True)
        ]

    def bound(self) -> Fraction:
        """What F proves if it is symmetric and no multiplier is negative; at worst 0."""
        values, (i, j), (k, m) = self.values(), self.atoms.start, self.atoms.end
        gap = values[i][j] - values[k][m]
        spread = max(map(max, values)) - min(map(min, values))
        return from_flint(2 * gap / spread) if gap > 0 else Fraction(0)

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
        lines = []
        for constant, row in zip(self.constants, self.rows, strict=True):
            scaled = [(lam, from_flint(u), *self.atoms.scaling(lam)) for lam, u in row.items() if u]
            offset = from_flint(constant) + sum(u * a for _, u, a, _ in scaled)
            lines.append(PotentialLine(offset, tuple((lam, u * b) for lam, u, _, b in scaled)))
        bound = round_down(self.bound(), 6)
        return Obstruction(self.atoms.grid, self.atoms.final_point, bound, tuple(lines))
