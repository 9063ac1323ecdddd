"""Solve on finer and finer meshes, until the bound is enough or there is no point in going on."""

from fractions import Fraction
from itertools import count
from time import monotonic

from threadpoolctl import threadpool_limits

from certify.model import StripBound
from certify.prover.lower_bound.strips.exact import exact_bound
from certify.prover.lower_bound.strips.interior import Iterate, maximise
from certify.prover.lower_bound.strips.mesh import SIZES, Mesh
from certify.prover.lower_bound.strips.program import Program
from certify.prover.progress import Report, silent

_SECONDS = 105  # for all solves, so that the whole command ends within two minutes
_LEAST_MOVES = 2  # every game needs so many, so a bound must be greater
_HOPELESS = 3  # the finer meshes fall far short of raising a bound to this power
_GREATEST_PENALTY = 100  # beyond it the start's two points are too close for the meshes
_GREATEST_SCALED_BIAS = Fraction(1, 4)  # bias·(2Λ+1). The last bounds above 2 moves are near 0.2


def strip_bound(
    penalty: Fraction, bias: Fraction, goal: int | None = None, tell: Report = silent
) -> StripBound | None:
    """The strongest bound found, or the first of at least `goal` moves. None if there is none."""
    if penalty > _GREATEST_PENALTY or bias * (2 * penalty + 1) > _GREATEST_SCALED_BIAS:
        return None
    deadline = monotonic() + _SECONDS
    best = None
    moves = _LEAST_MOVES
    for size in SIZES:
        mesh = Mesh.of_size(penalty, bias, *size)
        stage = f"{len(mesh.poles)} poles and {len(mesh.edges)} strips"
        if best:
            stage = f"Proved {moves:,} moves. Trying {stage}"
        program = mesh.program()
        point = _solve(program, stage, tell, deadline)
        if point is None:
            break
        tell(f"{stage}: making the solution exact")
        found = exact_bound(mesh, program, program.unknowns(point.unknowns))
        if found and found.steps_at_least > moves:
            best = found
            moves = found.steps_at_least
        elif size != SIZES[0]:
            break  # it gained nothing on the coarser mesh
        if goal is not None and not moves < max(goal, _LEAST_MOVES + 1) <= moves**_HOPELESS:
            break
    return best


def _solve(program: Program, stage: str, tell: Report, deadline: float) -> Iterate | None:
    """The program's solution, unless the clock passes the deadline first."""
    steps = count(1)

    def go_on() -> bool:
        tell(f"{stage}: step {next(steps)} of about 60")
        return monotonic() < deadline

    with threadpool_limits(1):  # the matrices are small, and more threads only contend
        return maximise(program, go_on)
