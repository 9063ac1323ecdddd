"""Choose c₁, δ, m₂ and err for Theorem 36.

A larger m₂ allows a larger c₁, which shortens the protocol, but it also raises err. Every other
parameter follows from m₂ and the goal, so the choice is a search along m₂ alone.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from certify.checker import show
from certify.errors import InputError, Refuted
from certify.model import HALF, Requirements, Theorem
from certify.model.numbers import round_down, round_up, sqrt_up
from certify.prover.theorem36.premises import DIGITS, FIXED_MOVES, Inapplicable, Premises, rounds

DEFAULT_SHARE = Fraction(1, 10)
"""With nothing required, err is this share of the game's bias, or this far above its floor."""


def choose(
    premises: Premises,
    wanted: Requirements,
    c1: Fraction | None = None,
    delta: Fraction | None = None,
) -> Theorem:
    """The fewest rounds under `max_bias`, or else the least bias under `max_rounds`.

    A given c₁ or δ is kept. Raises `Refuted`, with the reason, if no choice works.
    """
    for name, value in (("c1", c1), ("delta", delta)):
        if value is not None and not 0 < value < 1:
            raise InputError(f"{name}: must lie strictly between 0 and 1, not {show(value)}")
    if c1 is not None and c1 >= premises.c1_limit:
        limit = show(premises.c1_limit)
        raise Refuted(f"c1 = {show(c1)} must be below m1²/(Λ(Λ+1)) = {limit} for this game")
    chooser = _Chooser(premises, c1)
    if delta is not None:
        return chooser.with_delta(delta, wanted)
    if wanted.max_bias is not None:
        return chooser.under_bias(wanted.max_bias, wanted.max_rounds)
    if wanted.max_rounds is not None:
        return chooser.under_rounds(wanted.max_rounds)
    bias, floor = premises.game.bias, chooser.err_floor()
    err = round_up(max(abs(bias) * DEFAULT_SHARE, floor * (1 + DEFAULT_SHARE)), 3) or DEFAULT_SHARE
    if bias < HALF <= bias + floor and c1 is None:
        raise Inapplicable("ε_approx is too large: it leads to no bias below the trivial 1/2")
    if bias + floor < HALF < bias + err:
        err = HALF - bias
    return chooser.under_bias(bias + err, None)


@dataclass(frozen=True)
class _Chooser:
    premises: Premises
    fixed_c1: Fraction | None

    def c1(self, m2: Fraction) -> Fraction:
        w1, w2 = self.premises.split_weights(m2)
        return self.fixed_c1 or round_down(w1 * w2, DIGITS)

    def room(self, m2: Fraction) -> Fraction:
        """The greatest err that the final merge allows."""
        return m2 - max(self.premises.game.final_point)

    def completed(self, m2: Fraction, delta: Fraction) -> Theorem:
        err = sqrt_up(delta * self.premises.reach(m2), DIGITS)
        if delta * self.premises.reach(m2) <= self.room(m2) ** 2:
            err = min(err, self.room(m2))
        return self.premises.theorem(self.c1(m2), delta, m2, err)

    def best_m2(self, cost: Callable[[Fraction], tuple[Fraction | int, ...]]) -> Fraction:
        """A scan of m₂ over 40 octaves, then a narrowing around the least cost."""
        game, top = self.premises.game, self.premises.top
        pole = max(game.penalty + 1, *game.final_point)  # here c₁ or the room for err vanishes
        floor = self.premises.least_m2(self.fixed_c1) if self.fixed_c1 else top
        least = floor if floor > pole else floor * (1 + Fraction(1, 10**6))
        options = [least, *(round_up(floor * (1 + Fraction(2) ** k), 6) for k in range(-10, 30))]
        for _ in range(8):
            index = min(range(len(options)), key=lambda i: cost(options[i]))
            best, low = options[index], options[max(index - 1, 0)]
            high = options[min(index + 1, len(options) - 1)]
            steps = (round_up(low + (high - low) * k / 8, 6) for k in range(1, 8))
            options = sorted({low, best, high, *steps})
        return best

    def err_floor(self) -> Fraction:
        """About the least err that any δ above δ_min gives."""

        def squared(m2: Fraction) -> tuple[Fraction]:
            return (self.premises.delta_min(self.c1(m2)) * self.premises.reach(m2),)

        (least,) = squared(self.best_m2(squared))
        return least and sqrt_up(least, 6)

    def under_bias(self, max_bias: Fraction, max_rounds: int | None) -> Theorem:
        bias = self.premises.game.bias
        impossible = f"no choice of c1 and δ gives a protocol of bias at most {show(max_bias)}"
        if max_bias <= bias:
            raise Refuted(f"{impossible}: err > 0 adds to the game's own bias of {show(bias)}")

        def at(m2: Fraction) -> Theorem:
            err = min(max_bias - bias, self.room(m2) * Fraction(999, 1000))
            delta = round_down(err**2 / self.premises.reach(m2), DIGITS)
            return self.premises.theorem(self.c1(m2), delta, m2, err)

        def cost(m2: Fraction) -> tuple[Fraction, Fraction]:
            theorem = at(m2)
            return max(theorem.delta_min / theorem.delta, Fraction(1)), -theorem.eta2

        theorem = at(self.best_m2(cost))
        if theorem.eta2 <= 0:
            floor = show(round_down(bias + self.err_floor(), 6))
            raise Refuted(f"{impossible}: with this ε_approx, δ_min keeps the bias above {floor}")
        if max_rounds is not None and rounds(theorem.eta2) > max_rounds:
            fewest = show(rounds(theorem.eta2))
            raise Refuted(f"{impossible} in {show(max_rounds)} rounds: the best takes {fewest}")
        return theorem

    def under_rounds(self, max_rounds: int) -> Theorem:
        laps = (max_rounds // 2 - FIXED_MOVES) // 2
        impossible = f"no choice of c1 and δ gives a protocol of at most {show(max_rounds)} rounds"
        if laps < 1:
            raise Refuted(f"{impossible}: the construction takes at least {rounds(Fraction(1))}")

        def at(m2: Fraction) -> Theorem:
            delta = self.premises.delta_for(self.c1(m2), Fraction(1, laps))
            return self.completed(
                m2, min(round_up(delta, DIGITS), 1 - round_down(1 - delta, DIGITS))
            )

        def cost(m2: Fraction) -> tuple[Fraction, Fraction]:
            err = at(m2).err
            return max(err / self.room(m2), Fraction(1)), err

        theorem = at(self.best_m2(cost))
        if theorem.err > self.room(theorem.m2):
            raise Refuted(f"{impossible}: err would exceed m2 − max(α, β)")
        return theorem

    def with_delta(self, delta: Fraction, wanted: Requirements) -> Theorem:
        def cost(m2: Fraction) -> tuple[Fraction | int, ...]:
            theorem = self.completed(m2, delta)
            if theorem.eta2 <= 0:
                return 3, theorem.delta_min
            if theorem.err > self.room(m2):
                return 2, theorem.err / self.room(m2)
            if wanted.max_bias is not None:
                too_biased = self.premises.game.bias + theorem.err > wanted.max_bias
                return (1, theorem.err) if too_biased else (0, -theorem.eta2)
            if wanted.max_rounds is not None:
                too_long = rounds(theorem.eta2) > wanted.max_rounds
                return (1, -theorem.eta2) if too_long else (0, theorem.err)
            return 0, theorem.err**2 / theorem.eta2  # rounds grow as 1/err², so weigh them so

        theorem = self.completed(self.best_m2(cost), delta)
        if theorem.eta2 <= 0:
            raise Refuted(f"δ = {show(delta)} must be above δ_min = {show(theorem.delta_min)}")
        if theorem.err > self.room(theorem.m2):
            raise Refuted(f"δ = {show(delta)} is too large: err would exceed m2 − max(α, β)")
        return theorem
