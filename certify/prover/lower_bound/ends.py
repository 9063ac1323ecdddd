"""The two ends of a game, and what each term of a potential gains between them, exactly.

A potential is Φ = Σ (γ·F_a + α·P_a) over its poles a. With c the sum of the start's coordinates,

    F_a = (x+y)/a − (x+y−c)²/((a+x)(a+y))        P_a = 1/((a+x)(a+y))

Its gain is Φ(start) − Φ(β,β), less what the error of an approximate game can account for. That is
Σ (α·reward(a) − γ·cost(a)), for the α ≥ 0 that this prover uses.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from certify.model import HALF, Pole


@dataclass(frozen=True)
class Ends:
    start: tuple[Fraction, Fraction]
    final: Fraction
    """β, the most that either coordinate of the final point may be."""
    error: Fraction = Fraction(0)
    """ε_approx."""
    ceiling: Fraction = Fraction(0)
    """A bound on every coordinate. It matters only if there is an error."""

    @classmethod
    def of_protocols(cls, penalty: Fraction, bias: Fraction) -> "Ends":
        return cls((penalty, penalty + 1), penalty + HALF + bias)

    @classmethod
    def of_games(
        cls, penalty: Fraction, bias: Fraction, error: Fraction, ceiling: Fraction
    ) -> "Ends":
        """With b·x/(b+x) for each coordinate x, where b is the ceiling. Lines stay valid."""
        low, high, final = (
            ceiling * x / (ceiling + x) for x in (penalty, penalty + 1, penalty + HALF + bias)
        )
        return cls((low, high), final, error, ceiling)

    @property
    def total(self) -> Fraction:
        """c. The pole a is free to use only on the line y = a + c."""
        return self.start[0] + self.start[1]

    def cost(self, a: Fraction) -> Fraction:
        """What one unit of F_a takes from the gain. It vanishes with the bias and the error."""
        excess = 2 * self.final - self.total
        spread = 2 * self.ceiling / a + (self.total / a) ** 2
        return excess / a - (excess / (a + self.final)) ** 2 + self.error * spread / 2

    def reward(self, a: Fraction) -> Fraction:
        """What one unit of P_a adds to the gain. It does not vanish with the bias."""
        at_start = 1 / ((a + self.start[0]) * (a + self.start[1]))
        return at_start - 1 / (a + self.final) ** 2 - self.error / (2 * a * a)

    def gain(self, poles: Iterable[Pole]) -> Fraction:
        terms = (p.alpha * self.reward(p.at) - p.gamma * self.cost(p.at) for p in poles)
        return sum(terms, Fraction(0))
