"""One row for each certificate. A figure that is rounded says on which side it lies."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from certify.certificate import Certificate
from certify.model.numbers import round_down, round_up
from certify.present.figures.labels import GREATEST_PLAIN, written
from certify.present.report.names import short_names

_DIGITS = 6

THEOREM_34 = "Theorem 34"
COMPILED = "compiled"


@dataclass(frozen=True)
class Column:
    figure: str
    """The name that the checker gives it."""
    heading: str
    group: str = ""
    """Whose count it is. Theorem 34's and the compiled protocol's must not be mixed up."""


COLUMNS = (
    Column("penalty", "Λ"),
    Column("epsilon_approx", "ε_approx"),
    Column("bias", "Bias"),
    Column("rounds", "Rounds", THEOREM_34),
    Column("qubits", "Qubits", THEOREM_34),
    Column("quantum_bias", "Bias", COMPILED),
    Column("messages", "Messages", COMPILED),
    Column("quantum_qubits", "Qubits", COMPILED),
)

_KINDS = {"lower_bound": "lower bound", "quantum": "compiled"}


@dataclass(frozen=True)
class Cell:
    value: Fraction | int
    text: str
    of_game: bool = False
    """Whether this is a game's own bias, which no protocol is certified to reach."""


@dataclass(frozen=True)
class Row:
    path: str
    name: str
    holds: str
    cells: Mapping[str, Cell]
    """By the column's `figure`. A figure that the certificate lacks has no cell."""
    remarks: Sequence[str]
    """What it rules out, which fits no column."""


def _rounded(value: Fraction | int, *, up: bool) -> Fraction | int:
    if value.denominator == 1 and abs(value.numerator) < GREATEST_PLAIN:
        return value
    return (round_up if up else round_down)(Fraction(value), _DIGITS)


def _cell(value: Fraction | int, *, of_game: bool = False) -> Cell:
    rounded = _rounded(value, up=True)
    return Cell(value, ("" if rounded == value else "≤ ") + written(rounded), of_game)


def _remarks(figures: Mapping[str, Fraction | int]) -> list[str]:
    """Rounding down weakens both what a lower bound assumes and what it concludes."""

    def low(name: str) -> str:
        return written(_rounded(figures[name], up=False))

    remarks = []
    if "epsilon_at_least" in figures:
        remarks.append(f"its grid and final point force ε_approx ≥ {low('epsilon_at_least')}")
    if "steps_at_least" in figures:
        remarks.append(f"bias ≤ {low('lower_bound_bias')} needs ≥ {low('steps_at_least')} moves")
    if "lower_bound_epsilon" in figures:
        needs = []
        if figures["points_at_least"]:
            needs.append(f"≥ {low('points_at_least')} points")
        if figures["norm_at_least"]:
            needs.append(f"norm ≥ {low('norm_at_least')}")
        given = f"bias ≤ {low('lower_bound_bias')} with ε_approx ≤ {low('lower_bound_epsilon')}"
        remarks.append(f"{given} needs {' and '.join(needs)}")
    return remarks


def _row(path: str, name: str, certificate: Certificate) -> Row:
    figures = certificate.figures
    cells = {c.figure: _cell(figures[c.figure]) for c in COLUMNS if c.figure in figures}
    if "bias" not in figures and "game_bias" in figures:
        cells["bias"] = _cell(figures["game_bias"], of_game=True)
    # Theorem 36 is only the way from the game to the protocol, so it is not listed.
    kinds = [_KINDS.get(section, section) for section in certificate.claims if section != "theorem"]
    return Row(path, name, ", ".join(kinds), cells, _remarks(figures))


def rows(certificates: Mapping[str, Certificate]) -> list[Row]:
    names = short_names(certificates)
    return [_row(path, names[path], certificate) for path, certificate in certificates.items()]


def columns(found: Sequence[Row]) -> list[Column]:
    """The columns in which some row has a figure."""
    return [column for column in COLUMNS if any(column.figure in row.cells for row in found)]


def ranks(found: Sequence[Row], column: Column) -> dict[Fraction | int, int]:
    """Each value's place in rising order. The page sorts by these, which floats could not do."""
    values = {row.cells[column.figure].value for row in found if column.figure in row.cells}
    return {value: place for place, value in enumerate(sorted(values))}
