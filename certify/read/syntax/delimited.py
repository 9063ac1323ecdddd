"""From lines of delimited text to cells: the delimiter, decimal commas, and printed doubles."""

import csv
import re
from collections import Counter
from collections.abc import Sequence

from certify.errors import InputError
from certify.read.syntax.cell import Cell
from certify.read.syntax.numbers import ELISION, looks_numeric, quote, without_zero_imaginary_parts
from certify.read.syntax.scanner import GLANCE
from certify.read.syntax.wrappers import unwrap_all

Line = tuple[int, str]
"""A line's number and its text."""

Table = list[list[Cell]]
"""Rows of cells."""

_TOKEN = re.compile(r"""[^\s,;|"']+""")
_DATE_OR_SIZE = re.compile(r"[0-9]{1,4}(?:([-/.])[0-9]{1,2}\1[0-9]{1,4}|[:x×][0-9])")
_SPACED = re.compile(r"""[0-9.]"?[ \t]++"?[-+]?[.0-9]""")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]*+,[0-9]++(?:[eE][+-]?[0-9]++)?")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_FULL_DOUBLE = re.compile(r"-?[0-9]\.([0-9]{16}|[0-9]{18})e[+-][0-9]{2,3}")
AXIS_LABEL = re.compile(r"([xyXY]) ?= ?(?=[-+.0-9])")
# So many rows vote on the delimiter: enough to outvote a header and a faulty row.
_VOTING_ROWS = 100


def _bare_numbers(text: str) -> str:
    """The line without what may stand around a number and hold a space or a comma."""
    return without_zero_imaginary_parts(unwrap_all(text))


def is_data(text: str) -> bool:
    """Whether a line is a row of numbers and not words. A doubt counts as a row.

    A row with a faulty cell must reach the number parser: as a title it would be lost.
    """
    tokens = _TOKEN.findall(AXIS_LABEL.sub("", _bare_numbers(text[:GLANCE])))
    numeric = [looks_numeric(token) and not _DATE_OR_SIZE.match(token) for token in tokens]
    words = numeric.count(False)
    if not any(numeric):
        return bool(tokens) and all(ELISION.fullmatch(token) for token in tokens)
    delimited = numeric[0] and any(mark in text for mark in ",;\t|")
    return delimited or any(map(ELISION.fullmatch, tokens)) or len(tokens) - words >= 2 * words


def _delimiter_of(text: str) -> str:
    """What sets the cells of one line apart. Beside any other mark, a comma is a decimal one."""
    text = _bare_numbers(text[:GLANCE]).strip().removesuffix(";")
    for mark in "|;":
        if mark in text:
            return mark
    gaps = _SPACED.findall(text)
    if gaps:
        return "\t" if all("\t" in gap for gap in gaps) else " "
    return "," if "," in text else "\t" if "\t" in text else " "


def delimiter(lines: Sequence[Line]) -> str:
    """What sets the cells apart in most of the rows. " " stands for any run of white space."""
    votes = Counter(_delimiter_of(text) for _, text in lines[:_VOTING_ROWS])
    return votes.most_common(1)[0][0]


def split_all(lines: Sequence[Line], mark: str) -> Table:
    """The cells of each line. Blank cells at a row's end are kept if other rows reach so far."""
    rows = [split(line, mark) for line in lines]
    width = max(map(len, rows))
    return [
        row if len(row) == width else split(line, mark, width)
        for line, row in zip(lines, rows, strict=True)
    ]


def split(line: Line, mark: str, width: int = 0) -> list[Cell]:
    """The cells of a line, without the blank ones that follow the first `width`."""
    number, text = line
    text = _bare_numbers(text).rstrip(" ")
    if mark != ";":
        text = text.removesuffix(";")
    if mark == "|":
        text = text.strip().removeprefix("|")
    if '"' in text:
        try:
            text = text.strip().replace("\t", " ") if mark == " " else text
            parts = next(csv.reader([text], delimiter=mark, skipinitialspace=True), [])
        except csv.Error as error:
            raise InputError(f"line {number}: {error}") from None
    else:
        parts = text.split(None if mark == " " else mark)
    cells = [Cell(part.strip(), number) for part in parts]
    while len(cells) > width and not cells[-1].text:
        cells.pop()
    return cells


def decimal_points(rows: Table, notes: list[str]) -> Table:
    """Cells with their decimal commas made points, unless a comma might mark thousands."""
    commas = [c for row in rows for c in row if "," in c.text and _DECIMAL_COMMA.fullmatch(c.text)]
    if not commas:
        return rows
    first = commas[0]
    dotted = next((c for row in rows for c in row if "." in c.text and looks_numeric(c.text)), None)
    if dotted:
        raise InputError(
            f"line {first.line}: {quote(first.text)} has a comma, but {quote(dotted.text)} on line "
            f"{dotted.line} has a point; use one decimal mark, and no thousands separator"
        )
    if all(_THOUSANDS.fullmatch(cell.text) for cell in commas):
        raise InputError(
            f"line {first.line}: the comma in {quote(first.text)} may mark decimals or thousands; "
            "write a decimal point, or no separator"
        )
    notes.append(f"Commas in numbers, as in {quote(first.text)}, are read as decimal points.")
    marked = set(commas)
    return [
        [Cell(c.text.replace(",", "."), c.line) if c in marked else c for c in row] for row in rows
    ]


def shortest_doubles(rows: Table, notes: list[str]) -> Table:
    """Undo numpy.savetxt and `save -ascii -double`: one prints 0.01 as 1.000000000000000021e-02.

    This applies only if every cell is, digit for digit, that print of a double.
    """
    if not all(
        (match := _FULL_DOUBLE.fullmatch(cell.text))
        and f"{float(cell.text):.{len(match[1])}e}" == cell.text
        for row in rows
        for cell in row
    ):
        return rows
    notes.append("Every number is a double printed in full, and is read as its shortest decimal.")
    return [[Cell(repr(float(cell.text)), cell.line) for cell in row] for row in rows]
