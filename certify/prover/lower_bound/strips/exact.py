"""From the program's solution, in floats, to a bound in whole numbers with its cuts.

The program's rows for y are the checker's own, and hold with a little to spare. Those for x only
nearly imply 0 ≤ G ≤ W. So a dip δ between the samples is first filled in: with L = (1+x)(1+y), δ·L
is added to A and to G, and 2δ·L to W. That leaves A − G as it was, and costs a little of the gain.
"""

import math
from fractions import Fraction

import numpy as np

from certify import checker
from certify.model import HALF, Strip, StripBound, start
from certify.prover.lower_bound.strips.basis import Floats, samples, values
from certify.prover.lower_bound.strips.cuts import Cutter
from certify.prover.lower_bound.strips.mesh import Mesh, decimals
from certify.prover.lower_bound.strips.program import Program, Unknowns

_FINE_SAMPLES = 64  # for each swing, in the search for dips
_CANDIDATE_CUTS = 32  # for each swing
_CUT_DIGITS = 3
# G is kept so far from 0 and from W, in units of L. More costs gain, but lets the cuts be found.
_SPARES = (1e-6, 1e-5, 1e-4, 1e-3)
_SCALE = 10**13  # the rows hold by about 1e-7, and rounding must take far less than that


def exact_bound(mesh: Mesh, program: Program, solution: Unknowns) -> StripBound | None:
    """The most moves that the solution proves, or None if it does not survive being made exact."""
    candidates = samples(program.poles, _CANDIDATE_CUTS)[1:-1]
    cutter = Cutter(mesh.poles, decimals(candidates, mesh.unit, _CUT_DIGITS))
    attempts = (_rounded(mesh, _fill_dips(program, solution, spare), cutter) for spare in _SPARES)
    return next(filter(None, attempts), None)


def _rounded(mesh: Mesh, filled: Unknowns, cutter: Cutter) -> StripBound | None:
    initial = _whole_matrix(mesh, filled.initial)
    drift = _whole_matrix(mesh, filled.drift)
    strips = [
        checker.Strip(low, _whole_vector(mesh, allowance), (), (), "")
        for low, allowance in zip(mesh.edges, filled.allowances, strict=True)
    ]
    moves = min(math.floor(filled.moves), _most_moves_with_a_gain(mesh, initial, drift, strips))
    final = [checker.combination([1, moves], [a, w]) for a, w in zip(initial, drift, strict=True)]

    finished = []
    for strip, above in zip(strips, [*strips[1:], None], strict=True):
        first, ceiling, last = (
            checker.sections(mesh.poles, matrix, strip, above) for matrix in (initial, drift, final)
        )
        lower = cutter.cuts([strip.allowance])
        upper = cutter.cuts(ceiling)
        if lower is None or upper is None or any(min(each[1:]) < 0 for each in first + last):
            return None
        finished.append(Strip(strip.low, tuple(strip.allowance), lower, upper))
    return StripBound(
        bias=mesh.bias,
        steps_at_least=moves + 1,
        poles=mesh.poles,
        initial=tuple(map(tuple, initial)),
        drift=tuple(map(tuple, drift)),
        strips=tuple(finished),
    )


def _fill_dips(program: Program, solution: Unknowns, spare: float) -> Unknowns:
    x = samples(program.poles, _FINE_SAMPLES)
    in_x = (values(program.poles, x) / (1 + x)[:, None]).T
    floor = solution.allowances @ in_x / (1 + program.edges)[:, None]
    ceiling = program.sections(solution.drift, solution.allowances) @ in_x
    dip = max(0, spare - min(floor.min(), ceiling.min()))
    linear = np.zeros(len(solution.drift))
    linear[:2] = 1
    return Unknowns(
        allowances=solution.allowances + dip * np.outer(1 + program.edges, linear),
        initial=solution.initial + dip * np.outer(linear, linear),
        drift=solution.drift + 2 * dip * np.outer(linear, linear),
        moves=solution.moves,
    )


def _whole_vector(mesh: Mesh, vector: Floats, times: Fraction = Fraction(1)) -> list[int]:
    """The same function in the game's own coordinates, scaled up and rounded."""
    scale = _SCALE * math.ceil(mesh.unit) ** 2 * times
    return [round(Fraction(v) * scale * unit) for v, unit in zip(vector, _units(mesh), strict=True)]


def _whole_matrix(mesh: Mesh, matrix: Floats) -> list[list[int]]:
    return [_whole_vector(mesh, row, unit) for row, unit in zip(matrix, _units(mesh), strict=True)]


def _units(mesh: Mesh) -> list[Fraction]:
    """Each function of the program's basis, as a multiple of the certificate's."""
    return [Fraction(1), 1 / mesh.unit, *[mesh.unit] * len(mesh.poles)]


def _most_moves_with_a_gain(
    mesh: Mesh, initial: list[list[int]], drift: list[list[int]], strips: list[checker.Strip]
) -> int:
    """The greatest n for which A + n·W − G is lower at (β,β) than A − G is at the start."""
    beta = mesh.penalty + HALF + mesh.bias
    end = (beta, beta)
    nothing = [checker.Strip(Fraction(0), [0] * len(drift), (), (), "")]
    gain = -checker.less_allowance(mesh.poles, initial, strips, end)
    for where, weight in start(mesh.penalty).items():
        gain += weight * checker.less_allowance(mesh.poles, initial, strips, where)
    per_move = checker.less_allowance(mesh.poles, drift, nothing, end)
    return math.ceil(gain / per_move) - 1 if per_move > 0 else 0
