"""Decide whether a line is valid for every λ > 0, with a witness either way."""

from fractions import Fraction
from math import lcm

from flint import fmpz_poly

from certify.model import Line, Violation, Witness


def numerator(line: Line) -> fmpz_poly:
    """A positive multiple of N(λ) = −Σᵢ aᵢ Πⱼ≠ᵢ (λ+xⱼ)."""
    scale = lcm(*(a.denominator for _, a in line))
    top, bottom = fmpz_poly([]), fmpz_poly([1])
    for x, a in line:
        factor = fmpz_poly([x.numerator, x.denominator])
        top = top * factor - bottom * (a.numerator * (scale // a.denominator) * x.denominator)
        bottom *= factor
    return top


def decide(line: Line) -> Witness | Violation:
    """A witness that the line is valid, or the reason why it is not."""
    if sum(a for _, a in line):
        return Violation(None)
    poly = numerator(line)
    if all(c >= 0 for c in poly.coeffs()):
        return Witness()
    square = fmpz_poly([1])
    for factor, power in poly.factor_squarefree()[1]:
        square *= factor ** (power // 2)
    rest = poly // square**2
    cuts = []
    pieces = [(Fraction(0), None)]
    while pieces:
        low, high = pieces.pop()
        near, far = low.as_integer_ratio(), (high.as_integer_ratio() if high else (1, 0))
        image, power = fmpz_poly([]), fmpz_poly([1])
        for c in reversed(rest.coeffs()):
            image = image * fmpz_poly([near[0], far[0]]) + c * power
            power *= fmpz_poly([near[1], far[1]])
        if all(c >= 0 for c in image.coeffs()):
            cuts.append(low)
            continue
        middle = (low + high) / 2 if high else 2 * low + 1
        if sum(-a / (middle + x) for x, a in line) < 0:
            return Violation(middle)
        pieces[:0] = [(low, middle), (middle, high)]
    return Witness(tuple(sorted(cuts)[1:]), tuple(map(int, square.coeffs())))
