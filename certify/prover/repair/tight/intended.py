"""Recover the frames that rounded moves stood for.

Adding up the moves will not do. Where a move empties a point, it leaves a crumb of either sign. And
a light point that is left of a heavy one is lost in the heavy one's error, though the later move
that takes it away gives it to full precision. So each point's history is fitted between its two
known ends, and where the fit is zero to within its error, the point is taken to be empty.
Where the frames themselves were printed, there is nothing to fit.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from certify.checker import line_name, show, show_point
from certify.model import Point, Protocol, start
from certify.prover.repair.tight.precision import NotRounding, Precision

_ZERO = Fraction(0)


class Step(NamedTuple):
    """A point's weight on the two sides of one move. Neither is negative."""

    before: Fraction
    after: Fraction


def intended_steps(protocol: Protocol, precision: Precision) -> list[dict[Point, Step]]:
    """For each move of a protocol without repeats, the steps of the points that it touches.

    Raises `NotRounding` if a frame is negative, or the last one wrong, by more than rounding.
    """
    moves = [move for _, move in protocol.directed_moves()]
    first = start(protocol.penalty)
    touches: dict[Point, list[tuple[int, Fraction]]] = defaultdict(list)
    for index, move in enumerate(moves):
        for point, change in move.items():
            touches[point].append((index, change))

    steps: list[dict[Point, Step]] = [{} for _ in moves]
    for point in (*first, protocol.final_point):
        if point not in touches:
            raise NotRounding(f"no move touches {show_point(point)}", len(moves) - 1)
    for point, touched in touches.items():
        indices, changes = zip(*touched, strict=True)
        errors = list(map(precision.error, changes))
        last = Fraction(point == protocol.final_point)
        sums = list(accumulate(changes, initial=first.at(point)))
        spent = list(accumulate(errors, initial=_ZERO))
        if fault := _fault(point, indices, sums, spent, last):
            raise _wrong_sum(protocol, point, indices, precision) or fault
        is_known = precision.of_frames and min(sums) >= 0
        history = [*sums[:-1], last] if is_known else _fitted(sums, spent, last)
        for index, step in zip(indices, pairwise(history), strict=True):
            steps[index][point] = Step(*step)
    return steps


def _fault(
    point: Point,
    indices: Sequence[int],
    sums: Sequence[Fraction],
    spent: Sequence[Fraction],
    last: Fraction,
) -> NotRounding | None:
    """Where the point's weight is negative, or does not end on `last`, by more than its error."""
    for index, weight, error in zip(indices, sums[1:], spent[1:], strict=True):
        if weight < -error:
            return NotRounding(f"it leaves {show(weight)} at {show_point(point)}", index)
    if abs(sums[-1] - last) > spent[-1]:
        cause = f"it leaves {show(sums[-1])} at {show_point(point)} for good, and not {last}"
        return NotRounding(cause, indices[-1])
    return None


def _wrong_sum(
    protocol: Protocol, point: Point, indices: Sequence[int], precision: Precision
) -> NotRounding | None:
    """The first of these moves whose line through the point is far from summing to zero.

    A mistyped weight shows at its point only later, but its own line gives it away.
    """
    moves = protocol.directed_moves()
    for index in indices:
        direction, move = moves[index]
        at, _ = direction.locate(point)
        weights = [weight for _, weight in move.lines(direction)[at]]
        if abs(sum(weights, _ZERO)) > sum(map(precision.error, weights), _ZERO):
            return NotRounding(f"{line_name(direction, at)} does not sum to zero", index, at)
    return None


def _fitted(sums: Sequence[Fraction], spent: Sequence[Fraction], last: Fraction) -> list[Fraction]:
    """A point's weights, near the running `sums` of its changes, that end on `last`.

    `spent` are the running sums of the errors. What the changes miss is spread over them in
    proportion to their errors. If the weight is then below its error somewhere, it is pinned to
    zero there, and both sides are fitted afresh.
    """
    history = [*sums[:-1], last]
    stretches = [(0, len(history) - 1)]
    while stretches:
        low, high = stretches.pop()
        if high - low < 2:
            continue
        missed = history[high] - history[low] - (sums[high] - sums[low])
        rate = missed / (spent[high] - spent[low])
        empty = []
        for k in range(low + 1, high):
            error = spent[k] - spent[low]
            history[k] = history[low] + sums[k] - sums[low] + rate * error
            if history[k] <= min(error, spent[high] - spent[k]):
                empty.append(k)
        if empty:
            pin = min(empty, key=history.__getitem__)
            history[pin] = _ZERO
            stretches += [(low, pin), (pin, high)]
    return history
