"""Decide whether a line is valid for every λ > 0, with a witness either way.

The line is valid when its weights sum to zero and N ≥ 0 on (0,∞). Write N = λᵏ·Q²·R with R
square-free. Each positive root of R is then a change of sign, so R is either negative somewhere or
positive throughout, and `subdivide` finds out which.
"""

from math import lcm

from flint import fmpz_poly

from certify.model import Line, Violation, Witness
from certify.prover.lines.subdivision import subdivide
from certify.prover.numerics.flint_fractions import from_flint

_ONE = fmpz_poly([1])
_RUN = 16  # points that are added in turn; longer lines are halved, to keep products balanced


def line_sum(line: Line) -> tuple[fmpz_poly, fmpz_poly]:
    """A positive multiple of Σ −a(x)/(λ+x), as its numerator N and its denominator Π (λ+x).

    >>> from fractions import Fraction
    >>> line_sum(((Fraction(1), Fraction(-1)), (Fraction(3), Fraction(1))))
    (2, x^2 + 4*x + 3)
    """
    ratios = [(x.as_integer_ratio(), a.as_integer_ratio()) for x, a in line]
    scale = lcm(*{below for _, (_, below) in ratios})
    return _sum([(p, q, a * q * (scale // below)) for (p, q), (a, below) in ratios])


def _sum(terms: list[tuple[int, int, int]]) -> tuple[fmpz_poly, fmpz_poly]:
    """Σ −w/(p+qλ) over the (p, q, w), as a numerator and a denominator."""
    if len(terms) > _RUN:
        (a, b), (c, d) = _sum(terms[: len(terms) // 2]), _sum(terms[len(terms) // 2 :])
        return a * d + c * b, b * d
    top, bottom = fmpz_poly(), _ONE
    padded = iter([*terms, (1, 0, 0)])  # two at a time, which saves calls into FLINT
    for (p, q, w), (r, s, u) in zip(padded, padded, strict=False):
        factor = fmpz_poly([p * r, p * s + q * r, q * s])
        top = top * factor - bottom * fmpz_poly([w * r + u * p, w * s + u * q])
        bottom *= factor
    return top, bottom


def decide(line: Line) -> Witness | Violation:
    """A witness that the line is valid, or the reason why it is not."""
    poly, _ = line_sum(line)
    if line and poly.degree() == len(line) - 1:  # that coefficient is a multiple of the sum
        return Violation(None)
    coefficients = poly.coeffs()
    if min(coefficients, default=0) >= 0:
        return Witness()
    rest = poly.right_shift(next(k for k, c in enumerate(coefficients) if c))
    content, factors = rest.factor_squarefree()
    square, rest = _ONE, _ONE if content > 0 else -_ONE
    for factor, power in factors:
        if power > 1:
            square *= factor ** (power // 2)
        if power % 2:
            rest *= factor
    found = subdivide(rest)
    if isinstance(found, list):
        return Witness(tuple(map(from_flint, found)), tuple(map(int, square.coeffs())))
    lam, nudge = found, found
    while poly(lam) >= 0:  # Q happens to vanish there
        nudge /= 16
        lam = found + nudge
    return Violation(from_flint(lam))
