"""From a certificate's sections back to the model. Nothing here verifies a claim."""

from fractions import Fraction
from typing import Any

from certify import checker
from certify.model import (
    Block,
    Counterexample,
    Direction,
    Game,
    GameBound,
    LowerBound,
    Matrix,
    Move,
    Obstruction,
    Pole,
    PotentialLine,
    Protocol,
    Quantum,
    StepBound,
    Strip,
    StripBound,
    Theorem,
    Weights,
    WindowPotential,
    Witness,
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


def _witness(witness: Any) -> Witness:
    square, cuts = checker.square_and_cuts(witness, "certificate")
    return Witness(cuts, square)


def _window_potential(potential: Any) -> WindowPotential:
    return WindowPotential(
        window=checker.point(potential["window"], "lower_bound"),
        constant=number(potential["constant"]),
        poles=tuple(Pole(*map(number, pole)) for pole in potential["poles"]),
        upper=_witness(potential["witnesses"]["upper"]),
        lower=_witness(potential["witnesses"]["lower"]),
    )


def _strip_bound(section: Any) -> StripBound:
    size = len(section["poles"]) + 2
    initial, drift = (
        tuple(map(tuple, checker.symmetric_matrix(section[key], key, size)))
        for key in ("initial", "drift")
    )
    return StripBound(
        bias=number(section["bias"]),
        steps_at_least=int(number(section["steps_at_least"])),
        poles=tuple(map(number, section["poles"])),
        initial=initial,
        drift=drift,
        strips=tuple(
            Strip(strip.low, tuple(strip.allowance), strip.lower_cuts, strip.upper_cuts)
            for strip in checker.strips_of(section["strips"], "strips", size)
        ),
    )


def lower_bound(section: Any) -> LowerBound:
    if "strips" in section:
        return _strip_bound(section)
    if "steps_at_least" in section:
        return StepBound(
            bias=number(section["bias"]),
            steps_at_least=int(number(section["steps_at_least"])),
            potential=_window_potential(section["potential"]),
            frame_pole=number(section["frame_pole"]) if "frame_pole" in section else None,
        )
    return GameBound(
        bias=number(section["bias"]),
        epsilon_approx=number(section["epsilon_approx"]),
        norm_at_least=number(section["norm_at_least"]),
        points_at_least=int(number(section["points_at_least"])),
        ceiling=number(section["ceiling"]),
        windows=tuple((number(pole), number(radius)) for pole, radius in section["windows"]),
        potential=_window_potential(section["potential"]) if "potential" in section else None,
    )


def _matrices(move: Any) -> dict[Fraction, Matrix]:
    return {
        number(line["at"]): tuple(tuple(map(number, row)) for row in line["matrix"])
        for line in move
    }


def quantum(section: Any) -> Quantum:
    matrices = tuple(tuple(map(_matrices, block)) for block in section["blocks"])
    return Quantum(number(section["slack"]), matrices)
