"""A file's parameters, and the value of any expression that uses them."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter

from certify.errors import InputError
from certify.read.limits import MAX_NAMES, LimitError
from certify.read.syntax.cell import Cell
from certify.read.syntax.expressions import arithmetic
from certify.read.syntax.expressions.arithmetic import Fault, Number
from certify.read.syntax.expressions.balls import Exact, Value
from certify.read.syntax.expressions.parser import IMAGINARY, NAME, Parser, names_in, spelling
from certify.read.syntax.numbers import MINUS_SIGNS, exact, is_plain_number, kind_of, quote

MAX_LENGTH = 2_000
"""Characters in one expression."""

MAX_TOTAL_LENGTH = 2_000_000
"""Characters in all the different expressions of a file. It bounds the work."""

_PROTOCOL_FUNCTIONS = ("sin", "cos", "exp")
_PROTOCOL_CONSTANTS = ("pi", "i")


class Parameters:
    """The names that a file defines, with the caller's replacements.

    >>> parameters = Parameters({"x": "1/sqrt(2)", "y": "2x^2"})
    >>> parameters.evaluate("y + sqrt(9/4)", "the weight").real
    Fraction(5, 2)
    >>> root = parameters.evaluate("x", "the weight")
    >>> float(root.real), float(root.error)
    (0.7071067811865476, 1e-45)
    """

    def __init__(
        self,
        definitions: object = None,
        overrides: Mapping[str, object] | None = None,
        *,
        protocol: bool = False,
    ) -> None:
        """Work out every parameter. Raises `InputError` for any that has no value.

        Args:
            definitions: The file's table of names and values, in any order. A value is anything
                that `evaluate` takes.
            overrides: The values of `--set`. Each must name one of the definitions.
            protocol: Whether `sin`, `cos`, `exp`, `pi`, `i` and complex numbers are allowed.
        """
        self._protocol = protocol
        self._functions = ("sqrt", *_PROTOCOL_FUNCTIONS) if protocol else ("sqrt",)
        self._values: dict[str, Value] = {}
        self._known: dict[str, Number] = {}  # by an expression's text
        self._length = 0
        self.definitions = self._definitions(definitions, overrides or {})
        """The value and the place of each name, after the replacements."""
        for name in self._order():
            value, place = self.definitions[name]
            with _faults_at(place, value):
                self._values[name] = self._value(value, place)

    def evaluate(self, value: object, place: str) -> Number:
        """The value of an expression or a number. Raises `InputError` if it has none.

        An irrational value is rounded to 45 places or more, and equal values are rounded alike.

        Args:
            value: A string, a `Cell`, or a number of Python or numpy. A float stands for its
                shortest decimal.
            place: Where the value stands, for any error.
        """
        text = _text(value)
        if text is not None and text in self._known:
            return self._known[text]
        with _faults_at(place, value):
            number = arithmetic.rounded(self._value(value, place))
            if number.imag and not self._protocol:
                raise Fault("is complex; weights and coordinates are real")
        if text is not None:
            self._known[text] = number
        return number

    def _value(self, value: object, place: str) -> Value:
        text = _text(value)
        if text is None:
            if self._protocol and getattr(value, "imag", None):
                return Exact(*(exact(getattr(value, part), place) for part in ("real", "imag")))
            return Exact(exact(value, place))
        if is_plain_number(text):
            return Exact(exact(text, place))
        if len(text) > MAX_LENGTH:
            raise Fault(f"is past the limit of {MAX_LENGTH:,} characters in an expression")
        self._length += len(text)
        if self._length > MAX_TOTAL_LENGTH:
            raise LimitError(
                f"{place}: past the limit of {MAX_TOTAL_LENGTH:,} characters in all expressions"
            )
        return Parser(text.translate(MINUS_SIGNS), self._value_of, self._functions).value()

    def _value_of(self, name: str) -> Value:
        if name in self._values:
            return self._values[name]
        if self._protocol and name in (*_PROTOCOL_CONSTANTS, IMAGINARY):
            return arithmetic.pi() if name == "pi" else arithmetic.IMAGINARY_UNIT
        if name in ("i", IMAGINARY):
            raise Fault("is complex; weights and coordinates are real")
        if name in (*_PROTOCOL_FUNCTIONS, *_PROTOCOL_CONSTANTS):
            raise Fault(f"uses {name}, which only a protocol may; a game has + - * / ^ and sqrt")
        raise Fault(f"has the unknown name {quote(name)}; {self._advice(name)}")

    def _advice(self, name: str) -> str:
        """What may have been meant by a name that is not defined."""
        if name.lower() in self._functions:
            return f"write {name.lower()}(…)"
        if all(letter in self.definitions for letter in name):
            return f"for a product, write {quote('*'.join(name))}"
        if close := get_close_matches(name, self.definitions, 1):
            return f"did you mean {quote(close[0])}?"
        return _listing(self.definitions)

    def _definitions(
        self, given: object, overrides: Mapping[str, object]
    ) -> dict[str, tuple[object, str]]:
        if not isinstance(given, Mapping | None):
            raise InputError(f"parameters: expected a table of names, found {kind_of(given)}")
        if len(given or ()) > MAX_NAMES:
            raise InputError(f"parameters: past the limit of {MAX_NAMES:,} names")
        reserved = (*self._functions, *(_PROTOCOL_CONSTANTS if self._protocol else ()))
        found: dict[str, tuple[object, str]] = {}
        for written, value in (given or {}).items():
            name = spelling(str(written))
            line = f" (line {value.line})" if isinstance(value, Cell) and value.line else ""
            place = f"the parameter {quote(str(written))}{line}"
            if not re.fullmatch(NAME, str(written)):
                raise InputError(f"{place}: a name is a letter, then any letters, digits and _")
            if name in reserved or name in found:
                raise InputError(f"{place}: this name already has a meaning")
            found[name] = (value, place)
        for written, value in overrides.items():
            place = f"--set {quote(str(written))[1:-1]}"
            if spelling(str(written)) not in found:
                raise InputError(f"{place}: there is no such parameter; {_listing(found)}")
            found[spelling(str(written))] = (value, place)
        return found

    def _order(self) -> list[str]:
        """The names, each after those that it uses."""
        uses = {}
        for name, (value, _) in self.definitions.items():
            used = names_in((_text(value) or "")[:MAX_LENGTH])
            uses[name] = [other for other in used if other in self.definitions]
        try:
            return list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            _, place = self.definitions[circle[0]]
            chain = quote(" → ".join(circle))
            raise InputError(f"{place}: its definition is circular: {chain}") from None


def _text(value: object) -> str | None:
    """The text of a value, unless it is a number already."""
    return value.text if isinstance(value, Cell) else value if isinstance(value, str) else None


def _listing(names: Mapping[str, object]) -> str:
    return f"the parameters are {quote(', '.join(names))}" if names else "no parameters are defined"


@contextmanager
def _faults_at(place: str, value: object) -> Iterator[None]:
    """Give a fault its place, and the text of its expression."""
    try:
        yield
    except Fault as fault:
        text = " ".join((_text(value) or "").split())
        raise InputError(f"{place}: {quote(text)} {fault}") from None
