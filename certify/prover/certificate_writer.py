"""Put exact results, with their witnesses, into a certificate, and pass it through the checker."""

from collections.abc import Mapping
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from certify import checker
from certify.certificate import Certificate
from certify.certificate.layout import to_bytes
from certify.errors import InputError, Refuted
from certify.model import (
    Counterexample,
    Direction,
    Game,
    LowerBound,
    Matrix,
    Obstruction,
    Protocol,
    Quantum,
    StepBound,
    StripBound,
    Theorem,
    Violation,
    Weights,
    WindowPotential,
    Witness,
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
    lower_bound: LowerBound | None = None,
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
    if lower_bound:
        document["lower_bound"] = _lower_bound(lower_bound)
    return _checked(document)


def with_quantum(certificate: Certificate, quantum: Quantum) -> Certificate:
    """The certificate with a `quantum` section. Raises `Refuted` if the matrices do not hold."""
    if "protocol" not in certificate.document:
        raise InputError("the certificate has no protocol for the matrices to belong to")
    protocol = certificate.document["protocol"]
    try:
        figures = checker.quantum_figures(protocol, certificate.penalty, quantum.slack)
    except checker.Rejected as error:
        raise Refuted(str(error)) from None
    section = {
        "slack": text(quantum.slack),
        **{name: text(value) for name, value in figures.items()},
        "blocks": [[_matrices(move) for move in block] for block in quantum.matrices],
    }
    return _checked({**certificate.document, "quantum": section})


def _checked(document: dict[str, Any]) -> Certificate:
    """Write the document in the earliest format that can hold it, and run the checker on it."""
    return Certificate(to_bytes({**document, "format": checker.format_of(document)}))


def _points(weights: Weights) -> list[list[str]]:
    return [[text(x), text(y), text(weight)] for (x, y), weight in sorted(weights.items())]


def _witness(witness: Witness) -> dict[str, Any]:
    fields = {"cuts": list(map(text, witness.cuts))}
    if witness.square != (1,):
        fields["square"] = list(map(text, witness.square))
    return fields


def _witnesses(weights: Weights, direction: Direction) -> list[dict[str, Any]]:
    witnesses = []
    for at, line in weights.lines(direction).items():
        verdict = decide(line)
        if isinstance(verdict, Violation):
            raise Refuted(f"{checker.line_name(direction, at)} is not valid")
        witnesses.append({"at": text(at), **_witness(verdict)})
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


def _window_potential(potential: WindowPotential) -> dict[str, Any]:
    return {
        "window": list(map(text, potential.window)),
        "constant": text(potential.constant),
        "poles": [
            [text(pole.at), text(pole.gamma), text(pole.alpha), text(pole.weight)]
            for pole in potential.poles
        ],
        "witnesses": {"upper": _witness(potential.upper), "lower": _witness(potential.lower)},
    }


def _strip_bound(bound: StripBound) -> dict[str, Any]:
    def up_to_the_diagonal(matrix: tuple[tuple[int, ...], ...]) -> list[list[str]]:
        return [list(map(text, row[: k + 1])) for k, row in enumerate(matrix)]

    return {
        "bias": text(bound.bias),
        "steps_at_least": text(bound.steps_at_least),
        "poles": list(map(text, bound.poles)),
        "initial": up_to_the_diagonal(bound.initial),
        "drift": up_to_the_diagonal(bound.drift),
        "strips": [
            {
                "from": text(strip.low),
                "allowance": list(map(text, strip.allowance)),
                "lower_cuts": list(map(text, strip.lower_cuts)),
                "upper_cuts": list(map(text, strip.upper_cuts)),
            }
            for strip in bound.strips
        ],
    }


def _lower_bound(bound: LowerBound) -> dict[str, Any]:
    if isinstance(bound, StripBound):
        return _strip_bound(bound)
    section: dict[str, Any] = {"bias": text(bound.bias)}
    if isinstance(bound, StepBound):
        section["steps_at_least"] = text(bound.steps_at_least)
        if bound.frame_pole is not None:
            section["frame_pole"] = text(bound.frame_pole)
    else:
        section["epsilon_approx"] = text(bound.epsilon_approx)
        section["norm_at_least"] = text(bound.norm_at_least)
        section["points_at_least"] = text(bound.points_at_least)
        section["ceiling"] = text(bound.ceiling)
        section["windows"] = [list(map(text, window)) for window in bound.windows]
    if bound.potential is not None:
        section["potential"] = _window_potential(bound.potential)
    return section


def _matrices(move: Mapping[Fraction, Matrix]) -> list[dict[str, Any]]:
    return [
        {"at": text(at), "matrix": [list(map(text, row)) for row in matrix]}
        for at, matrix in sorted(move.items())
    ]
