"""Λ and the final point: as stated, or else as the net change in weight shows them."""

from fractions import Fraction
from typing import NamedTuple

from certify.checker import show, show_point
from certify.errors import InputError
from certify.model import Point, Weights, bias_of, final_point_for
from certify.read.assembly import diagnosis
from certify.read.assembly.context import Context
from certify.read.assembly.rounding import Replacements, relocate


class Ends(NamedTuple):
    """Where a game starts and ends."""

    penalty: Fraction
    final_point: Point
    moved: Replacements
    """The start coordinates that must move, by float rounding, to be exactly 1 apart."""


def find_ends(net: Weights, what: str, coordinates: set[Fraction], context: Context) -> Ends:
    """The ends of a game whose net change is `net`, which messages call `what`."""
    penalty, moved = _penalty(net, what, coordinates, context)
    net = relocate(net, moved)
    coordinates = {moved.get(value, value) for value in coordinates}
    point = _final_point(net, what, penalty, coordinates, context)
    if min(point) < 0:
        raise InputError(f"the final point {show_point(point)} has a negative coordinate")
    context.notes.extend(diagnosis.mismatches(net, penalty, point, what))
    return Ends(penalty, point, moved)


def _stated(key: str, hint: Fraction | None, size: Fraction, context: Context) -> Fraction | None:
    """The file's value or the caller's, which must agree. `size` scales the rounding allowed."""
    if key not in context.draft.fields:
        return hint
    value = context.values.scalar(context.draft.fields[key])
    if hint is None:
        return value
    if not context.rounding.is_close(hint, value, size):
        raise InputError(f"--{key} {show(hint)} contradicts the file's {key} = {show(value)}")
    return context.rounding.replace(f"The file's {key}", value, hint)


def _penalty(
    net: Weights, what: str, coordinates: set[Fraction], context: Context
) -> tuple[Fraction, Replacements]:
    """Λ, and the coordinates that must move to be Λ and Λ+1."""
    rounding = context.rounding
    stated = _stated("penalty", context.hints.penalty, Fraction(1), context)
    if stated is None:
        low, high = _inferred_start(net, what, context)
    else:
        low = rounding.nearest(stated, coordinates)
        high = rounding.nearest(stated + 1, coordinates)
    penalty = low
    if high - low != 1:
        # One of the two must move. The value with the fewest digits is the one that was meant.
        choices = [low, high - 1] if stated is None else [stated, low, high - 1]
        penalty = min(choices, key=lambda value: (value < 0, value.denominator))
    if stated is None:
        context.notes.append(f"Inferred from {what}: Λ = {show(penalty)}.")
    else:
        rounding.replace("The penalty", stated, penalty)
    if penalty < 0:
        raise InputError(f"penalty: {show(penalty)} is negative")
    moved = {
        old: rounding.replace("A start coordinate", old, new)
        for old, new in ((low, penalty), (high, penalty + 1))
        if old != new and old in coordinates
    }
    return penalty, moved


def _inferred_start(net: Weights, what: str, context: Context) -> Point:
    pair = diagnosis.start_pair(net)
    if pair is None:
        raise InputError(
            diagnosis.scale_advice(net, what)
            or f"the penalty is not given, and {what} does not show one start; "
            "add it to the file, or give --penalty"
        )
    if not context.rounding.is_close(pair[0] + 1, pair[1]):
        raise InputError(
            f"{what} starts at {show_point(pair)}, which is not [Λ, Λ+1]: no penalty fits start "
            f"points {diagnosis.distance_apart(pair)}. Correct or rescale the grid, so that they "
            "are exactly 1 apart"
        )
    return pair


def _stated_point(context: Context) -> Point | None:
    hint = context.hints.final_point
    source = context.draft.fields.get("final_point")
    if source is None:
        return hint
    values = context.values.vector(source)
    if len(values) != 2:
        raise InputError(f"{source.place}: expected two numbers, [β, α]")
    point = (values[0], values[1])
    if hint is None:
        return point
    if not all(map(context.rounding.is_close, hint, point)):
        raise InputError(
            f"the given final point {show_point(hint)} contradicts the file's {show_point(point)}"
        )
    return _replace_point(point, hint, context)


def _replace_point(old: Point, new: Point, context: Context) -> Point:
    x = context.rounding.replace("A final coordinate", old[0], new[0])
    y = context.rounding.replace("A final coordinate", old[1], new[1])
    return x, y


def _final_point(
    net: Weights, what: str, penalty: Fraction, coordinates: set[Fraction], context: Context
) -> Point:
    rounding = context.rounding
    bias = _stated("bias", context.hints.bias, penalty + 1, context)
    point = _stated_point(context)
    if point is None:
        if bias is not None:
            coordinate = rounding.nearest(max(final_point_for(penalty, bias)), coordinates)
            bias = rounding.replace("The bias", bias, bias_of(penalty, (coordinate, coordinate)))
        return _inferred_point(net, what, penalty, bias, context)
    on_grid = (rounding.nearest(point[0], coordinates), rounding.nearest(point[1], coordinates))
    point = _replace_point(point, on_grid, context)
    if bias is not None:
        actual = bias_of(penalty, point)
        if not rounding.is_close(bias, actual, penalty + 1):
            raise InputError(
                f"bias {show(bias)} contradicts the final point {show_point(point)}, "
                f"whose bias is {show(actual)}"
            )
        rounding.replace("The bias", bias, actual)
    return point


def _inferred_point(
    net: Weights, what: str, penalty: Fraction, bias: Fraction | None, context: Context
) -> Point:
    """A bias alone fixes only the larger coordinate, so the weights may give the other."""
    found = diagnosis.end_point(net, penalty)
    if bias is not None and (found is None or bias_of(penalty, found) != bias):
        return final_point_for(penalty, bias)
    if found is None:
        raise InputError(
            diagnosis.scale_advice(net, what)
            or f"the final point is not given, and {what} does not show one; "
            "add bias or final_point to the file, or give --bias"
        )
    if bias is None or found[0] != found[1]:
        context.notes.append(
            f"Inferred from {what}: the final point {show_point(found)}, "
            f"of bias {show(bias_of(penalty, found))}."
        )
    return found
