"""One row for each certificate. A figure that is rounded says on which side it lies."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from certify.certificate import Certificate
from certify.certificate.claims import KINDS
from certify.certificate.claims.kind import Column, Figures
from certify.model.numbers import round_down, round_up
from certify.present.figures.labels import GREATEST_PLAIN, written
from certify.present.report.names import short_names

_DIGITS = 6

COLUMNS: dict[str, Column] = {
    "penalty": Column("Λ"),
    **{each.name: each.column for kind in KINDS.values() for each in kind.figures if each.column},
}
"""By the name that the checker gives the column's figure."""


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
    """By the column's figure. A figure that the certificate lacks has no cell."""
    remarks: Sequence[str]
    """What it proves that fits no column."""


@dataclass(frozen=True)
class ShortFigures:
    """A certificate's figures by name, as the report writes them."""

    figures: Figures

    def down(self, name: str) -> str:
        return written(_rounded(self.figures[name], up=False))

    def up(self, name: str) -> str:
        return written(_rounded(self.figures[name], up=True))

    def exact_or_above(self, name: str) -> str:
        return _cell(self.figures[name]).text


def _rounded(value: Fraction | int, *, up: bool) -> Fraction | int:
    if value.denominator == 1 and abs(value.numerator) < GREATEST_PLAIN:
        return value
    return (round_up if up else round_down)(Fraction(value), _DIGITS)


def _cell(value: Fraction | int, *, of_game: bool = False) -> Cell:
    rounded = _rounded(value, up=True)
    return Cell(value, ("" if rounded == value else "≤ ") + written(rounded), of_game)


def _row(path: str, name: str, certificate: Certificate) -> Row:
    figures = certificate.figures
    cells = {figure: _cell(figures[figure]) for figure in COLUMNS if figure in figures}
    if "bias" not in figures and "game_bias" in figures:
        cells["bias"] = _cell(figures["game_bias"], of_game=True)
    kinds = [KINDS[section] for section in certificate.claims]
    holds = ", ".join(kind.short_name or kind.name for kind in kinds if kind.name)
    remarks = [
        kind.remark(certificate.document[kind.section], figures, ShortFigures(figures))
        for kind in kinds
        if kind.remark
    ]
    return Row(path, name, holds, cells, remarks)


def rows(certificates: Mapping[str, Certificate]) -> list[Row]:
    names = short_names(certificates)
    return [_row(path, names[path], certificate) for path, certificate in certificates.items()]


def columns(found: Sequence[Row]) -> dict[str, Column]:
    """The columns in which some row has a figure."""
    return {name: each for name, each in COLUMNS.items() if any(name in row.cells for row in found)}


def ranks(found: Sequence[Row], figure: str) -> dict[Fraction | int, int]:
    """Each value's place in rising order. The page sorts by these, which floats could not do."""
    values = {row.cells[figure].value for row in found if figure in row.cells}
    return {value: place for place, value in enumerate(sorted(values))}
