"""Which amplitudes are exact, and how far the others may be from what was meant.

Integers, quotients and expressions mean just what they say. A decimal that stands alone may have
been rounded, and is judged together with the other decimals of its matrix:

- A long decimal has three significant digits or more, and is no multiple of a power of ½. It may
  be off by one unit in its last place, which covers both rounding and cutting off.
- Any other, such as 0.6, 0.125 or 0.001, is exact, unless it is printed to as many places as a long
  one: beside 0.707107, both 0.500000 and 0.000000 were rounded too.
- A column whose squares sum to exactly 1, such as 0.352 and 0.936, is exact.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from certify.errors import InputError
from certify.read.syntax.cell import Cell
from certify.read.syntax.expressions import Number, Parameters
from certify.read.syntax.numbers import MINUS_SIGNS, kind_of, parse_number, quote

Key = TypeVar("Key", bound=Hashable)

# People type two digits and mean them. A third is more often the mark of a rounded surd.
_LONG_DIGITS = 3
# numpy.savetxt prints a double with so many digits. More come from a higher precision.
_DOUBLE_DIGITS = 19
# A float that was computed is off by more than its last digit shows. These are about four units in
# the last place of 1, by the float's size in bytes.
_NOISE = {8: Fraction(1, 10**15), 4: Fraction(5, 10**7), 2: Fraction(4, 10**3)}

_DECIMAL = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_PART = rf"(?:{_DECIMAL}|nan|inf)"
_UNIT = r"\ *+\*?\ *+(?:im|[ijI])"
# As Python, numpy, MATLAB, Julia or Mathematica prints a real or a complex number.
_PRINTED = re.compile(
    rf"""(?P<open>\((?=.*[ijI]))?\ *+
    (?:(?P<real>[+-]?\ *+{_PART})(?!{_UNIT})\ *+(?=[+)-]|$))?
    (?:(?P<imag>[+-]?\ *+{_PART}){_UNIT})?
    \ *+(?(open)\))""",
    re.VERBOSE | re.IGNORECASE,
)


class Digits(NamedTuple):
    """What the printed form of a decimal tells of its precision."""

    places: int
    is_long: bool
    error: Fraction
    """How far it may be off, if it was rounded at all."""


class Written(NamedTuple):
    """An amplitude as it was given, before anything is said of its decimals."""

    number: Number
    decimals: tuple[Digits, ...] = ()


def written(value: object, parameters: Parameters, place: str) -> Written:
    """A number of Python or numpy, a number's text, or an expression. `place` goes into errors."""
    if isinstance(value, bool | list | tuple | dict | None) and not isinstance(value, Cell):
        raise InputError(f"{place}: expected a number or an expression, found {kind_of(value)}")
    text, noise = _as_text(value)
    match = _PRINTED.fullmatch(text.strip().translate(MINUS_SIGNS)) if text else None
    if match is None or not (match["real"] or match["imag"]):
        return Written(parameters.evaluate(value, place))
    parts = [(match[name] or "0").replace(" ", "") for name in ("real", "imag")]
    if any(part.lower().endswith(("nan", "inf")) for part in parts):
        raise InputError(f"{place}: {quote(text)} is not a finite number")
    real, imag = (parse_number(part, place) for part in parts)
    decimals = (_digits(parts[0], real, noise), _digits(parts[1], imag, noise))
    return Written(Number(real, imag), decimals)


def _as_text(value: Any) -> tuple[str, Fraction]:
    """The value's text, if it has one, and the noise of the floats that it may have come from."""
    numpy = sys.modules.get("numpy")  # no numpy value exists unless numpy is loaded
    if numpy and isinstance(value, numpy.inexact):
        return str(value), _NOISE.get(value.real.itemsize, _NOISE[8])
    if isinstance(value, Cell):
        return value.text, _NOISE[8]
    return (str(value) if isinstance(value, str | float | complex) else ""), _NOISE[8]


def _digits(text: str, value: Fraction, noise: Fraction) -> Digits:
    mantissa, _, power = text.lower().lstrip("+-").partition("e")
    whole, _, fraction = mantissa.partition(".")
    if power and not value:  # a rounded number would have had another exponent
        return Digits(0, False, Fraction(0))
    places = len(fraction) - int(parse_number(power or "0", ""))
    significant = (whole + fraction).lstrip("0")
    is_dyadic = value.denominator.bit_count() == 1
    error = Fraction(10) ** -places
    if len(significant) <= _DOUBLE_DIGITS:
        error = max(error, noise)
    return Digits(places, len(significant.rstrip("0")) >= _LONG_DIGITS and not is_dyadic, error)


def with_errors(
    matrix: Mapping[Key, Written], column_of: Callable[[Key], Hashable]
) -> dict[Key, Number]:
    """The entries of one matrix, each with an error that covers its last digit if it was rounded.

    >>> given = {row: written(text, Parameters(), "") for row, text in enumerate(["0.6", "0.7071"])}
    >>> [float(number.error) for number in with_errors(given, lambda row: 0).values()]
    [0.0, 0.0001]
    """
    norms: dict[Hashable, Fraction] = defaultdict(Fraction)
    for key, (number, _) in matrix.items():
        norms[column_of(key)] += number.real**2 + number.imag**2
    doubtful = [key for key in matrix if norms[column_of(key)] != 1]
    places = [part.places for key in doubtful for part in matrix[key].decimals if part.is_long]
    found = {key: each.number for key, each in matrix.items()}
    if places:
        coarsest = min(places)
        for key in doubtful:
            number, decimals = matrix[key]
            error = sum(part.error for part in decimals if part.places >= coarsest)
            found[key] = number._replace(error=number.error + error)
    return found
