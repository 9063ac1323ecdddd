"""What pandas, R and JuMP print, rewritten as text that the other formats read.

A wide table comes in groups of columns, which are set side by side again. JuMP's index sets become
the headers of a table. Every later line keeps its number.
"""

import re

from certify.errors import InputError
from certify.model.numbers import text as number_text
from certify.read.syntax.delimited import is_data
from certify.read.syntax.numbers import ELISION, parse_number, quote

_PANDAS_SHAPE = re.compile(r"\[[0-9]++ rows x [0-9]++ columns\]$", re.MULTILINE)
_PANDAS_WRAP = re.compile(r"[^\[\]{},;&=\\]++(?<=  )\\ *+")
_R_HEADING = re.compile(r" *+(?:\[,[0-9]{1,9}+\] *+)++")
_R_ROW = re.compile(r" *+\[([0-9]{1,9}+),\] ++(.*)")
_R_VECTOR = re.compile(r" *+\[([0-9]{1,9}+)\]((?: ++[-+.0-9][-+.0-9e]*+)++) *+")
_AXIS_ARRAY = re.compile(
    r"2-dimensional [\w.]{0,20}?DenseAxisArray.*+\n"
    r"\s*+Dimension 1, (.*+)\n\s*+Dimension 2, (.*+)\n"
    r"\s*+And data, a .*+\n((?:[ \t]*+[-+.0-9⋮N].*+\n?)*+)"
)
_INDEX_LIST = re.compile(r"[\w{}]*+\[(.*)\]")
_INDEX_RANGE = re.compile(r"Base\.OneTo\(([0-9]++)\)|([-.0-9]++)(?::([.0-9]++))?:([.0-9]++)")
_ANY = re.compile(r"  \\ *+$|^ *+\[,?1\] ", re.MULTILINE)


def rewritten(text: str) -> str:
    """The text, with each wrapped table made whole and R's output put in brackets."""
    text = _PANDAS_SHAPE.sub("", text)
    if "DenseAxisArray" in text:
        text = _AXIS_ARRAY.sub(_axis_table, text)
    if not _ANY.search(text):
        return text
    lines = text.split("\n")
    at = 0
    while at < len(lines):
        if _PANDAS_WRAP.fullmatch(lines[at]) and _heads_rows(lines, at):
            joined, end = _pandas_table(lines, at)
        elif _R_HEADING.fullmatch(lines[at]):
            joined, end = _r_matrix(lines, at)
        elif _R_VECTOR.fullmatch(lines[at]):
            joined, end = _r_vector(lines, at)
        else:
            at += 1
            continue
        lines[at:end] = joined + [""] * (end - at - len(joined))
        at = end
    return "\n".join(lines)


def _axis_table(array: re.Match[str]) -> str:
    """A JuMP axis array as a table: its first index set down the side, and its second on top."""
    line = array.string.count("\n", 0, array.start()) + 1
    rows = array[3].splitlines()
    if ELISION.search(array[0].partition("\n")[2]):
        raise InputError(
            f"line {line}: Julia has left entries out; print them all with "
            'show(IOContext(stdout, :limit => false), "text/plain", value.(v))'
        )
    side = _index_set(array[1].strip(), len(rows), line + 1)
    top = _index_set(array[2].strip(), len(rows[0].split()) if rows else 0, line + 2)
    table = [" ".join(["y\\x", *top]), *map(" ".join, zip(side, rows, strict=True))]
    return "\n" * (array.string.count("\n", array.start(), array.start(3)) - 1) + "".join(
        f"{row}\n" for row in table
    )


def _index_set(text: str, size: int, line: int) -> list[str]:
    """The labels in a list, or in a range such as `1:8` or `0.5:0.25:2.0`."""
    labels = []
    if listed := _INDEX_LIST.fullmatch(text):
        labels = [label.strip() for label in listed[1].split(",")]
    elif span := _INDEX_RANGE.fullmatch(text):
        ends = (span[2] or "1", span[3] or "1", span[1] or span[4])
        first, step, last = (parse_number(end, f"line {line}") for end in ends)
        if first + (size - 1) * step == last:
            labels = [number_text(first + index * step) for index in range(size)]
    if len(labels) != size or not size:
        raise InputError(f"line {line}: {quote(text)} does not give the {size} indices of the data")
    return labels


def _heads_rows(lines: list[str], at: int) -> bool:
    """Whether numbers follow a line. The name of the rows' axis may come between."""
    return any(map(is_data, lines[at + 1 : at + 3]))


def _paragraph(lines: list[str], start: int, most: int) -> list[str]:
    """The lines from `start` to the next blank one, but no more than `most`."""
    end = start
    while end < min(len(lines), start + most) and lines[end].strip():
        end += 1
    return lines[start:end]


def _pandas_table(lines: list[str], start: int) -> tuple[list[str], int]:
    """The whole rows, and where the last group ends. A backslash says that a group follows."""
    group = _paragraph(lines, start, len(lines))
    rows = [[line.rstrip("\\ ")] for line in group]
    labels = [line.split()[0] for line in group[1:]]
    end = start + len(group)
    while group[0].rstrip().endswith("\\"):
        group = _paragraph(lines, end + 1, len(rows))
        if not labels or [line.split()[0] for line in group[1:]] != labels:
            raise InputError(
                f"line {end + 1}: the table goes on, but no group of columns with the same "
                "rows follows"
            )
        # Each line repeats its label. So does the header, if the columns' axis has a name.
        for row, line in zip(rows, group, strict=True):
            cells = line.rstrip("\\ ").split()
            has_label = row is not rows[0] or not line.startswith(" ")
            row += cells[1:] if has_label else cells
        end += 1 + len(group)
    return ["  ".join(row) for row in rows], end


def _r_matrix(lines: list[str], start: int) -> tuple[list[str], int]:
    """The rows under the headings `[,1] [,2]` as a nested list, and where they end."""
    rows: list[list[str]] = []
    width = 0
    at = start
    while at < len(lines) and _R_HEADING.fullmatch(lines[at]):
        columns = [int(index) for index in re.findall("[0-9]+", lines[at])]
        if width and columns[0] == 1:
            break  # the next matrix
        group = _r_rows(lines, at + 1)
        rows = rows or [[] for _ in group]
        follows_on = columns == list(range(width + 1, width + len(columns) + 1))
        is_full = len(group) == len(rows) and {len(cells) for cells in group} == {len(columns)}
        if not (follows_on and is_full):
            raise InputError(f"line {at + 1}: rows or columns of this matrix are missing")
        for row, cells in zip(rows, group, strict=True):
            row += cells
        width += len(columns)
        at += 1 + len(group)
    body = [f"[{' '.join(row)}]" for row in rows]
    return ["[", *body[:-1], f"{body[-1]}]"], at


def _r_rows(lines: list[str], start: int) -> list[list[str]]:
    """The cells of the lines that begin `[1,]`, `[2,]` and so on."""
    rows: list[list[str]] = []
    for at in range(start, len(lines)):
        match = _R_ROW.fullmatch(lines[at])
        if match is None:
            break
        if int(match[1]) != len(rows) + 1:
            raise InputError(f"line {at + 1}: row {len(rows) + 1} of this matrix is missing")
        rows.append(match[2].split())
    return rows


def _r_vector(lines: list[str], start: int) -> tuple[list[str], int]:
    """The entries after `[1]`, `[7]` and so on as one list, and where they end."""
    entries: list[str] = []
    at = start
    while at < len(lines) and (match := _R_VECTOR.fullmatch(lines[at])):
        if entries and int(match[1]) == 1:
            break  # the next vector
        if int(match[1]) != len(entries) + 1:
            raise InputError(f"line {at + 1}: entries before this line are missing")
        entries += match[2].split()
        at += 1
    return [f"[{', '.join(entries)}]"], at
