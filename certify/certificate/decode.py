"""From a certificate's sections back to the model. Nothing here verifies a claim."""

from fractions import Fraction
from typing import Any

from certify import checker
from certify.model import (
    Block,
    Counterexample,
    Direction,
    Game,
    Move,
    Obstruction,
    PotentialLine,
    Protocol,
    Theorem,
    Weights,
)


def number(text: str) -> Fraction:
    return checker.number(text, "certificate")


def _weights(points: Any) -> Weights:
    return Weights(checker.points(points, "certificate"))


def game(section: Any, penalty: Fraction) -> Game:
    final_point = checker.point(section["final_point"], "game")
    return Game(penalty, _weights(section["h"]), _weights(section["v"]), final_point)


def theorem(section: Any) -> Theorem:
    return Theorem(**{key: number(value) for key, value in section.items()})


def protocol(section: Any, penalty: Fraction) -> Protocol:
    blocks = tuple(
        Block(
            int(number(block["repeat"])),
            tuple(Move(Direction(m["direction"]), _weights(m["points"])) for m in block["moves"]),
        )
        for block in section["blocks"]
    )
    return Protocol(penalty, blocks, checker.point(section["final_point"], "protocol"))


def counterexample(section: Any) -> Counterexample:
    line = tuple(sorted((number(x), number(a)) for x, a in section["line"]))
    lam = None if section["lambda"] is None else number(section["lambda"])
    return Counterexample(Direction(section["direction"]), number(section["at"]), line, lam)


def obstruction(section: Any) -> Obstruction:
    lines = tuple(
        PotentialLine(
            number(line["constant"]),
            tuple((None if lam == "inf" else number(lam), number(u)) for lam, u in line["atoms"]),
        )
        for line in section["lines"]
    )
    return Obstruction(
        tuple(map(number, section["grid"])),
        checker.point(section["final_point"], "obstruction"),
        number(section["epsilon_at_least"]),
        lines,
    )
