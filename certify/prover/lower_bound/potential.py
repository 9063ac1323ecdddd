"""From a ladder in floats to an exact potential, with short numbers and its witnesses.

The poles and the window are rounded first. The Chebyshev–Markov weights for those poles are then
worked out in decimals, shrunk a little and rounded, so that |R| < 1 strictly. Each γ and α is
rounded to its safe side. Whatever is lost on the way shows in the exact gain.
"""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import pairwise

from flint import fmpz_poly

from certify import checker
from certify.errors import Undecided
from certify.model import Line, Pole, WindowPotential, Witness
from certify.model.numbers import magnitude, round_down, round_up
from certify.prover.lines.subdivision import subdivide
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.ladder import Ladder
from certify.prover.numerics.flint_fractions import from_flint

_SHRINK = Fraction(499, 500)  # of R. The rest is room for rounding the weights
_GUARD_DIGITS = 20  # beyond the greatest weight's own, for the round-off of the products
_MULTIPLIER_DIGITS = 2  # more than the poles have: the gain is a difference, of about 2/poles


def exact_potential(ends: Ends, ladder: Ladder, digits: int) -> WindowPotential:
    """The ladder's potential. Each pole is placed to so many digits of the gap beside it."""
    unit = ends.total / 2
    centre = round_down(Fraction(ladder.centre) * unit, digits + 1)
    radius = centre * Fraction(ladder.radius / ladder.centre)
    places = _places(centre, radius, ladder.offsets, digits)
    low, high = (_snap(centre + ends.total + side * radius, radius, digits) for side in (-1, 1))
    constant, weights = _weights(places, ladder.below)
    poles = tuple(
        _pole(a, weight, a + ends.total, (low, high), digits + _MULTIPLIER_DIGITS)
        for a, weight in zip(places, weights, strict=True)
    )
    scale = 10 ** magnitude(ends.total) if ends.total > 1 else 1
    upper = _witness(tuple((p.at, -p.weight) for p in poles), 1 - constant, scale)
    lower = _witness(tuple((p.at, p.weight) for p in poles), 1 + constant, scale)
    return WindowPotential((low, high), constant, poles, upper, lower)


def _snap(value: Fraction, scale: Fraction, digits: int) -> Fraction:
    """The value, rounded to the place of the last of so many digits of `scale`."""
    unit = Fraction(10) ** (magnitude(scale) + 1 - digits)
    return round(value / unit) * unit


def _places(
    centre: Fraction, radius: Fraction, offsets: tuple[float, ...], digits: int
) -> list[Fraction]:
    """The poles, each rounded by far less than its distance to 0, a neighbour or the window."""
    aims = [centre * _exp(offset) for offset in offsets]
    marks = [Fraction(0), centre - radius, centre + radius, *aims]
    return [
        _snap(aim, min(abs(aim - mark) for mark in marks if mark != aim), digits) if offset else aim
        for aim, offset in zip(aims, offsets, strict=True)
    ]


def _exp(offset: float) -> Fraction:
    """exp(offset), keeping the digits of its distance both from 1 and from 0."""
    return 1 + Fraction(math.expm1(offset)) if offset > -1 else Fraction(math.exp(offset))


def _weights(places: list[Fraction], middle: int) -> tuple[Fraction, list[Fraction]]:
    """R's constant and weights. Rounding moves R by less than half of what shrinking frees."""
    with localcontext(prec=_GUARD_DIGITS + _closeness(places)) as context:
        context.prec += max(magnitude(size) for size in _relative_sizes(places))
        sizes = _relative_sizes(places)
    room = (1 - _SHRINK) / len(places)
    weights = [
        _snap(_SHRINK * a * size * (1 if (k - middle) % 2 else -1), room * a, 1)
        for k, (a, size) in enumerate(zip(places, sizes, strict=True))
    ]
    # The constant is R(∞), which has the sign of the last weight.
    return _SHRINK if weights[-1] > 0 else -_SHRINK, weights


def _closeness(places: list[Fraction]) -> int:
    """How many digits cancel in the difference of two neighbouring poles."""
    return max((magnitude(b / (b - a)) for a, b in pairwise(places)), default=0)


def _relative_sizes(places: list[Fraction]) -> list[Fraction]:
    """|w_k|/a_k = 2·Π (s_k + s_j)/|s_k − s_j|, to the current decimal precision."""
    roots = [(Decimal(a.numerator) / a.denominator).sqrt() for a in places]
    sizes = []
    for k, root in enumerate(roots):
        others = roots[:k] + roots[k + 1 :]
        above = math.prod((root + other for other in others), start=Decimal(2))
        below = math.prod((root - other for other in others), start=Decimal(1))
        sizes.append(Fraction(abs(above / below)))
    return sizes


def _pole(
    a: Fraction, weight: Fraction, vertex: Fraction, window: tuple[Fraction, Fraction], digits: int
) -> Pole:
    """The best γ and α for u(y) = γ(y − vertex)² − α: u ≥ w·(a+y) in the window, u ≥ 0 outside."""
    low, high = window
    if weight > 0:  # (a+y)/(y − vertex)² is greatest at the nearer edge
        edge = low if vertex < low else high
        gamma = round_up(weight * (a + edge) / (edge - vertex) ** 2, digits)
        return Pole(a, gamma, Fraction(0), weight)
    if not low < vertex < high:
        return Pole(a, Fraction(0), Fraction(0), weight)
    reach = min(vertex - low, high - vertex)
    span = a + vertex
    shortfall = (1 + math.sqrt(1 - (reach / span) ** 2)) / 2  # where the two limits on α meet
    gamma = round_down(-weight * span * Fraction(shortfall) / reach**2, digits)
    alpha = min(gamma * reach**2, -weight * span - weight**2 / (4 * gamma))
    return Pole(a, gamma, round_down(alpha, digits), weight)


def _witness(line: Line, constant: Fraction, scale: int) -> Witness:
    """Why constant + Σ −weight/(x + pole) is positive on x ≥ 0.

    The cuts are sought in units of `scale`, since `subdivide` needs fewest for roots around 1.
    """
    scaled = tuple((a / scale, weight / scale) for a, weight in line)
    cuts = subdivide(fmpz_poly(checker.numerator(scaled, constant)))
    if not isinstance(cuts, list):
        raise Undecided("the rounded weights of the potential leave |R| ≤ 1")
    return Witness(tuple(from_flint(cut) * scale for cut in cuts))
