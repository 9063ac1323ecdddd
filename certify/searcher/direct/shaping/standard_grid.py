"""A grid that is near the best for a protocol of given length, made without any solve.

Grids that are grown value by value all look alike, and this is a fit to them. Above Λ+1 the values
are spread evenly in the logarithm, a little wider further out. Below Λ+½ a few fall away ever
faster. Two lie close below β, and one close below Λ+1, where a pair acts like a derivative.
"""

import math

import numpy as np

from certify.searcher.direct.design import Design, Floats, all_cells

MOST_PENALTY = 10
"""The fit was made for penalties up to 1, and holds up to about this one."""
# Each pair (a, b) below stands for a + b·t.
_COUNT_ABOVE = (3.3, 0.75)  # t is the logarithm of the steps
_COUNT_BELOW = (1.9, 0.22)  # likewise
_REACH = (2.2, 0.3)  # the logarithm of the last value over Λ+1; t is the count above
_MOST_REACH = 5.5
_FIRST_GAP = 0.55  # above Λ+1, in the logarithm, over the mean gap
_GAP_BELOW = (0.8, 0.12)  # the mean gap, in the logarithm, down to the t-th value
_LONG = math.log(140_000)  # longer protocols want more values near the start, and none further out
_LONG_ABOVE = (6.5, 0.35)  # for them: the reach, and the first gap over the mean gap
_LONG_BELOW = (4.5, 0.3)  # likewise, downwards
_LEAST_TOP = 0.45  # the values below fall away from Λ, or from here if that is greater
_CLEAR = 0.45  # in the logarithm: a value closer than this to Λ adds nothing
_BELOW_PENALTY = 6  # a small penalty gets one value below it, smaller by this factor
_LEADS = (0.1, 0.985)  # of the two values over Λ+½, as shares of the bias. The last is the pivot
_SMALL_PENALTY = 0.05
_BEFORE_HIGH = (0.16, 0.04)  # how far a value lies below Λ+1, for a small penalty and for others


def standard_design(penalty: float, bias: float, steps: int) -> Design:
    """The grid for about so many steps and this bias, with every cell open and no laps as yet."""
    length = math.log(steps)
    leads = [penalty + 0.5 + lead * bias for lead in _LEADS]
    before_high = penalty + 1 - _BEFORE_HIGH[0 if penalty < _SMALL_PENALTY else 1]
    marks = [penalty, leads[-1], penalty + 1]
    values = sorted(
        {*_below(penalty, length), *marks, *leads, before_high, *_above(penalty, length)}
    )
    grid = np.array(values)
    low, pivot, high = map(values.index, marks)
    return Design(grid, low, pivot, high, all_cells(grid), np.ones(0))


def _widening(count: int, reach: float, first_gap: float) -> Floats:
    """So many values up to `reach`, with gaps that grow evenly."""
    share = np.arange(1, count + 1) / count
    return np.asarray(reach * share * (first_gap + (1 - first_gap) * share))


def _above(penalty: float, length: float) -> Floats:
    count = round(_COUNT_ABOVE[0] + _COUNT_ABOVE[1] * length)
    if length > _LONG:
        return (penalty + 1) * np.exp(_widening(count, *_LONG_ABOVE))
    reach = min(_REACH[0] + _REACH[1] * count, _MOST_REACH)
    return (penalty + 1) * np.exp(_widening(count, reach, _FIRST_GAP))


def _below(penalty: float, length: float) -> list[float]:
    count = round(_COUNT_BELOW[0] + _COUNT_BELOW[1] * length)
    if length > _LONG:
        depths = _widening(count, *_LONG_BELOW)
    else:
        rank = np.arange(1.0, count if penalty < _SMALL_PENALTY else count + 1)  # or Λ is the last
        depths = rank * (_GAP_BELOW[0] + _GAP_BELOW[1] * rank)
    values = max(penalty, _LEAST_TOP) * np.exp(-depths)
    if not penalty:
        return list(values)
    clear = [value for value in values if abs(math.log(value / penalty)) > _CLEAR]
    return clear if min(clear, default=math.inf) < penalty else [*clear, penalty / _BELOW_PENALTY]
