"""Where a good protocol puts its weight, according to the dual of the lower bound's program.

The multipliers of the rows G ≤ W are a weight on the plane: the mean frame of the shortest game
that the bound cannot rule out. Nearly all of it is near the start and the end, but the little that
is far out matters as much, since W is large there. So each weight is counted times W.
"""

import math
from fractions import Fraction

import numpy as np

from certify.errors import InputError, Undecided
from certify.prover.lower_bound.strips.mesh import SIZES, Mesh, decimals
from certify.prover.lower_bound.strips.refine import solve
from certify.prover.progress import silent

_DIGITS = 3


def suggest_grid(penalty: Fraction, bias: Fraction, size: int) -> tuple[Fraction, ...]:
    """At most `size` rising coordinates, each with an equal share of the dual's weight times W.

    It proves nothing, and takes about two seconds. Λ, Λ+1 and the final point are not added.
    Raises `Undecided` if the program is not solved.
    """
    if penalty < 0 or bias <= 0 or size < 1:
        raise InputError("a grid needs a penalty of at least 0, and a positive bias and size")
    mesh = Mesh.of_size(penalty, bias, *SIZES[0])
    program = mesh.program()
    point = solve(program, "", silent, math.inf)
    if point is None:
        raise Undecided("the lower bound's program was not solved, so it suggests no grid")
    solution = program.unknowns(point.unknowns)
    drift = program.rows(solution._replace(allowances=0 * solution.allowances)).ceiling
    by_strip = np.sum(program.by_kind(point.multipliers).ceiling * drift, axis=(1, 2))
    below_edge = np.cumsum([0, *by_strip[:-1]])  # the last strip has no upper edge
    wanted = (np.arange(size) + 0.5) / size * below_edge[-1]
    return decimals(np.interp(wanted, below_edge, program.edges), mesh.unit, _DIGITS)
