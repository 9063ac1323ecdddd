"""The values that several sections hold, from JSON to the model and back."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from certify import checker
from certify.model import Direction, Point, Weights, Witness
from certify.model.numbers import text

Section = dict[str, Any]

FindWitnesses = Callable[[Weights, Direction], Mapping[Fraction, Witness]]
"""Gives the witness of each line of a move, by the line's fixed coordinate. It is the prover's."""

_PLACE = "certificate"  # never shown, since what is read here has passed the checker


def number(written: str) -> Fraction:
    return checker.number(written, _PLACE)


def texts(values: Iterable[Fraction | int]) -> list[str]:
    return [text(value) for value in values]


def read_point(written: Any) -> Point:
    return checker.point(written, _PLACE)


def read_weights(written: Any) -> Weights:
    return Weights(checker.points(written, _PLACE))


def write_weights(weights: Weights) -> list[list[str]]:
    return [texts([x, y, weight]) for (x, y), weight in sorted(weights.items())]


def read_witness(written: Any) -> Witness:
    square, cuts = checker.square_and_cuts(written, _PLACE)
    return Witness(cuts, square)


def write_witness(witness: Witness) -> Section:
    written = {"cuts": texts(witness.cuts)}
    if witness.square != (1,):
        written["square"] = texts(witness.square)
    return written


def write_witnesses(by_line: Mapping[Fraction, Witness]) -> list[Section]:
    return [{"at": text(at), **write_witness(witness)} for at, witness in by_line.items()]
