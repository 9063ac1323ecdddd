"""The grid: the file's, the caller's, or the one vector of a workspace that fits the matrix."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from certify.checker import show
from certify.errors import InputError
from certify.read.assembly.context import Context
from certify.read.draft.fields import Field, matrix, vector
from certify.read.draft.names import listing, suggests_grid
from certify.read.limits import LimitError
from certify.read.syntax.numbers import quote

Axis = Sequence[Fraction]
"""Coordinates, in the order of a matrix's rows or columns."""


def find_grid(context: Context) -> Axis | None:
    """The grid, if there is one. This also notes the variables that are left unused."""
    draft = context.draft
    hinted = context.hints.grid
    source = draft.fields.get("grid")
    chosen = _choose(context) if source is None and hinted is None else None
    if chosen is not None:
        source = draft.possible_grids[chosen]
        context.notes.append(f"{quote(chosen)} is read as the grid.")
    if unused := [name for name in draft.unused if name != chosen]:
        context.notes.append(f"Variables that are not used: {listing(unused)}.")
    if source is None:
        return None if hinted is None else check_axis(hinted, "--grid", context.notes)
    grid = check_axis(vector(source, context.budget), source.place, context.notes)
    if hinted is not None:
        moved = context.rounding.onto(check_axis(hinted, "--grid", []), grid)
        if odd := {moved.get(value, value) for value in hinted} ^ set(grid):
            raise InputError(f"--grid contradicts the file's grid: only one has {show(min(odd))}")
    return grid


def check_axis(values: Axis, place: str, notes: list[str]) -> Axis:
    """Coordinates are distinct and not negative. Their order is kept, but may betray a slip."""
    if not values:
        raise InputError(f"{place}: it is empty")
    seen: set[Fraction] = set()
    for index, value in enumerate(values, 1):
        if value < 0:
            raise InputError(f"{place}, entry {index}: the coordinate {show(value)} is negative")
        if value in seen:
            raise InputError(f"{place}, entry {index}: the coordinate {show(value)} is repeated")
        seen.add(value)
    for index, (before, after) in enumerate(pairwise(values), 2):
        if after < before:
            notes.append(
                f"The grid is not sorted: {show(after)} (entry {index}) comes after "
                f"{show(before)}. Rows and columns keep the values in the order given; "
                "if that is a slip, correct the grid."
            )
            break
    return values


def _choose(context: Context) -> str | None:
    """The name of the one possible grid whose values fit. Several that differ are an error."""
    possible = context.draft.possible_grids
    if not possible or _may_be_points(context):
        return None
    axes = {name: _as_axis(source, context) for name, source in possible.items()}
    fitting = [name for name in axes if axes[name]]
    # A name such as `support` outranks any other, except that of a second axis.
    named = [name for name in fitting if suggests_grid(name) or name in ("y", "Y", "ys")]
    names = named or fitting
    if len({axes[name] for name in names}) > 1:
        raise InputError(
            f"several vectors ({listing(names)}) could be the grid; "
            "name one of them grid, or give its values with --grid"
        )
    # A faulty vector with a grid's name is chosen too, so that its fault is reported.
    return next(iter(names or filter(suggests_grid, possible)), None)


def _as_axis(source: Field, context: Context) -> tuple[Fraction, ...]:
    """The values, or none if they cannot be coordinates."""
    try:
        return tuple(check_axis(vector(source, context.budget), source.place, []))
    except LimitError:
        raise
    except InputError:
        return ()


def _may_be_points(context: Context) -> bool:
    """Whether a 3×3 matrix could be three rows of x, y and weight, which need no grid."""
    source = next(iter(context.draft.moves.values()))
    if not isinstance(source.value, list) or len(source.value) != 3:
        return False
    return all(value >= 0 for row in matrix(source, context.budget) for value in row[:2])
