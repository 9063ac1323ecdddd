"""A number that is still text, and the rows that such numbers stand in."""

from typing import NamedTuple


class Cell(NamedTuple):
    """The text of a number, and its line in the file if that is known."""

    text: str
    line: int = 0


class Formula(Cell):
    """A cell that may hold an expression: one in quotes, or one in a frame."""

    __slots__ = ()


class Rows(list[object]):
    """Rows that only line breaks set apart, so that they may be one wrapped vector."""
