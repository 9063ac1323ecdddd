"""Lists as MATLAB, Mathematica, Python, Julia, R, Sage and Maple write them. Nothing is run."""

import re

from certify.errors import InputError
from certify.read.limits import MAX_NESTING
from certify.read.syntax.cell import Cell, Formula, Rows
from certify.read.syntax.constructors import CALL, Arguments
from certify.read.syntax.numbers import ELISION, ZERO_IMAGINARY, quote
from certify.read.syntax.scanner import GLANCE, SURE_CONTINUATION, Scanner
from certify.read.syntax.wrappers import WRAPPED, unwrap

_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_JULIA_TYPE = r"(?:Float(?:32|64)|BigFloat|Real|Any|Rational(?:\{\w++\})?)"
_PLAIN_START = rf"{_JULIA_TYPE}?\[|\{{|(?:c|rbind|cbind)\(|\((?=[^()]{{0,{GLANCE}}}[,(])"
LIST_START = re.compile(f"{_PLAIN_START}|{CALL}")
_CALL = re.compile(CALL)
_CLOSE = re.compile(r"[\]})]")
_SPACE = re.compile(r"[^\S\n]*+")
_ANY_SPACE = re.compile(r"\s*+")
_MARK = re.compile(r"[,;\n]")
_CONTINUATION = re.compile(r"\.\.\.[^\S\n]*+\n")
_QUOTED = re.compile(r""""([^"\n]*+)"|'([^'\n]*+)'""")
# A character of a number. MATLAB's continuation and Maple's closing colon are none.
_PIECE = r"""(?:[^\s,;\[\]{}()'"/*^.:|]|\.(?!\.\.[^\S\n]*+\n)|:(?=\S))"""
# Space may stand next to an operator, and Mathematica breaks lines there.
_OPERATION = (
    rf"\s*+(?:\*\^|\*\*|//(?= ?[0-9])|[/*^])\s*+(?:\([+-]?[0-9]++\)|(?:[+-]\s*+)?{_PIECE}++)"
)
_ATOM = re.compile(
    r"<<\s*+[0-9]++\s*+>>|[+-]?\([0-9]++\s*+/\s*+[0-9]++\)|\([-+.0-9e]++j\)|\.\.\.++"
    rf"|{_PIECE}++(?:{_OPERATION})*+(?:{ZERO_IMAGINARY})?"
)
_LONE_SIGN = re.compile(r"([+-])\s++")
# So many characters on each side of a fault are shown.
_CONTEXT = 12


def starts_list(scanner: Scanner) -> bool:
    """Whether a list starts at the cursor. `array(0.5)` and `Rational[1, 2]` only look like one."""
    return bool(scanner.peek(LIST_START)) and not scanner.peek(WRAPPED)


def atom(scanner: Scanner) -> Cell:
    """The text of the number that starts at the cursor."""
    line = scanner.line
    if match := scanner.take(WRAPPED):
        return Cell(unwrap(match), line)
    if match := scanner.take(_QUOTED):
        return Formula(match[1] or match[2] or "", line)
    if match := scanner.take(_ATOM):
        return Cell("".join(match[0].split()), line)
    raise scanner.expected("a number")


def literal(scanner: Scanner, depth: int = 0) -> list[object]:
    """The list that starts at the cursor."""
    return _literal(scanner, depth, outermost=True)


def _literal(scanner: Scanner, depth: int, outermost: bool) -> list[object]:
    line = scanner.line
    opening = scanner.take(LIST_START)
    if opening is None:
        raise scanner.expected("a list")
    if depth >= MAX_NESTING:
        raise InputError(f"line {line}: past the limit of {MAX_NESTING} levels of nesting")
    bracket = opening[0][-1]
    start = scanner.at
    if _CALL.fullmatch(opening[0]):
        arguments = Arguments(scanner)
        value = _literal(scanner, depth + 1, outermost=False)
        arguments.take_trailing(scanner)
        value = arguments.shape(value)
    else:
        value = _Contents(scanner, bracket, depth, matlab=outermost and bracket == "[").read()
    if opening[0] == "(" and len(value) == 1 and isinstance(value[0], list):
        is_tuple = scanner.text[start : scanner.at].rstrip().endswith(",")
        if not is_tuple:  # Mathematica copies a MatrixForm in parentheses
            value = value[0]
    if opening[0] == "cbind(":
        value = _columns_as_rows(value, line)
    if not scanner.text.startswith(_CLOSERS[bracket], scanner.at):
        raise scanner.expected(f"'{_CLOSERS[bracket]}' to close the '{bracket}' of line {line}")
    scanner.take(_CLOSE)
    return value


def _columns_as_rows(entries: list[object], line: int) -> list[object]:
    columns = [column for column in entries if isinstance(column, list)]
    if len(columns) < len(entries) or len(set(map(len, columns))) > 1:
        raise InputError(f"line {line}: cbind must be given columns of one length")
    return [list(row) for row in zip(*columns, strict=True)]


class _Contents:
    """What lies between two brackets. In MATLAB's outermost [ ], a line break ends a row."""

    def __init__(self, scanner: Scanner, bracket: str, depth: int, matlab: bool) -> None:
        self.scanner = scanner
        self.bracket = bracket
        self.depth = depth
        self.matlab = matlab
        self.rows: list[list[object]] = [[]]
        self.separators: set[str] = set()  # those of the current row
        self.after_comma = False
        self.has_semicolons = False

    def read(self) -> list[object]:
        """Move the cursor up to the closing bracket, and give the entries or the rows."""
        scanner = self.scanner
        while True:
            starts_line = scanner.text[scanner.at - 1] == "\n"
            scanner.take(_SPACE if self.matlab else _ANY_SPACE)
            if scanner.finished or scanner.peek(_CLOSE):
                return self._result()
            # Dots that are alone between two rows stand for rows that were left out.
            is_sure = scanner.text.startswith(SURE_CONTINUATION, scanner.at)
            may_continue = self.matlab and (self.rows[-1] or is_sure or not starts_line)
            if may_continue and scanner.take(_CONTINUATION):
                continue
            if mark := scanner.take(_MARK):
                self._separate(mark[0])
            else:
                self._add_entry()

    def _separate(self, mark: str) -> None:
        place = f"line {self.scanner.line}"
        if mark == ",":
            if self.after_comma or not self.rows[-1]:
                raise InputError(f"{place}: an entry is missing before a comma")
        elif mark == ";" and not self.matlab:
            raise InputError(f"{place}: ';' ends a row only in MATLAB's outer [ ]")
        elif self.rows[-1]:
            self.rows.append([])
            self.separators = set()
        self.after_comma = mark == ","
        self.has_semicolons |= mark == ";"

    def _add_entry(self) -> None:
        scanner = self.scanner
        row = self.rows[-1]
        line = scanner.line
        start = scanner.at
        follows_space = bool(row) and not self.after_comma
        entry = self._entry(may_have_lone_sign=not follows_space)
        if isinstance(entry, Cell) and ELISION.search(entry.text):
            raise InputError(
                f"line {line}: {quote(entry.text)} is an elision: entries are left out, "
                "so save or print them all"
            )
        if row:
            self.separators.add(" " if follows_space else ",")
        touches = follows_space and not scanner.text[start - 1].isspace()
        if touches or len(self.separators) > 1 or (follows_space and self.bracket != "["):
            near = quote(scanner.text[max(start - _CONTEXT, 0) : start + _CONTEXT].strip())
            raise InputError(
                f"line {line}: a comma is missing, or one stands for a decimal point, near {near}"
            )
        # In Julia [[1, 2] [3, 4]] has these as columns. numpy prints its rows without commas.
        has_commas = isinstance(entry, list) and "," in scanner.text[start : scanner.at]
        if follows_space and has_commas and self.matlab:
            raise InputError(f"line {line}: matrices set side by side are not read")
        row.append(entry)
        self.after_comma = False

    def _entry(self, may_have_lone_sign: bool) -> object:
        """A list or a number. A lone sign may not follow a space: [1 - 2] is a difference."""
        if starts_list(self.scanner):
            return _literal(self.scanner, self.depth + 1, outermost=False)
        sign = self.scanner.take(_LONE_SIGN) if may_have_lone_sign else None
        cell = atom(self.scanner)
        return Cell(sign[1] + cell.text, cell.line) if sign else cell

    def _result(self) -> list[object]:
        rows = [row for row in self.rows if row]
        entries = [entry for row in rows for entry in row]
        nested = any(isinstance(entry, list) for entry in entries)
        if nested and self.has_semicolons and len(entries) > len(rows):
            raise InputError(f"line {self.scanner.line}: matrices set side by side are not read")
        if nested or (len(rows) < 2 and not self.has_semicolons):
            return entries
        return list(rows) if self.has_semicolons else Rows(rows)
