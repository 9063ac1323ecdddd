"""Put exact results, with their witnesses, into a certificate, and pass it through the checker."""

from collections.abc import Mapping
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from certify import checker
from certify.certificate import Certificate
from certify.certificate.layout import to_bytes
from certify.errors import Refuted
from certify.model import (
    Counterexample,
    Direction,
    Game,
    Obstruction,
    Protocol,
    Theorem,
    Violation,
    Weights,
    qubits_for,
)
from certify.model.numbers import text
from certify.prover.frames import widest_frame
from certify.prover.lines.decide import decide


def make_certificate(
    penalty: Fraction,
    *,
    game: Game | None = None,
    theorem: Theorem | None = None,
    protocol: Protocol | None = None,
    counterexample: Counterexample | None = None,
    obstruction: Obstruction | None = None,
    source: Mapping[str, str] | None = None,
) -> Certificate:
    """The certificate of these sections. Raises `Refuted` if any of them is not true."""
    document: dict[str, Any] = {"format": checker.FORMAT, "penalty": text(penalty)}
    if source:
        document["source"] = dict(source)
    if game:
        document["game"] = _game(game)
    if theorem:
        document["theorem"] = {key: text(value) for key, value in asdict(theorem).items()}
    if protocol:
        document["protocol"] = _protocol(protocol)
    if counterexample:
        document["counterexample"] = _counterexample(counterexample)
    if obstruction:
        document["obstruction"] = _obstruction(obstruction)
    return Certificate(to_bytes(document))


def _points(weights: Weights) -> list[list[str]]:
    return [[text(x), text(y), text(weight)] for (x, y), weight in sorted(weights.items())]


def _witnesses(weights: Weights, direction: Direction) -> list[dict[str, Any]]:
    witnesses = []
    for at, line in weights.lines(direction).items():
        verdict = decide(line)
        if isinstance(verdict, Violation):
            raise Refuted(f"{checker.line_name(direction, at)} is not valid")
        witness = {"at": text(at), "cuts": list(map(text, verdict.cuts))}
        if verdict.square != (1,):
            witness["square"] = list(map(text, verdict.square))
        witnesses.append(witness)
    return witnesses


def _game(game: Game) -> dict[str, Any]:
    return {
        "final_point": list(map(text, game.final_point)),
        "epsilon_approx": text(game.epsilon_approx),
        "h": _points(game.h),
        "v": _points(game.v),
        "witnesses": {
            "h": _witnesses(game.h, Direction.HORIZONTAL),
            "v": _witnesses(game.v, Direction.VERTICAL),
        },
    }


def _protocol(protocol: Protocol) -> dict[str, Any]:
    return {
        "final_point": list(map(text, protocol.final_point)),
        "bias": text(protocol.bias),
        "steps": text(protocol.steps),
        "rounds": text(protocol.rounds),
        "qubits": text(qubits_for(widest_frame(protocol))),
        "blocks": [
            {
                "repeat": text(block.repeat),
                "moves": [
                    {
                        "direction": move.direction.value,
                        "points": _points(move.weights),
                        "witnesses": _witnesses(move.weights, move.direction),
                    }
                    for move in block.moves
                ],
            }
            for block in protocol.blocks
        ],
    }


def _counterexample(found: Counterexample) -> dict[str, Any]:
    return {
        "direction": found.direction.value,
        "at": text(found.at),
        "line": [[text(x), text(a)] for x, a in found.line],
        "lambda": None if found.lam is None else text(found.lam),
    }


def _obstruction(found: Obstruction) -> dict[str, Any]:
    return {
        "grid": list(map(text, found.grid)),
        "final_point": list(map(text, found.final_point)),
        "epsilon_at_least": text(found.epsilon_at_least),
        "lines": [
            {
                "constant": text(line.constant),
                "atoms": [["inf" if lam is None else text(lam), text(u)] for lam, u in line.atoms],
            }
            for line in found.lines
        ],
    }
