"""The grid: the file's, the caller's, or the vectors of a workspace that fit the matrix."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.checker import show
from certify.errors import InputError
from certify.read.assembly.context import Context
from certify.read.draft.fields import Field
from certify.read.draft.names import LIKELY_AXES, SECOND_AXIS, listing, suggests_grid
from certify.read.limits import LimitError
from certify.read.syntax.numbers import quote

Axis = Sequence[Fraction]
"""Coordinates, in the order of a matrix's rows or columns."""


class Grid(NamedTuple):
    """The coordinates of a matrix's columns and of its rows. Most games have the same for both."""

    xs: Axis
    ys: Axis

    @property
    def values(self) -> Axis:
        """Every coordinate once: those of the columns, and then any others."""
        return list(dict.fromkeys([*self.xs, *self.ys]))


def find_grid(context: Context) -> Grid | None:
    """The grid, if there is one. This also notes the variables that are left unused."""
    grid = _stated_axes(context)
    used: tuple[str, ...] = ()
    if grid is None and (pair := _pair_of_vectors(context)):
        grid, used = pair
    elif grid is None:
        axis, used = _one_axis(context)
        grid = None if axis is None else Grid(axis, axis)
    if unused := [name for name in context.draft.unused if name not in used]:
        context.notes.append(f"Variables that are not used: {listing(unused)}.")
    return grid


def _stated_axes(context: Context) -> Grid | None:
    """The game file's x and y, or the caller's."""
    hints = context.hints
    fields = context.draft.fields
    axes = []
    for key, hinted in (("x", hints.x), ("y", hints.y)):
        values = context.values.vector(fields[key]) if key in fields else hinted
        if values is not None:
            axes.append(check_axis(values, key, context.notes))
            if hinted is not None and list(hinted) != list(values):
                raise InputError(f"the given {key} contradicts the file's")
    if not axes:
        return None
    if len(axes) == 1 or "grid" in fields or hints.grid is not None:
        raise InputError("give either a grid, or both x for the columns and y for the rows")
    return Grid(*axes)


def _pair_of_vectors(context: Context) -> tuple[Grid, tuple[str, ...]] | None:
    """Two variables such as x and y that differ and fit the matrix, with their names."""
    draft = context.draft
    vectors = draft.vectors
    source = next(iter(draft.moves.values()), None)
    has_grid = "grid" in draft.fields or context.hints.grid is not None
    if has_grid or source is None or source.points or source.labelled:
        return None
    for across, down in LIKELY_AXES:
        if across not in vectors or down not in vectors:
            continue
        grid = Grid(_as_axis(vectors[across], context), _as_axis(vectors[down], context))
        if not (grid.xs and grid.ys) or grid.xs == grid.ys or not _fits(source, grid, context):
            continue
        context.notes.append(f"{quote(across)} and {quote(down)} are read as the grids of x and y.")
        for name, axis in zip((across, down), grid, strict=True):
            check_axis(axis, name, context.notes)
        return grid, (across, down)
    return None


def _fits(source: Field, grid: Grid, context: Context) -> bool:
    """Whether the weights have an entry for each point of the grid, or are listed by index."""
    if source.first_indices:
        return True
    rows = source.value if isinstance(source.value, list) else []
    count = sum(len(row) if isinstance(row, list) else 1 for row in rows)
    return count == len(grid.xs) * len(grid.ys) and not _may_be_points(context)


def _one_axis(context: Context) -> tuple[Axis | None, tuple[str, ...]]:
    """The grid of both rows and columns, and the unused variable that was taken for it."""
    hinted = context.hints.grid
    source = context.draft.fields.get("grid")
    chosen = _choose(context) if source is None and hinted is None else None
    if chosen is not None:
        source = context.draft.vectors[chosen]
        context.notes.append(f"{quote(chosen)} is read as the grid.")
    if source is None:
        return None if hinted is None else check_axis(hinted, "--grid", context.notes), ()
    grid = check_axis(context.values.vector(source), source.place, context.notes)
    if hinted is not None:
        moved = context.rounding.onto(check_axis(hinted, "--grid", []), grid)
        if odd := {moved.get(value, value) for value in hinted} ^ set(grid):
            raise InputError(f"--grid contradicts the file's grid: only one has {show(min(odd))}")
    return grid, (chosen,) if chosen else ()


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
    axes = {name: _as_axis(context.draft.vectors[name], context) for name in possible}
    fitting = [name for name in axes if axes[name]]
    # A name such as `support` outranks any other, except that of a second axis.
    named = [name for name in fitting if suggests_grid(name) or name in SECOND_AXIS]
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
        return tuple(check_axis(context.values.vector(source), source.place, []))
    except LimitError:
        raise
    except InputError:
        return ()


def _may_be_points(context: Context) -> bool:
    """Whether a matrix of three columns could be rows of x, y and weight, which need no grid."""
    source = next(iter(context.draft.moves.values()))
    first = source.value[0] if isinstance(source.value, list) and source.value else None
    if not isinstance(first, list) or len(first) != 3:
        return False
    return all(value >= 0 for row in context.values.matrix(source) for value in row[:2])
