"""A table of pandas, in the layouts that `to_json` and `to_dict` give it."""

from certify.errors import InputError
from certify.read.draft.fields import Field, Named, items
from certify.read.draft.table_headers import point_columns
from certify.read.syntax.cell import Cell
from certify.read.syntax.numbers import kind_of, looks_numeric

_Columns = tuple[list[str], list[object] | None, list[list[object]]]
"""The names of the columns, the labels of the rows if there are any, and the rows."""


def frame_fields(value: object, place: str, notes: list[str]) -> list[Named]:
    """The weights in the value, or an empty list if it is no table of pandas."""
    table = _split(value, place) or _records(value, place) or _by_columns(value, place, notes)
    if table is None:
        return []
    names, index, rows = table
    if not rows or not names:
        raise InputError(f"{place}: the table is empty")
    if all(map(looks_numeric, names)):
        return [(None, Field(rows, place, xs=[Cell(name) for name in names], ys=index))]
    cells = [
        [_cell(entry, f"{place}, row {number}") for entry in row]
        for number, row in enumerate(rows, 1)
    ]
    if found := point_columns(cells, [Cell(name) for name in names], place, notes):
        return found
    raise InputError(f"{place}: name the columns x, y and weight, or label them with the grid")


def _cell(value: object, place: str) -> Cell:
    if isinstance(value, Cell | str):
        return value if isinstance(value, Cell) else Cell(value)
    raise InputError(f"{place}: expected a number in each cell, found {kind_of(value)}")


def _split(value: object, place: str) -> _Columns | None:
    """The layout `{"columns": […], "index": […], "data": [[…], …]}`."""
    if not isinstance(value, dict) or value.keys() - {"index"} != {"columns", "data"}:
        return None
    names = [_cell(name, place).text for name in items(value["columns"], f"{place}, columns")]
    index = items(value["index"], f"{place}, index") if "index" in value else None
    rows = [items(row, f"{place}, data") for row in items(value["data"], f"{place}, data")]
    return names, index, rows


def _records(value: object, place: str) -> _Columns | None:
    """The layout `[{"x": 1, "y": 2, "weight": 0.5}, …]`, alone or under a schema."""
    if isinstance(value, dict) and value.keys() == {"schema", "data"}:
        value = value["data"]
    if not isinstance(value, list) or not value or not isinstance(value[0], dict):
        return None
    names = list(value[0])
    for number, record in enumerate(value, 1):
        if not isinstance(record, dict) or record.keys() != value[0].keys():
            raise InputError(f"{place}, row {number}: it does not have the keys of row 1")
    return names, None, [[record[name] for name in names] for record in value]


def _by_columns(value: object, place: str, notes: list[str]) -> _Columns | None:
    """The layouts `{column: {row: entry}}` and `{column: [entry, …]}`."""
    if not isinstance(value, dict) or not value:
        return None
    names = list(value)
    is_matrix = all(map(looks_numeric, names))
    if not (is_matrix or {"x", "y"} <= {name.lower() for name in names}):
        return None
    columns = list(value.values())
    index = None
    if all(isinstance(column, dict) for column in columns):
        index = list(columns[0])
        if any(column.keys() != columns[0].keys() for column in columns):
            raise InputError(f"{place}: the columns do not all have the same rows")
        columns = [[column[row] for row in index] for column in columns]
    if not all(isinstance(column, list) and len(column) == len(columns[0]) for column in columns):
        return None
    if any(isinstance(entry, list) for column in columns for entry in column):
        return None  # a game file, whose matrix is on the grids x and y
    if is_matrix:
        notes.append(f"The outer keys of {place} are read as x, since pandas puts columns there.")
    return names, index, [list(row) for row in zip(*columns, strict=True)]
