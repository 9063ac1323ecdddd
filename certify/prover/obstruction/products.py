"""Rebuild a potential from products of atoms, which is symmetric however it is rounded.

Let φ₀ = 1, and let φ₁, φ₂, … be the atoms that a guess uses most. For any symmetric matrix C,

    F(x,y) = Σ Cₖₗ·φₖ(x)·φₗ(y)

is symmetric. On the line y, the multiplier of φₖ is Σₗ Cₖₗ·φₗ(y). A linear program over C keeps
those multipliers non-negative and F within [0,1], and maximises F(s) − F(e).
"""

from collections import Counter
from itertools import combinations_with_replacement

import numpy as np
from flint import fmpq, fmpq_mat

from certify.prover.numerics.linear_program import Floats, LinearProgram
from certify.prover.obstruction.exact_potential import Lambda, Potential, solved

_GREATEST_ENTRY = 1e4
"""Of C. The atoms are nearly dependent, and greater entries would only cancel, and lose digits."""

_DENOMINATOR = 10**14
"""C is rounded to this many parts, far below the solver's tolerance."""


def from_products(guess: Potential, count: int, seconds: float) -> Potential:
    """The best symmetric potential over the guess's `count` busiest atoms."""
    atoms = guess.atoms
    size = len(atoms.grid)
    use: Counter[Lambda] = Counter()
    for row in guess.rows:
        use.update(row)
    lambdas = [lam for lam, _ in use.most_common(count)]

    phi = np.vstack([np.ones(size), atoms.floats(lambdas)])
    coefficients = _best_coefficients(phi, atoms.start, atoms.end, seconds)

    exact_phi = fmpq_mat([[1] * size, *map(atoms.exact, lambdas)])
    lines = (exact_phi.transpose() * coefficients).tolist()
    constants = [line[0] for line in lines]
    rows = [dict(zip(lambdas, line[1:], strict=True)) for line in lines]
    potential = Potential(atoms, constants, rows)
    potential.lift(lambdas)  # the solver's tolerance may have left a multiplier just below 0
    return potential


def _best_coefficients(
    phi: Floats, start: tuple[int, int], end: tuple[int, int], seconds: float
) -> fmpq_mat:
    """The matrix C, rounded. `phi` has a row for each function and a column for each coordinate."""
    functions, size = phi.shape
    triangle = np.triu_indices(functions)

    def form(left: Floats, right: Floats) -> Floats:
        """leftᵀ·C·right, as a row of factors for the upper triangle of C."""
        product = np.outer(left, right)
        return np.asarray((product + product.T - np.diag(np.diag(product)))[triangle])

    def value_at(i: int, j: int) -> Floats:
        return form(phi[:, i], phi[:, j])

    program = LinearProgram(seconds)
    cost = value_at(*end) - value_at(*start)
    columns = program.add_columns(len(cost), cost, -_GREATEST_ENTRY, _GREATEST_ENTRY)
    for i, j in combinations_with_replacement(range(size), 2):
        program.add_row(columns, value_at(i, j), 0.0, 1.0)
    for phi_at_y in phi.T:
        for one_atom in np.eye(functions)[1:]:
            program.add_row(columns, form(one_atom, phi_at_y), 0.0)

    matrix = fmpq_mat(functions, functions)
    for row, column, value in zip(*triangle, solved(program), strict=True):
        entry = fmpq(round(value * _DENOMINATOR), _DENOMINATOR)
        matrix[int(row), int(column)] = entry
        matrix[int(column), int(row)] = entry
    return matrix
