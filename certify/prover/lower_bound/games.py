"""The bounds on the norm and the points of an approximate game.

The norm is at least half of a potential's gain, once the game's error is paid for. For the points,
the potential F_a/r² + P_a has a positive gain as soon as r² > cost(a)/reward(a), and then every
game has a line within r of a + c. So this packs as many disjoint windows of that radius as fit.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from scipy.optimize import brentq

from certify.checker import MAX_PARAMETER_DIGITS, MAX_WINDOWS
from certify.errors import Undecided
from certify.model import GameBound, WindowPotential
from certify.model.numbers import magnitude, round_down, round_up
from certify.prover.lower_bound.choice import CLAIMED_DIGITS, Tell, choose_potential
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.prices import Prices
from certify.prover.lower_bound.tuning import rising_ladders

Window = tuple[Fraction, Fraction]

# Any game that brings the start near one point has about this norm, and a line of two points.
_TRIVIAL_NORM = 1
_TRIVIAL_POINTS = 2

_CEILING_WASTE = Fraction(
    101, 100
)  # a lower ceiling, with shorter numbers, may cost this much more
_NEGLIGIBLE_COST = Fraction(1, 10**60)  # over the reward; with no bias or error it has no minimum
_RADIUS_DIGITS = 3
_WIDENINGS = 100  # by one in the last digit; only the last window can need more than a few
# In units of c/2. Windows are no narrower than they need be, which keeps their numbers short.
_LEAST_RADII = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
_POLES = tuple(10 ** (k / 20) for k in range(-180, 121))  # from 1e-9 to 1e6: where windows may lie


def game_bound(
    penalty: Fraction, bias: Fraction, error: Fraction, at_least: int | None, tell: Tell
) -> GameBound:
    """The greatest bounds found, or else a small proof of `at_least` points. Raises `Undecided`.

    With `at_least`, the bound on the norm stops at that figure too, if it gets so far.
    """
    ends = _best_ends(penalty, bias, error)
    prices = Prices.of(ends, framed=False)
    tell("Packing windows, for the points")
    windows = _most_windows(ends, prices, min(at_least or MAX_WINDOWS, MAX_WINDOWS))
    if at_least is not None and len(windows) < at_least:
        limit = ", the most that a certificate can hold" * (len(windows) == MAX_WINDOWS)
        raise Undecided(
            f"the greatest bound found is {len(windows)} points{limit}; "
            "this does not show that a game with fewer than were asked for exists"
        )

    def norm(potential: WindowPotential) -> Fraction:
        return ends.gain(potential.poles) / 2

    tell("Tuning the poles, for the norm")
    potential = choose_potential(ends, rising_ladders(prices), norm, at_least, tell)
    claimed = round_down(norm(potential), CLAIMED_DIGITS) if potential else Fraction(0)
    if claimed <= _TRIVIAL_NORM:
        if at_least is None and len(windows) <= _TRIVIAL_POINTS:
            raise Undecided(
                f"no lower bound above {_TRIVIAL_POINTS} points or a norm of {_TRIVIAL_NORM} was "
                "found; this method needs a smaller bias, ε_approx or penalty"
            )
        potential = None
        claimed = Fraction(0)
    return GameBound(bias, error, claimed, len(windows), ends.ceiling, windows, potential)


def _best_ends(penalty: Fraction, bias: Fraction, error: Fraction) -> Ends:
    """A low ceiling b acts like an extra bias of 1/(4b). A high one magnifies the error."""
    powers = range(magnitude(2 * penalty + 1), MAX_PARAMETER_DIGITS)
    ceilings = [Fraction(digit * 10**power) for power in powers for digit in (1, 3)]
    choices = [Ends.of_games(penalty, bias, error, ceiling) for ceiling in ceilings]
    merits = [_merit(ends) for ends in choices]
    enough = max(Fraction(0), *merits) / _CEILING_WASTE
    good = (ends for ends, merit in zip(choices, merits, strict=True) if merit >= enough)
    return next(good, choices[0])


def _merit(ends: Ends) -> Fraction:
    """About how many windows fit, squared. It is judged at the pole c, where they are densest."""
    reward = ends.reward(ends.total) * ends.total**2
    return reward / (ends.cost(ends.total) + abs(reward) * _NEGLIGIBLE_COST)


def _most_windows(ends: Ends, prices: Prices, wanted: int) -> tuple[Window, ...]:
    """So many disjoint windows, or else as many as fit."""
    best: tuple[Window, ...] = ()
    for least_radius in _LEAST_RADII:
        best = max(best, tuple(islice(_pack(ends, prices, least_radius), wanted)), key=len)
        if len(best) == wanted or min(_radius(prices, a, 0) for a in _POLES) >= least_radius:
            break
    return best


def _radius(prices: Prices, a: float, least: float) -> float:
    """That of the narrowest window around a + c in which a game must have a line."""
    reward = prices.reward(a)
    if reward <= 0:
        return _POLES[-1]
    return max(least, math.sqrt(prices.cost(a) / reward))


def _pack(ends: Ends, prices: Prices, least_radius: float) -> Iterator[Window]:
    """Rising windows (a, r), each ending as low as the one before allows. That packs the most."""

    def clearance(a: float, edge: float) -> float:
        return a - _radius(prices, a, least_radius) - edge

    unit = ends.total / 2
    first_pole = min(_POLES, key=lambda a: a + _radius(prices, a, least_radius))
    last_pole = max(_POLES, key=lambda a: clearance(a, 0))  # beyond, r grows faster than a
    taken = ends.final - ends.total  # windows must begin above c plus this
    while taken < last_pole * unit and clearance(last_pole, edge := float(taken / unit)) > 0:
        aim = min(max(edge, first_pole), last_pole)
        if clearance(aim, edge) < 0:
            aim = brentq(clearance, aim, last_pole, args=(edge,))
        radius = Fraction(_radius(prices, aim, least_radius)) * unit
        window = _exact_window(ends, taken, Fraction(aim) * unit, radius)
        if window is None:
            return
        yield window
        taken = window[0] + window[1]


def _exact_window(ends: Ends, taken: Fraction, aim: Fraction, radius: Fraction) -> Window | None:
    """A window in short numbers, with a − r > taken. Rounding a up can call for a greater r."""
    radius = round_up(radius, _RADIUS_DIGITS)
    step = Fraction(10) ** (magnitude(radius) + 1 - _RADIUS_DIGITS)
    for _ in range(_WIDENINGS):
        a = (max(taken + radius, aim) // step + 1) * step
        if ends.reward(a) * radius**2 > ends.cost(a):
            return a, radius
        radius += step
    return None
