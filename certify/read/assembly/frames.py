"""A time-dependent game given as frames. Each move is a frame less the one before it."""

from fractions import Fraction
from itertools import pairwise

from certify.checker import MAX_POINTS, show, show_point
from certify.errors import InputError
from certify.model import Direction, Move, Weights, start
from certify.read.assembly import diagnosis
from certify.read.assembly.context import Context
from certify.read.assembly.rounding import relocate
from certify.read.draft.fields import Frame, items, located
from certify.read.limits import check_sums

# Rounded surds, however many, unbalance a move by far less than this.
_SURD_TOLERANCE = Fraction(1, 10**30)
# In a file of decimals, a direction is also taken if it fits so many times better than the other.
_CLEARLY_BETTER = 100
# A decimal of fewer digits, such as 0.25, is meant exactly.
_FEWEST_ROUNDED_DIGITS = 4


def read_moves(frames: list[Frame], digits: int | None, context: Context) -> dict[str, Move]:
    """The moves, each under the place of its arrow. `digits` is how many the file prints."""
    if not 1 < len(frames) <= MAX_POINTS:
        raise InputError(f"frames: expected from 2 to {MAX_POINTS:,} frames, found {len(frames)}")
    printed = digits is not None and digits >= _FEWEST_ROUNDED_DIGITS
    last_digit = Fraction(10) ** (1 - digits) if digits and printed else Fraction(0)
    weights = _evaluated(frames, last_digit, context)
    moves: dict[str, Move] = {}
    previous = Direction.VERTICAL
    for frame, (before, after) in zip(frames[1:], pairwise(weights), strict=True):
        if frame.follows_arrow:
            place = _with_line(f"arrow {len(moves) + 1}", frame)
            previous = _direction(after - before, previous, last_digit, place)
            moves[place] = Move(previous, after - before)
        elif after.keys() != before.keys() or (after - before).norm() > _SURD_TOLERANCE:
            raise InputError(
                f"line {frame.line}: this frame differs from the one before it, and no arrow "
                "leads to it; an arrow or a '+' is missing, or a second game starts here"
            )
    if diagnosis.dominant_point(weights[-1]) is None:
        raise InputError(
            f"{_with_line('the last frame', frames[-1])} has {len(weights[-1])} points, "
            "but a game ends at one; its last moves are missing"
        )
    return moves


def _with_line(what: str, frame: Frame) -> str:
    return f"{what} (line {frame.line})" if frame.line else what


def _evaluated(frames: list[Frame], last_digit: Fraction, context: Context) -> list[Weights]:
    """The frames' weights. The first frame is checked to be a start, and is made an exact one."""
    weights = [_weights(frame, number, context) for number, frame in enumerate(frames, 1)]
    if context.hints.transpose:
        weights = [each.transpose() for each in weights]
    moved = context.rounding.twins({value for each in weights for value in each.coordinates()})
    first = relocate(weights[0], moved)
    low, high = min(first, default=(Fraction(0), Fraction(0)))
    is_start = first == Weights({(low, high): Fraction(1, 2), (high, low): Fraction(1, 2)})
    if is_start and 0 < abs(high - low - 1) <= last_digit * high:
        moved[high] = low + 1
        context.notes.append(
            f"The start coordinate {show(high)} is Λ + 1 but for its last digit, and is read so."
        )
    elif first != start(low):
        remedy = "; write the frames from the start to the final point" if len(first) == 1 else ""
        raise InputError(
            f"{_with_line('the first frame', frames[0])} is not the start, "
            f"½[Λ, Λ+1] + ½[Λ+1, Λ]{remedy}"
        )
    _check_penalty(low, context)
    return [relocate(each, moved) for each in weights]


def _check_penalty(shown: Fraction, context: Context) -> None:
    source = context.draft.fields.get("penalty")
    stated = context.values.scalar(source) if source else context.hints.penalty
    if stated is not None and not context.rounding.is_close(stated, shown):
        raise InputError(
            f"the penalty {show(stated)} contradicts the first frame, where Λ = {show(shown)}"
        )


def _weights(frame: Frame, number: int, context: Context) -> Weights:
    """A point that is written twice gets the sum of its weights."""
    place = f"frame {number}"
    terms = []
    for term in frame.terms:
        values = [context.values.number(entry, place) for entry in items(term, place)]
        if len(values) != 3:
            raise InputError(f"{place}: expected x, y and weight, found {len(values)} numbers")
        x, y, weight = values
        if min(x, y) < 0:
            point = show_point((x, y))
            raise InputError(f"{located(term, place)}: {point} has a negative coordinate")
        terms.append(((x, y), weight))
    check_sums([weight for _, weight in terms], place)
    return Weights(terms)


def _direction(change: Weights, previous: Direction, last_digit: Fraction, place: str) -> Direction:
    """The direction in which no weight passes from one line to another.

    Weight that merely appears or vanishes is no sign of a direction. It makes the move invalid,
    which is for the prover to show. Where both directions fit, the one in which no line's mean
    falls is taken, and then the one that alternates.
    """
    lost = abs(change.total())
    crossing = {way: diagnosis.imbalance(change, way) - lost for way in (previous.other, previous)}
    best = min(crossing, key=lambda way: (crossing[way], _lowers_a_mean(change, way)))
    tolerance = _SURD_TOLERANCE
    if last_digit:
        tolerance = max(tolerance, len(change) * last_digit, crossing[best.other] / _CLEARLY_BETTER)
    if crossing[best] > tolerance:
        raise InputError(
            f"{place}: the move is neither horizontal nor vertical: "
            f"{_worst_line(change, Direction.HORIZONTAL)}, and "
            f"{_worst_line(change, Direction.VERTICAL)}"
        )
    return best


def _lowers_a_mean(change: Weights, direction: Direction) -> bool:
    lines = change.lines(direction).values()
    return any(sum(along * weight for along, weight in line) < 0 for line in lines)


def _worst_line(change: Weights, direction: Direction) -> str:
    sums = diagnosis.line_sums(change, direction)
    at = max(sums, key=lambda at: abs(sums[at]))
    axis = "y" if direction is Direction.HORIZONTAL else "x"
    return f"the weight at {axis} = {show(at)} changes by {show(sums[at])}"
