"""Make a nearly symmetric potential exactly so, by correcting each of its lines.

On n coordinates, the constant and any n − 1 atoms span all functions. So each line can take on its
half of the asymmetry exactly. The atoms are nearly dependent, so even a tiny asymmetry needs large
multipliers, of either sign. Least squares therefore shrinks it far below a float's precision first.
"""

from itertools import combinations

import numpy as np
from flint import fmpq_mat

from certify.prover.numerics.flint_fractions import to_flint
from certify.prover.obstruction.exact_potential import Potential

_REFINEMENTS = 3
"""Each computes the asymmetry exactly, so each can gain nearly all of a float's digits again."""

_SINGULAR_BELOW = 1e-14
"""Singular values under this share of the greatest are rounding noise."""


def corrected(guess: Potential) -> Potential:
    """A symmetric potential near the guess, with no negative multiplier."""
    atoms = guess.atoms
    indices = range(len(atoms.grid))
    potential = Potential(atoms, list(guess.constants), [dict(row) for row in guess.rows])
    for _ in range(_REFINEMENTS):
        _shrink_asymmetry(potential)

    values = potential.values()
    basis = atoms.spread(len(atoms.grid) - 1)
    functions = fmpq_mat([[1, *(atoms.exact(lam)[x] for lam in basis)] for x in indices])
    half_gaps = fmpq_mat([[(values[x][y] - values[y][x]) / 2 for y in indices] for x in indices])
    shares = functions.solve(half_gaps)  # a column for each line: its constant, then its atoms
    for y, row in enumerate(potential.rows):
        potential.constants[y] += shares[0, y]
        for index, lam in enumerate(basis, 1):
            row[lam] = row.get(lam, 0) + shares[index, y]
    potential.lift(basis)
    return potential


def _shrink_asymmetry(potential: Potential) -> None:
    """One step of least squares. A multiplier changes by a share of itself, and so stays ≥ 0."""
    rows = potential.rows
    size = len(rows)
    multipliers = [(y, lam) for y, row in enumerate(rows) for lam in row]

    # What a unit of each unknown adds to F: first the multipliers, and then the constants.
    effect = np.zeros((len(multipliers) + size, size, size))
    for index, (y, lam) in enumerate(multipliers):
        effect[index, y] = [float(rows[y][lam] * value) for value in potential.atoms.exact(lam)]
    for y in range(size):
        effect[len(multipliers) + y, y] = 1.0

    values = potential.values()
    pairs = list(combinations(range(size), 2))
    matrix = np.array([effect[:, i, j] - effect[:, j, i] for i, j in pairs])
    wanted = np.array([float(values[j][i] - values[i][j]) for i, j in pairs])
    step, *_ = np.linalg.lstsq(matrix, wanted, rcond=_SINGULAR_BELOW)

    for (y, lam), share in zip(multipliers, step[: len(multipliers)], strict=True):
        rows[y][lam] += rows[y][lam] * to_flint(max(share, -1.0))
    for y, shift in enumerate(step[len(multipliers) :]):
        potential.constants[y] += to_flint(shift)
