"""The bound on the moves of a time-dependent game: in closed form, or by strips if that is more.

In the closed form, a move lowers the potential by at most 2ω, where ω is the most weight that a
frame can hold in the window. Together the moves must lower it by the gain. So there are at least
gain/(2ω) of them.
"""

import math
from dataclasses import replace
from fractions import Fraction

from certify.checker import show
from certify.errors import Undecided
from certify.model import StepBound, StripBound, WindowPotential
from certify.model.numbers import round_down
from certify.prover.lower_bound.choice import CLAIMED_DIGITS, Tell, choose_potential
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.prices import Prices, best_frame_pole
from certify.prover.lower_bound.reach import (
    FEWEST_MOVES,
    PAST_STRIPS,
    TriviallyTrue,
    suits_closed_form,
    why_no_more,
)
from certify.prover.lower_bound.tuning import rising_ladders

_WITHOUT_BIAS = 10**1000  # at bias 0 every number of moves is too few, and a claim must name one
_STAND_IN_BIAS = Fraction(1, 10**4)  # over 2Λ+1; one pole is enough there, and so it is at bias 0
_FRAME_POLE_DIGITS = 2  # ω is flat around its minimum


def step_bound(
    penalty: Fraction, bias: Fraction, at_least: int | None, tell: Tell, quick: bool, patient: bool
) -> StepBound | StripBound:
    """The greatest bound found, or else a small proof of `at_least`. Raises `Undecided`.

    If `quick`, only the closed form is tried. If `patient`, even a drifting allowance may be.
    """
    best: StepBound | StripBound | None = _closed_form(penalty, bias, at_least, tell)
    found = best.steps_at_least if best else 0
    if not quick and found < min(at_least or PAST_STRIPS, PAST_STRIPS):
        from certify.prover.lower_bound.strips.refine import strip_bound

        by_strips = strip_bound(penalty, bias, at_least, tell, patient)
        if by_strips and by_strips.steps_at_least > found:
            best = by_strips
    trivial = at_least is not None and at_least <= FEWEST_MOVES
    if best is None and trivial:
        raise TriviallyTrue
    if best is None or (best.steps_at_least <= FEWEST_MOVES and not trivial):
        reason = why_no_more(penalty, bias, quick)
        raise Undecided(f"no lower bound above {FEWEST_MOVES} moves was found; {reason}")
    rounded = int(round_down(Fraction(best.steps_at_least), CLAIMED_DIGITS))
    claimed = at_least or rounded
    if best.steps_at_least < claimed:
        raise Undecided(
            f"the greatest bound found is {show(rounded)} moves, short of {show(claimed)}; "
            "this does not show that a game with fewer exists"
        )
    if isinstance(best, StripBound):
        return replace(best, steps_at_least=max(claimed, FEWEST_MOVES))  # the form claims no fewer
    needs_frames = 2 * (claimed - 1) >= Ends.of_protocols(penalty, bias).gain(best.potential.poles)
    return StepBound(bias, claimed, best.potential, best.frame_pole if needs_frames else None)


def _closed_form(
    penalty: Fraction, bias: Fraction, at_least: int | None, tell: Tell
) -> StepBound | None:
    """All that the chosen potential proves, unless that is trivial."""
    if not suits_closed_form(penalty, bias):
        return None
    ends = Ends.of_protocols(penalty, bias)
    tuned_for = ends if bias else Ends.of_protocols(penalty, _STAND_IN_BIAS / ends.total)

    def too_few(potential: WindowPotential) -> int:
        """The most moves n that cannot pay for the gain: 2ω·n < gain."""
        gain = ends.gain(potential.poles)
        weight = _window_weight(ends, potential, _frame_pole(ends, potential))
        if gain <= 0:
            return 0
        if weight == 0:
            return max(at_least or 0, _WITHOUT_BIAS)
        return math.ceil(gain / (2 * weight)) - 1

    goal = None if at_least is None else max(at_least - 1, FEWEST_MOVES)
    if bias == 0:  # any ladder that gains at all is enough
        goal = 1
    tell("Tuning the poles")
    ladders = rising_ladders(Prices.of(tuned_for, framed=True))
    potential = choose_potential(ends, ladders, too_few, goal, tell)
    found = too_few(potential) + 1 if potential else 0
    if potential is None or found <= FEWEST_MOVES:
        return None
    return StepBound(bias, found, potential, _frame_pole(ends, potential))


def _frame_pole(ends: Ends, potential: WindowPotential) -> Fraction:
    """The b whose D_b best caps the weight in the window."""
    low, _ = potential.window
    room = low - ends.total
    share = best_frame_pole(float(low / room), 1.0)
    return round_down(room * Fraction(share), _FRAME_POLE_DIGITS)


def _window_weight(ends: Ends, potential: WindowPotential, b: Fraction) -> Fraction:
    """ω. Every frame has ⟨D_b⟩ ≤ 2·bias/b, and D_b ≥ 4(low−c−b)/(b+low) in the window."""
    low, _ = potential.window
    bias = ends.final - ends.total / 2
    return min(Fraction(1), bias * (b + low) / (2 * b * (low - ends.total - b)))
