"""Where a game starts and ends, and which way round it lies, as far as its weights show."""

from collections.abc import Iterable
from fractions import Fraction

from certify.checker import show, show_point
from certify.errors import InputError
from certify.model import Move, Point, Weights, start
from certify.model.numbers import round_down


def start_pair(net: Weights) -> Point | None:
    """(a, b) with a < b, if [a,b] and [b,a] alone give over a quarter each of what is taken."""
    taken = net.negative()
    quarter = taken.total() / 4
    heavy = sorted(point for point, weight in taken.items() if weight > quarter)
    return heavy[0] if len(heavy) == 2 and heavy[0] == heavy[1][::-1] else None


def infer_penalty(net: Weights, what: str) -> Fraction:
    pair = start_pair(net)
    if pair is None:
        raise InputError(
            f"the penalty is not given, and {what} does not show one start; "
            "add it to the file, or give --penalty"
        )
    if pair[1] - pair[0] != 1:
        raise InputError(
            f"the penalty is not given, and {what} starts at {show_point(pair)}, which is not "
            f"[Λ, Λ+1]: the difference misses 1 by {show(abs(pair[1] - pair[0] - 1))}; "
            "correct the grid, or give --penalty"
        )
    return pair[0]


def end_point(net: Weights, penalty: Fraction) -> Point | None:
    """The point that holds over three quarters of the last frame, if one does."""
    for frame in (net + start(penalty), net):  # the second serves if the penalty is wrong
        gained = frame.positive()
        most = gained.total() * 3 / 4
        for point, weight in gained.items():
            if weight > most:
                return point
    return None


def mismatches(net: Weights, penalty: Fraction, final_point: Point, what: str) -> list[str]:
    """Notes on a stated start or end that the weights do not bear out."""
    notes = []
    for verb, found, stated in (
        ("start", start_pair(net), (penalty, penalty + 1)),
        ("end", end_point(net, penalty), final_point),
    ):
        if found is not None and found != stated:
            gap = max(abs(a - b) for a, b in zip(found, stated, strict=True))
            notes.append(
                f"The game is to {verb} at {show_point(stated)}, but {what} {verb}s at "
                f"{show_point(found)}, {show(gap)} away. Coordinates are exact and never move."
            )
    return notes


def long_print_note(coordinates: Iterable[Fraction]) -> list[str]:
    """A note on a coordinate like 0.45000000000000001: a short decimal's double, printed long."""
    for value in coordinates:
        if 10**-9 < value < 10**9 and value.denominator < 10**80:
            short = f"{float(value):.8g}"
            decimal = 10**80 % value.denominator == 0
            if decimal and float(short) == float(value) and Fraction(short) != value:
                return [
                    f"A coordinate is {show(abs(value - Fraction(short)))} away from {short}, and "
                    f"is read as written. If it stands for {short}, write that."
                ]
    return []


def transpose_note(moves: Iterable[Move], transposed: bool) -> list[str]:
    """A note if the lines sum to nearly zero only when x and y are swapped."""
    as_read = swapped = norm = Fraction(0)
    for move in moves:
        sums: dict[tuple[int, Fraction], Fraction] = {}
        for point, weight in move.weights.items():
            for key in enumerate(move.direction.locate(point)):
                sums[key] = sums.get(key, 0) + weight
        as_read += sum(abs(total) for (across, _), total in sums.items() if not across)
        swapped += sum(abs(total) for (across, _), total in sums.items() if across)
        norm += move.weights.norm()
    if swapped * 4 >= as_read or as_read * 10**9 < norm:  # the latter is rounding noise
        return []
    return [
        f"The transpose is what fits: the lines' sums miss zero by {show(round_down(as_read, 2))} "
        f"in all, but by {show(round_down(swapped, 2))} with x and y swapped. "
        f"Try {'without' if transposed else 'with'} --transpose."
    ]
