"""Choose c₁, δ, m₂ and err for Theorem 36. `premises` explains the symbols.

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
from certify.prover.theorem36.premises import DIGITS, Inapplicable, Premises, rounds

DEFAULT_SHARE = Fraction(1, 10)
"""With nothing required, err is this share of the game's bias, or this far above its floor."""

_DEFAULT_ERR_DIGITS = 3
"""A default err is rounded, so that the protocol's bias is easy to quote."""

_SHARE_OF_ROOM = Fraction(999, 1000)
"""err stays just below m₂ − max(α,β), so that δ stays below 1."""

_M2_DIGITS = 6
"""The cost is flat around its least, so more digits of m₂ would gain nothing."""

_OCTAVES = range(-10, 30)
"""The first scan puts m₂ at 1 + 2ᵏ times its floor: from 0.1% above it to 10⁹ times it."""

_NARROWINGS = 8
_PARTS = 8
"""Each narrowing cuts the best interval into parts and keeps two, so together they gain 4⁸."""

_NO_USEFUL_BIAS = "ε_approx is too large: it leads to no bias below the trivial 1/2"

_Cost = tuple[Fraction | int, ...]
"""Compared in order. The first entries rank a choice that fails behind all that work."""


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
    try:
        return chooser.under_bias(premises.game.bias + chooser.default_err(), None)
    except Refuted:
        if c1 is not None:
            raise
        # The bias was our own choice, so failing it must not fail the game.
        raise Inapplicable(_NO_USEFUL_BIAS) from None


@dataclass(frozen=True)
class _Chooser:
    """One search along m₂ for each kind of goal."""

    premises: Premises
    fixed_c1: Fraction | None

    def default_err(self) -> Fraction:
        """A tenth of the game's bias, unless the game's error needs more or ½ is too near."""
        bias = self.premises.game.bias
        floor = self._err_floor()
        usual = round_down(abs(bias) * DEFAULT_SHARE, _DEFAULT_ERR_DIGITS)
        above_floor = round_up(floor * (1 + DEFAULT_SHARE), _DEFAULT_ERR_DIGITS)
        err = max(usual, above_floor) or DEFAULT_SHARE
        if bias < HALF <= bias + floor and self.fixed_c1 is None:
            raise Inapplicable(_NO_USEFUL_BIAS)
        if bias + floor < HALF <= bias + err:
            halfway = (floor + HALF - bias) / 2
            return max(round_down(halfway, _DEFAULT_ERR_DIGITS), (floor + halfway) / 2)
        return err

    def under_bias(self, max_bias: Fraction, max_rounds: int | None) -> Theorem:
        """The choice with the fewest rounds among those of at most this bias."""
        bias = self.premises.game.bias
        impossible = f"{self.premises.no_choice} gives a protocol of bias at most {show(max_bias)}"
        if max_bias <= bias:
            raise Refuted(f"{impossible}: err > 0 adds to the game's own bias of {show(bias)}")

        def choice(m2: Fraction) -> Theorem:
            err = min(max_bias - bias, self._room(m2) * _SHARE_OF_ROOM)
            delta = round_down(err**2 / self.premises.reach(m2), DIGITS)
            return self.premises.theorem(self._c1(m2), delta, m2, err)

        def cost(m2: Fraction) -> _Cost:
            theorem = choice(m2)
            shortfall = max(theorem.delta_min / theorem.delta, Fraction(1))
            return shortfall, -theorem.eta2

        theorem = choice(self._best_m2(cost))
        if theorem.eta2 <= 0:
            floor = show(round_down(bias + self._err_floor(), _M2_DIGITS))
            raise Refuted(f"{impossible}: with this ε_approx, δ_min keeps the bias above {floor}")
        fewest = self._rounds(theorem.eta2)
        if max_rounds is not None and fewest > max_rounds:
            raise Refuted(
                f"{impossible} in {show(max_rounds)} rounds: the best takes {show(fewest)}"
            )
        return theorem

    def under_rounds(self, max_rounds: int) -> Theorem:
        """The choice with the least bias among those of at most so many rounds."""
        laps = (max_rounds // 2 - self.premises.fixed_moves) // 2
        limit = f"at most {show(max_rounds)} rounds"
        impossible = f"{self.premises.no_choice} gives a protocol of {limit}"
        if laps < 1:
            fewest = self._rounds(Fraction(1))
            raise Refuted(f"{impossible}: the construction takes at least {fewest}")

        def choice(m2: Fraction) -> Theorem:
            delta = self.premises.delta_for(self._c1(m2), Fraction(1, laps))
            # Both round δ up. The second keeps its digits when δ is near 1.
            rounded = min(round_up(delta, DIGITS), 1 - round_down(1 - delta, DIGITS))
            return self._with_least_err(m2, rounded)

        def cost(m2: Fraction) -> _Cost:
            err = choice(m2).err
            overshoot = max(err / self._room(m2), Fraction(1))
            return overshoot, err

        theorem = choice(self._best_m2(cost))
        if theorem.err > self._room(theorem.m2):
            raise Refuted(f"{impossible}: err would exceed m2 − max(α, β)")
        return theorem

    def with_delta(self, delta: Fraction, wanted: Requirements) -> Theorem:
        """The best choice with this δ. The caller sees to it that the requirements are met."""

        def cost(m2: Fraction) -> _Cost:
            theorem = self._with_least_err(m2, delta)
            if theorem.eta2 <= 0:
                return 3, theorem.delta_min
            if theorem.err > self._room(m2):
                return 2, theorem.err / self._room(m2)
            if wanted.max_bias is not None:
                too_biased = self.premises.game.bias + theorem.err > wanted.max_bias
                return (1, theorem.err) if too_biased else (0, -theorem.eta2)
            if wanted.max_rounds is not None:
                too_long = self._rounds(theorem.eta2) > wanted.max_rounds
                return (1, -theorem.eta2) if too_long else (0, theorem.err)
            return 0, theorem.err**2 / theorem.eta2  # rounds grow as 1/err², so weigh them so

        theorem = self._with_least_err(self._best_m2(cost), delta)
        if theorem.eta2 <= 0:
            raise Refuted(f"δ = {show(delta)} must be above δ_min = {show(theorem.delta_min)}")
        if theorem.err > self._room(theorem.m2):
            raise Refuted(f"δ = {show(delta)} is too large: err would exceed m2 − max(α, β)")
        return theorem

    def _c1(self, m2: Fraction) -> Fraction:
        return self.fixed_c1 or self.premises.greatest_c1(m2)

    def _rounds(self, eta2: Fraction) -> int:
        return rounds(eta2, self.premises.fixed_moves)

    def _room(self, m2: Fraction) -> Fraction:
        """The greatest err that the final merge allows."""
        return m2 - max(self.premises.game.final_point)

    def _with_least_err(self, m2: Fraction, delta: Fraction) -> Theorem:
        """The choice whose err is √(δ(m₂−α)(m₂−β)), rounded up but not out of its room."""
        squared = delta * self.premises.reach(m2)
        err = sqrt_up(squared, DIGITS)
        if squared <= self._room(m2) ** 2:
            err = min(err, self._room(m2))
        return self.premises.theorem(self._c1(m2), delta, m2, err)

    def _err_floor(self) -> Fraction:
        """About the least err that any δ above δ_min gives. It is 0 for an exact game."""

        def squared(m2: Fraction) -> Fraction:
            return self.premises.delta_min(self._c1(m2)) * self.premises.reach(m2)

        least = squared(self._best_m2(lambda m2: (squared(m2),)))
        return sqrt_up(least, _M2_DIGITS) if least else least

    def _best_m2(self, cost: Callable[[Fraction], _Cost]) -> Fraction:
        """The m₂ of least cost: a scan over many octaves, then a narrowing around the best."""
        game = self.premises.game
        floor = self.premises.least_m2(self.fixed_c1) if self.fixed_c1 else self.premises.top
        pole = max(game.penalty + 1, *game.final_point)  # here c₁ or the room for err vanishes
        least = floor if floor > pole else floor * (1 + Fraction(1, 10**_M2_DIGITS))
        scan = (round_up(floor * (1 + Fraction(2) ** octave), _M2_DIGITS) for octave in _OCTAVES)
        candidates = [least, *scan]
        for _ in range(_NARROWINGS):
            best = min(candidates, key=cost)
            index = candidates.index(best)
            low = candidates[max(index - 1, 0)]
            high = candidates[min(index + 1, len(candidates) - 1)]
            step = (high - low) / _PARTS
            between = (round_up(low + step * part, _M2_DIGITS) for part in range(1, _PARTS))
            candidates = sorted({low, best, high, *between})
        return best
