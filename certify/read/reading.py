"""What goes into a reader, and what comes out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from certify.errors import InputError
from certify.model import Game, Point, Protocol, Requirements


@dataclass(frozen=True)
class Hints:
    """What the caller adds to a file. A hint that contradicts the file is an error."""

    penalty: Fraction | None = None
    bias: Fraction | None = None
    final_point: Point | None = None
    grid: tuple[Fraction, ...] | None = None
    """In the order of the matrix's rows and columns."""
    block: int | None = None
    """Which game of a file that has several, counted from 1."""
    transpose: bool = False
    """Swap x and y in every weight as read."""
    parameters: Mapping[str, object] = field(default_factory=dict, hash=False)
    """Replacements for the file's parameters: by name, an expression's text or a number."""
    x: tuple[Fraction, ...] | None = None
    """With `y` and in place of `grid`, the coordinates of the matrix's columns."""
    y: tuple[Fraction, ...] | None = None
    """The coordinates of its rows."""


NO_HINTS = Hints()


@dataclass(frozen=True)
class Reading:
    """One game or protocol, with its weights exactly as given. It need not be valid."""

    subject: Game | Protocol
    grid: tuple[Fraction, ...]
    """Sorted: the file's grid, or else the coordinates in use."""
    requirements: Requirements
    notes: tuple[str, ...]
    """What was inferred or noticed, as sentences for the user."""
    block: int | None
    """Its number, if the file has several."""
    title: str | None
    sha256: str
    name: str
    literal: "Reading | str | None" = field(default=None, compare=False, repr=False)
    """Set only if float rounding was undone: the reading without that, or why there is none."""
    places: tuple[str, ...] = ()
    """For a game given as frames, where each move stands, such as "arrow 1 (line 2)"."""
    digits: int | None = None
    """For a time-dependent game, the most significant digits in any decimal that it writes."""
    surds: bool = False
    """Whether an irrational value was rounded, which is by less than 10⁻⁴⁵."""

    def as_written(self) -> "Reading":
        """The reading in which no value was moved to undo float rounding.

        Raises `InputError` if the file makes sense only with that rounding undone.
        """
        if isinstance(self.literal, str):
            raise InputError(f"{self.name}: {self.literal}")
        return self.literal or self
