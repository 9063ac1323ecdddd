"""Find the exact matrix of one valid line, in short numbers.

- With a single point on either side, as in a raise, a merge or a split, the matrix is forced.
- A line with room to spare stays valid when its positive points are lowered by some share t. The
  matrix of the lowered line meets the third condition with a margin of about t. Mixing in a little
  of the averaging matrix gives the second a margin too, so the result survives coarse rounding.
- A tight line cannot be lowered. Its own matrix is rounded instead, within the equations that its
  tightness forces. In all other directions it has a margin, though perhaps a small one.

None of these takes any slack. Slack is the last resort, for a line whose matrix would otherwise
need more digits than `MOST_DIGITS`, or more work than the checker allows.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from flint import arb, fmpq

from certify import checker
from certify.model import Line, Matrix, Witness
from certify.precision import precision
from certify.prover.lines.decide import decide
from certify.prover.numerics.flint_fractions import from_flint, to_flint
from certify.prover.quantum.interpolation import interpolating_matrix
from certify.prover.quantum.rounding import log10, rounded, with_equations
from certify.prover.quantum.sides import Sides, meets_inequalities
from certify.prover.quantum.tightness import Tightness

MOST_DIGITS = 200
"""Past this accuracy a little slack is the better price, as the checkers slow down."""
_DIGITS_GROWTH = 1.3  # from one try to the next: few tries, and numbers not much too long
_SPARE_DIGITS = 10  # for the rounding errors of a whole matrix, added up
_WORK_MARGIN = 4  # the line's own digits may double the length of the checker's numbers
_FIRST_BITS = 256  # Arb's precision at first, which is enough for most lines
_MOST_BITS = 2**21  # several times the longest number that a certificate may hold


class Found(NamedTuple):
    matrix: Matrix
    slack: Fraction
    """The slack that the matrix needs, which is nearly always 0."""


def find_matrix(line: Line, slack: Fraction) -> Found | None:
    """A matrix for this valid, non-empty line. It takes `slack` > 0 only if it must.

    >>> line = (Fraction(1), Fraction(1, 2)), (Fraction(3, 2), Fraction(-1))
    >>> find_matrix((*line, (Fraction(3), Fraction(1, 2))), Fraction(1, 10**9))
    Found(matrix=((Fraction(1, 2), Fraction(1, 2)),), slack=Fraction(0, 1))
    """
    sides = Sides.of(line)
    if len(sides.x) == 1 or len(sides.y) == 1:
        return Found((tuple(map(from_flint, sides.averaging_row())),) * len(sides.x), Fraction(0))
    exact = _without_slack(sides)
    if exact and _work(exact) <= checker.MAX_WORK // _WORK_MARGIN:
        return Found(exact, Fraction(0))
    loose = _with_slack(sides, slack)
    if exact and not (loose and _work(loose) < _work(exact)):
        return Found(exact, Fraction(0))
    return Found(loose, slack) if loose else None


def _work(matrix: Matrix) -> int:
    """The checker's work for this matrix, leaving out what the line's own digits add."""
    scale = math.lcm(*(entry.denominator for row in matrix for entry in row))
    return checker.matrix_work(len(matrix), len(matrix[0]), 2 * scale.bit_length())


def _without_slack(sides: Sides) -> Matrix | None:
    """A matrix at τ = 0, unless it would be too long."""
    tightness = Tightness.of(sides)
    if tightness.is_tight:
        return _shortest(sides, sides, tightness, fmpq(0), Fraction(0), range(1, MOST_DIGITS))
    share = _room(sides)
    return None if share is None else _from_stretched(sides, 1 - share, Fraction(0))


def _with_slack(sides: Sides, slack: Fraction) -> Matrix | None:
    """A matrix at τ = `slack`, which lets the positive points be raised, and so makes room."""
    share = slack / 2
    while sides.stretched(1 + share).overlap():
        share /= 2
    return _from_stretched(sides, 1 + share, slack)


def _room(sides: Sides) -> Fraction | None:
    """A share t, near the largest, by which the positive points can be lowered."""
    for digits in _rising(range(1, MOST_DIGITS)):
        share = Fraction(1, 10**digits)
        lowered = sides.stretched(1 - share)
        if not lowered.overlap() and isinstance(decide(lowered.line()), Witness):
            return share
    return None


def _from_stretched(sides: Sides, factor: Fraction, slack: Fraction) -> Matrix | None:
    """Round the matrix of the line stretched by `factor` < 1 + slack, which must be valid.

    In the norms of the third condition that matrix has a norm of at most 1 − t/2, where
    t = 1 − factor/(1+slack). The averaging matrix has a norm of κ = √(Σx·p · Σq/y)/Σq. So a share
    t/4κ of it can be mixed in, and both conditions are then met with about this margin.
    """
    room = to_flint(1 - factor / (1 + slack))
    mean = sum(x * p for x, p in zip(sides.x, sides.p, strict=True))
    mean_inverse = sum(q / y for y, q in zip(sides.y, sides.q, strict=True))
    norm_digits = math.ceil(log10(max(fmpq(1), mean * mean_inverse / sum(sides.q) ** 2)) / 2)
    mix = room / (4 * 10**norm_digits)
    margin_digits = math.ceil(-log10(mix))
    # Half of these digits are often enough. Restoring the equations may take more, as it moves
    # errors between coordinates of very different sizes.
    spread_digits = math.ceil(log10(max(*sides.x, *sides.y) / sides.y[0]))
    tried = range(margin_digits // 2 + 1, 2 * (margin_digits + spread_digits + _SPARE_DIGITS))
    stretched = sides.stretched(factor)
    return _shortest(sides, stretched, Tightness.of(stretched), mix, slack, tried)


def _shortest(
    sides: Sides, solved: Sides, tightness: Tightness, mix: fmpq, slack: Fraction, tried: range
) -> Matrix | None:
    """Round the matrix of `solved` ever more finely, until it meets the conditions of `sides`.

    `solved` is the line itself or a stretched copy, and `tightness` is that of `solved`. Only the
    line's own tightness forces equations: a stretched copy gives a margin in their place.
    """
    equations = tightness if solved is sides else Tightness.none()
    bits = _FIRST_BITS
    balls = _enclose(solved, tightness, mix, bits)
    for digits in _rising(tried):
        while True:
            with precision(bits):
                short = None if balls is None else rounded(sides, balls, digits)
            if short is not None:
                break
            bits *= 2
            if bits > _MOST_BITS:
                return None
            balls = _enclose(solved, tightness, mix, bits)
        candidate = with_equations(sides, equations, short)
        if meets_inequalities(sides, candidate, slack):
            return tuple(tuple(map(from_flint, row)) for row in candidate.tolist())
    return None


def _enclose(sides: Sides, tightness: Tightness, mix: fmpq, bits: int) -> list[list[arb]] | None:
    """The line's own matrix, with a share `mix` of the averaging matrix mixed in."""
    with precision(bits):
        matrix = interpolating_matrix(sides, tightness)
        if matrix is None:
            return None
        average = sides.averaging_row()
        return [
            [(1 - mix) * entry + mix * mean for entry, mean in zip(row, average, strict=True)]
            for row in matrix
        ]


def _rising(digits: range) -> Iterator[int]:
    """Numbers of digits from this range, each a little above the last."""
    count = digits.start
    while count < digits.stop:
        yield count
        count = math.ceil(count * _DIGITS_GROWTH)
