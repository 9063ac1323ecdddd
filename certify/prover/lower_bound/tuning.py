"""Move the poles and the window of a ladder to where they give the greatest bound.

With the prices of `prices.py` and the weights of `ladder.py`, the bound is

    |w₀|·income·(1 − S) / divisor,      S = (centre cost + Σ side cost·w_k/|w₀|) / income

where the sum is over the poles with w_k > 0. BFGS maximises its logarithm. The unknowns are the
logarithms of the centre, of the window's width and of the gaps, from the window outwards, so that
every value of them is a ladder. Widths and gaps are taken in log(a/centre), which floats resolve
however close the poles are. The result is only a guess: `potential.py` makes it exact.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from certify.prover.lower_bound.ladder import SIDES, WIDEST_SPAN, Ladder, geometric_ladder
from certify.prover.lower_bound.prices import Prices, Real

Floats = NDArray[np.float64]

_LEAST_SLACK = 1e-3  # of 1 − S, which at the optimum is about 2/poles; its log goes on as a line
_IMAGINARY_STEP = 1e-20  # relative; f(x + ih) has the imaginary part h·f′(x), with no cancellation
_ITERATIONS = 2000  # a safeguard; a few hundred are enough
_FLAT = 1e-4  # a gradient at which to stop
_LEAST_PROGRESS = 0.01  # in the bound's logarithm; less hardly shows in the two digits claimed
_PATIENCE = 3  # sizes without progress; a pole with w > 0 may pay only once the next is there


def rising_ladders(prices: Prices) -> Iterator[Ladder]:
    """Tuned ladders with more and more poles, for as long as the bound grows.

    Unless the bias is tiny, poles below the centre soon reach 0 and stop paying. So each size is
    also tried with no more of those than the best ladder so far has.
    """
    best = None
    failures = 0
    for above in SIDES:
        guess = geometric_ladder(prices, above)
        failures += 1
        shapes = {above, best.below, best.below + 1} if best else {above}
        for below in sorted(shapes):
            models = [guess, best] if best else [guess]
            tuned = (_tune(prices, _unknowns(model, below, above), below) for model in models)
            ladder = max(tuned, key=lambda ladder: ladder.log_bound)
            if ladder.log_bound > (best.log_bound + _LEAST_PROGRESS if best else -math.inf):
                best = ladder
                failures = 0
                yield ladder
        if failures == _PATIENCE:
            return


@np.errstate(all="ignore")  # a line search may try steps that overflow
def _tune(prices: Prices, start: Floats, below: int) -> Ladder:
    found = minimize(
        lambda unknowns: _evaluate(prices, unknowns, below)[:2],
        start,
        jac=True,
        method="BFGS",
        options={"maxiter": _ITERATIONS, "gtol": _FLAT},
    )
    centre, width, offsets = _layout(found.x, below)
    loss, _, slack = _evaluate(prices, found.x, below)
    sound = slack >= _LEAST_SLACK and np.abs(offsets).max() <= WIDEST_SPAN
    radius = float(_radius(centre, width))
    return Ladder(centre, radius, tuple(offsets.tolist()), -loss if sound else -math.inf)


def _radius(centre: Real, width: Real) -> Real:
    """The radius of the window that reaches `width` below the centre, in log(a/centre)."""
    return -centre * np.expm1(-width)


def _layout(unknowns: Floats, below: int) -> tuple[float, float, Floats]:
    """The centre, the width and the offsets."""
    (centre, width), down, up = np.split(np.exp(unknowns), [2, 2 + below])
    reach = np.log1p(-np.expm1(-width))  # of the window, upwards
    offsets = np.concatenate([-(width + np.cumsum(down))[::-1], [0.0], reach + np.cumsum(up)])
    return float(centre), float(width), offsets


def _unknowns(model: Ladder, below: int, above: int) -> Floats:
    """The unknowns of a ladder like the model, with so many poles below and above the centre."""
    ratio = model.radius / model.centre
    width = -math.log1p(-ratio)
    reach = math.log1p(ratio)
    down = np.diff(np.abs(model.offsets[: model.below][::-1]), prepend=width)
    up = np.diff(model.offsets[model.below + 1 :], prepend=reach)
    gaps = _stretched(down, below, width), _stretched(up, above, width)
    unknowns: Floats = np.log(np.concatenate([[model.centre, width], *gaps]))
    return unknowns


def _stretched(gaps: Floats, count: int, width: float) -> Floats:
    """So many gaps that follow the same curve. The first, from the window's edge, stays apart."""
    first = gaps[:1] if len(gaps) else [width]
    others = gaps[1:] if len(gaps) > 1 else [2 * width]
    places = np.linspace(0, 1, max(count - 1, 0))
    stretched = np.interp(places, np.linspace(0, 1, len(others)), others)
    return np.concatenate([first, stretched])[:count]


def _log_terms(prices: Prices, centre: Real, width: Real, offsets: Real) -> tuple[Real, Real, Real]:
    """The logarithms of centre·income/divisor, and of the centre's and the sides' shares in S."""
    radius = _radius(centre, width)
    side = np.sign(offsets.real)
    distance = side * centre * np.expm1(offsets) - radius
    income = prices.income(centre, radius)
    sides = prices.side_cost(centre, radius, centre * np.exp(offsets), side, distance)
    return (
        np.log(centre * income / prices.divisor(centre, radius)),
        np.log(prices.centre_cost(centre, radius) / income),
        np.log(sides / income) + offsets,
    )


def _evaluate(prices: Prices, unknowns: Floats, middle: int) -> tuple[float, Floats, float]:
    """Minus the logarithm of the bound, its gradient, and 1 − S. `middle` is the centre's index."""
    centre, width, offsets = _layout(unknowns, middle)
    paid = np.arange((middle + 1) % 2, len(offsets), 2)  # the poles with w > 0

    # products[k] is log Π_j coth(|t_k − t_j|/4), and slopes[k, j] its derivative by t_j.
    apart = offsets[:, None] - offsets
    np.fill_diagonal(apart, np.inf)
    products = -np.log(np.tanh(np.abs(apart) / 4)).sum(axis=1)
    slopes = 0.5 / np.sinh(apart / 2)
    np.fill_diagonal(slopes, -slopes.sum(axis=1))

    at = (np.float64(centre), np.float64(width), offsets[paid])
    log_scale, log_centre_share, log_side_shares = _log_terms(prices, *at)
    centre_share = np.exp(log_centre_share)
    shares = np.exp(log_side_shares + products[paid] - products[middle])
    slack = 1 - centre_share - shares.sum()
    by_slack = 1 / max(slack, _LEAST_SLACK)  # the derivative of log_slack
    log_slack = -np.log(by_slack) + (slack * by_slack - 1)
    value = np.log(2) + log_scale + products[middle] + log_slack

    # The terms' derivatives by the logarithm of the centre, of the width, and of each offset.
    nudge = 1 + 1j * _IMAGINARY_STEP
    by_centre, by_width, by_offset = (
        [term.imag / _IMAGINARY_STEP for term in _log_terms(prices, *nudged)]
        for nudged in (
            (at[0] * nudge, at[1], at[2]),
            (at[0], at[1] * nudge, at[2]),
            (at[0], at[1], at[2] * nudge),
        )
    )
    head = [d[0] - by_slack * (centre_share * d[1] + shares @ d[2]) for d in (by_centre, by_width)]
    by_pole = slopes[middle] - by_slack * shares @ (slopes[paid] - slopes[middle])
    by_pole[paid] -= by_slack * shares * by_offset[2] / offsets[paid]

    # A gap moves every pole beyond it, and the width moves them all.
    down = -by_pole[:middle]  # outwards, from the outermost pole in
    up = by_pole[:middle:-1]
    head[1] += width * (down.sum() + up.sum() / (2 * np.exp(width) - 1))
    beyond = np.concatenate([np.cumsum(down)[::-1], np.cumsum(up)[::-1]])
    gradient = np.concatenate([head, beyond * np.exp(unknowns[2:])])
    if not (np.isfinite(value) and np.isfinite(gradient).all()):
        return math.inf, np.zeros_like(unknowns), -math.inf
    return -float(value), -gradient, float(slack)
