"""What the rest of the program needs to know about one kind of claim."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, Protocol

from certify.checker import show

Figures = Mapping[str, Fraction | int]
"""What the checker recomputed, by name."""

Row = tuple[str, str] | str
"""One line of a summary: a figure's name and its value, or else words."""

Limit = Callable[[Figures, Fraction | int], str | None]
"""From a certificate's figures and a user's limit to why that is not met, or None if it is."""

THEOREM_34 = "Theorem 34"


class Column(NamedTuple):
    """A column of the report's summary."""

    heading: str
    group: str = ""
    """Whose count it is. Theorem 34's and a quantum protocol's own must not be mixed up."""


class Figure(NamedTuple):
    """One of the figures that a reader looks for first."""

    name: str
    """As the checker has it."""
    label: str
    """In a notebook's table."""
    column: Column | None = None
    """Where the report's summary has it. A column rounds up, so it is for upper bounds."""


class Rounded(Protocol):
    """A certificate's figures by name, written short in the style of the page that asks."""

    def down(self, name: str) -> str: ...

    def up(self, name: str) -> str: ...

    def exact_or_above(self, name: str) -> str:
        """As `up`, but with a sign that says so if it was rounded."""


@dataclass(frozen=True, kw_only=True)
class ClaimKind:
    section: str
    """Its key in a certificate."""
    heading: str
    """Beside its summary on a terminal."""
    rests_on: str
    """For a referee, in the report: the definitions that it speaks in, and whatever it cites."""
    statement: Callable[[dict[str, Any], Figures], str]
    """From its section and the figures to the claim as LaTeX, for a theorem in a paper."""
    name: str = ""
    """What the gate calls a certificate of it. A claim that only supports another has no name."""
    short_name: str = ""
    """In the report's list of what a certificate holds, if `name` is too long for that."""
    rank: int = 0
    """A certificate with several sections is called after the one of the highest rank."""
    rules_out: bool = False
    """Whether it says only what does not exist. Such a claim never passes for a result."""
    figures: tuple[Figure, ...] = ()
    bias: str | None = None
    """The figure that makes the claim trivial once it is 1/2, since a cheat may then always win."""
    summary: Callable[[Figures], list[Row]] | None = None
    """The claim for a terminal. Without it, the checker's own sentence is shown."""
    consequences: Callable[[dict[str, Any], Fraction, Figures], list[str]] | None = None
    """From its section, the penalty and the figures to what follows from the checker's sentence."""
    remark: Callable[[dict[str, Any], Figures, Rounded], str] | None = None
    """From its section and the figures to what the report's summary says beside its columns."""
    columns_in_words: Callable[[Figures, Rounded], str] | None = None
    """Stands for its columns in the table for a paper, if they would not fit on a page."""
    limits: Mapping[str, Limit] = field(default_factory=dict)
    """The requirements that it can meet, by their names in `Requirements`."""


def limit_on(figure: str, label: str) -> Limit:
    """The limit that a figure meets by being at most so much. `label` names it in the message."""

    def cause(figures: Figures, limit: Fraction | int) -> str | None:
        value = figures[figure]
        return f"the certificate proves {label} = {show(value)}" if value > limit else None

    return cause
