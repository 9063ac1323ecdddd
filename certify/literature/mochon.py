"""Mochon's ladder: games at Λ = 0 whose bias tends to 1/(4k+2).

The family is from arXiv:0711.4114, in the form given in section 2.5 of A. S. Arora's thesis. The
start is split along the axes, onto the multiples jω of a step ω for j = ζ, …, Γ. A rung of 2k
points at each of these heights then passes the weight down the diagonal, to [ζω, ζω]. The weights
come from one polynomial, which vanishes just below and just above the ladder:

    f(x,y) = ± g(x)·g(y),   g(x) = Π_{i=1..k−1} (ζω − iω − x) · Π_{i=1..k} (Γω + iω − x)

Coordinates are counted in steps of ω here, since the powers of ω cancel in the weights.
"""

from fractions import Fraction
from math import prod

from certify.checker import MAX_LINE, MAX_POINTS, show
from certify.errors import InputError, Refuted
from certify.model import HALF, Direction, Game, Point, Weights
from certify.prover.lines.counterexample import invalid_lines

_ZERO = Fraction(0)


def ladder(k: int, omega: Fraction, gamma: int, zeta: int) -> Game:
    """The game that ends at [ζω, ζω], for 1 ≤ k < ζ ≤ Γ. It is valid only if ζ is large enough."""
    alpha = zeta * omega
    split = _split(k, zeta, gamma)
    scale = HALF / sum(split.values())
    g = [_g(k, zeta, gamma, step) for step in range(gamma + k + 1)]
    offsets = [i for i in range(-k, k + 1) if i]
    spacing = {i: prod(other - i for other in offsets if other != i) for i in offsets}
    points: list[tuple[Point, Fraction]] = [
        ((Fraction(1), _ZERO), -HALF),
        ((alpha, alpha), HALF),
        ((alpha - k * omega, alpha), -HALF),
    ]
    for j, weight in split.items():
        height = j * omega
        points.append(((height, _ZERO), scale * weight))
        points.append(((_ZERO, height), -scale * weight))
        for i in offsets:
            on_rung = Fraction(g[j + i] * g[j], g[0] * (j + i) * j * spacing[i])
            points.append((((j + i) * omega, height), scale * on_rung))
    h = Weights(points)
    return Game(_ZERO, h, h.transpose(), (alpha, alpha))


def best_ladder(k: int, omega: Fraction, gamma: int) -> Game:
    """The ladder with the least ζ that is valid. Raises `Refuted` if there is none."""
    if not (1 <= k < gamma and omega > 0):
        raise InputError("the ladder needs 1 ≤ k < Γ and ω > 0")
    if gamma >= MAX_LINE or gamma * (2 * k + 2) > MAX_POINTS:
        raise InputError(
            f"the ladder is past the limit of {MAX_LINE} points in a line, or {MAX_POINTS} in all"
        )
    if gamma * omega >= 1:  # otherwise the split would only lower the start
        for zeta in range(k + 1, gamma + 1):
            if _split_can_be_valid(k, omega, gamma, zeta):
                game = ladder(k, omega, gamma, zeta)
                if not any(invalid_lines([(Direction.HORIZONTAL, game.h)])):
                    return game
    raise Refuted(f"no ζ gives a valid ladder for k = {k}, ω = {show(omega)} and Γ = {gamma}")


def _g(k: int, zeta: int, gamma: int, step: int) -> int:
    below = prod(zeta - i - step for i in range(1, k))
    above = prod(gamma + i - step for i in range(1, k + 1))
    return below * above


def _split(k: int, zeta: int, gamma: int) -> dict[int, Fraction]:
    """The weight σ(j) that the split puts at each step j, before it is scaled to sum to ½."""
    return {
        j: Fraction(_g(k, zeta, gamma, j), prod(range(j - k, j + k + 1)))
        for j in range(zeta, gamma + 1)
    }


def _split_can_be_valid(k: int, omega: Fraction, gamma: int, zeta: int) -> bool:
    """A quick test. The line y = 0 fails near λ = 0 unless its harmonic mean stays at 1 or more."""
    split = _split(k, zeta, gamma)
    mean_reciprocal = sum(weight / j for j, weight in split.items()) / sum(split.values())
    return mean_reciprocal <= omega
