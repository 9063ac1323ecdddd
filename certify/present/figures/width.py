"""The width of a figure, as a user writes it."""

import re

from certify.errors import InputError

NAMED_WIDTHS = {"column": 3.4, "page": 7.0}
"""In inches: one column, and both, of a two-column journal such as Physical Review."""

_UNITS_IN_AN_INCH = {"in": 1.0, "cm": 2.54, "mm": 25.4, "pt": 72.27}  # pt is TeX's point
_LEAST_INCHES = 2.5  # below this, the labels and the key leave no room for the plot
_MOST_INCHES = 40.0  # a poster; a greater number is more likely a mistaken unit
_LENGTH = re.compile(r"([0-9]*\.?[0-9]+) *(in|cm|mm|pt)?")


def inches(width: str | float, name: str = "width") -> float:
    """A named width or a length, in inches. A bare number is in inches already.

    >>> inches("column"), inches("12.7cm"), inches(5)
    (3.4, 5.0, 5.0)
    """
    text = str(width).strip()
    if text in NAMED_WIDTHS:
        return NAMED_WIDTHS[text]
    length = _LENGTH.fullmatch(text)
    if not length:
        raise InputError(f"{name}: expected column, page, or a length like 8.5cm, 3.4in or 246pt")
    value = float(length[1]) / _UNITS_IN_AN_INCH[length[2] or "in"]
    if not _LEAST_INCHES <= value <= _MOST_INCHES:
        raise InputError(
            f"{name}: must be from {_LEAST_INCHES:g} to {_MOST_INCHES:g} inches, not {value:.3g}"
        )
    return value
