"""Matrices that do not come as rows: entries listed by their indices, and flattened ones."""

import math
from fractions import Fraction

from certify.checker import show
from certify.errors import InputError
from certify.model import Direction
from certify.read.assembly.context import Context
from certify.read.assembly.grid import Grid
from certify.read.draft.fields import Field, flattened, items, located
from certify.read.limits import check_count

Matrix = list[list[Fraction]]

# Even a matrix printed to four digits has lines that sum to less than this share of its norm.
_BALANCED = Fraction(1, 100)


def from_indices(listed: Matrix, source: Field, grid: Grid | None, context: Context) -> Matrix:
    """The matrix whose entries are listed as row, column and value. The others are 0."""
    if grid is None:
        raise InputError(
            f"{source.place}: its entries have indices, but there is no grid; "
            "give the grid's values with --grid"
        )
    height = len(grid.ys)
    width = len(grid.xs)
    check_count(height * width, source.place)
    first = _first_index(listed, source, height, width)
    found: dict[tuple[int, int], Fraction] = {}
    for (i, j, value), raw in zip(listed, items(source.value, ""), strict=True):
        if (int(i) - first, int(j) - first) in found:
            raise InputError(f"{located(raw, source.place)}: the entry ({i}, {j}) is repeated")
        found[int(i) - first, int(j) - first] = value
    missing = height * width - len(found)
    spanned = len({i for i, _ in found}), len({j for _, j in found})
    if missing and len(found) == math.prod(spanned) and not all(found.values()):
        raise InputError(
            f"{source.place}: the matrix is {spanned[0]}×{spanned[1]}, "
            f"but the grid calls for {height}×{width}"
        )
    unlisted = f" The {missing:,} entries that are not listed are 0." if missing else ""
    context.notes.append(
        f"The indices of {source.place} count from {first}, with y first and then x.{unlisted}"
    )
    return [[found.get((i, j), Fraction(0)) for j in range(width)] for i in range(height)]


def _first_index(listed: Matrix, source: Field, height: int, width: int) -> int:
    """Whether the indices start at 0 or 1. Only one of the two may keep them on the grid."""
    rows = [i for i, _, _ in listed]
    columns = [j for _, j, _ in listed]
    least = min(rows + columns)
    fitting = [
        first
        for first in source.first_indices
        if least >= first and max(rows) < height + first and max(columns) < width + first
    ]
    if len(fitting) == 1:
        return fitting[0]
    span = f"{source.place}: its indices run from {show(least)} to {show(max(rows + columns))}"
    if not fitting:
        raise InputError(f"{span}, which does not fit the grid's {height}×{width} points")
    raise InputError(
        f"{span}, so on the grid's {height}×{width} points they may count from 0 or from 1; "
        "list the first or the last entry too, even if it is 0"
    )


def is_flat(source: Field) -> bool:
    """Whether weights come as one list, row or column, which is too long to be one point."""
    entries = flattened(list(items(source.value, source.place)))  # as a list, `Rows` stay rows
    if not source.is_bare or len(entries) <= 3:
        return False
    return not any(isinstance(entry, list) for entry in entries)


def unflattened(source: Field, direction: Direction, grid: Grid | None, context: Context) -> Matrix:
    """The matrix that a flat list fills, in the one order in which its lines sum to zero."""
    values = context.values.vector(source)
    count = len(values)
    height, width = (len(grid.ys), len(grid.xs)) if grid else (math.isqrt(count),) * 2
    if count != height * width:
        wanted = f", and the grid calls for {height}×{width}" if grid else ""
        raise InputError(f"{source.place}: expected rows, found {count} numbers in one{wanted}")
    fits = f"{count} numbers in one list fit a flattened {height}×{width} matrix"
    if grid is None:
        raise InputError(f"{source.place}: {fits}; give its {width} grid values with --grid")
    orders = {
        "row by row": [values[start : start + width] for start in range(0, count, width)],
        "column by column": [values[start::height] for start in range(height)],
    }
    swapped = source.transposed != context.hints.transpose
    rows_are_lines = (direction is Direction.HORIZONTAL) != swapped
    balanced = [order for order, rows in orders.items() if _is_balanced(rows, rows_are_lines)]
    if len(balanced) != 1:
        raise InputError(
            f"{source.place}: {fits}, but its lines sum to zero in "
            f"{'both orders' if balanced else 'neither order'}; reshape it before saving"
        )
    context.notes.append(
        f"In {source.place}, {fits}. It is filled {balanced[0]}, "
        "the only order in which its lines sum to zero."
    )
    return orders[balanced[0]]


def _is_balanced(rows: Matrix, rows_are_lines: bool) -> bool:
    lines = rows if rows_are_lines else [list(column) for column in zip(*rows, strict=True)]
    norm = sum(abs(weight) for line in lines for weight in line)
    return sum(abs(sum(line)) for line in lines) <= _BALANCED * norm
