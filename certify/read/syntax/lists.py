"""Lists as Mathematica, MATLAB, Python and numpy write them. Nothing is evaluated."""

import re

from certify.errors import InputError
from certify.read.limits import MAX_NESTING
from certify.read.syntax.cell import Cell, Rows
from certify.read.syntax.numbers import ELISION, quote
from certify.read.syntax.scanner import Scanner

_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_WRAPPER = (
    r"(?:(?:np|numpy|sp|sympy)\.)?(?:array|asarray|matrix|Matrix|tensor)\("
    r"|(?:MatrixForm|TableForm|InputForm|Developer`ToPackedArray)\["
)
LIST_START = re.compile(rf"[\[{{]|\((?=[^()]{{0,2000}}[,(])|{_WRAPPER}")
_KEYWORDS = re.compile(r"(?:\s*+,\s*+(?:dtype=[\w.'\"<>]++|shape=\([0-9, ]*+\)))*+\s*+")
_CLOSE = re.compile(r"[\]})]")
_SPACE = re.compile(r"[^\S\n]*+")
_ANY_SPACE = re.compile(r"\s*+")
_MARK = re.compile(r"[,;\n]")
_CONTINUATION = re.compile(r"\.\.\.[^\S\n]*+\n")
_QUOTIENT = re.compile(
    r"(-?)(?:Fraction\(|Rational[\[(])\s*+(-?)([0-9]++)\s*+,\s*+([0-9]++)\s*+[\])]"
)
_BOXED = re.compile(
    r"""(?:(?:np|numpy)\.(?:float|int)[0-9]++|Fraction|Decimal|mpf)\(['"]?([^\s()'",]++)['"]?\)"""
    r"""|"([^"\n]*+)"|'([^'\n]*+)'"""
)
_PIECE = r"[^\s,;\[\]{}()'\"/*^]"
# Space may stand next to an operator, and Mathematica breaks lines there.
ATOM = re.compile(
    rf"<<\s*+[0-9]++\s*+>>|[+-]?\([0-9]++\s*+/\s*+[0-9]++\)"
    rf"|{_PIECE}++(?:\s*+(?:\*\^|\*\*|[/*^])\s*+(?:\([+-]?[0-9]++\)|[+-]\s*+{_PIECE}++|{_PIECE}++))*+"
)
_LONE_SIGN = re.compile(r"([+-])\s++")


def atom(scanner: Scanner) -> Cell:
    """The text of one number."""
    line = scanner.line
    if match := scanner.take(_QUOTIENT):
        return Cell(f"{'-' if match[1] != match[2] else ''}{match[3]}/{match[4]}", line)
    if match := scanner.take(_BOXED):
        return Cell(match[1] or match[2] or match[3] or "", line)
    if match := scanner.take(ATOM):
        return Cell("".join(match[0].split()), line)
    raise scanner.expected("a number")


def literal(scanner: Scanner, depth: int = 0) -> list[object]:
    """The list that starts at the cursor."""
    line, opening = scanner.line, scanner.take(LIST_START)
    if opening is None:
        raise scanner.expected("a list")
    if depth >= MAX_NESTING:
        raise InputError(f"line {line}: past the limit of {MAX_NESTING} levels of nesting")
    bracket, start = opening[0][-1], scanner.at
    if len(opening[0]) > 1:
        scanner.take(_ANY_SPACE)
        value = literal(scanner, depth + 1)
        scanner.take(_KEYWORDS)
    else:
        value = _entries(scanner, bracket, depth)
        grouped = bracket == "(" and not scanner.text[start : scanner.at].rstrip().endswith(",")
        if grouped and len(value) == 1 and isinstance(value[0], list):
            value = value[0]  # Mathematica copies a MatrixForm in parentheses
    if not scanner.text.startswith(_CLOSERS[bracket], scanner.at):
        raise scanner.expected(f"'{_CLOSERS[bracket]}' to close the '{bracket}' of line {line}")
    scanner.take(_CLOSE)
    return value


def _entries(scanner: Scanner, bracket: str, depth: int) -> list[object]:
    """What lies between two brackets. In MATLAB's outermost [ ], a line break ends a row."""
    matlab = bracket == "[" and depth == 0
    rows: list[list[object]] = [[]]
    separators: set[str] = set()  # those of the current row
    comma = semicolons = False
    while True:
        scanner.take(_SPACE if matlab else _ANY_SPACE)
        row = rows[-1]
        if scanner.at == len(scanner.text) or scanner.peek(_CLOSE):
            break
        if matlab and row and scanner.take(_CONTINUATION):
            continue
        if mark := scanner.take(_MARK):
            if mark[0] == ",":
                if comma or not row:
                    raise InputError(f"line {scanner.line}: an entry is missing before a comma")
            elif mark[0] == ";" and not matlab:
                raise InputError(f"line {scanner.line}: ';' ends a row only in MATLAB's outer [ ]")
            elif row:
                rows.append([])
                separators = set()
            comma, semicolons = mark[0] == ",", semicolons or mark[0] == ";"
            continue
        line, start = scanner.line, scanner.at
        touching = bool(row) and not comma and not scanner.text[start - 1].isspace()
        # A lone sign begins an entry only after a comma: [1 - 2] is a difference.
        entry = _entry(scanner, depth, signed=comma or not row)
        if isinstance(entry, Cell) and ELISION.search(entry.text):
            raise InputError(
                f"line {line}: {quote(entry.text)} is an elision: entries are left out, "
                "so save or print them all"
            )
        if row:
            separators.add("," if comma else " ")
        if touching or len(separators) > 1 or (bracket != "[" and " " in separators):
            near = quote(scanner.text[max(start - 12, 0) : start + 12].strip())
            raise InputError(
                f"line {line}: a comma is missing, or one stands for a decimal point, near {near}"
            )
        row.append(entry)
        comma = False
    rows = [row for row in rows if row]
    entries = [entry for row in rows for entry in row]
    if any(isinstance(entry, list) for entry in entries) or (len(rows) < 2 and not semicolons):
        if semicolons and len(entries) > len(rows):
            raise InputError(f"line {scanner.line}: matrices set side by side are not read")
        return entries
    return list(rows) if semicolons else Rows(rows)


def _entry(scanner: Scanner, depth: int, signed: bool) -> object:
    if scanner.peek(LIST_START) and not scanner.peek(_QUOTIENT):
        return literal(scanner, depth + 1)
    sign = scanner.take(_LONE_SIGN) if signed else None
    cell = atom(scanner)
    return Cell(sign[1] + cell.text, cell.line) if sign else cell
