"""What a game's weights show: its start and end, and a wrong scale, sign or orientation.

Throughout, `net` is the change that the whole game makes, h + v. In a perfect game it is
[β, α] - ½[Λ, Λ+1] - ½[Λ+1, Λ]. `what` is its name in a message. Nothing here changes a weight.
"""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from certify.checker import show, show_point
from certify.model import Direction, Move, Point, Weights, start
from certify.model.numbers import round_down

# Each start point gives half of what is taken. Over a quarter still singles the two out.
_START_SHARE = Fraction(1, 4)
# The final point gets all that is given. Over three quarters leaves no room for a rival.
_END_SHARE = Fraction(3, 4)
# Another reading is suggested only if it fits so many times better than the one taken.
_CLEARLY_BETTER = 4
# A scale within this of 1 is a solver's or a printer's error, and no forgotten factor.
_SCALE_TOLERANCE = Fraction(1, 50)
# Line sums below this share of the weights' norm are rounding noise.
_NOISE = Fraction(1, 10**9)
# A person's coordinate has at most so many digits, and lies within this factor of 1.
_SHORT_DIGITS = 8
_USUAL_RANGE = 10**9
# No printer gives a double of the usual range more decimal places than this power of ten has.
_LONGEST_PRINT = 10**80


def start_pair(net: Weights) -> Point | None:
    """(a, b) with a < b, if [a,b] and [b,a] alone give over a quarter each of what is taken."""
    taken = net.negative()
    least = taken.total() * _START_SHARE
    heavy = sorted(point for point, weight in taken.items() if weight > least)
    return heavy[0] if len(heavy) == 2 and heavy[0] == heavy[1][::-1] else None


def end_point(net: Weights, penalty: Fraction) -> Point | None:
    """The point that holds over three quarters of the last frame, if one does."""
    # The net change alone serves if the penalty is wrong.
    return dominant_point(net + start(penalty)) or dominant_point(net)


def dominant_point(weights: Weights) -> Point | None:
    """The point that has over three quarters of the positive weight, if one does."""
    gained = weights.positive()
    least = gained.total() * _END_SHARE
    return next((point for point, weight in gained.items() if weight > least), None)


def wrong_scale(net: Weights) -> Fraction | None:
    """The factor c, if `net` is clearly c times that of a game, and c is clearly not 1."""
    if not net:
        return None
    end, scale = max(net.items(), key=lambda item: abs(item[1]))
    if abs(scale - 1) <= _SCALE_TOLERANCE:
        return None
    rescaled = Weights((point, weight / scale) for point, weight in net.items())
    pair = start_pair(rescaled)
    if pair is None or abs(pair[1] - pair[0] - 1) > _SCALE_TOLERANCE:
        return None
    half = Fraction(1, 2)
    opposite_of_perfect = Weights([(pair, half), (pair[::-1], half), (end, Fraction(-1))])
    misfit = (rescaled + opposite_of_perfect).norm()
    return scale if misfit * _CLEARLY_BETTER < min(abs(scale - 1), Fraction(1)) else None


def scale_advice(net: Weights, what: str) -> str | None:
    """A clause that says how the weights are scaled wrongly, and how to put it right."""
    scale = wrong_scale(net)
    if scale is None:
        return None
    size = Fraction(f"{float(abs(scale)):.3g}") if _is_usual(abs(scale)) else abs(scale)
    if scale < 0:
        remedy = "Negate every weight" if size == 1 else f"Divide every weight by -{show(size)}"
        return (
            f"{what} has the wrong sign: it gives weight to the start points, and takes it from "
            f"the final point. {remedy}, so that a move is the frame after it minus the one before"
        )
    times = "twice" if size == 2 else f"{show(size)} times"
    remedy = f"Divide every weight by {show(size)}"
    if size < 1 and (1 / size).denominator == 1:
        remedy = f"Multiply every weight by {show(1 / size)}"
    return (
        f"{what} is {times} what it should be: it moves a weight of {show(size)} from the start "
        f"points to the final point, where a game moves 1. {remedy}"
    )


def mismatches(net: Weights, penalty: Fraction, final_point: Point, what: str) -> list[str]:
    """Notes on a stated start or end that the weights do not bear out."""
    notes = []
    pair = start_pair(net)
    end = end_point(net, penalty)
    for verb, found, stated in (
        ("start", pair, (penalty, penalty + 1)),
        ("end", end, final_point),
    ):
        if found is not None and found != stated:
            gap = max(abs(a - b) for a, b in zip(found, stated, strict=True))
            notes.append(
                f"The game is to {verb} at {show_point(stated)}, but {what} {verb}s at "
                f"{show_point(found)}, {show(gap)} away. Both are kept as they are."
            )
    if pair is not None and end is not None and pair[1] - pair[0] != 1:
        notes.append(f"No penalty fits start points {distance_apart(pair)}.")
    return notes


def distance_apart(pair: Point) -> str:
    """How far apart two start coordinates are, in words that show even a tiny miss."""
    distance = pair[1] - pair[0]
    if abs(distance - 1) < _SCALE_TOLERANCE:
        return f"whose distance misses 1 by {show(abs(distance - 1))}"
    return f"{show(distance)} apart"


def _is_usual(value: Fraction) -> bool:
    return 1 < value * _USUAL_RANGE < _USUAL_RANGE**2


def long_print_note(coordinates: Iterable[Fraction]) -> list[str]:
    """A note on a coordinate like 0.45000000000000001: a short decimal's double, printed long."""
    for value in coordinates:
        if _is_usual(value) and _LONGEST_PRINT % value.denominator == 0:
            short = f"{float(value):.{_SHORT_DIGITS}g}"
            if float(short) == float(value) and Fraction(short) != value:
                return [
                    f"A coordinate is {show(abs(value - Fraction(short)))} away from {short}, and "
                    f"is read as written. If it stands for {short}, write that."
                ]
    return []


def transpose_note(moves: Iterable[Move], transposed: bool) -> list[str]:
    """A note if the lines sum to nearly zero only when x and y are swapped."""
    moves = list(moves)
    as_read = sum((imbalance(move.weights, move.direction) for move in moves), Fraction(0))
    if as_read < _NOISE * sum(move.weights.norm() for move in moves):
        return []
    swapped = sum((imbalance(move.weights, move.direction.other) for move in moves), Fraction(0))
    if swapped * _CLEARLY_BETTER >= as_read:
        return []
    return [
        f"The transpose is what fits: the lines' sums miss zero by {show(round_down(as_read, 2))} "
        f"in all, but by {show(round_down(swapped, 2))} with x and y swapped. "
        f"Try {'without' if transposed else 'with'} --transpose."
    ]


def line_sums(weights: Weights, direction: Direction) -> dict[Fraction, Fraction]:
    """The total weight on each line, by the line's fixed coordinate."""
    sums: defaultdict[Fraction, Fraction] = defaultdict(Fraction)
    for point, weight in weights.items():
        sums[direction.locate(point)[0]] += weight
    return sums


def imbalance(weights: Weights, direction: Direction) -> Fraction:
    """By how much the sums of the lines miss zero, in all."""
    return sum(map(abs, line_sums(weights, direction).values()), Fraction(0))
