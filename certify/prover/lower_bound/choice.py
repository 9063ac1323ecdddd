"""Choose among the tuned ladders: the strongest, or the smallest that is enough."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction

from certify.model import WindowPotential
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.ladder import Ladder
from certify.prover.lower_bound.potential import exact_potential

CLAIMED_DIGITS = 2  # significant digits of a claimed figure, which is rounded down

Tell = Callable[[str], None]

# Digits of each pole, counted from its gap. With 4, rounding costs under 1% of the bound.
_SHORT_DIGITS = (2, 3)
_FULL_DIGITS = 4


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
    for last in ladders:
        if goal is not None and last.log_bound >= math.log(goal):
            for digits in (*_SHORT_DIGITS, _FULL_DIGITS):
                potential = exact_potential(ends, last, digits)
                if worth(potential) >= goal:
                    return potential
    if last is None:
        return None
    tell(f"Making the best potential exact, with {len(last.offsets)} poles")
    return exact_potential(ends, last, _FULL_DIGITS)
