"""Matrices as MATLAB, Octave and Julia display them: a common factor, then groups of columns."""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction

from certify.errors import InputError
from certify.read.draft.fields import Field, Named
from certify.read.draft.table_headers import AXIS_NAME, names_points
from certify.read.formats.solution import in_sparse_display, sparse_display
from certify.read.formats.table import table_fields
from certify.read.syntax import delimited
from certify.read.syntax.delimited import Line, Table
from certify.read.syntax.factors import parse_factor
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import Scanner

_FACTOR_TEXT = r"[0-9][-+.0-9eE^/()⁻⁺⁰¹²³⁴-⁹]*+"
FACTOR = re.compile(
    rf"[ \t]*+(?:({_FACTOR_TEXT}) *+[*×]|Common scale factor is ({_FACTOR_TEXT}))[ \t]*+$",
    re.MULTILINE,
)
COLUMNS = re.compile(
    r"[ \t]*+Columns? ([0-9]{1,9})(?: (?:through|and|to) ([0-9]{1,9}))?:?[ \t]*+$",
    re.MULTILINE | re.IGNORECASE,
)
_LINE = re.compile(r"([^\n]*+)\n?")
_STATEMENT = re.compile(r"[=\[\]{}>]|<-|^\s*[^\W\d]\w*:|^\s*[0-9]++-element ")
_STORED_ZERO = re.compile(r"(?<!\S)⋅(?!\S)")  # in Julia's sparse matrices
_MANTISSA = re.compile(r"\.([0-9]++)")
# A line of words that is longer than this is a sentence, and no header of x, y and weight.
_LONGEST_HEADER = 40
# The short displays show 4 decimals (MATLAB) to 6 digits (Julia), and the long ones 15. Fewer
# than 4 decimals means that nothing was cut.
_ROUNDED_DECIMALS = range(4, 11)


def _in_display(text: str) -> bool:
    if COLUMNS.match(text) or FACTOR.match(text) or in_sparse_display(text):
        return True
    return delimited.is_data(_STORED_ZERO.sub("0", text)) and not _STATEMENT.search(text)


def starts_display(scanner: Scanner) -> bool:
    """Whether rows of numbers without brackets, or their header, start at the cursor."""
    text = scanner.ahead()
    if _in_display(text):
        return True
    return names_points(text) and len(text) < _LONGEST_HEADER and not _STATEMENT.search(text)


def display(scanner: Scanner, name: str | None, notes: list[str]) -> list[Named]:
    """Read the rows of numbers, without brackets, that start at the cursor."""
    lines = _take_lines(scanner)
    first = lines[0][0]
    scale = _common_factor(lines[0])
    if scale is not None:
        del lines[0]
    above = lines.pop(0) if lines and not _in_display(lines[0][1]) else None
    if not lines:
        raise InputError(f"line {first}: no rows of numbers follow")
    for number, text in lines:
        if FACTOR.match(text):
            raise InputError(f"line {number}: a common factor must come first, and only once")
    if _looks_rounded(lines):
        notes.append(
            "Console output is rounded for display, and is read as shown; "
            "`format long`, or saving the matrix to a file, keeps more digits."
        )
    if any(in_sparse_display(text) for _, text in lines):
        return [(None, replace(sparse_display(lines, name), scale=scale))]
    if scale is None and not any(COLUMNS.match(text) for _, text in lines):
        return table_fields(lines, above, name, notes)
    return [(None, Field(_join(lines), name or "the matrix", scale))]


def _take_lines(scanner: Scanner) -> list[Line]:
    """The lines of the display, without the blank ones."""
    lines: list[Line] = []
    while not scanner.finished:
        match = scanner.peek(_LINE)
        text = match[1] if match else ""
        if text.strip():
            names_axis = len(lines) == 1 and _names_axis(text)
            if lines and not (names_axis or _in_display(text)):
                break
            lines.append((scanner.line, _STORED_ZERO.sub("0", text)))
        scanner.take(_LINE)
    return lines


def _names_axis(text: str) -> bool:
    """Whether a line is the name of the rows' axis, which pandas pads to the table's width."""
    name = text.strip()
    return name in ("x", "y") or (text.endswith("  ") and bool(AXIS_NAME.fullmatch(name)))


def _common_factor(line: Line) -> Fraction | None:
    number, text = line
    match = FACTOR.match(text)
    if match is None:
        return None
    scale = parse_factor(match[1] or match[2], number)
    if scale is None:
        raise InputError(f"line {number}: the common factor {quote(text.strip())} is no number")
    return scale


def _looks_rounded(lines: list[Line]) -> bool:
    """Whether a matrix has as many decimals as a short display leaves."""
    decimals = (len(digits) for _, text in lines for digits in _MANTISSA.findall(text))
    rows = [text for _, text in lines if not COLUMNS.match(text)]
    groups = max(len(lines) - len(rows), 1)
    return len(rows) > groups and max(decimals, default=0) in _ROUNDED_DECIMALS


@dataclass
class _Group:
    """The rows under one heading such as `Columns 1 through 6`, or under none."""

    line: int
    width: int | None
    rows: Table = field(default_factory=list)


def _groups(lines: list[Line]) -> list[_Group]:
    """The groups of columns, each checked against its heading."""
    groups: list[_Group] = []
    reached = 0  # the last column of the last heading
    for number, text in lines:
        if heading := COLUMNS.match(text):
            first = int(heading[1])
            last = int(heading[2] or heading[1])
            if first != reached + 1 or (groups and not reached):
                raise InputError(
                    f"line {number}: {quote(text.strip())} does not follow on from what is "
                    "above it; a heading or a group of columns is missing"
                )
            groups.append(_Group(number, last - reached))
            reached = last
            continue
        if not groups:
            groups.append(_Group(number, None))
        row = delimited.split((number, text), " ")
        if groups[-1].width not in (None, len(row)):
            raise InputError(
                f"line {number}: ragged rows: this one has {len(row)} numbers, "
                f"and the heading calls for {groups[-1].width}"
            )
        groups[-1].rows.append(row)
    if len(groups) == 1 and reached:
        raise InputError(f"line {groups[0].line}: the columns after column {reached} are missing")
    return groups


def _join(lines: list[Line]) -> Table:
    """Set the groups of columns side by side."""
    groups = _groups(lines)
    height = len(groups[0].rows)
    for group in groups:
        if len(group.rows) != height:
            raise InputError(
                f"line {group.line}: this group of columns has {len(group.rows)} rows, "
                f"and the first has {height}"
            )
    return [[cell for group in groups for cell in group.rows[i]] for i in range(height)]
