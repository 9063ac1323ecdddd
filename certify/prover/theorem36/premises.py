"""Theorem 36 of arXiv:2510.03218 in its proved form: see docs/theorem-36.md."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from certify.errors import Refuted
from certify.model import Game, Theorem, Weights, start
from certify.model.numbers import round_up, sqrt_up

DIGITS = 12
"""Significant digits of every parameter that we choose."""

FIXED_MOVES = 9
"""Moves besides the laps: 2 splits, 2 raises before and 2 after, and 3 for the final merge."""


class Inapplicable(Refuted):
    """The theorem's hypotheses fail for this game, whatever c₁ and δ are."""


@dataclass(frozen=True)
class Premises:
    """What the theorem reads off a game. Here h and v are divided by Z = ‖(h+v)⁻‖₁."""

    game: Game
    h: Weights
    v: Weights
    epsilon1: Fraction
    epsilon2: Fraction
    stray: Weights
    """ε₁·s_err."""
    catalyst_norm: Fraction
    m1: Fraction
    top: Fraction
    """The greatest coordinate of the game."""

    @classmethod
    def of(cls, game: Game) -> "Premises":
        if not game.penalty:
            raise Inapplicable("it needs Λ > 0")
        net, ideal = game.h + game.v, start(game.penalty)
        source, z = net.negative(), net.negative().norm()
        if not all(map(source.at, ideal)) or net.at(game.final_point) <= 0 or not game.h:
            raise Inapplicable("ε_approx is too large: h + v misses a start point or the end")
        source *= 1 / z
        epsilon1 = 1 - 2 * min(map(source.at, ideal))
        stray = source - ideal * (1 - epsilon1)
        h, v = game.h * (1 / z), game.v * (1 / z)
        m1 = min({game.penalty} | h.negative().coordinates() | stray.coordinates())
        if not m1:
            raise Inapplicable("it needs m1 > 0, but weight is drawn from a coordinate at 0")
        epsilon2 = 1 - net.at(game.final_point) / z
        top = max(game.coordinates())
        return cls(game, h, v, epsilon1, epsilon2, stray, h.negative().norm(), m1, top)

    @property
    def c1_limit(self) -> Fraction:
        """m₁²/(Λ(Λ+1)), which w₁w₂ tends to from below as m₂ grows."""
        return self.m1**2 / (self.game.penalty * (self.game.penalty + 1))

    def split_weights(self, m2: Fraction) -> tuple[Fraction, Fraction]:
        """The shares w₁ of Λ+1 and w₂ of Λ that a split onto m₁ and m₂ sends to m₁."""
        penalty, whole = self.game.penalty, 1 / self.m1 - 1 / m2
        return (1 / (penalty + 1) - 1 / m2) / whole, (1 / penalty - 1 / m2) / whole

    def m2_quadratic(self, c1: Fraction) -> tuple[Fraction, Fraction]:
        """(p, d) such that the least m₂ with w₁w₂ ≥ c₁ is p + √d, for c₁ below its limit."""
        a, b, g = 1 / (self.game.penalty + 1), 1 / self.game.penalty, 1 / self.m1
        leading = a * b - c1 * g * g
        p = (a + b - 2 * c1 * g) / (2 * leading)
        return p, p * p - (1 - c1) / leading

    def least_m2(self, c1: Fraction) -> Fraction:
        p, d = self.m2_quadratic(c1)
        return max(self.top, round_up(p + (d and sqrt_up(d, 2 * DIGITS)), DIGITS))

    def delta_min(self, c1: Fraction) -> Fraction:
        growth = (1 / c1 - 1) * self.epsilon1
        return (1 - self.epsilon2) * growth / (1 + growth) + self.epsilon2

    def delta_c(self, c1: Fraction, delta: Fraction) -> Fraction:
        return 1 - (1 - self.epsilon1 + self.epsilon1 / c1) * (1 - delta) / (1 - self.epsilon2)

    def eta2(self, c1: Fraction, delta: Fraction) -> Fraction:
        delta_c = self.delta_c(c1, delta)
        return delta_c / (1 - delta_c) * self._yield(c1) / self.catalyst_norm

    def delta_for(self, c1: Fraction, eta2: Fraction) -> Fraction:
        """The inverse of `eta2`."""
        odds = eta2 * self.catalyst_norm / self._yield(c1)  # δ_c/(1 − δ_c)
        return 1 - (1 - self.delta_min(c1)) / (1 + odds)

    def _yield(self, c1: Fraction) -> Fraction:
        return c1 * (1 - self.epsilon1) + self.epsilon1

    def reach(self, m2: Fraction) -> Fraction:
        """(m₂−α)(m₂−β), the ratio of err² to δ."""
        beta, alpha = self.game.final_point
        return (m2 - alpha) * (m2 - beta)

    def theorem(self, c1: Fraction, delta: Fraction, m2: Fraction, err: Fraction) -> Theorem:
        delta_min, eta2 = self.delta_min(c1), self.eta2(c1, delta)
        return Theorem(c1, delta, self.m1, m2, self.epsilon1, self.epsilon2, delta_min, eta2, err)


def laps(eta2: Fraction) -> int:
    return ceil(1 / eta2)


def rounds(eta2: Fraction) -> int:
    return 2 * (FIXED_MOVES + 2 * laps(eta2))
