"""Prove that no game on a grid gets below some ε_approx, by an exact dual certificate.

A linear program finds a potential that is symmetric only to the solver's tolerance. There are two
ways to make it exact. Correcting it loses next to nothing on a small grid, but is ill-conditioned
on a large one. Rebuilding it from products of atoms is stable, but may lose part of the bound.
"""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, combinations_with_replacement

import numpy as np
from flint import fmpq, fmpq_mat

from certify.checker import MAX_GRID
from certify.errors import InputError, Undecided
from certify.model import Obstruction, Point
from certify.prover.numerics.flint_fractions import to_flint
from certify.prover.numerics.linear_program import INFINITY, Floats, LinearProgram
from certify.prover.obstruction.exact_potential import Atoms, Lambda, Potential

_NOISE = Fraction(1, 10**9)  # a bound that the solver puts below this is not worth making exact
_LARGEST_CORRECTED_GRID = 24


def complete_grid(
    penalty: Fraction, final_point: Point, grid: Sequence[Fraction]
) -> tuple[Fraction, ...]:
    """The grid in order, with Λ, Λ+1 and the final coordinates."""
    return tuple(sorted({*grid, penalty, penalty + 1, *final_point}))


def obstruct(
    penalty: Fraction, final_point: Point, grid: Sequence[Fraction], seconds: float = 120.0
) -> Obstruction | None:
    """An obstruction with a positive bound, or None if none is found. None proves nothing."""
    grid = complete_grid(penalty, final_point, grid)
    if len(grid) > MAX_GRID:
        raise InputError(f"grid: past the limit of {MAX_GRID} values for an obstruction")
    guess = _guess(Atoms(grid, penalty, final_point), seconds)
    hope = guess.bound()
    if hope < _NOISE:
        return None
    found = [_corrected(guess)] if len(grid) <= _LARGEST_CORRECTED_GRID else []
    for count in (8, 16, 32):
        if not any(potential.bound() > hope * Fraction(9999, 10000) for potential in found):
            with suppress(Undecided):
                found.append(_from_products(guess, count, seconds))
    best = max(found, key=Potential.bound, default=None)
    return best.obstruction() if best and best.bound() else None


def _solved(program: LinearProgram) -> Floats:
    solution = program.solve()
    if solution is None:  # F = 0 is feasible, so this is the solver's fault
        raise Undecided("the linear solver found no potential")
    return solution


def _guess(atoms: Atoms, seconds: float) -> Potential:
    """Maximise F(s) − F(e) over symmetric 0 ≤ F ≤ 1, in floating point."""
    size = len(atoms.grid)
    lambdas = atoms.spread(max(16, min(400, 50_000 // size**2)))
    program, cells = LinearProgram(seconds), {}
    for pair in combinations_with_replacement(range(size), 2):
        cost = (pair == tuple(sorted(atoms.end))) - (pair == atoms.start)
        cells[pair] = cells[pair[::-1]] = program.add_columns(1, cost, upper=1.0)[0]
    constants = program.add_columns(size, lower=-INFINITY)
    multipliers = [program.add_columns(len(lambdas)) for _ in range(size)]
    table = atoms.floats(lambdas)
    for (i, j), cell in cells.items():
        program.add_row([*multipliers[i], constants[i], cell], [*table[:, j], 1, -1], 0.0, 0.0)
    solution = _solved(program)
    rows = [
        {lam: to_flint(u) for lam, u in zip(lambdas, solution[row], strict=True) if u > 1e-13}
        for row in multipliers
    ]
    return Potential(atoms, list(map(to_flint, solution[constants])), rows)


def _corrected(guess: Potential) -> Potential:
    """Solve for each line's half of the asymmetry, over the constant and n − 1 atoms."""
    atoms, size = guess.atoms, len(guess.atoms.grid)
    potential = Potential(atoms, list(guess.constants), [dict(row) for row in guess.rows])
    for _ in range(3):
        _refine(potential)
    values, basis = potential.values(), atoms.spread(size - 1)
    matrix = fmpq_mat([[1, *(atoms.exact(lam)[j] for lam in basis)] for j in range(size)])
    gaps = [[(values[j][i] - values[i][j]) / 2 for i in range(size)] for j in range(size)]
    shares = matrix.solve(fmpq_mat(gaps))
    for i, row in enumerate(potential.rows):
        potential.constants[i] += shares[0, i]
        for k, lam in enumerate(basis, 1):
            row[lam] = row.get(lam, 0) + shares[k, i]
    potential.lift(basis)
    return potential


def _refine(potential: Potential) -> None:
    """Shrink the asymmetry by least squares. Steps are relative, so multipliers stay ≥ 0."""
    values, rows, size = potential.values(), potential.rows, len(potential.rows)
    unknowns = [(i, lam) for i, row in enumerate(rows) for lam in row]
    effect = np.zeros((len(unknowns) + size, size, size))
    for index, (i, lam) in enumerate(unknowns):
        effect[index, i] = [float(rows[i][lam] * value) for value in potential.atoms.exact(lam)]
    for i in range(size):
        effect[len(unknowns) + i, i] = 1.0
    pairs = list(combinations(range(size), 2))
    matrix = np.array([effect[:, i, j] - effect[:, j, i] for i, j in pairs])
    wanted = np.array([float(values[j][i] - values[i][j]) for i, j in pairs])
    step = np.linalg.lstsq(matrix, wanted, rcond=1e-14)[0]
    for (i, lam), share in zip(unknowns, step, strict=False):
        rows[i][lam] += rows[i][lam] * to_flint(max(share, -1.0))
    for i, shift in enumerate(step[len(unknowns) :]):
        potential.constants[i] += to_flint(shift)


def _from_products(guess: Potential, count: int, seconds: float) -> Potential:
    """The best F = Σ Cₖₗ·φₖ(x)·φₗ(y) with C symmetric, over the constant and the busiest atoms."""
    atoms, size = guess.atoms, len(guess.atoms.grid)
    use: Counter[Lambda] = Counter()
    for row in guess.rows:
        use.update(row)
    lambdas = [lam for lam, _ in use.most_common(count)]
    table = np.vstack([np.ones(size), atoms.floats(lambdas)])
    upper = np.triu_indices(len(table))

    def form(a: Floats, b: Floats) -> Floats:
        """aᵀCb, as a row over the upper triangle of C."""
        product = np.outer(a, b)
        return np.asarray((product + product.T - np.diag(np.diag(product)))[upper])

    program = LinearProgram(seconds)
    cost = form(*table.T[list(atoms.end)]) - form(*table.T[list(atoms.start)])
    columns = program.add_columns(len(cost), cost, -1e4, 1e4)
    for i, j in combinations_with_replacement(range(size), 2):
        program.add_row(columns, form(table[:, i], table[:, j]), 0.0, 1.0)
    for at_y in table.T:
        for atom in np.eye(len(table))[1:]:
            program.add_row(columns, form(atom, at_y), 0.0)
    c = fmpq_mat(len(table), len(table))
    for k, m, value in zip(*upper, _solved(program), strict=True):
        c[int(k), int(m)] = c[int(m), int(k)] = fmpq(round(value * 10**14), 10**14)
    by_line = (fmpq_mat([[1] * size, *map(atoms.exact, lambdas)]).transpose() * c).tolist()
    rows = [dict(zip(lambdas, line[1:], strict=True)) for line in by_line]
    potential = Potential(atoms, [line[0] for line in by_line], rows)
    potential.lift(lambdas)
    return potential
