"""One frame: a sum of weighted points.

    sum  = term, then any number of ("+" or "-", term)
    term = perhaps a weight, then a point or a sum in brackets, then perhaps "/" and a divisor

A weight or a coordinate is cut out as text, and is left to the expression parser.
"""

import re

from certify.errors import InputError
from certify.read.formats.frames.notation import ARROW, POINT
from certify.read.limits import MAX_NESTING
from certify.read.syntax.cell import Formula
from certify.read.syntax.expressions.parser import NAME
from certify.read.syntax.latex_markup import BREAK
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import GLANCE, Scanner

Term = list[Formula]
"""x, y and the weight."""

_GAP = re.compile(rf"[\s{BREAK}]*+")
_SIGNS = re.compile(rf"(?:[\s{BREAK}]*+(?:\+|-(?!-)))++")
_MARK = re.compile(rf"(?<=\\sqrt)\[[0-9]++\]|[\[\](){{}}{ARROW}=,;]|[-+]")
_EXPONENT = re.compile(r"(?:[0-9.][eE]|[*/^])\s*+\Z")
_TIMES = re.compile(r"(?:[*×·⋅]|\\cdot|\\times)\Z")
_DIVISOR = re.compile(rf" *+/ *+([0-9.]++|{NAME}|\([^()\[\]]*+\))")
_OPEN = re.compile(r"[({\[]")
_CLOSE = {mark: re.compile(rf"[\s{BREAK}]*+\{other}") for mark, other in ("()", "{}", "[]")}
_ANOTHER_TERM = re.compile(rf"[ \t]*+(?:[0-9¼-¾][0-9./ ]*+)?{POINT.pattern}")
_LONE_NUMBER = re.compile(r"\(([0-9.]++)\)")  # which the number parser takes for a spreadsheet's


def take_sum(scanner: Scanner, depth: int = 0) -> list[Term]:
    """The terms of the sum at the cursor."""
    if depth >= MAX_NESTING:
        raise InputError(f"line {scanner.line}: past the limit of {MAX_NESTING} levels of nesting")
    terms = _take_term(scanner, depth)
    while scanner.peek(_SIGNS):
        terms += _take_term(scanner, depth)
    if scanner.peek(_ANOTHER_TERM):
        raise scanner.expected("'+' or an arrow")
    return terms


def _take_term(scanner: Scanner, depth: int) -> list[Term]:
    """One point with its weight, or all the points in a bracket with theirs."""
    signs = scanner.take(_SIGNS)  # a line may end with the sign that the next one repeats
    scanner.take(_GAP)
    line = scanner.line
    factors = ["-1"] if signs and "-" in signs[0] else []
    if weight := _take_weight(scanner):
        factors.append(weight)
    point_line = scanner.line
    if point := scanner.take(POINT):
        coordinates = [Formula(_tidy(text), point_line) for text in point.groups()]
        terms = [[*coordinates, Formula("1", line)]]
    else:
        terms = _take_bracket(scanner, depth)
    if divisor := scanner.take(_DIVISOR):
        factors.append(f"1/{divisor[1]}")
    return [[x, y, _product(factors, weight)] for x, y, weight in terms]


def _take_bracket(scanner: Scanner, depth: int) -> list[Term]:
    opening = scanner.take(_OPEN)
    if opening is None:
        raise scanner.expected("a point such as [0, 1]")
    terms = take_sum(scanner, depth + 1)
    if not scanner.take(_CLOSE[opening[0]]):
        raise scanner.expected(f"'+', or the bracket that closes '{opening[0]}'")
    return terms


def _take_weight(scanner: Scanner) -> str:
    """The text up to the next point, or up to the outermost bracket that holds it."""
    text = scanner.text
    opened: list[int] = []
    end = None
    for mark in _MARK.finditer(text, scanner.at, scanner.at + GLANCE):
        if mark[0] == "[":
            end = opened[0] if opened else mark.start()
            break
        if mark[0] in ("(", "{"):
            opened.append(mark.start())
        elif mark[0] in (")", "}") and opened:
            opened.pop()
        elif mark[0] in ("+", "-"):
            if not opened and not _EXPONENT.search(text, scanner.at, mark.start()):
                weight = quote(_tidy(text[scanner.at : mark.start()]))
                raise InputError(
                    f"line {scanner.line}: {weight} has no point; "
                    "a weight that is a sum needs brackets"
                )
        elif len(mark[0]) == 1:
            break
    if end is None:
        raise scanner.expected("a weight and a point, such as 1/2 [0, 1]")
    weight = _TIMES.sub("", _tidy(scanner.take_until(end))).strip()
    return _LONE_NUMBER.sub(r"\1", weight) if _LONE_NUMBER.fullmatch(weight) else weight


def _tidy(text: str) -> str:
    return " ".join(text.replace(BREAK, " ").split())


def _product(factors: list[str], weight: Formula) -> Formula:
    """One expression, so that the product is rounded once."""
    texts = factors if weight.text == "1" else [*factors, weight.text]
    if len(texts) > 1:
        return Formula("*".join(f"({text})" for text in texts), weight.line)
    return Formula(texts[0], weight.line) if texts else weight
