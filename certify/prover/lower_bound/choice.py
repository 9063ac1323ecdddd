"""Choose among the tuned ladders: the strongest, or the smallest that is enough."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import takewhile

from certify.model import WindowPotential
from certify.model.numbers import magnitude
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.ladder import Ladder
from certify.prover.lower_bound.potential import exact_potential

CLAIMED_DIGITS = 2  # significant digits of a claimed figure, which is rounded down

Tell = Callable[[str], None]

# Digits of each pole, counted from its gap. With 4, rounding costs under 1% of the bound.
_SHORT_DIGITS = (2, 3)
_FULL_DIGITS = 4

_MOST_DIGITS = 3500  # in the bound, which leaves γ and w room within the checker's 5,000
_MOST_EFFORT = 2.5e9  # poles³·digits, for which `check` takes about three seconds
_CUT_DIGITS = 4  # about what a cut of a witness has, in units of c


def choose_potential(
    ends: Ends,
    ladders: Iterable[Ladder],
    worth: Callable[[WindowPotential], Fraction | int],
    goal: int | None,
    tell: Tell,
) -> WindowPotential | None:
    """The potential with the fewest poles and digits whose exact `worth` reaches the goal.

    Without a goal, or if none reaches it, that of the last ladder. None if there is no ladder.
    """
    last = None
    for last in takewhile(lambda ladder: _quick_to_check(ends, ladder), ladders):
        if goal is not None and last.log_bound >= math.log(goal):
            for digits in (*_SHORT_DIGITS, _FULL_DIGITS):
                potential = exact_potential(ends, last, digits)
                if worth(potential) >= goal:
                    return potential
    if last is None:
        return None
    tell(f"Making the best potential exact, with {len(last.offsets)} poles")
    return exact_potential(ends, last, _FULL_DIGITS)


def _quick_to_check(ends: Ends, ladder: Ladder) -> bool:
    """The checker shifts a polynomial once for each cut, with about as many cuts as poles."""
    poles = len(ladder.offsets)
    bound_digits = max(ladder.log_bound / math.log(10), 0)
    scale_digits = magnitude(ends.total)
    pole_digits = max(scale_digits, _FULL_DIGITS - math.log10(ladder.radius))
    digits = bound_digits + poles * (pole_digits + scale_digits + _CUT_DIGITS)
    return bound_digits <= _MOST_DIGITS and poles**3 * digits <= _MOST_EFFORT
