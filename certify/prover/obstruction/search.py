"""Prove that no game on a grid gets below some ε_approx, by an exact dual certificate.

A linear program finds a potential that is symmetric only to the solver's tolerance. There are two
ways to make it exact. Correcting it loses next to nothing on a small grid, but is ill-conditioned
on a large one. Rebuilding it from products of atoms is stable, but may lose part of the bound.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations_with_replacement

from certify.checker import MAX_GRID
from certify.errors import InputError, Undecided
from certify.model import Obstruction, Point
from certify.prover.numerics.flint_fractions import to_flint
from certify.prover.numerics.linear_program import INFINITY, LinearProgram
from certify.prover.obstruction.correction import corrected
from certify.prover.obstruction.exact_potential import Atoms, Potential, solved
from certify.prover.obstruction.products import from_products

_LEAST_BOUND = Fraction(1, 10**9)
"""The solver's tolerance. A bound below it is noise, and not worth making exact."""

_LEAST_MULTIPLIER = 1e-13
"""Below this, a multiplier is the solver's rounding of 0."""

_LARGEST_CORRECTED_GRID = 24
"""Past this, the atoms are so nearly dependent that a correction swamps the bound."""

_PRODUCT_SIZES = (8, 16, 32)
"""How many atoms to rebuild from, tried in turn. More keep more of the bound, but cost more."""

_GOOD_ENOUGH = Fraction(9999, 10000)
"""An exact bound that keeps this share of the solver's ends the search."""

_PROGRAM_ENTRIES = 50_000
_FEWEST_ATOMS = 16
_MOST_ATOMS = 400
"""The program has an entry for each cell and atom. Its size sets the atoms, within these limits."""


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
    # The guess lies in [0,1]. Its own spread is no measure: a constant F's is mere rounding.
    fall, _ = guess.fall_and_spread()
    if 2 * fall < _LEAST_BOUND:
        return None
    hoped_for = guess.bound()

    found = [corrected(guess)] if len(grid) <= _LARGEST_CORRECTED_GRID else []
    for count in _PRODUCT_SIZES:
        if any(potential.bound() > hoped_for * _GOOD_ENOUGH for potential in found):
            break
        with suppress(Undecided):
            found.append(from_products(guess, count, seconds))
    best = max(found, key=Potential.bound, default=None)
    return best.obstruction() if best and best.bound() else None


def _guess(atoms: Atoms, seconds: float) -> Potential:
    """Maximise F(s) − F(e) in floating point, over symmetric F from 0 to 1 with lines of atoms."""
    size = len(atoms.grid)
    count = max(_FEWEST_ATOMS, min(_MOST_ATOMS, _PROGRAM_ENTRIES // size**2))
    lambdas = atoms.spread(count)
    program = LinearProgram(seconds)

    # A cell and its mirror image share one column, which makes F symmetric.
    cells = {}
    for i, j in combinations_with_replacement(range(size), 2):
        is_end = sorted(atoms.end) == [i, j]
        is_start = atoms.start == (i, j)
        (column,) = program.add_columns(1, int(is_end) - int(is_start), upper=1.0)
        cells[i, j] = column
        cells[j, i] = column
    constants = program.add_columns(size, lower=-INFINITY)
    multipliers = [program.add_columns(len(lambdas)) for _ in range(size)]
    phi = atoms.floats(lambdas)
    for (y, x), cell in cells.items():  # Σ multiplier·φ(x) + constant − F(x,y) = 0
        program.add_row([*multipliers[y], constants[y], cell], [*phi[:, x], 1, -1], 0.0, 0.0)

    solution = solved(program)
    rows = []
    for columns in multipliers:
        pairs = zip(lambdas, solution[columns], strict=True)
        rows.append({lam: to_flint(value) for lam, value in pairs if value > _LEAST_MULTIPLIER})
    return Potential(atoms, list(map(to_flint, solution[constants])), rows)
