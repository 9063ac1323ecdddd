"""Mochon's ladder: games at Λ = 0 whose bias tends to 1/(4k+2).

The family is from arXiv:0711.4114, in the form given in section 2.5 of A. S. Arora's thesis.
Coordinates are counted in steps of ω here, since the powers of ω cancel in the weights.
"""

from fractions import Fraction
from math import prod

from certify.checker import MAX_LINE, MAX_POINTS, show
from certify.errors import InputError, Refuted
from certify.model import HALF, Game, Point, Weights
from certify.prover.lines.counterexample import invalid_lines


def _factor(k: int, zeta: int, gamma: int, step: int) -> int:
    """f(x,y) is this at x times this at y, up to a constant."""
    return prod(zeta - i - step for i in range(1, k)) * prod(
        gamma + i - step for i in range(1, k + 1)
    )


def _split(k: int, zeta: int, gamma: int) -> dict[int, Fraction]:
    """σ(j), before it is scaled to sum to ½."""
    return {
        j: Fraction(_factor(k, zeta, gamma, j), prod(range(j - k, j + k + 1)))
        for j in range(zeta, gamma + 1)
    }


def ladder(k: int, omega: Fraction, gamma: int, zeta: int) -> Game:
    """The game that ends at [ζω, ζω], for 1 ≤ k < ζ ≤ Γ. It is valid only if ζ is large enough."""
    sigma, zero, alpha = _split(k, zeta, gamma), Fraction(0), zeta * omega
    scale = HALF / sum(sigma.values())
    factor = [_factor(k, zeta, gamma, step) for step in range(gamma + k + 1)]
    offsets = [i for i in range(-k, k + 1) if i]
    spacing = {i: prod(other - i for other in offsets if other != i) for i in offsets}
    points: list[tuple[Point, Fraction]] = [
        ((Fraction(1), zero), -HALF),
        ((alpha, alpha), HALF),
        ((alpha - k * omega, alpha), -HALF),
    ]
    for j, weight in sigma.items():
        points += [((j * omega, zero), scale * weight), ((zero, j * omega), -scale * weight)]
        for i in offsets:
            rung = Fraction(factor[j + i] * factor[j], factor[0] * (j + i) * j * spacing[i])
            points.append((((j + i) * omega, j * omega), scale * rung))
    h = Weights(points)
    return Game(zero, h, h.transpose(), (alpha, alpha))


def best_ladder(k: int, omega: Fraction, gamma: int) -> Game:
    """The ladder with the least ζ that is valid."""
    if not (1 <= k < gamma and omega > 0):
        raise InputError("the ladder needs 1 ≤ k < Γ and ω > 0")
    if gamma >= MAX_LINE or gamma * (2 * k + 2) > MAX_POINTS:
        raise InputError(
            f"the ladder is past the limit of {MAX_LINE} points in a line, or {MAX_POINTS} in all"
        )
    for zeta in range(k + 1, gamma + 1) if gamma * omega >= 1 else ():
        sigma = _split(k, zeta, gamma)
        # The line y = 0 fails near λ = 0 unless the split keeps the harmonic mean at 1 or more.
        if sum(weight / j for j, weight in sigma.items()) / sum(sigma.values()) <= omega:
            game = ladder(k, omega, gamma, zeta)
            if next(invalid_lines(game.directed_moves()[:1]), None) is None:
                return game
    raise Refuted(f"no ζ gives a valid ladder for k = {k}, ω = {show(omega)} and Γ = {gamma}")
