"""How `prove` copes with solvers' games: the hard examples, and growing grids."""

import sys
import time
import warnings
from collections.abc import Iterator, Sequence

import certify
from benchmarks.process import CERTIFY, ROOT, side_by_side
from benchmarks.solver_games import geometric_grid, solver_game

HARD_HEADER = ("Game", "`prove`", "`import cvxpy`", "Ratio")
GROWTH_HEADER = ("Solver", "Coordinates", "Change", "ε_approx", "CPU time", "Beside the first")

_GAMES = (
    *(("CLARABEL", size) for size in (8, 16, 24, 32, 40, 48)),
    ("HIGHS", 64),
)
"""Clarabel leaves weight on every point, which is the dearest case to repair. HiGHS leaves most
lines empty, and makes a game of 64 coordinates far sooner."""

_PENALTY = 1
_BIAS = 0.1
"""Small enough to need the grid, and large enough for 8 coordinates to hold an exact game."""

_GRID_RANGE = (0.1, 6.0)


def hard_rows() -> Iterator[Sequence[str]]:
    """Each hard example as a whole command, beside the import that its author has already paid."""
    for game in sorted((ROOT / "examples").glob("hard-*.toml")):
        prove = (CERTIFY, "prove", game, "--no-write")
        ours, theirs = side_by_side(prove, (sys.executable, "-c", "import cvxpy"), runs=3)
        yield f"`{game.name}`", str(ours), str(theirs), f"{ours.seconds / theirs.seconds:.1f}×"


def growth_rows() -> Iterator[Sequence[str]]:
    """The repair to ε_approx = 0, with its protocol and its check, without start-up."""
    certify.prove(ROOT / "examples" / "solver-8x8.toml")  # loads what `prove` imports
    first = None
    for solver, size in _GAMES:
        grid = geometric_grid(_PENALTY, _BIAS, size, *_GRID_RANGE)
        with warnings.catch_warnings(action="ignore"):  # an inaccurate game is just what we want
            game = solver_game(_PENALTY, _BIAS, grid, solver)
        began = time.process_time()
        proof = certify.prove(**game, max_change=1)
        seconds = time.process_time() - began
        first = first or seconds
        epsilon = float(proof.certificate.figures["epsilon_approx"])
        change = f"{float(proof.change):.1%}"
        yield (
            solver,
            str(size),
            change,
            f"{epsilon:.2g}",
            f"{seconds:.2g} s",
            f"{seconds / first:.0f}×",
        )
