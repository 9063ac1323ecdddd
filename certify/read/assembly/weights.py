"""From rows of numbers to weights at points: a matrix on a grid, or x, y, weight rows."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.checker import MAX_POINTS, show, show_point
from certify.errors import InputError
from certify.model import Point, Weights
from certify.read.draft.fields import Field, items, located, matrix, vector
from certify.read.limits import Budget

Axis = Sequence[Fraction]
Matrix = list[list[Fraction]]


class Laid(NamedTuple):
    weights: Weights
    grid: set[Fraction]
    """Every coordinate that the rows and columns stand for, or that the points use."""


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


def point_list(source: Field, budget: Budget) -> Laid:
    return _points(matrix(source, budget), source)


def _points(rows: Matrix, source: Field, advice: str = "") -> Laid:
    found: dict[Point, Fraction] = {}
    for index, (row, raw) in enumerate(zip(rows, items(source.value, ""), strict=True), 1):
        if len(row) != 3:
            fault = f"expected x, y and weight, found {len(row)} numbers"
        elif min(row[:2]) < 0:
            fault = f"the coordinate {show(min(row[:2]))} is negative{advice}"
        elif (row[0], row[1]) in found:
            fault = f"the point {show_point((row[0], row[1]))} is repeated{advice}"
        else:
            found[row[0], row[1]] = row[2]
            continue
        raise InputError(f"{located(raw, f'{source.place}, row {index}')}: {fault}")
    return Laid(Weights(found), {coordinate for point in found for coordinate in point})


def lay_out(source: Field, grid: Axis | None, budget: Budget, notes: list[str]) -> Laid:
    """The weights of h or v. Entry (i, j) of a matrix lies at x = grid[j], y = grid[i]."""
    raw = items(source.value, source.place)
    if len(raw) > MAX_POINTS:
        raise InputError(f"{source.place}: past the limit of {MAX_POINTS:,} points")
    rows = matrix(source, budget)
    height, width = len(rows), len(rows[0]) if rows else 0
    labelled = source.xs is not None or source.ys is not None
    fits = grid is not None and height == width == len(grid)
    if source.points or not rows or (width == 3 and not fits and not labelled):
        if source.transposed and rows:
            raise InputError(f"{source.place}: a list of x, y, weight rows cannot be transposed")
        unsure = height in (3, 4) and not source.points
        laid = _points(rows, source, "; if this is a matrix, give its grid" if unsure else "")
        if grid is not None and (stray := laid.grid - set(grid)):
            raise InputError(
                f"{source.place}: read as x, y, weight rows, it has the coordinate "
                f"{show(min(stray))}, which is not in the grid"
            )
        return laid
    xs: Axis | None
    ys: Axis | None
    xs, ys = (
        None if labels is None else vector(Field(labels, f"{source.place}, {what}"), budget)
        for labels, what in ((source.xs, "header row"), (source.ys, "first column"))
    )
    if not labelled and not fits:
        rows, xs, ys = _split_headers(rows, source.place, notes)
    columns, lines = _axes(xs, ys, grid, source.place, notes)
    if columns is None or lines is None:
        if height != width:
            raise InputError(
                f"{source.place}: {height}×{width} numbers are neither a square matrix "
                "nor rows of x, y, weight"
            )
        raise InputError(
            f"{source.place}: the {height}×{width} matrix has no grid; "
            f"add one to the file, or give its {width} values with --grid"
        )
    if (len(rows), len(rows[0])) != (len(lines), len(columns)):
        raise InputError(
            f"{source.place}: the matrix is {len(rows)}×{len(rows[0])}, "
            f"but the grid calls for {len(lines)}×{len(columns)}"
        )
    if sum(bool(weight) for row in rows for weight in row) > MAX_POINTS:
        raise InputError(f"{source.place}: past the limit of {MAX_POINTS:,} points")
    weights = Weights(
        ((y, x) if source.transposed else (x, y), weight)
        for y, row in zip(lines, rows, strict=True)
        for x, weight in zip(columns, row, strict=True)
        if weight
    )
    return Laid(weights, {*columns, *lines})


def _could_be_grid(values: Axis) -> bool:
    """No line of a game is like this: distinct numbers ≥ 0 do not sum to zero."""
    return len(values) > 2 and min(values) >= 0 and len(set(values)) == len(values)


def _split_headers(
    rows: Matrix, place: str, notes: list[str]
) -> tuple[Matrix, Axis | None, Axis | None]:
    """Take off a first row or column that holds the grid, where only the numbers show it."""
    top, side = rows[0], [row[0] for row in rows if row]
    if len(rows) == len(top) + 1 and _could_be_grid(top):
        if not _counts(top):
            notes.append(f"The first row of {place} is read as its grid.")
        return rows[1:], top, None
    if len(top) == len(rows) + 1 and _could_be_grid(side):
        if not _counts(side):
            notes.append(f"The first column of {place} is read as its grid.")
        return [row[1:] for row in rows], None, side
    if top[1:] == side[1:] and _could_be_grid(top[1:]):
        if not _counts(top[1:]):
            notes.append(f"The first row and column of {place} are read as its grid.")
        return [row[1:] for row in rows[1:]], top[1:], side[1:]
    return rows, None, None


def _counts(labels: Axis | None) -> bool:
    """Whether labels run 0, 1, 2, … or 1, 2, 3, …, as pandas and R number their rows."""
    if not labels or labels[0] not in (0, 1):
        return False
    return all(after == before + 1 for before, after in pairwise(labels))


def _axes(
    xs: Axis | None, ys: Axis | None, grid: Axis | None, place: str, notes: list[str]
) -> tuple[Axis | None, Axis | None]:
    """The coordinates of the columns and of the rows."""
    if _counts(xs) or _counts(ys):
        xs, ys = (None if _counts(labels) else labels for labels in (xs, ys))
        if not (xs or ys or grid):
            raise InputError(
                f"{place}: the headers only count the rows or columns; give the grid with --grid"
            )
        notes.append("Headers that only count the rows or columns are not read as coordinates.")
    for labels, what in ((xs, "header row"), (ys, "first column")):
        if labels is not None:
            check_axis(labels, f"{place}, {what}", notes)
            if grid is not None and (stray := set(labels) - set(grid)):
                raise InputError(f"{place}, {what}: {show(min(stray))} is not in the given grid")
    if grid is not None and (xs is None) != (ys is None) and list(xs or ys or ()) != list(grid):
        raise InputError(f"{place}: its headers and the given grid differ in order or length")
    if xs and ys and set(xs) != set(ys):
        notes.append(
            f"The rows and columns of {place} have different grids: "
            f"only one has {show(min(set(xs) ^ set(ys)))}."
        )
    return xs or ys or grid, ys or xs or grid
