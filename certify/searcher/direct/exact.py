"""From a design in floats to an exact protocol that has passed the checker."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from certify.certificate import Certificate
from certify.errors import Refuted
from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design
from certify.searcher.direct.rounding import rounded
from certify.searcher.direct.shaping.reshape import as_general, with_whole_repeats
from certify.searcher.direct.solver.interior import Iterate, approach, iterates
from certify.searcher.direct.solver.precision import Precision
from certify.searcher.direct.solver.program import Program
from certify.searcher.request import Request

_DENSER = (1, 23 / 14)  # the second try is for a profile that dips between the samples of the first
_MARGIN = 5e-4  # in tolerances: the share of the bias that the last merge keeps, for rounding


def decimal_grid(design: Design, penalty: Fraction, precision: Precision) -> list[Fraction]:
    """Short decimals, each with the precision's digits counted from its gap to a neighbour.

    A design for Λ = 0 serves any penalty: lifting every coordinate keeps a valid line valid.
    """
    lift = 0 if design.penalty else penalty
    gaps = np.diff(design.grid, prepend=0, append=np.inf)
    values = []
    for value, room in zip(design.grid, np.minimum(gaps[:-1], gaps[1:]), strict=True):
        unit = Fraction(10) ** math.floor(math.log10(room or 1) - (precision.digits - 1))
        values.append(round(Fraction(value) / unit) * unit + lift)
    values[design.low] = penalty
    values[design.high] = penalty + 1
    return values


def _playable(design: Design) -> Design:
    """Only a general design is certified. It does a little better, and lists fewer moves."""
    return with_whole_repeats(as_general(design, fineness=1))


def sharp_bias(
    design: Design, guess: float, deadline: Deadline, precision: Precision
) -> float | None:
    """The least bias that `certify_design` can reach. Tuning's is higher: it samples λ coarsely."""
    program = Program(_playable(design), guess, precision.density)
    at, _ = approach(program, deadline, tolerance=precision.tolerance)
    if at is None:
        return None
    _, by_beta = program.sensitivity(at.flows, at.duals)
    return guess + (at.value - guess) / program.steepness(by_beta)


def certify_design(
    design: Design,
    grid: Sequence[Fraction],
    bias: Fraction,
    request: Request,
    precision: Precision,
) -> Certificate | None:
    """A protocol of this design and bias on the exact form of its grid, if the solver finds one."""
    lift = 0 if design.penalty else grid[design.low]
    design = replace(_playable(design), grid=np.array([float(x - lift) for x in grid]))
    for factor in _DENSER:
        program = Program(design, float(bias), factor * precision.density)
        at = _first_good_enough(program, _MARGIN * precision.tolerance, request.deadline)
        if at is None:
            return None
        try:
            protocol = rounded(program, at.flows, grid, request.final_point(bias))
            request.deadline.check()  # the exact proof cannot be stopped once it has begun
            return request.certificate_of(protocol)
        except Refuted:
            continue  # a profile dips between its samples
    return None


def _first_good_enough(program: Program, margin: float, deadline: Deadline) -> Iterate | None:
    """The first iterate that reaches the bias. It has the widest slacks, so the shortest digits."""
    for at in iterates(program, deadline):
        if at.feasible and at.value < program.bias * (1 - margin):
            return at
        if at.feasible and at.value - 2 * at.gap > program.bias:
            break
    return None
