r"""The grammar of an expression, in plain text, Unicode or LaTeX.

    sum     = product, then any number of ("+" or "-", product)
    product = signed, then any number of ("*" or "/", signed) or of powers side by side
    signed  = any signs, then a power
    power   = atom, then perhaps ("^", signed) or a superscript
    atom    = a number, a name, a function of an atom, \frac or \sqrt, or a sum in brackets

Factors side by side are multiplied, as in `2√2` and `p(1 - p)`. Where people disagree on the
meaning, as of `1/2x` and `1½`, it is refused.
"""

import re
import unicodedata
from collections.abc import Callable, Collection
from fractions import Fraction

from certify.errors import InputError
from certify.read.limits import MAX_NESTING
from certify.read.syntax.expressions import arithmetic
from certify.read.syntax.expressions.arithmetic import Fault
from certify.read.syntax.expressions.balls import Exact, Value
from certify.read.syntax.numbers import parse_number, quote
from certify.read.syntax.scanner import Scanner

_LETTER = r"[A-Za-zͰ-Ͽ]"
_SUBSCRIPT = r"_\{\w++\}|_[A-Za-z0-9]++|[₀-₉]++"
_STAR = r"\^(?:\*|\\ast\b|\\star\b|\{(?:\*|\\ast|\\star)\})"
NAME = rf"(?:\\[A-Za-z]++|{_LETTER}[A-Za-z0-9Ͱ-Ͽ]*+)(?:{_SUBSCRIPT}|{_STAR})*+'*+"
r"""A parameter, such as `p`, `x_1`, `x_{1}`, `z'`, `P_A^*`, `δ` or `\delta`."""

IMAGINARY = "√-1"
"""The name that is looked up for the unit of `2j` or `2im`. No parameter can have it."""

_DECIMAL = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_VULGAR = "[¼-¾⅐-⅞]"
_FRACTION_COMMAND = r"\\(?:[dtcs]|nice)?frac(?![A-Za-z])"

_SPACE = re.compile(r"\s*+")
_SIGN = re.compile(r"\s*+([-+])")
_OPERATOR = re.compile(r"\s*+(?:([/÷⁄∕]|\\div\b)|\*(?!\*)|[×·⋅∗]|\\(?:times|cdot)(?![A-Za-z]))")
_POWER = re.compile(r"\s*+(?:\^|\*\*)")
_SUPERSCRIPT = re.compile(r"[⁻⁺]?[⁰¹²³⁴-⁹]++")
_NUMBER = re.compile(rf"({_DECIMAL})((?:j|im)(?!\w))?")
_VULGAR_FRACTION = re.compile(_VULGAR)
_FRACTION = re.compile(_FRACTION_COMMAND)
_ROOT = re.compile(r"√|\\sqrt(?![A-Za-z])(?:\[([1-9][0-9]{0,3})\])?")
_NAME = re.compile(NAME)
_OPEN = re.compile(r"[({]")
_CLOSE = {"(": re.compile(r"\s*+\)"), "{": re.compile(r"\s*+\}")}
_OVER = re.compile(r"\s*+\\over(?![A-Za-z])")
_CALL = re.compile(r"\s*+[({]")
_ONE_CHARACTER = re.compile(rf"[0-9]|{_LETTER}")
_FACTOR = re.compile(rf"\s*+(?!\\over(?![A-Za-z]))(?:[({{√]|\\[A-Za-z]|{_LETTER}|{_VULGAR})")
_MIXED_NUMBER = re.compile(
    rf"(?<=[0-9])\s*+(?:{_VULGAR}|{_FRACTION_COMMAND}[\s{{]*+[0-9][\s{{}}0-9]*+(?<=[0-9}}]))"
    r"(?![^{}]*+\})"
)
_TOKEN = re.compile(rf"(?P<number>{_DECIMAL})|(?P<name>{NAME})")
_GREEK = re.compile(r"[Ͱ-Ͽ]")


def spelling(name: str) -> str:
    r"""The one spelling of a name that has several.

    >>> [spelling(name) for name in ("δ", r"\delta", "Λ", "x_{1}", "x₁")]
    ['delta', 'delta', 'Lambda', 'x_1', 'x_1']
    """
    name = re.sub(r"[₀-₉]++", r"_\g<0>", re.sub(_STAR, "^*", name))
    name = _GREEK.sub(_greek_name, unicodedata.normalize("NFKC", name))
    return re.sub(r"\\var(?=[a-z])|[\\{}]", "", name)


def _greek_name(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0], letter[0]).split()[-1].replace("LAMDA", "LAMBDA")
    return name.capitalize() if letter[0].isupper() else name.lower()


def names_in(text: str) -> list[str]:
    """The names that an expression may use."""
    return [spelling(token["name"]) for token in _TOKEN.finditer(text) if token["name"]]


def decimals_in(text: str) -> list[str]:
    """The numbers that an expression writes out."""
    return [token["number"] for token in _TOKEN.finditer(text) if token["number"]]


class Parser:
    """Works out one expression as it reads it. Raises `Fault` if it has no value."""

    def __init__(
        self, text: str, value_of: Callable[[str], Value], functions: Collection[str]
    ) -> None:
        """`value_of` gives the value of a name, and `functions` are those that may be called."""
        self._scanner = Scanner(text)
        self._value_of = value_of
        self._functions = functions
        self._depth = 0

    def value(self) -> Value:
        """The value of the whole text."""
        value = self._sum()
        self._scanner.take(_SPACE)
        if not self._scanner.finished:
            raise self._expected("an operator")
        return value

    def _sum(self) -> Value:
        value = self._product()
        while self._scanner.peek(_SIGN):
            value = arithmetic.add(value, self._product())
        return value

    def _product(self) -> Value:
        scanner = self._scanner
        value = self._signed()
        divided = False
        while True:
            if operator := scanner.take(_OPERATOR):
                divided = bool(operator[1])
            elif not scanner.peek(_FACTOR):
                return value
            elif divided:
                raise Fault("can be read in two ways; put brackets around the divisor, or write *")
            elif scanner.peek(_MIXED_NUMBER):
                raise Fault("may be a mixed number or a product; write + or *")
            factor = self._signed()
            value = arithmetic.multiply(value, arithmetic.invert(factor) if divided else factor)

    def _signed(self) -> Value:
        negative = False
        while sign := self._scanner.take(_SIGN):
            negative ^= sign[1] == "-"
        value = self._nested(self._power)
        return arithmetic.negate(value) if negative else value

    def _nested(self, read: Callable[[], Value]) -> Value:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise Fault(f"is past the limit of {MAX_NESTING} levels of nesting")
        value = read()
        self._depth -= 1
        return value

    def _power(self) -> Value:
        base = self._atom()
        if self._scanner.take(_POWER):
            return arithmetic.power(base, self._signed())
        if superscript := self._scanner.take(_SUPERSCRIPT):
            return arithmetic.power(base, _literal(unicodedata.normalize("NFKC", superscript[0])))
        return base

    def _atom(self) -> Value:
        scanner = self._scanner
        scanner.take(_SPACE)
        if number := scanner.take(_NUMBER):
            value = _literal(number[1])
            return arithmetic.multiply(value, self._value_of(IMAGINARY)) if number[2] else value
        if vulgar := scanner.take(_VULGAR_FRACTION):
            return _literal(unicodedata.normalize("NFKC", vulgar[0]).replace("⁄", "/"))
        if opening := scanner.take(_OPEN):
            return self._bracketed(opening[0])
        if scanner.take(_FRACTION):
            top = self._latex_argument()
            return arithmetic.multiply(top, arithmetic.invert(self._latex_argument()))
        if root := scanner.take(_ROOT):
            base = self._nested(self._atom) if root[0] == "√" else self._latex_argument()
            return arithmetic.power(base, Exact(Fraction(1, int(root[1] or 2))))
        if name := scanner.take(_NAME):
            return self._named(spelling(name[0]))
        raise self._expected("a number")

    def _bracketed(self, opening: str) -> Value:
        value = self._sum()
        if opening == "{" and self._scanner.take(_OVER):
            value = arithmetic.multiply(value, arithmetic.invert(self._sum()))
        if not self._scanner.take(_CLOSE[opening]):
            raise self._expected(f"the bracket that closes '{opening}'")
        return value

    def _latex_argument(self) -> Value:
        r"""A group in braces, or one character, as in `\frac12`."""
        self._scanner.take(_SPACE)
        character = self._scanner.take(_ONE_CHARACTER)
        if character is None:
            return self._nested(self._atom)
        text = character[0]
        return _literal(text) if text.isdigit() else self._value_of(spelling(text))

    def _named(self, name: str) -> Value:
        if name not in self._functions:
            return self._value_of(name)
        if not self._scanner.peek(_CALL):
            raise self._expected(f"'(' after {name}")
        return arithmetic.call(name, self._atom())

    def _expected(self, what: str) -> Fault:
        rest = self._scanner.text[self._scanner.at :].strip()
        found = quote(rest) if rest else "its end"
        return Fault(f"is not a number or an expression: expected {what}, found {found}")


def _literal(text: str) -> Exact:
    try:
        value = Exact(parse_number(text, ""))
    except InputError:  # only its size can be at fault
        value = None
    if value is None or value.height > arithmetic.MAX_BITS:
        raise Fault(arithmetic.TOO_LARGE)
    return value
