"""The right-hand side of an assignment: a number, a list, or a name, scaled or transposed."""

import re
from collections.abc import Mapping
from dataclasses import replace

from certify.errors import InputError
from certify.read.draft.captions import NAME
from certify.read.draft.fields import Field
from certify.read.formats import console
from certify.read.syntax import delimited
from certify.read.syntax.cell import Cell
from certify.read.syntax.lists import LIST_START, atom, literal
from certify.read.syntax.numbers import looks_numeric, quote
from certify.read.syntax.scanner import Scanner

_END = re.compile(r"[^\S\n]*+(?:[;\n]|,(?=\s*+[^\W\d])|\Z)")

_NAME = re.compile(rf"(?:{NAME})(?![\[(])")
_GAP = re.compile(r"\s*+(?:\.\.\.\s++)?")
_NEW_LINE = re.compile(r"[^\S\n]*+(?:[0-9]++[×x][0-9]++[^\n]*+)?\n\s*+")
_FACTOR = re.compile(r"([-+]?[0-9.][-+.0-9eE^/]*+) *+\.?\* *+(?=[\[{]|[^\W\d])")
_TRANSPOSE = re.compile(r"(?:Transpose(\[)|(?:np\.|numpy\.)?transpose\()\s*+")
_CLOSE = {True: re.compile(r"\s*+\]"), False: re.compile(r"\s*+\)")}
_SUFFIX = re.compile(r"(\.?'|\.T\b|ᵀ|\^T\b|\\\[Transpose\])| *+// *+(?:Matrix|Table|Input)Form")
_REST = re.compile(r"[^;\n]*+")
_BRACKETS = re.compile(r"(?:[^;\n\[\]{}().]++|\.\.\.[^\n]*+\n?|\.)*+(.?)", re.DOTALL)


def value(scanner: Scanner, name: str, known: Mapping[str, Field], notes: list[str]) -> Field:
    """Read up to the end of the statement. Anything that would need evaluating is an error."""
    below = scanner.take(_NEW_LINE)
    scanner.take(_GAP)
    if below and console.starts_display(scanner):
        fields = console.display(scanner, name, notes)
        if len(fields) > 1 or fields[0][0] not in (None, name.lower()):
            raise InputError(f"{name}: the table under it names other weights")
        return fields[0][1]
    factor = scanner.take(_FACTOR)
    scale = Cell(factor[1], scanner.line) if factor else None
    call = scanner.take(_TRANSPOSE)
    source = _operand(scanner, name, known)
    flips = 1 if call else 0
    if call and not scanner.take(_CLOSE[bool(call[1])]):
        raise scanner.expected("the end of the transpose")
    while suffix := scanner.take(_SUFFIX):
        flips += bool(suffix[1])
    if (scale and source.scale) or not scanner.peek(_END):
        raise scanner.expected(f"the end of {name}, since expressions are not evaluated")
    transposed = source.transposed != bool(flips % 2)
    return replace(source, place=name, scale=scale or source.scale, transposed=transposed)


def _operand(scanner: Scanner, name: str, known: Mapping[str, Field]) -> Field:
    if scanner.peek(LIST_START):
        return Field(literal(scanner), name)
    line, start = scanner.line, scanner.at
    other = scanner.peek(_NAME)
    if other and not looks_numeric(other[0]):
        if other[0] not in known:
            raise InputError(f"line {line}: {quote(other[0])} is not given as numbers above")
        scanner.take(_NAME)
        return known[other[0]]
    cell = atom(scanner)
    if scanner.peek(_END):
        return Field(cell, name)
    scanner.at, scanner.line = start, line
    rest = scanner.take(_REST)
    text = rest[0] if rest else ""
    if not looks_numeric(text) or re.search(r"[\[\]{}()*]|\s[-+/]\s", text):
        raise InputError(
            f"line {line}: {quote(text)} is not evaluated; write {name} out as numbers"
        )
    if re.fullmatch(r"[-+]?[0-9]++,[-+0-9eE]++\s*+", text):  # a decimal comma, not two entries
        return Field(Cell(text, line), name)
    return Field(delimited.split((line, text), delimited.delimiter([(line, text)])), name)


def skip(scanner: Scanner) -> None:
    """Pass over a value that is not needed, up to the end of its statement."""
    line, depth = scanner.line, 0
    scanner.take(_GAP)
    while (match := scanner.take(_BRACKETS)) and match[1]:
        depth += (match[1] in "[{(") - (match[1] in "]})")
        if depth <= 0 and match[1] in ";\n":
            return
    if depth > 0:
        raise InputError(f"line {line}: a bracket that opens here is never closed")
