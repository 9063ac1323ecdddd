"""Matrices as MATLAB and Octave display them: a common factor, then groups of columns."""

import re

from certify.errors import InputError
from certify.read.draft.fields import Field
from certify.read.draft.table_headers import names_points
from certify.read.formats.table import table_fields
from certify.read.syntax import delimited
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Grid, Line
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import Scanner

FACTOR = re.compile(r"[ \t]*+([0-9][-+.0-9eE]*+) *+\*[ \t]*+$", re.MULTILINE)
COLUMNS = re.compile(
    r"[ \t]*+Columns? ([0-9]{1,9})(?: (?:through|and|to) ([0-9]{1,9}))?:?[ \t]*+$",
    re.MULTILINE | re.IGNORECASE,
)
_LINE = re.compile(r"([^\n]*+)\n?")
_STATEMENT = re.compile(r"[=\[\]{}>]|^\s*[^\W\d]\w*:")


def _in_display(text: str) -> bool:
    if COLUMNS.match(text) or FACTOR.match(text):
        return True
    return delimited.is_data(text) and not _STATEMENT.search(text)


def starts_display(scanner: Scanner) -> bool:
    text = scanner.ahead()
    if _in_display(text):
        return True
    return names_points(text) and len(text) < 40 and not _STATEMENT.search(text)


def display(scanner: Scanner, name: str | None, notes: list[str]) -> list[tuple[str | None, Field]]:
    """Read the rows of numbers, without brackets, that start at the cursor."""
    lines: list[Line] = []
    while scanner.at < len(scanner.text):
        number, match = scanner.line, scanner.peek(_LINE)
        text = match[1] if match else ""
        if text.strip():
            if lines and not _in_display(text):
                break
            lines.append((number, text))
        scanner.take(_LINE)
    first, scale = lines[0][0], None
    if factor := FACTOR.match(lines[0][1]):
        scale = Cell(factor[1], first)
        del lines[0]
    above = lines.pop(0) if lines and not _in_display(lines[0][1]) else None
    if not lines:
        raise InputError(f"line {first}: no rows of numbers follow")
    for number, text in lines:
        if FACTOR.match(text):
            raise InputError(f"line {number}: a common factor must come first, and only once")
    if scale is None and not any(COLUMNS.match(text) for _, text in lines):
        return table_fields(lines, above, name, notes)
    notes.append(
        "Console output is rounded for display, and is read as shown; "
        "`format long` or a .mat file keeps more digits."
    )
    return [(None, Field(_join(lines), name or "the matrix", scale))]


def _join(lines: list[Line]) -> Grid:
    """Set the groups of columns side by side, checking each against its heading."""
    groups: list[tuple[int, int | None, Grid]] = []  # the heading's line, the width, the rows
    reached = 0
    for number, text in lines:
        if heading := COLUMNS.match(text):
            first, last = int(heading[1]), int(heading[2] or heading[1])
            if first != reached + 1 or (groups and not reached):
                raise InputError(
                    f"line {number}: {quote(text.strip())} does not follow on from what is "
                    "above it; a heading or a group of columns is missing"
                )
            groups.append((number, last - reached, []))
            reached = last
            continue
        if not groups:
            groups.append((number, None, []))
        _, width, rows = groups[-1]
        rows.append(delimited.split((number, text), " "))
        if width not in (None, len(rows[-1])):
            raise InputError(
                f"line {number}: ragged rows: this one has {len(rows[-1])} numbers, "
                f"and the heading calls for {width}"
            )
    if len(groups) == 1 and reached:
        raise InputError(f"line {groups[0][0]}: the columns after column {reached} are missing")
    height = len(groups[0][2])
    for number, _, rows in groups:
        if len(rows) != height:
            raise InputError(
                f"line {number}: this group of columns has {len(rows)} rows, "
                f"and the first has {height}"
            )
    return [[cell for _, _, rows in groups for cell in rows[i]] for i in range(height)]
