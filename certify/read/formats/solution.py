"""What a solver writes: on each line a name, two indices and a value.

This one rule reads the .sol files of Gurobi and HiGHS, name-and-value CSV, and the display of a
sparse matrix, where the name stands above the lines or is missing.
"""

import re

from certify.errors import InputError
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt, suggests_grid, variable_key
from certify.read.limits import MAX_NAMES
from certify.read.syntax import delimited
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Line
from certify.read.syntax.numbers import looks_numeric, quote

_NAME = r"[^\W\d][\w.]{0,80}?"
_INDEX = r"[0-9]{1,20}+(?:\.[0-9]{1,30}+)?"
# v[0,1], v(0,1) and v[0][1]; Pyomo's v(0_1); PuLP's v_(0,_1) and v_0_1.
_INDICES = (
    rf"(?:_?[\[(] *+({_INDEX}) *+(?:,_?|;|_|\]\[) *+({_INDEX}) *+[\])]|_({_INDEX})_({_INDEX}))"
)
_START = r"""[\s,;|]*+(?:[0-9]++(?:[,;\t|]|  )[ |]*+)?["']?"""  # pandas numbers the rows
_VALUE = r"""["']?(?: *+(?:[,;:=|]|->)|[ \t])\s*+(\S.*)"""
_ENTRY = re.compile(rf"{_START}({_NAME})?{_INDICES}{_VALUE}")
_OTHER = re.compile(rf"{_START}([^\W\d][\w.]*+)([\[(][^\])]*+[\])])?{_VALUE}")
_ANY_NAME = re.compile(rf"\w{_INDICES}")
_INDEXED_NAME = re.compile(rf"{_NAME}{_INDICES}")
_VALUE_HEADERS = ("value", "values", "val", "x", "primal", "solution", "level", "weight")
_PADDING = " \t,;|\"'"
_SPARSE_HEADING = re.compile(
    r"\s*+(?:Compressed Column Sparse \(.*|[0-9]++[×x][0-9]++ sparse .*|Coords\s++Values\s*+"
    r"|<\w[\w ]*? sparse (?:array|matrix) of .*|with [0-9]++ stored elements .*)"
)
_COMMENT = re.compile(r"\s*+(?:[#%]|//|[\s,;|:\"-]*+$|\"?sep=)")

_HIGHS = re.compile(r"^Model status[:\n] *+(.*)", re.MULTILINE)
_FAILED = re.compile(r"infeasible|unbounded|error|not set|empty", re.IGNORECASE)
_HIGHS_COLUMNS = re.compile(r"# Columns|Columns$")
_HIGHS_END = re.compile(r"# |Rows$|$")
# HiGHS's pretty style: the index, a status, the bounds, the value, a dual, a type and the name.
_PRETTY_ROW = re.compile(
    r" *+[0-9]++ ++(?:[A-Z]{2} ++)?\S++ ++\S++ ++(\S++) ++(?:[-0-9]\S*+ ++)?(?:[A-Z]\w++ ++)?(\S++)"
)


def is_entry(text: str) -> bool:
    """Whether a line has two indices and then a number."""
    entry = _ENTRY.fullmatch(text)
    return bool(entry and looks_numeric(entry[6].lstrip(_PADDING)))


def in_sparse_display(text: str) -> bool:
    """Whether a line belongs to a sparse matrix as MATLAB, Octave or scipy displays it."""
    return bool(_SPARSE_HEADING.fullmatch(text)) or (text.lstrip()[:1] == "(" and is_entry(text))


def sparse_display(lines: list[Line], name: str | None) -> Field:
    """The matrix of such lines. Under its name and with no space, as in `(2,1)`, it is MATLAB's."""
    rows: list[object] = []
    for number, text in lines:
        if entry := _ENTRY.fullmatch(text):
            rows.append(_row(entry, number))
        elif not _SPARSE_HEADING.fullmatch(text):
            raise InputError(f"line {number}: expected (row, column) and a value: {quote(text)}")
    is_matlab = name is not None and not any(", " in text for _, text in lines)
    is_octave = any("->" in text for _, text in lines)
    starts = (1,) if is_matlab or is_octave else (0, 1)
    return Field(rows, name or "the matrix", first_indices=starts)


def is_solution(text: str) -> bool:
    """Whether the text lists named entries, and is no script that sets some entries of a matrix."""
    if _HIGHS.search(text) or text.startswith(("# Solution for model", "# Objective value")):
        return True
    if not _ANY_NAME.search(text):
        return False
    names = [_ENTRY.split(line)[1] for _, line in _two_columns(text) if is_entry(line)]
    assigned = re.findall(r"^[ \t]*+(\w++) *+(?:=|<-)", text, re.MULTILINE)
    return len(names) > 1 and all(names) and set(names).isdisjoint(assigned)


def read_solution(text: str) -> Draft:
    """The one game in a solver's listing."""
    draft = Draft()
    matrices: dict[str, list[list[Cell]]] = {}
    others: dict[str, list[Cell]] = {}
    for number, line in _primal_lines(text):
        other = _OTHER.fullmatch(line)
        if (entry := _ENTRY.fullmatch(line)) and entry[1]:
            matrices.setdefault(entry[1], []).append(_row(entry, number))
        elif other and (other[2] or looks_numeric(other[3].lstrip(_PADDING + "["))):
            _add_other(others, other, number)
        elif matrices or "=" in line:
            raise InputError(f"line {number}: expected a name and a value, found {quote(line)}")
        else:
            draft.skip_text(line.strip(_PADDING), number)
        if len(matrices) + len(others) > MAX_NAMES:
            raise InputError(f"line {number}: past the limit of {MAX_NAMES:,} names")
    if not matrices:
        raise InputError(
            "there is no game: no variable has two indices, as v[0,1] has; "
            "name the model's variables so, and see that the solve succeeded"
        )
    variables = [(name, Field(cells, name)) for name, cells in others.items()]
    for name, rows in matrices.items():
        points = delimited.decimal_points(rows, draft.notes)
        variables.append((name, Field(points, name, first_indices=(0, 1))))
    adopt(draft, variables)
    return draft


def _row(entry: re.Match[str], line: int) -> list[Cell]:
    """The two indices and the value."""
    texts = (entry[2] or entry[4], entry[3] or entry[5], _bare(entry[6]))
    return [Cell(text, line) for text in texts]


def _bare(value: str) -> str:
    return re.split(r"\s[#%]", value)[0].strip(_PADDING)


def _add_other(others: dict[str, list[Cell]], variable: re.Match[str], line: int) -> None:
    """Keep a setting such as `penalty 1` or `grid = [1, 2]`. Of the rest, only the name."""
    name = re.sub(r"_?[0-9][0-9_]*+$", "", variable[1])  # C0, C1, … count as one
    if variable[2] or name != variable[1]:
        others.setdefault(f"{name}[…]", [])
    elif name in others and variable_key(name):
        raise InputError(f"line {line}: {name} is given twice")
    elif variable_key(name) == "grid" or suggests_grid(name) or name in ("y", "final_point"):
        text = (line, _bare(variable[3]).strip("[]{}"))
        others[name] = delimited.split(text, delimited.delimiter([text]))
    else:
        others[name] = delimited.decimal_points([[Cell(_bare(variable[3]), line)]], [])[0]


def _two_columns(text: str) -> list[Line]:
    """The lines but for comments. Of a table whose header names the value, only name and value."""
    lines = [line for line in enumerate(text.split("\n"), 1) if not _COMMENT.match(line[1])]
    first = next((i for i, (_, line) in enumerate(lines) if _ANY_NAME.search(line)), 0)
    for at, header in enumerate(lines[: min(first, MAX_NAMES)]):
        mark = delimited.delimiter([header])
        titles = [cell.text.lower() for cell in delimited.split(header, mark)]
        values = [titles.index(title) for title in _VALUE_HEADERS if title in titles]
        cells = delimited.split(lines[first], mark)
        names = [i for i, cell in enumerate(cells) if _INDEXED_NAME.fullmatch(cell.text)]
        if values and names and len(cells) == len(titles):
            columns = (names[0], values[0])
            return lines[:at] + [_picked(line, mark, columns) for line in lines[at + 1 :]]
    return lines


def _picked(line: Line, mark: str, columns: tuple[int, int]) -> Line:
    cells = delimited.split(line, mark)
    if len(cells) <= max(columns):
        return line
    return line[0], "\t".join(cells[column].text for column in columns)


def _primal_lines(text: str) -> list[Line]:
    """The lines that hold values. HiGHS goes on to list constraints, duals and the basis alike."""
    status = _HIGHS.search(text)
    if status is None:
        return _two_columns(text)
    lines = list(enumerate(text.split("\n"), 1))
    start = next((number for number, line in lines if _HIGHS_COLUMNS.match(line)), None)
    if start is None or _FAILED.search(status[1]):
        raise InputError(f"the solve failed: HiGHS gives the status {quote(status[1])}")
    found = []
    for number, line in lines[start:]:
        if _HIGHS_END.match(line.strip()):
            break
        if pretty := _PRETTY_ROW.fullmatch(line):
            found.append((number, f"{pretty[2]} {pretty[1]}"))
        elif not line.lstrip().startswith("Index "):
            found.append((number, " ".join(line.split()[:2])))  # the sparse style adds an index
    return found
