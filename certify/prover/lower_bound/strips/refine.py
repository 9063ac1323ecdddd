"""Solve on finer and finer meshes, until the bound is enough or there is no point in going on."""

from fractions import Fraction

from threadpoolctl import threadpool_limits

from certify.model import StripBound
from certify.prover.lower_bound.reach import FEWEST_MOVES, suits_strips
from certify.prover.lower_bound.strips.exact import exact_bound
from certify.prover.lower_bound.strips.interior import solutions
from certify.prover.lower_bound.strips.mesh import DRIFTING_SIZES, SIZES, Mesh
from certify.prover.progress import Report, silent

# A drifting allowance takes minutes, and its certificate needs format 3. So it is kept for a goal
# that it may reach. On the finest mesh it raises the usual bound to a power of just under this.
_DRIFTING_POWER = 1.2


def strip_bound(
    penalty: Fraction,
    bias: Fraction,
    goal: int | None = None,
    tell: Report = silent,
    patient: bool = False,
) -> StripBound | None:
    """The strongest bound found, or the first of at least `goal` moves. None if there is none.

    If `patient`, a goal that the usual meshes narrowly miss is tried with a drifting allowance.
    """
    if not suits_strips(penalty, bias):
        return None
    best = None
    moves = 0
    attempts = [*((size, False) for size in SIZES), *((size, True) for size in DRIFTING_SIZES)]
    for size, drifting in attempts:
        if drifting and not (patient and goal and goal <= moves**_DRIFTING_POWER):
            break
        mesh = Mesh.of_size(penalty, bias, *size, drifting)
        stage = f"{len(mesh.poles)} poles and {len(mesh.edges)} {'drifting ' * drifting}strips"
        if best:
            stage = f"Proved {moves:,} moves. Trying {stage}"
        with threadpool_limits(1):  # the matrices are small, and more threads only contend
            found = _solve(mesh, goal, stage, tell)
        if found and found.steps_at_least > moves:
            best = found
            moves = found.steps_at_least
        elif size != SIZES[0]:
            break  # it gained nothing on the coarser mesh
        if goal and moves >= goal:
            break
    return best


def _solve(mesh: Mesh, goal: int | None, stage: str, tell: Report) -> StripBound | None:
    """The bound of the first solution that reaches the goal, or else that of the best."""
    program = mesh.program()
    best = None
    for step, solution in enumerate(solutions(program), start=1):
        tell(f"{stage}: step {step} of about 60")
        if solution is None or solution.moves + 1 < FEWEST_MOVES:
            continue
        if best is None or solution.moves > best.moves:
            best = solution
        if goal and solution.moves + 1 >= goal:
            found = exact_bound(mesh, program, solution)
            if found and found.steps_at_least >= goal:
                return found
    if best is None:
        return None
    tell(f"{stage}: making the solution exact")
    return exact_bound(mesh, program, best)
