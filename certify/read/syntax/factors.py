"""The scale factor beside a matrix: a product of numbers and powers, worked out exactly.

    product = operand, then any number of ("*" or "/", operand), from left to right
    operand = an optional sign, a base, an optional integer power
    base    = a number, a name that holds one, or a product in brackets

Sums and functions are not part of this, so the caller finds them left over and refuses them.
"""

import re
from collections.abc import Callable
from fractions import Fraction

from certify.errors import InputError
from certify.read.limits import MAX_NESTING
from certify.read.syntax.numbers import parse_number
from certify.read.syntax.scanner import Scanner
from certify.read.syntax.wrappers import WRAPPED, unwrap

Constants = Callable[[str], Fraction | None]
"""Gives the number that a name holds, if it holds one."""

# About 3,000 digits: far beyond any real factor, and still quick to multiply by.
_MAX_BITS = 10_000
# No factor is written with more operands, and the cap bounds the work on a long row of them.
_MAX_OPERANDS = 20

_BREAK = r"\s*+(?:\.\.\.\s++)?"
TIMES = re.compile(rf"[ \t]*+(?:\.\.\.\s++)?(?:\.?\*(?![*^])|[×·⋅]){_BREAK}")
_OVER = re.compile(rf"[ \t]*+(?:\.\.\.\s++)?(?:\.?/(?![/.]\D|/)|÷){_BREAK}")
_SIGN = re.compile(r"([-+]?) *+")
_NUMBER = re.compile(
    r"[0-9]++//[0-9]++(?![.^])"  # Julia's quotient binds more tightly than * and /
    r"|(?:[0-9]++(?:\.(?![*/^]|\.\.)[0-9]*+)?|\.[0-9]++)(?:`[0-9.]*+)?"
    r"(?:(?:[eEdD]|\*\^)[+-]?[0-9]{1,3}+)?(?![0-9]|[eEdD][+-]?[0-9])"
)
_NAME = re.compile(r"[^\W\d]\w*+(?![\[(.])")
_OPEN = re.compile(r"\( *+")
_CLOSE = re.compile(r" *+\)")
_POWER = re.compile(
    r" *+(?:\.?\^|\*\*) *+(?:([-+]?[0-9]{1,3}+)(?![0-9]|\.[0-9])|\( *+([-+]?[0-9]{1,3}+) *+\))"
    r"|([⁻⁺]?[⁰¹²³⁴-⁹]{1,3}+)"
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")


def no_constants(name: str) -> None:
    """The `Constants` of a text in which no name holds a number."""


def parse_factor(text: str, line: int) -> Fraction | None:
    """The value of the text, if all of it is a product.

    >>> [str(parse_factor(text, 1)) for text in ("2.5 × 10⁻³", "-(1/2)^3", "1 + 2")]
    ['1/400', '-1/8', 'None']
    """
    scanner = Scanner(text.strip(), line)
    value = take_product(scanner, no_constants)
    return value if scanner.finished else None


def take_product(scanner: Scanner, constants: Constants, depth: int = 0) -> Fraction | None:
    """The product at the cursor. If there is none, the cursor stays."""
    first = _take_operand(scanner, constants, depth)
    if first is None:
        return None
    return multiply(first, take_further_operands(scanner, constants, depth), scanner.line)


def take_further_operands(scanner: Scanner, constants: Constants, depth: int = 0) -> Fraction:
    """What text such as `* 2 / 1000` at the cursor multiplies by. With no such text, it is 1."""
    product = Fraction(1)
    for _ in range(_MAX_OPERANDS):
        start = scanner.position()
        divides = scanner.take(_OVER)
        operand = None
        if divides or scanner.take(TIMES):
            operand = _take_operand(scanner, constants, depth)
        if operand is None:
            scanner.return_to(start)
            break
        if divides:
            operand = _raise_to(operand, -1, scanner.line)
        product = multiply(product, operand, scanner.line)
    return product


def multiply(first: Fraction, second: Fraction, line: int) -> Fraction:
    """The product of two factors, if it is within the limit."""
    product = first * second
    _check_size(_bits(product), line)
    return product


def _take_operand(scanner: Scanner, constants: Constants, depth: int) -> Fraction | None:
    start = scanner.position()
    sign = scanner.take(_SIGN)
    value = _take_base(scanner, constants, depth)
    if value is None:
        scanner.return_to(start)
        return None
    if power := scanner.take(_POWER):
        exponent = power[1] or power[2] or power[3].translate(_SUPERSCRIPTS)
        value = _raise_to(value, int(exponent), scanner.line)
    return -value if sign and sign[1] == "-" else value


def _take_base(scanner: Scanner, constants: Constants, depth: int) -> Fraction | None:
    place = f"line {scanner.line}"
    if wrapped := scanner.take(WRAPPED):
        if wrapped["divisor"]:  # in M / S(1)/2 it would bind the wrong way
            scanner.at = wrapped.start("divisor")
        return parse_number(unwrap(wrapped).removesuffix(wrapped["divisor"] or ""), place)
    if number := scanner.take(_NUMBER):
        return parse_number(number[0], place)
    if name := scanner.take(_NAME):
        return constants(name[0])
    if depth < MAX_NESTING and scanner.take(_OPEN):
        value = take_product(scanner, constants, depth + 1)
        return value if scanner.take(_CLOSE) else None
    return None


def _raise_to(base: Fraction, exponent: int, line: int) -> Fraction:
    if not base and exponent < 0:
        raise InputError(f"line {line}: the factor divides by zero")
    _check_size(_bits(base) * abs(exponent), line)
    return base**exponent


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _check_size(bits: int, line: int) -> None:
    if bits > _MAX_BITS:
        raise InputError(f"line {line}: past the limit of {_MAX_BITS:,} bits in a factor")
