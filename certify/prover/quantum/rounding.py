"""Round a matrix to short decimals, and then restore the equations of `tightness` exactly.

An error e in Sᵢⱼ weighs e·√(pᵢ/qⱼ) in the second condition, and e·√(xᵢpᵢ/yⱼqⱼ) in the third. Each
entry is rounded just finely enough for both, so an entry that matters little is short, or 0.

The equations then fix as many columns, and as many rows, as there are equations of each kind. Any
choice of them can be solved for, as the functions xⁱ/Q form a Chebyshev system. The heaviest
points are chosen, because a correction to them weighs least.
"""

import math
from collections.abc import Sequence

from flint import arb, fmpq, fmpq_mat

from certify.prover.quantum.sides import Sides
from certify.prover.quantum.tightness import Tightness


def log10(value: fmpq) -> float:
    """The logarithm of a positive rational of any size."""
    return math.log10(int(value.p)) - math.log10(int(value.q))


def rounded(sides: Sides, matrix: list[list[arb]], digits: int) -> fmpq_mat | None:
    """The matrix with a weighted error of about 10^−digits, or None if its balls are too wide."""
    columns = [(log10(y), log10(q)) for y, q in zip(sides.y, sides.q, strict=True)]
    result = fmpq_mat(len(sides.x), len(sides.y))
    for i, (x, p) in enumerate(zip(sides.x, sides.p, strict=True)):
        log_x = log10(x) if x else -math.inf
        log_p = log10(p)
        for j, (log_y, log_q) in enumerate(columns):
            weight = (log_p - log_q + max(0, log_x - log_y)) / 2
            scale = fmpq(10) ** (digits + round(weight))
            scaled = matrix[i][j] * scale
            if not scaled.rad() < 1:
                return None
            mantissa, exponent = scaled.mid().man_exp()
            result[i, j] = (mantissa * fmpq(2) ** exponent).round() / scale
    return result


def with_equations(sides: Sides, tightness: Tightness, matrix: fmpq_mat) -> fmpq_mat:
    """The matrix with a few columns and rows changed, so that it meets both sets of equations.

    The two sets agree with each other, so restoring the second does not undo the first.
    """
    matrix = _sending(
        matrix, tightness.kept_by_matrix(sides.y), tightness.kept_by_matrix(sides.x), sides.q
    )
    transpose = _sending(
        matrix.transpose(),
        tightness.kept_by_transpose(sides.x, sides.p),
        tightness.kept_by_transpose(sides.y, sides.q),
        sides.p,
    )
    return transpose.transpose()


def _sending(
    matrix: fmpq_mat, source: list[list[fmpq]], target: list[list[fmpq]], weights: Sequence[fmpq]
) -> fmpq_mat:
    """The matrix with its heaviest columns changed, so that matrix·source = target."""
    heaviest = sorted(range(len(source)), key=weights.__getitem__, reverse=True)[: len(source[0])]
    missing = fmpq_mat(target) - matrix * fmpq_mat(source)
    change = missing * fmpq_mat([source[j] for j in heaviest]).inv()
    result = fmpq_mat(matrix)
    for i in range(matrix.nrows()):
        for place, j in enumerate(heaviest):
            result[i, j] += change[i, place]
    return result
