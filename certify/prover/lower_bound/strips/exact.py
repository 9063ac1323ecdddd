"""From the program's solution, in floats, to a bound in whole numbers with its cuts.

The program's rows for climbing are the checker's own, and hold with a little to spare. Its others
only nearly imply 0 ≤ G ≤ W + A − Aᵀ. So a dip δ between them is first filled in: with
L = (1+x)(1+y), δ·L is added to A and to G, and 2δ·L to W. That leaves A − G as it was, and costs a
little of the gain.
"""

import math
from fractions import Fraction

import numpy as np
from flint import fmpz_mat

from certify import checker
from certify.model import HALF, Strip, StripBound, start
from certify.prover.lower_bound.strips.basis import Basis, Floats, weight
from certify.prover.lower_bound.strips.cuts import Cutter
from certify.prover.lower_bound.strips.mesh import Mesh, places
from certify.prover.lower_bound.strips.program import Program, Unknowns

_FINE_SAMPLES = 64  # for each swing, in the search for dips
_CANDIDATE_CUTS = 32  # for each swing
_CUT_DIGITS = 3
# G is kept so far from both its limits, in units of L/c². More costs gain, but lets cuts be found.
_SPARES = (1e-5, 1e-4, 1e-3, 1e-2)
_SCALE = 10**10  # times c⁴. The rows hold by about 1e-7, and rounding must take far less than that


def exact_bound(mesh: Mesh, program: Program, solution: Unknowns) -> StripBound | None:
    """The most moves that the solution proves, or None if it does not survive being made exact."""
    candidates = program.basis.samples(_CANDIDATE_CUTS)[1:-1]
    cutter = Cutter(mesh.poles, places(candidates, mesh.unit, _CUT_DIGITS))
    fillings = (_fill_dips(program, solution, spare / mesh.unit**2) for spare in _SPARES)
    attempts = (_rounded(mesh, program.basis, filled, cutter) for filled in fillings)
    return next(filter(None, attempts), None)


def _rounded(mesh: Mesh, basis: Basis, filled: Unknowns, cutter: Cutter) -> StripBound | None:
    initial = _whole_matrix(basis, filled.initial.T)
    drift = _whole_matrix(basis, filled.drift)
    first, last = filled.allowances[0], filled.allowances[-1]
    strips = [
        checker.Strip(low, allowance, (), (), "")
        for low, allowance in zip(mesh.edges, _whole_vectors(basis, first), strict=True)
    ]
    rates = _whole_vectors(basis, (last - first) / filled.moves)
    with_a_gain = _most_moves_with_a_gain(mesh, initial, drift, strips, rates)
    moves = min(math.floor(filled.moves), with_a_gain)
    if moves < 1:
        return None
    final = [checker.combination([1, moves], [a, w]) for a, w in zip(initial, drift, strict=True)]
    ends = [strips, checker.strips_after(moves, strips, rates)] if mesh.drifting else [strips]
    try:
        checker.check_climbing(mesh.poles, initial, ends[0], "H₀")
        checker.check_climbing(mesh.poles, final, ends[-1], "Hₙ")
    except checker.Rejected:
        return None
    finished = _with_cuts(mesh, checker.ceiling_matrix(initial, drift), ends, cutter)
    if finished is None:
        return None
    return StripBound(
        bias=mesh.bias,
        steps_at_least=moves + 1,
        poles=mesh.poles,
        initial=tuple(map(tuple, initial)),
        drift=tuple(map(tuple, drift)),
        strips=finished,
        allowance_drift=tuple(map(tuple, rates)) if mesh.drifting else None,
    )


def _with_cuts(
    mesh: Mesh, ceiling: list[list[int]], ends: list[list[checker.Strip]], cutter: Cutter
) -> tuple[Strip, ...] | None:
    """The first strips, with cuts that keep G within its limits at each end, and so between."""
    finished = []
    for strip, *pairs in zip(ends[0], *map(checker.with_above, ends), strict=True):
        lower = cutter.cuts([each.allowance for each, _ in pairs])
        room = [each for pair in pairs for each in checker.sections(mesh.poles, ceiling, *pair)]
        upper = cutter.cuts(room)
        if lower is None or upper is None:
            return None
        finished.append(Strip(strip.low, tuple(strip.allowance), lower, upper))
    return tuple(finished)


def _fill_dips(program: Program, solution: Unknowns, spare: float) -> Unknowns:
    offsets = program.basis.samples(_FINE_SAMPLES)
    in_x = program.basis.values(offsets).T / weight(offsets)
    floor = solution.allowances @ in_x / weight(program.edges)[:, None]
    room = [program.sections(solution.ceiling, each) @ in_x for each in solution.allowances]
    dip = max(0, spare - min(floor.min(), np.min(room)))
    linear = program.basis.linear
    return Unknowns(
        allowances=solution.allowances + dip * np.outer(weight(program.edges), linear),
        initial=solution.initial + dip * np.outer(linear, linear),
        drift=solution.drift + 2 * dip * np.outer(linear, linear),
        moves=solution.moves,
    )


def _whole_vectors(basis: Basis, vectors: Floats) -> list[list[int]]:
    """The same functions over the certificate's basis, scaled up and rounded."""
    return _scaled(basis, _numerators(basis, vectors) * basis.whole, basis.denominator**2)


def _whole_matrix(basis: Basis, matrix: Floats) -> list[list[int]]:
    """The same for a function of x and y."""
    numerators = basis.whole.transpose() * _numerators(basis, matrix) * basis.whole
    return _scaled(basis, numerators, basis.denominator**3)


def _numerators(basis: Basis, rows: Floats) -> fmpz_mat:
    return fmpz_mat([[round(Fraction(v) * basis.denominator) for v in row] for row in rows])


def _scaled(basis: Basis, numerators: fmpz_mat, denominator: int) -> list[list[int]]:
    scale = _SCALE * math.ceil(basis.unit) ** 4
    return [[int(v) * scale // denominator for v in row] for row in numerators.tolist()]


def _most_moves_with_a_gain(
    mesh: Mesh,
    initial: list[list[int]],
    drift: list[list[int]],
    strips: list[checker.Strip],
    rates: list[list[int]],
) -> int:
    """The greatest n for which Hₙ is lower at (β,β) than H₀ is at the start."""
    beta = mesh.penalty + HALF + mesh.bias
    end = (beta, beta)
    changes = [strip._replace(allowance=rate) for strip, rate in zip(strips, rates, strict=True)]
    gain = -checker.less_allowance(mesh.poles, initial, strips, end)
    for where, share in start(mesh.penalty).items():
        gain += share * checker.less_allowance(mesh.poles, initial, strips, where)
    per_move = checker.less_allowance(mesh.poles, drift, changes, end)
    return math.ceil(gain / per_move) - 1 if per_move > 0 else 0
