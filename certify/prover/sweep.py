"""Theorem 36 over many choices of c₁ and δ, which trade the bias against the rounds."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from os import PathLike
from typing import NamedTuple

from certify.certificate import Certificate, write_atomically
from certify.checker import show
from certify.errors import InputError, Refuted
from certify.model.numbers import round_down, round_up
from certify.prover.bounds import Bounds, bounds, premises_of

MOST_CHOICES = 1000
COLUMNS = ("c1", "delta", "err", "bias", "rounds", "err as printed", "rounds as printed")

_DIGITS = 3  # of the choices that we make ourselves
_SHARES_OF_C1 = (Fraction(1, 10), Fraction(1, 2), Fraction(9, 10))  # of the theorem's limit on it
_ABOVE_DELTA_MIN = tuple(Fraction(1, 10**power) for power in range(8, 1, -1))


class Choice(NamedTuple):
    c1: Fraction
    delta: Fraction
    bounds: Bounds | None
    refusal: str = ""
    """Why the theorem does not allow this choice, if there are no bounds."""

    def cells(self) -> list[str]:
        """A value for each of `COLUMNS`. Each quantity is the upper end of its enclosure."""
        values = []
        if self.bounds:
            values = [self.bounds.proved[name] for name in ("err", "bias", "rounds")]
            values += [self.bounds.as_printed[name] for name in ("err", "rounds")]
        cells = [show(self.c1), show(self.delta)]
        cells += [value.as_text()["upper"] if value else "-" for value in values]
        return cells + ["-"] * (len(COLUMNS) - len(cells))


@dataclass(frozen=True)
class Sweep:
    """Enclosures of formulas, and no certificate: `prove` with `c1` and `delta` makes one."""

    choices: Sequence[Choice]

    @property
    def csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow([*COLUMNS, "refused because"])
        writer.writerows([*choice.cells(), choice.refusal] for choice in self.choices)
        return text.getvalue()

    def save(self, path: str | PathLike[str]) -> None:
        """Write the table as CSV, atomically."""
        write_atomically(path, self.csv.encode())

    def __repr__(self) -> str:
        return f"<Sweep: Theorem 36 at {len(self.choices)} choices of c1 and δ>"

    def _repr_html_(self) -> str:
        rows = [COLUMNS, *(choice.cells() for choice in self.choices)]
        cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"


def sweep(
    certificate: Certificate,
    c1s: Sequence[Fraction] | None,
    deltas: Sequence[Fraction] | None,
    digits: int,
) -> Sweep:
    """Every pair of the values. By default there are three c₁, and seven δ above each δ_min."""
    if len(c1s or _SHARES_OF_C1) * len(deltas or _ABOVE_DELTA_MIN) > MOST_CHOICES:
        raise InputError(f"c1 and delta: past the limit of {MOST_CHOICES:,} pairs")
    choices = [_choice(certificate, *pair, digits) for pair in _pairs(certificate, c1s, deltas)]
    if not any(choice.bounds for choice in choices):
        raise Refuted(f"Theorem 36 allows none of these choices: {choices[0].refusal}")
    return Sweep(choices)


def _pairs(
    certificate: Certificate, c1s: Sequence[Fraction] | None, deltas: Sequence[Fraction] | None
) -> Iterator[tuple[Fraction, Fraction]]:
    premises = premises_of(certificate)
    if not c1s:
        c1s = [round_down(premises.c1_limit * share, _DIGITS) for share in _SHARES_OF_C1]
    for c1 in c1s:
        if not 0 < c1 < 1:
            raise InputError(f"c1: must lie strictly between 0 and 1, not {show(c1)}")
        least = premises.delta_min(c1)
        own = (round_up(least, _DIGITS) + excess for excess in _ABOVE_DELTA_MIN)
        yield from ((c1, delta) for delta in deltas or [each for each in own if each < 1])


def _choice(certificate: Certificate, c1: Fraction, delta: Fraction, digits: int) -> Choice:
    try:
        return Choice(c1, delta, bounds(certificate, c1, delta, digits))
    except Refuted as refusal:
        return Choice(c1, delta, None, str(refusal))
