"""Enclosures of Theorem 36's quantities, in the proved form and as the paper prints them."""

import json
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike
from typing import Any

from certify.certificate import Certificate, write_atomically
from certify.certificate.display import html_table
from certify.checker import show
from certify.errors import Refuted
from certify.model import Game, Requirements, Theorem
from certify.model.numbers import text
from certify.prover.numerics.enclosure import Enclosure, Value, ball, enclose
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import FIXED_MOVES, Inapplicable, Premises, laps
from certify.prover.theorem36.printed import Printed, ending

__all__ = ["Bounds", "Printed", "Table", "bounds", "premises_of"]

Table = dict[str, Enclosure | None]

_ORDER = (
    *("m1", "c1_limit", "epsilon1", "epsilon2", "w1", "w1_plus", "w1_minus", "m2_tilde", "m2"),
    *("delta_min", "delta_c", "eta2", "err", "bias", "steps", "rounds"),
)

_DIGITS_FOR_FLAGS = 40
"""The forms are compared at a fixed precision, so that the flags do not depend on `digits`."""


@dataclass(frozen=True)
class Bounds:
    """Both forms at one c₁ and δ. A quantity that a form leaves undefined is None."""

    c1: Fraction
    delta: Fraction
    proved: Table
    as_printed: Table
    flags: tuple[str, ...]
    """Where the printed form claims more than is proved."""

    @property
    def figures(self) -> dict[str, Enclosure]:
        """The quantities of the proved form that are defined, by name."""
        return {name: value for name, value in self.proved.items() if value}

    def as_json(self) -> dict[str, Any]:
        """Everything, with each number as text."""

        def written(table: Table) -> dict[str, Any]:
            return {name: value and value.as_text() for name, value in table.items()}

        return {
            "c1": text(self.c1),
            "delta": text(self.delta),
            "proved": written(self.proved),
            "as_printed": written(self.as_printed),
            "flags": self.flags,
        }

    def save(self, path: str | PathLike[str]) -> None:
        """Write both forms as JSON, atomically. The file is no certificate."""
        write_atomically(path, json.dumps(self.as_json(), indent=2).encode())

    def __repr__(self) -> str:
        return (
            f"<Bounds: Theorem 36 at c1 = {show(self.c1)} and δ = {show(self.delta)}; "
            f"the printed form claims too much in {len(self.flags)} of its parts>"
        )

    def _repr_html_(self) -> str:
        rows = [("c1", show(self.c1)), ("delta", show(self.delta))]
        for name, proved in self.proved.items():
            rows.append((name, f"proved {proved or '–'}; printed {self.as_printed[name] or '–'}"))
        return html_table([*rows, *(("Printed form claims too much", f) for f in self.flags)])


def bounds(
    certificate: Certificate,
    c1: Fraction | None = None,
    delta: Fraction | None = None,
    digits: int = 12,
) -> Bounds:
    """Enclose both forms for the certificate's game, by default at its own c₁ and δ."""
    premises = premises_of(certificate)
    chosen = _choice(premises, certificate.theorem, c1, delta)
    game = premises.game
    printed_m1 = min(max(point) for point in [*game.h, *game.v])
    printed = Printed(game, printed_m1, premises.epsilon1, premises.epsilon2)

    def tables(places: int) -> tuple[Table, Table]:
        proved = enclose(lambda: _proved(premises, chosen.c1, chosen.delta), places)
        as_printed = enclose(lambda: printed.values(chosen.c1, chosen.delta), places)
        return _in_order(proved), _in_order(as_printed)

    proved, as_printed = tables(digits)
    flags = _flags(certificate, game, *tables(_DIGITS_FOR_FLAGS))
    return Bounds(chosen.c1, chosen.delta, proved, as_printed, tuple(flags))


def premises_of(certificate: Certificate) -> Premises:
    """Raises `Refuted` unless the certificate has a game to which the theorem applies."""
    if certificate.game is None:
        raise Refuted("the certificate holds no game, so Theorem 36 says nothing about it")
    try:
        return Premises.of(certificate.game)
    except Inapplicable as reason:
        raise Refuted(f"Theorem 36 does not apply to this game: {reason}") from None


def _choice(
    premises: Premises, stated: Theorem | None, c1: Fraction | None, delta: Fraction | None
) -> Theorem:
    """The given c₁ and δ, or else the certificate's, or else ours. Raises unless they work."""
    if stated:
        c1 = stated.c1 if c1 is None else c1
        delta = stated.delta if delta is None else delta
    if c1 is None and delta is None:
        with suppress(Inapplicable):
            return choose(premises, Requirements())  # as plain `prove` chooses
        # No choice gives a bias below ½, so any will do.
        return choose(premises, Requirements(max_bias=premises.game.bias + 1))
    return choose(premises, Requirements(), c1, delta)


def _in_order(table: Table) -> Table:
    return {name: table.get(name) for name in _ORDER}


def _proved(premises: Premises, c1: Fraction, delta: Fraction) -> dict[str, Value]:
    """The proved form with the least real m₂ and err. A certificate rounds both up."""
    midpoint, discriminant = premises.m2_quadratic(c1)
    m2_tilde = ball(midpoint) + ball(discriminant).sqrt()
    w1_top, w2_top = premises.split_weights(premises.top)
    m2 = premises.top if w1_top * w2_top >= c1 else m2_tilde
    inverse = 1 / m2_tilde
    w1 = (ball(1 / (premises.game.penalty + 1)) - inverse) / (ball(1 / premises.m1) - inverse)
    eta2 = premises.eta2(c1, delta)
    steps = FIXED_MOVES + 2 * laps(eta2)
    return {
        "m1": premises.m1,
        "c1_limit": premises.c1_limit,
        "epsilon1": premises.epsilon1,
        "epsilon2": premises.epsilon2,
        "w1": w1,
        "m2_tilde": m2_tilde,
        "delta_min": premises.delta_min(c1),
        "delta_c": premises.delta_c(c1, delta),
        "eta2": eta2,
        "steps": steps,
        "rounds": 2 * steps,
        **ending(premises.game, delta, m2),
    }


def _flags(certificate: Certificate, game: Game, proved: Table, printed: Table) -> list[str]:
    """A sentence for each quantity of which the printed form certainly claims too much."""

    def below(low: Table, high: Table, name: str) -> bool:
        first = low[name]
        second = high[name]
        return bool(first and second and first.upper < second.lower)

    flags = []
    if below(proved, printed, "m1"):
        flags.append("m1: the printed least max{x,y} is too large; the proof needs min{x,y}")
    if below(proved, printed, "c1_limit"):
        flags.append("c1_limit: the printed range of c1 is wider than the proof allows")
    weights = [printed["w1_plus"], printed["w1_minus"]]
    if all(weight and weight.upper < 0 for weight in weights):
        flags.append("w1: both printed weights are negative, so neither describes a split")
    elif not any(weights):
        flags.append("w1: the printed formula is undefined here")
    for name in ("m2", "err", "bias", "rounds"):
        if below(printed, proved, name):
            flags.append(f"{name}: the printed value is smaller than the proof gives")
    widest = certificate.figures.get("widest_frame", 0)
    support = len({*game.h, *game.v})
    if certificate.theorem and widest > support:
        flags.append(
            f"frames: the printed bound is the game's {support} points, but a frame of this "
            f"certificate's protocol holds {show(widest)}"
        )
    return flags
