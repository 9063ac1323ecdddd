"""What the headers of a table say: which column is x, y and weight, or where the grid is."""

import re

from certify.errors import InputError
from certify.read.draft.fields import Field, Named
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import AXIS_LABEL, Table
from certify.read.syntax.numbers import ELISION, looks_numeric, quote
from certify.read.syntax.scanner import GLANCE

AXIS_NAME = re.compile(r"[^\W\d]\w*+")
"""The name of the rows' axis, which pandas prints alone under the header row."""

_WORD = re.compile(r"[^\W\d_]+")
_WEIGHT = ("weight", "weights", "w", "value", "val", "v", "h")
# x, y and weight, with perhaps a row number and a second weight.
_WIDTHS_OF_POINTS = (3, 4, 5)


def names_points(text: str) -> bool:
    """Whether a line of words has both x and y among them."""
    return {"x", "y"} <= set(_WORD.findall(text[:GLANCE].lower()))


def interpret(rows: Table, header: list[Cell], place: str, notes: list[str]) -> list[Named]:
    """The table's weights, each set with the name that the table gives it, if any.

    `header` is the line of words just above the rows.
    """
    indent = min(next((i for i, c in enumerate(row) if c.text), len(row)) for row in rows)
    if indent:  # a sheet that does not start in its first column
        rows = [row[indent:] for row in rows]
        header = header if any(cell.text for cell in header[:indent]) else header[indent:]
    rows = _with_axis_names_in_corner(rows)
    top = rows[0]
    may_be_points = header and len(rows[-1]) in _WIDTHS_OF_POINTS
    if may_be_points and (named := point_columns(rows, header, place, notes)):
        return named
    corner = re.sub(r"^Unnamed: 0$", "", top[0].text) if top else ""  # pandas' empty name
    if _has_headers(corner, rows):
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


def _with_axis_names_in_corner(rows: Table) -> Table:
    """Fold pandas' two lines for the names of the axes into one corner, such as `y\\x`."""
    if len(rows) < 3 or not rows[0] or not rows[1] or any(cell.text for cell in rows[1][1:]):
        return rows
    down = rows[1][0].text
    if not AXIS_NAME.fullmatch(down) or looks_numeric(down):
        return rows
    top = rows[0]
    across = ""
    if len(top) == len(rows[-1]):
        if looks_numeric(top[0].text):
            return rows
        across = top[0].text
        top = top[1:]
    swapped = down.lower() == "x" or across.lower() == "y"
    return [[Cell("x\\y" if swapped else "y\\x", rows[1][0].line), *top], *rows[2:]]


def _has_headers(corner: str, rows: Table) -> bool:
    """Whether the first cell shows that the first row and column hold coordinates."""
    top = rows[0]
    # Three columns are x, y and weight, so words in their first cell are a fault and no label.
    if len(rows) < 2 or (len(top) <= 3 and len(rows) != 3) or re.search(r"\d", corner):
        return False
    if corner.lower() == "nan":  # how MATLAB and numpy leave a corner empty
        return [cell.text for cell in top[1:]] == [row[0].text for row in rows[1:] if row]
    return not (looks_numeric(corner) or AXIS_LABEL.match(corner) or ELISION.search(corner))


def _check_widths(rows: Table, width: int, expectation: str) -> None:
    for row in rows:
        if len(row) != width:
            raise InputError(
                f"line {row[0].line if row else '?'}: ragged rows: this one has {len(row)} cells, "
                f"and {expectation} {width}"
            )


def _labelled(corner: str, top: list[Cell], body: Table, place: str, notes: list[str]) -> Field:
    """A matrix with coordinates along its top and at the start of each row."""
    _check_widths(body, len(top) + 1, "the header row calls for")
    side = [row[0] for row in body]
    across = _axis_of(top)
    down = _axis_of(side)
    swapped = corner.replace(" ", "").lower() == "x\\y" or across == "y" or down == "x"
    if swapped:
        notes.append("The headers say that the rows are x and the columns y, and are followed.")
    elif re.match(r"x\b", corner, re.IGNORECASE) and not (across or down):
        notes.append(
            f"The corner {quote(corner)} does not say which way x runs. It is read as running "
            "along the header row; if it runs down the first column, give --transpose."
        )
    weights = [row[1:] for row in body]
    return Field(weights, place, transposed=swapped, xs=_bare(top), ys=_bare(side))


def _axis_of(labels: list[Cell]) -> str:
    """The letter in labels such as `x=0.5`, if they have one."""
    match = AXIS_LABEL.match(labels[0].text) if labels else None
    return match[1].lower() if match else ""


def _bare(labels: list[Cell]) -> list[object]:
    """The labels without any `x=`."""
    return [Cell(AXIS_LABEL.sub("", label.text, count=1), label.line) for label in labels]


def point_columns(rows: Table, header: list[Cell], place: str, notes: list[str]) -> list[Named]:
    """Rows of x, y and weight, in whichever order the header names them.

    The list is empty if the header names no such columns.
    """
    width = len(rows[0])
    here = f"line {header[0].line}" if header[0].line else place
    names = [next(iter(_WORD.findall(cell.text.lower())), "") for cell in header]
    if names[0] and len(names) == width - 1 and {"x", "y"} < set(names):
        names.insert(0, "")  # pandas and R print no name over the row numbers
    if len(names) != width or not {"x", "y"} <= set(names):
        text = " ".join(cell.text for cell in header)
        if width == 3 and _may_reorder(text, names):
            raise InputError(f"{here}: name the columns x, y and weight, not {quote(text)}")
        return []
    _check_widths(rows, width, "the header has")
    rest = [i for i, name in enumerate(names) if name not in ("x", "y")]
    if width > 3 and names[0] in ("", "index"):
        rest.remove(0)
    if any(names[i] in _WEIGHT for i in rest):
        # A further column of numbers might act on the weights, so only words are passed over.
        for i in [i for i in rest if names[i] not in _WEIGHT]:
            if not any(looks_numeric(row[i].text) for row in rows):
                notes.append(f"The column {quote(header[i - width].text)} is passed over as text.")
                rest.remove(i)
    weights = sorted(names[i] for i in rest)
    if names.count("x") + names.count("y") > 2 or (len(rest) != 1 and weights != ["h", "v"]):
        raise InputError(f"{here}: the columns must be x, y and weight, or x, y, h and v")
    x = names.index("x")
    y = names.index("y")
    return [
        (
            names[i] if names[i] in ("h", "v") else None,
            Field([[row[x], row[y], row[i]] for row in rows], place, points=True),
        )
        for i in rest
    ]


def _may_reorder(text: str, names: list[str]) -> bool:
    """Whether a header that is not understood hints at columns other than x, y, weight."""
    words = [word for word in _WORD.findall(text.lower()) if word in ("x", "y", *_WEIGHT)]
    if names_points(text) and words[:2] != ["x", "y"]:
        return True
    return (len(names) == 3 and bool(words)) or names[:2] == ["i", "j"]
