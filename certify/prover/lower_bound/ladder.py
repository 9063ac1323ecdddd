"""A ladder: the poles and the window of a potential, in floats. Also a first guess at one.

Given poles a_k = s_k², the weights are those of the Chebyshev–Markov function

    R(x) = ±Re Π (s_k + i√x)/(s_k − i√x) = constant − Σ w_k/(a_k + x)
    |w_k| = 2·a_k·Π_{j≠k} (s_k + s_j)/|s_k − s_j|

which stays within ±1 on x ≥ 0, though its weights are huge when the poles are close. Their signs
alternate, and the centre's is negative. So the poles alone decide the bound.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.prices import Prices

# Poles on one side of the centre. The last keeps `check` to a second or two: its time grows as the
# fourth power of the number of poles.
SIDES = (0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48)

_CENTRE = 2.5  # in units of c/2; the narrowest window is at 2 for Λ = 0, and at 3 for large Λ
_WIDTHS = (
    1.5,
    1.75,
    1.8,
    1.85,
    1.9,
    2.0,
    2.2,
    2.5,
    3.0,
)  # times the radius at which it breaks even
_WIDEST = 0.7  # radius over centre; the frames bound nothing once it reaches 1
WIDEST_SPAN = 30.0  # of log(a/centre); poles beyond add nothing, and would overflow


@dataclass(frozen=True)
class Ladder:
    """In units of c/2. The window is centre + c ± radius."""

    centre: float
    radius: float
    offsets: tuple[float, ...]
    """log(a/centre) for each pole, rising. The centre's is 0."""
    log_bound: float
    """The logarithm of the bound that it should give, or −∞ if it gains nothing."""

    @property
    def below(self) -> int:
        """How many poles lie below the centre."""
        return self.offsets.index(0)


def geometric_ladder(prices: Prices, side: int) -> Ladder:
    """The best of a few ladders in geometric progression, with so many poles on each side."""
    reward = prices.reward(_CENTRE)
    break_even = math.sqrt(prices.cost(_CENTRE) / reward) if reward > 0 else math.inf
    radii = sorted({min(width * break_even, _WIDEST * _CENTRE) for width in _WIDTHS}, reverse=True)
    return max((_geometric(prices, side, r) for r in radii), key=lambda ladder: ladder.log_bound)


def _geometric(prices: Prices, side: int, radius: float) -> Ladder:
    step = 2 * math.atanh(radius / _CENTRE)  # the window fills about one gap
    offsets = tuple(k * step for k in range(-side, side + 1))
    if side * step > WIDEST_SPAN:
        return Ladder(_CENTRE, radius, offsets, -math.inf)
    # (s_k + s_j)/|s_k − s_j| is coth(|k − j|·step/4), so each product is made of two of these.
    factors = (-math.log(math.tanh(j * step / 4)) for j in range(1, 2 * side + 1))
    products = list(accumulate(factors, initial=0.0))
    net = prices.income(_CENTRE, radius) - prices.centre_cost(_CENTRE, radius)
    for k in range(1, side + 1, 2):
        shrink = products[side + k] + products[side - k] - 2 * products[side]
        for sign in (-1, 1):
            offset = sign * k * step
            distance = _CENTRE * abs(math.expm1(offset)) - radius
            cost = prices.side_cost(_CENTRE, radius, _CENTRE * math.exp(offset), sign, distance)
            net -= math.exp(offset + shrink) * cost
    if net <= 0:
        return Ladder(_CENTRE, radius, offsets, -math.inf)
    log_gain = math.log(2 * _CENTRE * net) + 2 * products[side]
    return Ladder(_CENTRE, radius, offsets, log_gain - math.log(prices.divisor(_CENTRE, radius)))


def estimate_steps(penalty: Fraction, bias: Fraction) -> float:
    """About how many moves the closed form can prove necessary. It proves nothing.

    It takes milliseconds, as its ladders are not tuned, and so it errs on the low side.

    >>> estimate_steps(Fraction(1), Fraction(1, 10)) < 2
    True
    >>> estimate_steps(Fraction(1), Fraction(1, 10**4)) > 1e8
    True
    """
    prices = Prices.of(Ends.of_protocols(penalty, bias), framed=True)
    log_bound = max(geometric_ladder(prices, side).log_bound for side in SIDES)
    try:
        return math.exp(log_bound)
    except OverflowError:
        return math.inf
