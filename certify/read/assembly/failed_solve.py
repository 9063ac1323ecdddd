"""What solvers leave in place of a solution: None, or NaN in every entry."""

from numbers import Rational

from certify.errors import InputError
from certify.read.draft.fields import FAILED_SOLVE, Field, items
from certify.read.draft.printed_digits import entries
from certify.read.syntax.cell import Cell
from certify.read.syntax.numbers import quote

_NO_VALUE = ("nan", "-nan", "none")


def refuse_failed_solve(source: Field) -> None:
    """Raise `InputError`, with that cause, if a move holds what a failed solve leaves."""
    value = source.value
    if value is None or (isinstance(value, Cell) and value.text == "None"):
        raise InputError(f"{source.place}: {FAILED_SOLVE}")
    if source.first_indices:
        value = [items(row, "")[-1] for row in items(value, "")]
    texts = map(_text, entries(value))
    first = next(texts, "")
    if first.lower() in _NO_VALUE and all(text.lower() in _NO_VALUE for text in texts):
        raise InputError(
            f"{source.place}: every entry is {quote(first)}, which is not a finite number, "
            "as after a solve that failed; check the solve's status"
        )


def _text(entry: object) -> str:
    """An exact number is never missing, and its text may be very long."""
    if isinstance(entry, Cell):
        return entry.text
    return "" if isinstance(entry, Rational) else str(entry)
