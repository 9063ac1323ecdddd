"""A certificate's `source` in words. The checker does not vouch for any of it."""

from collections.abc import Mapping
from fractions import Fraction

from certify import checker
from certify.model.numbers import round_up

_CHANGE_DIGITS = 3
_HEADINGS = {
    "sha256": "SHA-256 of the input file",
    "drift": "The most that a coordinate x rose, as a share of 1 + x",
    "change": "Repair",
    "command": "Found by",
    "penalty": "Read with the penalty",
    "bias": "Read with the bias",
    "final_point": "Read with the final point",
    "grid": "Read with the grid",
    "x": "Read with the columns at",
    "y": "Read with the rows at",
    "block": "Read from block",
    "transpose": "Read with x and y swapped",
}
_NUMERIC = {"drift", "penalty", "bias", "final_point", "grid", "x", "y"}


def _number(text: str) -> Fraction | None:
    try:
        return checker.number(text.strip(), "source")
    except checker.Unreadable:
        return None


def _heading(key: str) -> str:
    if key.startswith("set "):
        return f"Read with the parameter {key.removeprefix('set ')}"
    return _HEADINGS.get(key, key)


def _in_words(key: str, text: str) -> str:
    if key == "change" and (share := _number(text)) is not None:
        if not share:
            return "none: the weights are those of the game file"
        percent = checker.show(round_up(100 * share, _CHANGE_DIGITS))
        return f"the weights moved by at most {percent}% of their ℓ₁ norm"
    if key in _NUMERIC:
        values = [_number(part) for part in text.split(",")]
        if None not in values:
            return ", ".join(checker.show(value or 0) for value in values)
    return text


def origin(source: Mapping[str, str]) -> list[tuple[str, str]]:
    """A heading and a text for each entry. One that we do not know is passed on as it is.

    >>> origin({"change": "52061/20000000"})
    [('Repair', 'the weights moved by at most 0.261% of their ℓ₁ norm')]
    """
    return [(_heading(key), _in_words(key, text)) for key, text in source.items()]
