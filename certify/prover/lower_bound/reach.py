"""Where a bound on moves can be had, about how great it is, and why there is none elsewhere.

Nothing here proves anything, or loads a numerical library. Both methods depend mostly on the
*scaled bias*, which is bias·(2Λ+1).
"""

import math
from fractions import Fraction

from certify.checker import show
from certify.errors import Undecided
from certify.model import HALF
from certify.model.numbers import round_down

FEWEST_MOVES = 2
"""Every game needs one move along each axis, just to bring the start's two points together."""
PAST_STRIPS = 10**8
"""Moves. The closed form overtakes strips not far beyond, so they are not tried for more."""

_GREATEST_PENALTY = 10**15  # for strips, whose poles, edges and cuts may have only 20 digits
_GREATEST_SCALED_BIAS = Fraction(1, 4)  # for strips
_LAST_BY_STRIPS = Fraction(1, 5)  # about the greatest scaled bias at which they prove 3 moves
_LAST_IN_CLOSED_FORM = Fraction(7, 1000)  # likewise
# log(moves) is about slope/√(scaled bias) − shift. That is fitted to the stored bounds of 3 to
# 40,000 moves, a little on the high side.
_SLOPE = 1.6
_SHIFT = 2


class TriviallyTrue(Undecided):
    """The bound asked for holds for every game, but at this bias no certificate can state it."""

    def __init__(self) -> None:
        super().__init__(
            f"every game has at least {FEWEST_MOVES} moves, whatever its bias: the start's two "
            "points differ in both coordinates, and a move changes only one. No certificate was "
            "made, since none can state that here"
        )


def suits_closed_form(penalty: Fraction, bias: Fraction) -> bool:
    """Whether the closed form is worth trying at this penalty and bias."""
    return _scaled(penalty, bias) <= 2 * _LAST_IN_CLOSED_FORM


def suits_strips(penalty: Fraction, bias: Fraction) -> bool:
    """Whether strips are worth trying at this penalty and bias."""
    return penalty <= _GREATEST_PENALTY and _scaled(penalty, bias) <= _GREATEST_SCALED_BIAS


def estimate_by_strips(penalty: Fraction, bias: Fraction) -> float:
    """About the most moves that strips prove at this penalty and bias, with a fixed allowance.

    >>> round(estimate_by_strips(Fraction(1), Fraction(1, 100)), -2)
    1400.0
    """
    if not suits_strips(penalty, bias):
        return 0
    root = math.sqrt(_scaled(penalty, bias))
    if root * (math.log(PAST_STRIPS) + _SHIFT) <= _SLOPE:
        return PAST_STRIPS
    return math.exp(_SLOPE / root - _SHIFT)


def why_no_more(penalty: Fraction, bias: Fraction, quick: bool) -> str:
    """Why no bound above 2 moves was found. With `quick`, only the closed form was tried."""
    if bias >= HALF:
        return "there is none, since a raise and a merge reach the bias 1/2"
    scaled = _scaled(penalty, bias)
    here = f"and here it is {show(round_down(scaled, 2))}"
    likely = "one is likely only if bias·(2Λ+1) is below about"
    if quick:
        return f"in closed form {likely} {show(_LAST_IN_CLOSED_FORM)}, {here}"
    if penalty > _GREATEST_PENALTY:
        return f"at a penalty above 1e15, {likely} {show(_LAST_IN_CLOSED_FORM)}, {here}"
    if scaled > _LAST_BY_STRIPS:
        return f"{likely} {show(_LAST_BY_STRIPS)}, {here}"
    return f"strips were tried, and proved no more than {FEWEST_MOVES}"


def _scaled(penalty: Fraction, bias: Fraction) -> Fraction:
    return bias * (2 * penalty + 1)
