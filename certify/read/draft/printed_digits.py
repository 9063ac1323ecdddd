"""What the digits of a file show: how far its numbers were rounded, and doubles printed in full."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from numbers import Rational, Real

from certify.read.draft.fields import Draft, Field, Frame
from certify.read.syntax.cell import Cell
from certify.read.syntax.expressions.parser import decimals_in

# The bounds keep the text within what `float` and `Decimal` take at once.
_DECIMAL = re.compile(r"[-+]?(?=\.?[0-9])[0-9]{0,40}+\.?[0-9]{0,40}+(?:[eE][-+]?[0-9]{1,3})?")


def entries(value: object) -> Iterator[object]:
    """The numbers in nested lists, frames and tables, in no particular order."""
    waiting = [value]
    while waiting:
        value = waiting.pop()
        if isinstance(value, Frame):
            waiting += value.terms
        elif isinstance(value, dict):
            waiting += [item for key, item in value.items() if key not in ("repeat", "witnesses")]
        elif isinstance(value, list):
            waiting += value
        else:
            yield value


def most_digits(values: Iterable[object]) -> int | None:
    """The most significant digits in any decimal that is written, if there is one.

    >>> most_digits(["1/3", "0.0250 + sqrt(12345)", 0.5]), most_digits(["1/3", 1000])
    (3, None)
    """
    texts = set(map(_written, values))
    decimals = {number for text in texts for number in decimals_in(text) if not number.isdigit()}
    mantissas = (re.split("[eE]", number)[0].replace(".", "") for number in decimals)
    return max((len(digits.lstrip("0")) for digits in mantissas), default=0) or None


def _written(value: object) -> str:
    """The text of a number, unless it is an exact one in memory."""
    if isinstance(value, Cell):
        return value.text
    is_inexact = isinstance(value, Real | Decimal) and not isinstance(value, Rational)
    return str(value) if is_inexact or isinstance(value, str) else ""


def shorter_texts(draft: Draft) -> dict[str, str]:
    """The shortest decimal of each double that is printed to 17 digits, as 0.1 is by "%.17g".

    One exact decimal may look like such a print. So every number of the weights must be one, and
    so must every number of any other field that is to change.
    """
    found = {key: _shortened(source) for key, source in draft.fields.items()}
    if any(found.get(key, {}) is None for key in ("h", "v", "blocks", "frames")):
        return {}
    if not any(found.get(key) for key in ("h", "v", "blocks", "frames", "grid", "x", "y")):
        return {}
    found |= {name: _shortened(source) for name, source in draft.vectors.items()}
    return {long: short for texts in found.values() for long, short in (texts or {}).items()}


def _shortened(source: Field) -> dict[str, str] | None:
    """The texts that have a shorter one of another value, or None unless all are full prints."""
    shorter = {}
    for entry in entries([source.value, source.xs, source.ys]):
        if not isinstance(entry, Cell) or entry.text.isalpha():
            continue
        if not _DECIMAL.fullmatch(entry.text):
            return None
        written = Decimal(entry.text)
        double = float(written)
        if written != Decimal(f"{double:.17g}"):
            return None
        if written != Decimal(repr(double)):
            shorter[entry.text] = repr(double)
    return shorter
