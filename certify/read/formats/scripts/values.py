"""The right-hand side of an assignment: a number, a list or a name, scaled or transposed.

    value = an optional factor or sign, an operand, then any transposes and further factors

The operand may itself be a value in brackets. Whatever else stands in the statement is an error.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from certify.errors import InputError
from certify.read.draft.captions import NAME
from certify.read.draft.fields import Field
from certify.read.formats.scripts import console
from certify.read.limits import MAX_NESTING
from certify.read.syntax import delimited, factors, mappings
from certify.read.syntax.cell import Cell
from certify.read.syntax.constructors import CALL
from certify.read.syntax.lists import atom, literal, starts_list
from certify.read.syntax.numbers import looks_numeric, quote
from certify.read.syntax.scanner import Scanner
from certify.read.syntax.wrappers import MODULE, WRAPPED

# Maple ends a statement with a colon.
END = re.compile(r"[^\S\n]*+(?:[;\n]|,(?=\s*+[^\W\d])|:(?=\s|\Z)|\Z)")

_NAME = re.compile(rf"(?:{NAME})(?![\[(])")
_NOTHING = re.compile(r"(?:None|nothing|NULL)\b")
_GAP = re.compile(r"\s*+(?:\.\.\.\s++)?")
_NEW_LINE = re.compile(r"[^\S\n]*+(?:[0-9]++[×x][0-9]++(?: ++[A-Za-z][^\n]*+)? *+)?\n\s*+")
_SIGN = re.compile(r"([-+]) *+")
_JUXTAPOSED = re.compile(r" *+(?=[\[{])")  # Mathematica and Julia need no sign for a product
_TRANSPOSE = re.compile(rf"(?:Transpose(\[)|{MODULE}(?:[tT]ranspose|permutedims|t)\()\s*+")
_OPEN = re.compile(r"\(\s*+")
_FLAT = r"[^,()\[\]{}]"
_LIST_IN_BRACKETS = re.compile(rf"\(\s*+(?:{_FLAT}|\({_FLAT}{{0,40}}+\)){{0,80}}?(?:[\[{{]|{CALL})")
_NAME_IN_BRACKETS = re.compile(r"\([-+*/^ ]*+(?:[0-9.][-+.0-9eE^*/ ]*+)?([^\W\d]\w*+)")
_CLOSE = {"[": re.compile(r"\s*+\]"), "(": re.compile(r"\s*+\)")}
_SUFFIX = re.compile(
    r"(\.?'|\.T\b|\.(?:transpose|t)\(\)|ᵀ|\^T\b|\\\[Transpose\])"
    r"| *+// *+(?:Matrix|Table|Input)Form"
)
_REST = re.compile(r"[^;\n]*+")
_BRACKETS = re.compile(r"(?:[^;\n\[\]{}().]++|\.\.\.[^\n]*+\n?|\.)*+(.?)", re.DOTALL)
# A longer text is no scale factor, and is not worked out each time that its name is used.
_LONGEST_CONSTANT = 100


def value(scanner: Scanner, name: str, known: Mapping[str, Field], notes: list[str]) -> Field:
    """Read up to the end of the statement. `known` holds the values that were given above."""
    below = scanner.take(_NEW_LINE)
    scanner.take(_GAP)
    if below and console.starts_display(scanner):
        fields = console.display(scanner, name, notes)
        if len(fields) > 1 or fields[0][0] not in (None, name.lower()):
            raise InputError(f"{name}: the table under it names other weights")
        return fields[0][1]
    source = _Expression(scanner, name, known).read(depth=0)
    if not scanner.peek(END):
        raise scanner.expected(f"the end of {name}, since expressions are not evaluated")
    return replace(source, place=name)


def starts_scaled_list(scanner: Scanner) -> bool:
    """Whether a list with a factor or a sign before it starts at the cursor."""
    start = scanner.position()
    found = _Expression(scanner, "", {}).leading_factor() is not None
    scanner.return_to(start)
    return found


class _Expression:
    """A parser for one value, by the grammar in this module's docstring."""

    def __init__(self, scanner: Scanner, name: str, known: Mapping[str, Field]) -> None:
        self.scanner = scanner
        self.name = name
        self.known = known

    def read(self, depth: int) -> Field:
        scanner = self.scanner
        if depth >= MAX_NESTING:
            raise InputError(
                f"line {scanner.line}: past the limit of {MAX_NESTING} levels of nesting"
            )
        factor = self.leading_factor()
        source = self._scaled(self._operand(depth), factor)
        while suffix := scanner.take(_SUFFIX):
            source = replace(source, transposed=source.transposed != bool(suffix[1]))
        before = scanner.at
        factor = factors.take_further_operands(scanner, self._constant)
        if scanner.at != before:
            source = self._scaled(source, factor)
        start = scanner.position()
        if (suffix := scanner.take(_SUFFIX)) and suffix[1]:  # only a display form may come last
            scanner.return_to(start)
        return source

    def leading_factor(self) -> Fraction | None:
        """The factor or the sign before an operand. If there is none, the cursor stays."""
        scanner = self.scanner
        start = scanner.position()
        # In `2 * a` the name is the operand, even if it holds a number.
        for constants in (self._constant, factors.no_constants):
            is_name = scanner.peek(_NAME)
            factor = factors.take_product(scanner, constants)
            if factor is not None:
                joined = scanner.take(factors.TIMES) or (not is_name and scanner.take(_JUXTAPOSED))
                sign = scanner.take(_SIGN)
                if joined and self._starts_operand():
                    return -factor if sign and sign[1] == "-" else factor
            scanner.return_to(start)
        if (sign := scanner.take(_SIGN)) and self._starts_operand():
            return Fraction(-1 if sign[1] == "-" else 1)
        scanner.return_to(start)
        return None

    def _starts_operand(self) -> bool:
        scanner = self.scanner
        if starts_list(scanner) or scanner.peek(_TRANSPOSE) or self._starts_group():
            return True
        name = scanner.peek(_NAME)
        return bool(name and not looks_numeric(name[0]) and not scanner.peek(WRAPPED))

    def _starts_group(self) -> bool:
        """Whether a bracket at the cursor holds one value, and is no tuple and no number."""
        name = self.scanner.peek(_NAME_IN_BRACKETS)
        return bool(self.scanner.peek(_LIST_IN_BRACKETS) or (name and name[1] in self.known))

    def _operand(self, depth: int) -> Field:
        scanner = self.scanner
        if call := scanner.take(_TRANSPOSE):
            source = self.read(depth + 1)
            if not scanner.take(_CLOSE[call[1] or "("]):
                raise scanner.expected("the end of the transpose")
            return replace(source, transposed=not source.transposed)
        if self._starts_group():
            start = scanner.position()
            scanner.take(_OPEN)
            source = self.read(depth + 1)
            if scanner.take(_CLOSE["("]):
                return source
            scanner.return_to(start)  # it was a tuple of rows
        if scanner.peek(mappings.POINT_DICTIONARY_START):
            return Field(mappings.point_dictionary(scanner), self.name, points=True)
        if starts_list(scanner):
            return Field(literal(scanner), self.name)
        if scanner.take(_NOTHING):
            return Field(None, self.name)
        other = scanner.peek(_NAME)
        if other and not looks_numeric(other[0]) and not scanner.peek(WRAPPED):
            if other[0] not in self.known:
                raise InputError(
                    f"line {scanner.line}: {quote(other[0])} is not given as numbers above"
                )
            scanner.take(_NAME)
            return self.known[other[0]]
        return self._bare_numbers()

    def _bare_numbers(self) -> Field:
        """One number, or a row of them without brackets."""
        scanner = self.scanner
        start = scanner.position()
        line = scanner.line
        cell = atom(scanner)
        if scanner.peek(END):
            return Field(cell, self.name)
        scanner.return_to(start)
        rest = scanner.take(_REST)
        text = rest[0] if rest else ""
        if not looks_numeric(text) or re.search(r"[\[\]{}()*]|\s[-+/]\s", text):
            raise InputError(
                f"line {line}: {quote(text)} is not evaluated; write {self.name} out as numbers"
            )
        if re.fullmatch(r"[-+]?[0-9]++,[-+0-9eE]++\s*+", text):  # a decimal comma, not two entries
            return Field(Cell(text, line), self.name)
        return Field(delimited.split((line, text), delimited.delimiter([(line, text)])), self.name)

    def _constant(self, name: str) -> Fraction | None:
        """The number that a name was given above, if it was given one."""
        source = self.known.get(name)
        if source is None or not isinstance(source.value, Cell):
            return None
        text, line = source.value
        number = factors.parse_factor(text, line) if len(text) <= _LONGEST_CONSTANT else None
        if number is None or source.scale is None:
            return number
        return factors.multiply(number, source.scale, line)

    def _scaled(self, source: Field, factor: Fraction | None) -> Field:
        if factor is None:
            return source
        if source.scale is not None:
            factor = factors.multiply(factor, source.scale, self.scanner.line)
        return replace(source, scale=factor)


def skip(scanner: Scanner) -> None:
    """Pass over a value that is not needed, up to the end of its statement."""
    line = scanner.line
    depth = 0
    scanner.take(_GAP)
    while (match := scanner.take(_BRACKETS)) and match[1]:
        depth += (match[1] in "[{(") - (match[1] in "]})")
        if depth <= 0 and match[1] in ";\n":
            return
    if depth > 0:
        raise InputError(f"line {line}: a bracket that opens here is never closed")
