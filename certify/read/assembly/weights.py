"""From rows of numbers to weights at points: a matrix on a grid, or x, y, weight rows."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.checker import MAX_POINTS, show, show_point
from certify.errors import InputError
from certify.model import Direction, Point, Weights
from certify.read.assembly import shapes
from certify.read.assembly.context import Context
from certify.read.assembly.failed_solve import refuse_failed_solve
from certify.read.assembly.grid import Axis, Grid, check_axis
from certify.read.assembly.rounding import relocate
from certify.read.assembly.shapes import Matrix
from certify.read.draft.evaluation import Evaluator
from certify.read.draft.fields import Field, items, located


class Laid(NamedTuple):
    """Weights that have been given their points."""

    weights: Weights
    coordinates: set[Fraction]
    """Every coordinate that the rows and columns stand for, or that the points use."""
    from_points: bool


class _Headed(NamedTuple):
    """A matrix, with the coordinates that its own headers give to its columns and its rows."""

    rows: Matrix
    xs: Axis | None
    ys: Axis | None


def point_list(source: Field, values: Evaluator) -> Laid:
    """The weights of rows that can only be x, y and weight."""
    return _points(values.matrix(source), source)


def lay_out(source: Field, direction: Direction, grid: Grid | None, context: Context) -> Laid:
    """The weights of h or v. Entry (i, j) of a matrix lies at x = xs[j], y = ys[i]."""
    refuse_failed_solve(source)
    if len(items(source.value, source.place)) > MAX_POINTS:
        raise InputError(f"{source.place}: past the limit of {MAX_POINTS:,} points")
    if grid is not None and source.transposed:
        grid = Grid(grid.ys, grid.xs)
    if shapes.is_flat(source):
        rows = shapes.unflattened(source, direction, grid, context)
    elif source.first_indices:
        rows = context.values.matrix(replace(source, scale=None))
        rows = [[i, j, value * (source.scale or 1)] for i, j, value in rows]
        if any(index.denominator > 1 for row in rows for index in row[:2]):
            context.notes.append(f"The indices of {source.place} are read as y and then x.")
            return _points_on_grid([[x, y, value] for y, x, value in rows], source, grid, context)
        rows = shapes.from_indices(rows, source, grid, context)
    else:
        rows = context.values.matrix(source)
    return _rows_on_grid(rows, source, grid, context)


def _rows_on_grid(rows: Matrix, source: Field, grid: Grid | None, context: Context) -> Laid:
    """Tell a matrix from x, y, weight rows, and find its headers."""
    shape = (len(rows), len(rows[0]) if rows else 0)
    fits = grid is not None and shape == (len(grid.ys), len(grid.xs))
    if grid is not None and grid.xs != grid.ys and not (source.points or source.labelled):
        if fits:
            return _placed(rows, grid, source)
        if shape == (len(grid.xs), len(grid.ys)) and not _has_coordinates(rows):
            context.notes.append(f"By its shape, {source.place} has a row for each x.")
            turned = replace(source, transposed=not source.transposed)
            return _placed(rows, Grid(grid.ys, grid.xs), turned)
        if rows and shape[1] != 3:
            return _placed(rows, grid, source)  # which names the misfit
    if source.points or not rows or (shape[1] == 3 and not fits and not source.labelled):
        return _points_on_grid(rows, source, grid, context)
    if source.labelled or fits:
        xs = _labels(source.xs, f"{source.place}, header row", context.values)
        ys = _labels(source.ys, f"{source.place}, first column", context.values)
        headed = _Headed(rows, xs, ys)
    else:
        headed = _split_headers(rows, source.place, context.notes)
    return _matrix_on_grid(headed, source, grid, context)


def _has_coordinates(rows: Matrix) -> bool:
    """Whether the rows could be x, y and weight."""
    return all(len(row) == 3 and min(row[:2]) >= 0 for row in rows)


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
    coordinates = {coordinate for point in found for coordinate in point}
    return Laid(Weights(found), coordinates, from_points=True)


def _points_on_grid(rows: Matrix, source: Field, grid: Grid | None, context: Context) -> Laid:
    if source.transposed and rows:
        raise InputError(f"{source.place}: a list of x, y, weight rows cannot be transposed")
    if source.scale is not None and rows:
        context.notes.append(
            f"The factor on {source.place} is applied to x and y as well as to the weights."
        )
    # Three rows may be a 3×3 matrix, and four may be one under its header row.
    may_be_matrix = len(rows) in (3, 4) and not source.points
    laid = _points(rows, source, "; if this is a matrix, give its grid" if may_be_matrix else "")
    if grid is None:
        return laid
    moved = context.rounding.onto(laid.coordinates, grid.values)
    if stray := laid.coordinates - set(grid.values) - moved.keys():
        raise InputError(
            f"{source.place}: read as x, y, weight rows, it has the coordinate "
            f"{show(min(stray))}, which is not in the grid"
        )
    return Laid(relocate(laid.weights, moved), set(grid.values), from_points=True)


def _matrix_on_grid(headed: _Headed, source: Field, grid: Grid | None, context: Context) -> Laid:
    rows = headed.rows
    height = len(rows)
    width = len(rows[0])
    xs, ys = _axes(headed, grid, source.place, context)
    if xs is None or ys is None:
        if height != width:
            raise InputError(
                f"{source.place}: {height}×{width} numbers are neither a square matrix "
                "nor rows of x, y, weight"
            )
        raise InputError(
            f"{source.place}: the {height}×{width} matrix has no grid; "
            f"add one to the file, or give its {width} values with --grid"
        )
    return _placed(rows, Grid(xs, ys), source)


def _placed(rows: Matrix, grid: Grid, source: Field) -> Laid:
    """The matrix's entries at the points of a grid of its own size."""
    xs, ys = grid
    height = len(rows)
    width = len(rows[0])
    if (height, width) != (len(ys), len(xs)):
        raise InputError(
            f"{source.place}: the matrix is {height}×{width}, "
            f"but the grid calls for {len(ys)}×{len(xs)}"
        )
    if sum(bool(weight) for row in rows for weight in row) > MAX_POINTS:
        raise InputError(f"{source.place}: past the limit of {MAX_POINTS:,} points")
    weights = Weights(
        ((y, x) if source.transposed else (x, y), weight)
        for y, row in zip(ys, rows, strict=True)
        for x, weight in zip(xs, row, strict=True)
        if weight
    )
    return Laid(weights, {*xs, *ys}, from_points=False)


def _labels(cells: list[object] | None, place: str, values: Evaluator) -> Axis | None:
    return None if cells is None else values.vector(Field(cells, place))


def _could_be_grid(values: Axis) -> bool:
    """No line of a game is like this: distinct numbers ≥ 0 do not sum to zero."""
    return len(values) > 2 and min(values) >= 0 and len(set(values)) == len(values)


def _split_headers(rows: Matrix, place: str, notes: list[str]) -> _Headed:
    """Take off a first row or column that holds the grid, where only the numbers show it."""
    top = rows[0]
    side = [row[0] for row in rows if row]
    if len(rows) == len(top) + 1 and _could_be_grid(top):
        headed = _Headed(rows[1:], top, None)
        note = f"The first row of {place} is read as its grid."
    elif len(top) == len(rows) + 1 and _could_be_grid(side):
        headed = _Headed([row[1:] for row in rows], None, side)
        note = f"The first column of {place} is read as its grid."
    elif top[1:] == side[1:] and _could_be_grid(top[1:]):
        headed = _Headed([row[1:] for row in rows[1:]], top[1:], side[1:])
        note = f"The first row and column of {place} are read as its grid."
    else:
        return _Headed(rows, None, None)
    if not _only_counts(headed.xs or headed.ys):
        notes.append(note)
    return headed


def _only_counts(labels: Axis | None) -> bool:
    """Whether labels run 0, 1, 2, … or 1, 2, 3, …, as pandas and R number their rows."""
    if not labels or labels[0] not in (0, 1):
        return False
    return all(after == before + 1 for before, after in pairwise(labels))


def _axes(
    headed: _Headed, grid: Grid | None, place: str, context: Context
) -> tuple[Axis | None, Axis | None]:
    """The coordinates of the columns and of the rows."""
    xs = None if _only_counts(headed.xs) else headed.xs
    ys = None if _only_counts(headed.ys) else headed.ys
    if (xs, ys) != (headed.xs, headed.ys):
        if not (xs or ys or grid):
            raise InputError(
                f"{place}: the headers only count the rows or columns; give the grid with --grid"
            )
        context.notes.append(
            "Headers that only count the rows or columns are not read as coordinates."
        )
    across, down = grid or (None, None)
    if xs is not None:
        xs = _checked_labels(xs, across, f"{place}, header row", context)
    if ys is not None:
        moved = context.rounding.onto(ys, xs or ())
        ys = [moved.get(y, y) for y in ys]
        ys = _checked_labels(ys, down, f"{place}, first column", context)
    given = (across if xs else down) or ()
    if grid and (xs is None) != (ys is None) and list(xs or ys or ()) != list(given):
        raise InputError(f"{place}: its headers and the given grid differ in order or length")
    if xs and ys and set(xs) != set(ys):
        context.notes.append(
            f"The rows and columns of {place} have different grids: "
            f"only one has {show(min(set(xs) ^ set(ys)))}."
        )
    return xs or across or ys, ys or down or xs


def _checked_labels(labels: Axis, grid: Axis | None, place: str, context: Context) -> Axis:
    """Labels must be coordinates, and must lie on the grid if there is one."""
    moved = context.rounding.onto(labels, grid or ())
    labels = check_axis([moved.get(label, label) for label in labels], place, context.notes)
    if grid is not None and (stray := set(labels) - set(grid)):
        raise InputError(f"{place}: {show(min(stray))} is not in the given grid")
    return labels
