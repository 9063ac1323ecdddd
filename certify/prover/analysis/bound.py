"""From the dual solution to exact matrices Z, whose Z₀ bounds every attack.

The solver's Z covers only what the honest register can reach. The rest gets a large multiple K of
the identity, which grows by one step for each stage before the end. If the inequalities hold with
a margin m, then a step above 1/m outweighs all that couples the rest to the reachable part. And
rounded turns leak an amplitude δ into the rest, which costs about K·δ², so K is as large as the
margin can pay for.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from certify import checker
from certify.certificate.claims.analysis import write_matrix
from certify.model.analysis import Hermitian
from certify.model.numbers import magnitude, round_down
from certify.model.quantum_protocol import Amplitude, Player
from certify.prover.analysis.arrays import Array
from certify.prover.analysis.interior import Dual
from certify.prover.analysis.program import Program, Space

_LEAST_LEAK = 1e-15
"""A direction that floats call out of reach may still carry this amplitude."""

_MARGIN_GROWTH = 4
"""After a solution fails the exact test, the next to be tried has this many times its margin."""

_SPARE_DECIMALS = 5
"""Z is rounded to so many places below the margin, which is enough for the largest blocks."""


class Bound(NamedTuple):
    matrices: tuple[Hermitian, ...]
    value: Fraction


def exact_bound(
    listed: checker.Listed, cheater: Player, program: Program, duals: Sequence[Dual]
) -> Bound:
    """The best of the `duals` that passes the checker's test, or else a bound that says nothing."""
    for matrices in _candidates(listed, cheater, program, duals):
        written = list(map(write_matrix, matrices))
        try:
            value = checker.bound_on_attacks(listed, cheater, written, checker.Meter())
        except checker.Rejected:
            continue
        return Bound(matrices, value)
    raise AssertionError("a falling multiple of the identity is a bound for any contractions")


def _candidates(
    listed: checker.Listed, cheater: Player, program: Program, duals: Sequence[Dual]
) -> Iterator[tuple[Hermitian, ...]]:
    stages = checker.stages(listed, cheater.opponent, checker.Meter())
    held = [{own for own, _, _ in arriving} for arriving, _ in stages]
    most = listed.penalty + 1
    leak = max([_LEAST_LEAK, *(space.leak for spaces in program.spaces for space in spaces)])
    needed = 0.0
    for dual in duals:
        if dual.margin < needed:
            continue
        needed = _MARGIN_GROWTH * dual.margin
        step = round_down(Fraction(dual.margin / (2 * len(held) * leak) ** 2), 1)
        unit = Fraction(10) ** (magnitude(most * Fraction(dual.margin)) - _SPARE_DECIMALS)
        matrices = []
        for index, spaces in enumerate(program.spaces):
            rest = (len(held) - index) * step
            matrix = {(own, own): Amplitude(rest * most // unit * unit) for own in held[index]}
            for space in spaces:
                if space.size:
                    inner = program.matrix(space, dual.values)
                    matrix.update(_on_levels(space, inner, float(rest), most / unit, unit))
            matrices.append({place: value for place, value in matrix.items() if any(value)})
        yield tuple(matrices)
    yield tuple(
        {(own, own): Amplitude(most * (1 + len(held) - index)) for own in levels}
        for index, levels in enumerate(held)
    )


def _on_levels(
    space: Space, inner: Array, rest: float, scale: Fraction, unit: Fraction
) -> Hermitian:
    """F†·diag(inner, rest·I)·F times scale·unit, where F gives coordinates in the space's basis.

    The entries differ in size by more than floats can hold, so the product is formed exactly.
    """
    size = len(space.levels)
    coordinates = np.vstack([space.inverse, space.directions[:, space.size :].conj().T])
    middle = (rest * np.eye(size)).astype(inner.dtype)
    middle[: space.size, : space.size] = inner
    outer, outer_scale = _in_integers(coordinates)
    centre, centre_scale = _in_integers(middle)
    whole = outer.T @ centre @ outer[:, :size]
    scale /= outer_scale**2 * centre_scale
    levels = space.levels.tolist()
    return {
        (levels[i], levels[j]): Amplitude(*(round(x * scale) * unit for x in whole[i::size, j]))
        for i in range(size)
        for j in range(i + 1)
    }


def _in_integers(matrix: Array) -> tuple[Array, int]:
    """X + iY as the real [[X, −Y], [Y, X]], exactly, in Python's integers over one denominator."""
    real = np.block([[matrix.real, -matrix.imag], [matrix.imag, matrix.real]])
    ratios = [value.as_integer_ratio() for value in real.ravel().tolist()]
    denominator = max(bottom for _, bottom in ratios)
    tops = np.array([top * (denominator // bottom) for top, bottom in ratios], dtype=object)
    return tops.reshape(real.shape), denominator
