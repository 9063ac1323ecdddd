"""Theorem 36 exactly as arXiv:2510.03218v1 prints it. `premises` explains the symbols.

Nothing computed here is ever certified. docs/theorem-36.md says where the printed form goes wrong.
"""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from certify.model import Game
from certify.prover.numerics.enclosure import Value, ball

_FIXED_STEPS = 10
"""The paper counts 10 + 2/η₂ moves."""


@dataclass(frozen=True)
class Printed:
    """The inputs of Theorem 36 as printed. They need not come from a valid game."""

    game: Game
    m1: Fraction
    epsilon1: Fraction = Fraction(0)
    epsilon2: Fraction = Fraction(0)

    @property
    def c1_limit(self) -> Fraction:
        """m₁²/(Λ(Λ+1))."""
        return self.m1**2 / (self.game.penalty * (self.game.penalty + 1))

    def split(self, c1: Fraction) -> dict[str, Value]:
        """w₁± and m̃₂, which are undefined for m₁ = Λ or a negative discriminant."""
        penalty = self.game.penalty
        m1 = self.m1
        discriminant = (
            8 * c1 * penalty**2 * (penalty + 1) ** 2
            + m1**2 * (8 * c1 * penalty * (penalty + 1) + 1)
            - 8 * c1 * penalty * (2 * penalty**2 + 3 * penalty + 1) * m1
        )
        if m1 == penalty or discriminant < 0:
            return dict.fromkeys(("w1_plus", "w1_minus", "m2_tilde"))

        def m2_for(weight: arb) -> arb:
            return (1 - weight) / (ball(1 / (penalty + 1)) - weight / ball(m1))

        root = ball(discriminant).sqrt()
        denominator = ball(2 * (penalty + 1) * (m1 - penalty))
        plus = (root + ball(m1)) / denominator
        minus = (root - ball(m1)) / denominator
        return {"w1_plus": plus, "w1_minus": minus, "m2_tilde": m2_for(plus).min(m2_for(minus))}

    def values(self, c1: Fraction, delta: Fraction) -> dict[str, Value]:
        """Every quantity of the printed theorem, by name, at the current precision."""
        epsilon1 = self.epsilon1
        epsilon2 = self.epsilon2
        c3 = 1 / c1 - 1
        delta_c = 1 - (1 - epsilon1 + epsilon1 / c1) * (1 - delta) / (1 - epsilon2)
        catalyst_norm = self.game.h.negative().norm()
        eta2 = delta_c / catalyst_norm * (c1 * (1 - epsilon1) + epsilon1) / (1 - delta_c)
        steps = _FIXED_STEPS + 2 / eta2
        values: dict[str, Value] = {
            "m1": self.m1,
            "c1_limit": self.c1_limit,
            "epsilon1": epsilon1,
            "epsilon2": epsilon2,
            **self.split(c1),
            "delta_min": (1 - epsilon2) * c3 * epsilon1 / (1 + c3 * epsilon1) + epsilon2,
            "delta_c": delta_c,
            "eta2": eta2,
            "steps": steps,
            "rounds": 2 * steps,
        }
        m2_tilde = values["m2_tilde"]
        if isinstance(m2_tilde, arb):
            top = max(self.game.h.coordinates())
            m2 = top if m2_tilde <= ball(top) else m2_tilde.max(ball(top))
            values |= ending(self.game, delta, m2)
        return values


def ending(game: Game, delta: Fraction, m2: arb | Fraction) -> dict[str, Value]:
    """m₂, err = √(δ(m₂−α)(m₂−β)) and the bias. The proved form has the same formulas."""
    far = m2 if isinstance(m2, arb) else ball(m2)
    beta, alpha = map(ball, game.final_point)
    err = (ball(delta) * (far - alpha) * (far - beta)).sqrt()
    return {"m2": m2, "err": err, "bias": ball(game.bias) + err}
