"""What every format is parsed into: named values whose numbers are still text.

A format only finds the structure. Shapes, signs, limits and values are judged in one place.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from certify.errors import InputError
from certify.read.syntax.cell import Cell, Rows
from certify.read.syntax.numbers import kind_of, quote

FAILED_SOLVE = (
    "it is None, as cvxpy leaves a variable when the solve fails; check the solve's status"
)

# A title is one line in a summary.
_TITLE_LENGTH = 200
# Past so many notes, more lines of text would only bury the result.
_MAX_NOTES_ON_TEXT = 10


@dataclass(frozen=True)
class Field:
    """A number or nested lists of numbers, under the name that the file gives it."""

    value: object
    place: str
    scale: Fraction | None = None
    """A factor on every entry, as in MATLAB's `1.0e-03 *`."""
    transposed: bool = False
    points: bool = False
    """The file itself says that the rows are x, y, weight."""
    xs: list[object] | None = None
    """The labels of the columns."""
    ys: list[object] | None = None
    """The labels of the rows."""
    first_indices: tuple[int, ...] = ()
    """If the rows are a row's index, a column's index and a value: where indices may start."""

    @property
    def labelled(self) -> bool:
        return self.xs is not None or self.ys is not None

    @property
    def is_bare(self) -> bool:
        """Whether only their shape can show what the rows are."""
        return not (self.points or self.labelled or self.first_indices)


class Frame(NamedTuple):
    """One frame of a time-dependent game."""

    terms: Sequence[Sequence[object]]
    """Rows of x, y and weight."""
    line: int = 0
    """That of the arrow before it, if there is one."""
    follows_arrow: bool = True
    """If not, it is the first frame, or it repeats the one before it."""


Named = tuple[str | None, Field]
"""A field, with the name that its own table gives it, if any."""


@dataclass
class Draft:
    """One block of a file. The keys of `fields` are those of the game file."""

    fields: dict[str, Field] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    title: str | None = None
    vectors: dict[str, Field] = field(default_factory=dict)
    """The unused variables that are vectors, by name."""
    possible_grids: list[str] = field(default_factory=list)
    """Where no variable is plainly the grid: the vectors that may be it."""
    unused: list[str] = field(default_factory=list)
    """The names of the variables that are no part of the game, the vectors among them."""
    factor_mention: str | None = None
    """Where words or a name seem to speak of a scale factor, as a place for a message."""

    @property
    def moves(self) -> dict[str, Field]:
        """Those of v and h that are given."""
        return {key: self.fields[key] for key in ("v", "h") if key in self.fields}

    def put(self, key: str, value: Field) -> None:
        if key in self.fields:
            raise InputError(f"{value.place}: {key} is given twice")
        self.fields[key] = value

    def skip_text(self, text: str, line: int) -> None:
        """Pass over a line of words, and say so. The first is the title."""
        if self.title is None:
            printable = (c if c.isprintable() else " " for c in text[:_TITLE_LENGTH])
            self.title = "".join(printable).strip()
            self.notes.append(f"Line {line} is read as a title: {quote(text)}.")
        elif len(self.notes) < _MAX_NOTES_ON_TEXT:
            self.notes.append(f"Line {line} is passed over as text: {quote(text)}.")


def located(value: object, place: str) -> str:
    """The place, with the line on which the value starts."""
    while isinstance(value, list) and value:
        value = value[0]
    return f"{place} (line {value.line})" if isinstance(value, Cell) and value.line else place


def items(value: object, place: str) -> list[object]:
    """The value, which must be a list."""
    if not isinstance(value, list):
        raise InputError(f"{located(value, place)}: expected a list, found {kind_of(value)}")
    return value


def flattened(entries: list[object]) -> list[object]:
    """The entries of a row, of a column or of a wrapped vector. Any other list is unchanged."""
    rows = [row for row in entries if isinstance(row, list)]
    is_vector = isinstance(entries, Rows) or len(rows) == 1 or all(len(row) == 1 for row in rows)
    if is_vector and len(rows) == len(entries):
        return [entry for row in rows for entry in row]
    return entries
