"""A turn's entries or its dense matrix, as the places and values that were written."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from certify.checker import show
from certify.errors import InputError
from certify.model.quantum_protocol import Entry
from certify.read.protocols.limits import MAX_ENTRIES, check_size
from certify.read.syntax.cell import Cell
from certify.read.syntax.numbers import exact, kind_of

_ENTRY = "[own out, message out, own in, message in, amplitude]"
_PLAIN_ZEROS = (Cell("0"), Cell("0.0"), "0", "0.0")

Given = tuple[Entry, object, str]
"""An entry, its amplitude as written, and the words for its place."""


class Shape(NamedTuple):
    """The levels of the two registers on which a turn acts."""

    own: int
    message: int


def is_list(value: object) -> bool:
    """Whether a value is a list, a tuple or an array."""
    is_sequence = isinstance(value, list | tuple) and not isinstance(value, Cell)
    return is_sequence or bool(getattr(value, "ndim", 0))


def listed(value: Any, place: str, what: str) -> list[Any]:
    """The items of a list, a tuple or an array. `what` says in an error what they should be."""
    if not is_list(value):
        raise InputError(f"{place}: expected a list of {what}, found {kind_of(value)}")
    return list(value)


def whole_number(value: object, place: str) -> int:
    """An integer, which may be written as a float."""
    number = exact(value.text if isinstance(value, Cell) else value, place)
    if number.denominator != 1:
        raise InputError(f"{place}: {show(number)} is not a whole number")
    return int(number)


def given_amplitudes(turn: Mapping[str, object], shape: Shape, place: str) -> Iterator[Given]:
    """The amplitudes of a turn that has either `entries` or `matrix`."""
    if ("entries" in turn) == ("matrix" in turn):
        raise InputError(f"{place}: give either its entries or its matrix")
    if "entries" in turn:
        return _entries(turn["entries"], shape, place)
    return _matrix(turn["matrix"], shape, place)


def _entries(value: object, shape: Shape, place: str) -> Iterator[Given]:
    rows = listed(value, f"{place}, entries", _ENTRY)
    check_size(len(rows), MAX_ENTRIES, "entries", place)
    if len(rows) == len(Entry._fields) + 1 and not any(map(is_list, rows)):
        rows = [rows]  # MATLAB's jsonencode writes a single row so
    seen: dict[Entry, int] = {}
    for number, row in enumerate(rows, 1):
        where = f"{place}, entry {number}"
        if not is_list(row) or len(row) != len(Entry._fields) + 1:
            raise InputError(f"{where}: expected {_ENTRY}")
        *levels, amplitude = row
        limits = zip(Entry._fields, levels, (*shape, *shape), strict=True)
        entry = Entry(*(_level(level, name, count, where) for name, level, count in limits))
        if entry in seen:
            raise InputError(f"{where}: {list(entry)} is given already, in entry {seen[entry]}")
        seen[entry] = number
        yield entry, amplitude, where


def _level(value: object, field: str, count: int, place: str) -> int:
    place = f"{place}, {field.replace('_', ' ')}"
    level = whole_number(value, place)
    if not 0 <= level < count:
        raise InputError(
            f"{place}: the level {show(level)} is out of range; "
            f"this register has the levels 0 to {count - 1}"
        )
    return level


def _matrix(value: Any, shape: Shape, place: str) -> Iterator[Given]:
    side = shape.own * shape.message
    for row, column, amplitude in _cells(value, side, shape, f"{place}, matrix"):
        entry = Entry(*divmod(int(row), shape.message), *divmod(int(column), shape.message))
        yield entry, amplitude, f"{place}, row {row + 1}, column {column + 1}"


def _cells(value: Any, side: int, shape: Shape, place: str) -> Iterator[tuple[int, int, object]]:
    """The row, the column and the value of each cell that is not plainly zero."""
    expected = f"expected {side} ({shape.own} own levels × {shape.message} of the message)"
    is_numeric = getattr(getattr(value, "dtype", None), "kind", "O") in "iufc"
    if is_numeric and value.shape == (side, side):  # numpy finds these few quickly
        rows, columns = value.nonzero()
        check_size(len(rows), MAX_ENTRIES, "entries", place)
        yield from ((i, j, value[i, j]) for i, j in zip(rows, columns, strict=True))
        return
    lines = listed(value, place, "rows")
    if len(lines) != side:
        raise InputError(f"{place}: it has {len(lines)} rows; {expected}")
    for row, line in enumerate(lines):
        cells = listed(line, f"{place}, row {row + 1}", "amplitudes")
        if len(cells) != side:
            raise InputError(f"{place}: row {row + 1} has {len(cells)} entries; {expected}")
        for column, cell in enumerate(cells):
            if not _is_plain_zero(cell):
                yield row, column, cell


def _is_plain_zero(cell: object) -> bool:
    if isinstance(cell, Cell | str):
        return cell in _PLAIN_ZEROS
    return type(cell) in (int, float, complex) and not cell
