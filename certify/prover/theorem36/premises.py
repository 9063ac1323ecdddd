"""Theorem 36 of arXiv:2510.03218 in its proved form: what it reads off a game, and its formulas.

The game is first divided by Z = ‖(h+v)⁻‖₁, so that it moves weight 1. It then takes the weight
(1−ε₁)·s + ε₁·s_err to (1−ε₂)·e + ε₂·e_err, where s is the start and e the final point [β,α].

    m₁   the least coordinate from which the game draws weight
    m₂   a coordinate at or above all of the game's, where unwanted weight is parked
    c₁   how much catalyst one unit of the start yields
    δ    the weight that does not end at e
    η₂   the greatest share of the game that one lap can play
    err  how far the protocol's final point lies beyond e

docs/certificate-format.md states the formulas, and docs/theorem-36.md where the paper's differ.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import ClassVar, Self

from certify.errors import Refuted
from certify.model import Direction, Game, Theorem, Weights, start
from certify.model.numbers import round_down, round_up, sqrt_up
from certify.prover.theorem36.slides import low_share, slid, split

DIGITS = 12
"""Significant digits of every parameter that we choose: few enough to keep certificates small."""

CLOSING_MOVES = 5
"""Moves after the laps: 2 raises, and 3 for the final merge."""

FIXED_MOVES = 4 + CLOSING_MOVES
"""Moves besides the laps. The theorem makes its catalyst in 2 splits and 2 raises."""


class Inapplicable(Refuted):
    """The construction's hypotheses fail for this game, whatever c₁ and δ are."""


@dataclass(frozen=True)
class Premises:
    """What the theorem reads off a game. Here h and v are divided by Z."""

    game: Game
    h: Weights
    v: Weights
    epsilon1: Fraction
    epsilon2: Fraction
    stray: Weights
    """ε₁·s_err: what the game draws from elsewhere than the start."""
    catalyst_norm: Fraction
    """‖h⁻‖₁."""
    m1: Fraction
    top: Fraction
    """The greatest coordinate of the game."""

    fixed_moves: ClassVar[int] = FIXED_MOVES
    no_choice: ClassVar[str] = "no choice of c1 and δ"
    """How a message begins when the construction cannot meet a limit."""

    @classmethod
    def of(cls, game: Game) -> Self:
        """Raises `Inapplicable`, with the reason, unless the theorem applies to the game."""
        if not game.penalty:
            raise Inapplicable("it needs Λ > 0")
        premises = cls._measure(game)
        if not premises.m1:
            raise Inapplicable(
                "weight is drawn from a coordinate at 0, which no valid move reaches when Λ > 0"
            )
        return premises

    @classmethod
    def _measure(cls, game: Game) -> Self:
        net = game.h + game.v
        ideal = start(game.penalty)
        drawn = net.negative()
        arriving = net.at(game.final_point)
        if not all(map(drawn.at, ideal)) or arriving <= 0 or not game.h:
            raise Inapplicable("ε_approx is too large: h + v misses a start point or the end")
        scale = 1 / drawn.norm()
        drawn *= scale
        epsilon1 = 1 - 2 * min(map(drawn.at, ideal))
        stray = drawn - ideal * (1 - epsilon1)
        h = game.h * scale
        catalyst = h.negative()
        return cls(
            game=game,
            h=h,
            v=game.v * scale,
            epsilon1=epsilon1,
            epsilon2=1 - arriving * scale,
            stray=stray,
            catalyst_norm=catalyst.norm(),
            m1=min({game.penalty} | catalyst.coordinates() | stray.coordinates()),
            top=max(game.coordinates()),
        )

    # ---- The catalyst ----
    @property
    def c1_limit(self) -> Fraction:
        """m₁²/(Λ(Λ+1)), which w₁w₂ tends to from below as m₂ grows."""
        penalty = self.game.penalty
        return self.m1**2 / (penalty * (penalty + 1))

    def split_weights(self, m2: Fraction) -> tuple[Fraction, Fraction]:
        """The shares w₁ of Λ+1 and w₂ of Λ that a split onto m₁ and m₂ sends to m₁."""
        penalty = self.game.penalty
        return low_share(penalty + 1, self.m1, m2), low_share(penalty, self.m1, m2)

    def greatest_c1(self, m2: Fraction) -> Fraction:
        """The greatest c₁ that this m₂ allows, rounded down."""
        w1, w2 = self.split_weights(m2)
        return round_down(w1 * w2, DIGITS)

    def m2_quadratic(self, c1: Fraction) -> tuple[Fraction, Fraction]:
        """(p, d) such that the least m₂ with w₁w₂ ≥ c₁ is p + √d, for c₁ below its limit.

        With a = 1/(Λ+1), b = 1/Λ and g = 1/m₁, that m₂ solves (a·m₂−1)(b·m₂−1) = c₁(g·m₂−1)².
        """
        a = 1 / (self.game.penalty + 1)
        b = 1 / self.game.penalty
        g = 1 / self.m1
        leading = a * b - c1 * g * g
        midpoint = (a + b - 2 * c1 * g) / (2 * leading)
        return midpoint, midpoint**2 - (1 - c1) / leading

    def least_m2(self, c1: Fraction) -> Fraction:
        """The least m₂ that allows this c₁, rounded up."""
        midpoint, discriminant = self.m2_quadratic(c1)
        root = sqrt_up(discriminant, 2 * DIGITS) if discriminant else 0
        return max(self.top, round_up(midpoint + root, DIGITS))

    def opening(self, wanted: Weights, spare: Weights, m2: Fraction) -> list[Weights]:
        """Moves, horizontal first and alternating, that make `wanted` out of `spare`.

        `spare` is a share of the start. It is split towards m₁ in both directions, and what
        arrives at [m₁,m₁] is raised onto the wanted points.
        """
        m1 = self.m1
        w1, w2 = self.split_weights(m2)
        shares = {self.game.penalty + 1: w1, self.game.penalty: w2}
        split_across = split(spare, Direction.HORIZONTAL, shares, m1, m2)
        after_split = spare + split_across
        at_left = Weights(((x, y), weight) for (x, y), weight in after_split.items() if x == m1)
        split_down = split(at_left, Direction.VERTICAL, shares, m1, m2)
        at_bottom = slid(wanted, Direction.VERTICAL, m1)
        raise_across = at_bottom - slid(at_bottom, Direction.HORIZONTAL, m1)
        raise_up = wanted - at_bottom
        return [split_across, split_down, raise_across, raise_up]

    # ---- The laps ----
    def delta_min(self, c1: Fraction) -> Fraction:
        """The weight that is lost to the game's error, however many laps there are."""
        growth = (1 / c1 - 1) * self.epsilon1
        return (1 - self.epsilon2) * growth / (1 + growth) + self.epsilon2

    def delta_c(self, c1: Fraction, delta: Fraction) -> Fraction:
        """The share of the start that is left over to make the catalyst."""
        played = (1 - delta) / (1 - self.epsilon2)
        return 1 - (1 - self.epsilon1 + self.epsilon1 / c1) * played

    def eta2(self, c1: Fraction, delta: Fraction) -> Fraction:
        """The greatest share of the game that one lap can play. It is positive if δ > δ_min."""
        delta_c = self.delta_c(c1, delta)
        return delta_c / (1 - delta_c) * self._yield(c1) / self.catalyst_norm

    def delta_for(self, c1: Fraction, eta2: Fraction) -> Fraction:
        """The inverse of `eta2`."""
        odds = eta2 * self.catalyst_norm / self._yield(c1)  # δ_c/(1 − δ_c)
        return 1 - (1 - self.delta_min(c1)) / (1 + odds)

    def _yield(self, c1: Fraction) -> Fraction:
        return c1 * (1 - self.epsilon1) + self.epsilon1

    # ---- The final merge ----
    def reach(self, m2: Fraction) -> Fraction:
        """(m₂−α)(m₂−β), the ratio of err² to δ."""
        beta, alpha = self.game.final_point
        return (m2 - alpha) * (m2 - beta)

    def theorem(self, c1: Fraction, delta: Fraction, m2: Fraction, err: Fraction) -> Theorem:
        """The record of one choice, with the quantities that follow from it."""
        return Theorem(
            c1=c1,
            delta=delta,
            m1=self.m1,
            m2=m2,
            epsilon1=self.epsilon1,
            epsilon2=self.epsilon2,
            delta_min=self.delta_min(c1),
            eta2=self.eta2(c1, delta),
            err=err,
        )


def laps(eta2: Fraction) -> int:
    """How many laps play the whole game."""
    return ceil(1 / eta2)


def rounds(eta2: Fraction, fixed_moves: int = FIXED_MOVES) -> int:
    """The protocol's rounds: a lap has two moves, and Theorem 34 takes two rounds for a move."""
    return 2 * (fixed_moves + 2 * laps(eta2))
