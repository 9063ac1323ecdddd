"""Decide whether a line is valid for every λ > 0, with a witness either way.

Write Σ −a(x)/(λ+x) = N(λ)/Π(λ+x). The line is valid when its weights sum to zero and N ≥ 0 on
(0,∞). Factor N = λᵏ·Q²·R with R square-free. Each positive root of R is then a change of sign, so R
is either negative somewhere or positive throughout, and `subdivide` finds out which.
"""

from math import lcm

from flint import fmpq, fmpz_poly

from certify.model import Line, Violation, Witness
from certify.prover.lines.subdivision import subdivide
from certify.prover.numerics.flint_fractions import from_flint

_ONE = fmpz_poly([1])

_LONGEST_RUN = 16
"""So many terms are added in turn. Longer sums are halved, which keeps the products balanced."""

_NUDGE_SHRINKS_BY = 16
"""Any factor above 1 would do. A large one needs few steps."""

_Term = tuple[int, int, int]
"""(p, q, w) stands for −w/(p+qλ)."""

_ZERO_TERM: _Term = (1, 0, 0)


def decide(line: Line) -> Witness | Violation:
    """A witness that the line is valid, or the reason why it is not."""
    numerator, _ = line_sum(line)
    if line and numerator.degree() == len(line) - 1:  # that coefficient is a multiple of the sum
        return Violation(None)
    coefficients = numerator.coeffs()
    if min(coefficients, default=0) >= 0:
        return Witness()

    zeros_at_origin = next(power for power, value in enumerate(coefficients) if value)
    square_root, square_free = _split_off_squares(numerator.right_shift(zeros_at_origin))
    found = subdivide(square_free)
    if isinstance(found, list):
        return Witness(tuple(map(from_flint, found)), tuple(map(int, square_root.coeffs())))
    return Violation(from_flint(_negative_near(numerator, found)))


def line_sum(line: Line) -> tuple[fmpz_poly, fmpz_poly]:
    """A positive multiple of Σ −a(x)/(λ+x), as its numerator N and its denominator Π (λ+x).

    >>> from fractions import Fraction
    >>> line_sum(((Fraction(1), Fraction(-1)), (Fraction(3), Fraction(1))))
    (2, x^2 + 4*x + 3)
    """
    ratios = [(x.as_integer_ratio(), weight.as_integer_ratio()) for x, weight in line]
    scale = lcm(*{denominator for _, (_, denominator) in ratios})
    # With x = p/q, the term −a/(λ+x) is −aq/(p+qλ). The scale makes every a whole.
    terms = [(p, q, top * q * (scale // bottom)) for (p, q), (top, bottom) in ratios]
    return _sum(terms)


def _sum(terms: list[_Term]) -> tuple[fmpz_poly, fmpz_poly]:
    """The sum of the terms, as a numerator and a denominator."""
    if len(terms) > _LONGEST_RUN:
        middle = len(terms) // 2
        left_top, left_bottom = _sum(terms[:middle])
        right_top, right_bottom = _sum(terms[middle:])
        return left_top * right_bottom + right_top * left_bottom, left_bottom * right_bottom

    # Terms are first paired in Python's integers, which halves the calls into FLINT.
    top = fmpz_poly()
    bottom = _ONE
    padded = iter([*terms, _ZERO_TERM])
    for (p1, q1, w1), (p2, q2, w2) in zip(padded, padded, strict=False):
        pair_top = fmpz_poly([w1 * p2 + w2 * p1, w1 * q2 + w2 * q1])
        pair_bottom = fmpz_poly([p1 * p2, p1 * q2 + q1 * p2, q1 * q2])
        top = top * pair_bottom - bottom * pair_top
        bottom *= pair_bottom
    return top, bottom


def _split_off_squares(poly: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """Q and a square-free R such that `poly` is a positive multiple of Q²·R."""
    content, factors = poly.factor_squarefree()
    square_root = _ONE
    square_free = _ONE if content > 0 else -_ONE
    for factor, power in factors:
        if power > 1:
            square_root *= factor ** (power // 2)
        if power % 2:
            square_free *= factor
    return square_root, square_free


def _negative_near(numerator: fmpz_poly, lam: fmpq) -> fmpq:
    """A λ where N < 0, given one where R < 0. They differ only if Q happens to vanish there."""
    nudged = lam
    nudge = lam
    while numerator(nudged) >= 0:
        nudge /= _NUDGE_SHRINKS_BY
        nudged = lam + nudge
    return nudged
