"""Coq terms for exact numbers. All that a certificate puts into a file passes through here."""

from collections.abc import Iterable
from fractions import Fraction

from certify.model import Point
from certify.model.numbers import text

_LONGEST_DECIMAL = 10**400
"""Coq reads a decimal for Z or R in quadratic time (15 s at 3,000 digits), but not hexadecimal."""


def _signed(digits: str) -> str:
    return f"({digits})" if digits.startswith("-") else digits


def integer(value: int) -> str:
    """A literal of Z, for a statement."""
    return _signed(text(value) if abs(value) < _LONGEST_DECIMAL else hex(value)) + "%Z"


def at_least(quantity: str, least: int) -> str:
    """The statement that an integer is at least this one."""
    return f"({quantity} >= {integer(least).removesuffix('%Z')})%Z"


def real(value: Fraction) -> str:
    """A literal of R, for a statement: "p" or "p/q", the two forms that Tactics.v reads."""
    parts = value.as_integer_ratio()[: 1 if value.denominator == 1 else 2]
    return "/".join(text(n) if abs(n) < _LONGEST_DECIMAL else f"IZR {integer(n)}" for n in parts)


def argument(value: Fraction) -> str:
    """`real`, in parentheses where a function could not be applied to it."""
    term = real(value)
    return term if term.isdigit() else f"({term})"


def point(where: Point) -> str:
    return f"({real(where[0])}, {real(where[1])})"


def listed(terms: Iterable[str]) -> str:
    return f"[{'; '.join(terms)}]"


def big(value: Fraction | int) -> str:
    """A whole number as a literal of Bignums' bigZ, for the evidence."""
    return _signed(text(value)) + "%bigZ"


class Evidence:
    """The definitions that the checkers run on. Equal terms are written once."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def define(self, prefix: str, term: str) -> str:
        """The name of a definition of `term`."""
        return self._names.setdefault(term, f"{prefix}{len(self._names)}")

    def rational(self, value: Fraction | int) -> str:
        if value.denominator == 1:
            return self.define("q", f"BigQ.Qz {big(value)}")
        return self.define("q", f"BigQ.Qq {big(value.numerator)} {text(value.denominator)}%bigN")

    def definitions(self) -> list[str]:
        return [f"Definition {name} := {term}." for term, name in self._names.items()]
