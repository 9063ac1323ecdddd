"""What the headers of a table say: which column is x, y and weight, or where the grid is."""

import re

from certify.errors import InputError
from certify.read.draft.fields import Field
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import AXIS_LABEL, Grid
from certify.read.syntax.numbers import ELISION, looks_numeric, quote

_WORD = re.compile(r"[^\W\d_]+")
_WEIGHT = ("weight", "weights", "w", "value", "val", "v", "h")


def names_points(text: str) -> bool:
    """Whether a line of words has both x and y among them."""
    return {"x", "y"} <= set(_WORD.findall(text[:2000].lower()))


def interpret(
    rows: Grid, header: list[Cell], place: str, notes: list[str]
) -> list[tuple[str | None, Field]]:
    """The table's weights, each set with the name that the table gives it, if any.

    `header` is the line of words just above the rows.
    """
    indent = min(next((i for i, c in enumerate(row) if c.text), len(row)) for row in rows)
    if indent:  # a sheet that does not start in its first column
        rows = [row[indent:] for row in rows]
        header = header if any(cell.text for cell in header[:indent]) else header[indent:]
    top, width = rows[0], len(rows[-1])
    corner = re.sub(r"^Unnamed: 0$", "", top[0].text) if top else ""  # pandas' empty name
    if header and width in (3, 4, 5) and (named := _columns(rows, header, place)):
        return named
    labels = not (looks_numeric(corner) or AXIS_LABEL.match(corner) or ELISION.search(corner))
    if corner.lower() == "nan":  # how MATLAB and numpy leave a corner empty
        labels = [cell.text for cell in top[1:]] == [row[0].text for row in rows[1:] if row]
    # Three columns are x, y and weight, so words in their first cell are a fault and no label.
    if (
        len(rows) > 1
        and (len(top) > 3 or len(rows) == 3)
        and labels
        and not re.search(r"\d", corner)
    ):
        name = corner.lower() if corner.lower() in ("h", "v") else None
        return [(name, _labelled(corner, top[1:], rows[1:], place, notes))]
    if len(rows) > 2 and len(top) == len(rows) - 1 and {len(r) for r in rows[1:]} == {len(rows)}:
        return [(None, _labelled("", top, rows[1:], place, notes))]  # no cell in the corner
    if not header and [cell.text for cell in top] == ["0", "1", "2"]:
        raise InputError(
            f"line {top[0].line}: 0, 1, 2 may be a point or the columns' numbers; "
            "put x, y, weight in its place or above it"
        )
    return [(None, Field(rows, place))]


def _labelled(corner: str, top: list[Cell], body: Grid, place: str, notes: list[str]) -> Field:
    for row in body:
        if len(row) != len(top) + 1:
            raise InputError(
                f"line {row[0].line if row else '?'}: ragged rows: this one has {len(row)} cells, "
                f"and the header row calls for {len(top) + 1}"
            )
    side = [row[0] for row in body]
    across, down = (
        "".join(AXIS_LABEL.findall(c[0].text[:9])).lower() if c else "" for c in (top, side)
    )
    swapped = corner.replace(" ", "").lower() == "x\\y" or across == "y" or down == "x"
    if swapped:
        notes.append("The headers say that the rows are x and the columns y, and are followed.")
    elif re.match(r"x\b", corner, re.IGNORECASE) and not (across or down):
        notes.append(
            f"The corner {quote(corner)} does not say which way x runs. It is read as running "
            "along the header row; if it runs down the first column, give --transpose."
        )
    xs, ys = ([_bare(cell) for cell in cells] for cells in (top, side))
    return Field([row[1:] for row in body], place, transposed=swapped, xs=[*xs], ys=[*ys])


def _bare(label: Cell) -> Cell:
    match = AXIS_LABEL.match(label.text)
    return Cell(label.text[match.end() :], label.line) if match else label


def _columns(rows: Grid, header: list[Cell], place: str) -> list[tuple[str | None, Field]]:
    """Rows of x, y and weight, in whichever order the header names them."""
    width, here = len(rows[0]), f"line {header[0].line}"
    text = " ".join(cell.text for cell in header)
    names = [next(iter(_WORD.findall(cell.text.lower())), "") for cell in header]
    if names[0] and len(names) == width - 1 and {"x", "y"} < set(names):
        names.insert(0, "")  # pandas and R print no name over the row numbers
    if len(names) != width or not {"x", "y"} <= set(names):
        words = [w for w in _WORD.findall(text.lower()) if w in ("x", "y", *_WEIGHT)]
        reordered = names_points(text) and words[:2] != ["x", "y"]
        if width == 3 and (reordered or (len(names) == 3 and words) or names[:2] == ["i", "j"]):
            raise InputError(f"{here}: name the columns x, y and weight, not {quote(text)}")
        return []
    for row in rows:
        if len(row) != width:
            raise InputError(
                f"line {row[0].line if row else '?'}: ragged rows: this one has {len(row)} cells, "
                f"and the header has {width}"
            )
    rest = [i for i, name in enumerate(names) if name not in ("x", "y")]
    if width > 3 and names[0] in ("", "index"):
        rest.remove(0)
    weights = sorted(names[i] for i in rest)
    if names.count("x") + names.count("y") > 2 or (len(rest) != 1 and weights != ["h", "v"]):
        raise InputError(f"{here}: the columns must be x, y and weight, or x, y, h and v")
    x, y = names.index("x"), names.index("y")
    return [
        (
            names[i] if names[i] in ("h", "v") else None,
            Field([[row[x], row[y], row[i]] for row in rows], place, points=True),
        )
        for i in rest
    ]
