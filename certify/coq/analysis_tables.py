"""The sparse matrices of an `analysis` section, as the tables of AnalysisDefinitions.v."""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeVar

from certify import checker
from certify.coq.terms import Evidence, integer, listed

Item = TypeVar("Item")

_LONGEST_LIST = 1_000
"""Coq reads a list by recursion, and one of many thousands of items overflows its stack."""
_LEVEL_BITS = 15
"""Four levels and two signs fit into one of Coq's 63-bit words. PackedTables.v has this too."""
_LIMB_BITS = 62
"""PackedTables.v has this too."""


class Table(NamedTuple):
    denominator: int
    entries: list[tuple[int, ...]]
    """Own out, message out, own in, message in, real part and imaginary part, in rising order."""

    @property
    def bits(self) -> int:
        """About how many binary digits it has. Every number counts as one at least."""
        return sum(number.bit_length() + 1 for entry in self.entries for number in entry)


def read_operator(value: Any, place: str, own: int, message: int) -> Table:
    """An operator on a register with `own` levels and a message with `message` levels."""
    entries, denominator = checker.complex_entries(value, place, (own, message, own, message))
    return Table(denominator, sorted((*where, *parts) for where, parts in entries.items()))


def read_form(value: Any, place: str, own: int) -> Table:
    """A Hermitian matrix on `own` levels, as the form of UpperEnds.v.

    An entry stands for its mirror image too, so off the diagonal it counts twice.
    """
    lower, denominator = checker.complex_entries(value, place, (own, own))
    entries: list[tuple[int, ...]] = []
    for (row, column), (x, y) in lower.items():
        in_triangle = column < row or (column == row and y == 0)
        checker.readable(in_triangle, place, "expected a real diagonal, and nothing above")
        times = 1 if row == column else 2
        entries.append((column, 0, row, 0, times * x, -times * y))
    return Table(denominator, sorted(entries))


def _in_pieces(items: list[Item]) -> list[list[Item]]:
    starts = range(0, len(items) or 1, _LONGEST_LIST)
    return [items[start : start + _LONGEST_LIST] for start in starts]


def long_list(items: Iterable[str]) -> str:
    """A list of any length, with an item on each line."""
    pieces = _in_pieces([f"\n  {item}" for item in items])
    return " ++ ".join(f"[{';'.join(piece)}]" for piece in pieces)


def _numeral(value: int) -> str:
    """A literal of Z or N, where Coq knows which to expect."""
    return integer(value).removesuffix("%Z")


def in_full(table: Table) -> str:
    """The table as a referee reads it, with one entry on each line."""
    entries = (f"Entry {' '.join(map(_numeral, entry))}" for entry in table.entries)
    return f"Table {_numeral(table.denominator)} ({long_list(entries)})"


def _limbs(value: int, count: int) -> list[int]:
    return [abs(value) >> (_LIMB_BITS * index) & (2**_LIMB_BITS - 1) for index in range(count)]


def _limb_count(values: list[int]) -> int:
    return -(-max((value.bit_length() for value in values), default=0) // _LIMB_BITS)


def packed(table: Table, evidence: Evidence) -> str:
    """The name of a definition of the table in machine words, which Coq reads far faster."""
    real_limbs = _limb_count([entry[4] for entry in table.entries])
    imaginary_limbs = _limb_count([entry[5] for entry in table.entries])
    words = []
    for *levels, x, y in table.entries:
        head = 2 * (x < 0) + (y < 0)
        for level in levels:
            head = head << _LEVEL_BITS | level
        words += [head, *_limbs(x, real_limbs), *_limbs(y, imaginary_limbs)]
    pieces = (
        evidence.define("words", f"({' +> '.join([*map(hex, piece), 'NoWord'])})%words")
        for piece in _in_pieces(words)
    )
    widths = f"{real_limbs} {imaginary_limbs}"
    return evidence.define(
        "table", f"unpacked {integer(table.denominator)} {widths} {listed(pieces)}"
    )
