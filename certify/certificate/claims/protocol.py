"""The claim of a time-dependent game, with the rounds and qubits that Theorem 34 gives it."""

from fractions import Fraction

from certify.certificate.claims import fields, tex
from certify.certificate.claims.fields import FindWitnesses, Section
from certify.certificate.claims.kind import (
    THEOREM_34,
    ClaimKind,
    Column,
    Figure,
    Figures,
    Row,
    limit_on,
)
from certify.certificate.claims.wording import exact_or_above, own_bounds
from certify.model import Block, Direction, Move, Protocol, qubits_for
from certify.model.numbers import text


def read(section: Section, penalty: Fraction) -> Protocol:
    blocks = tuple(
        Block(int(fields.number(block["repeat"])), tuple(map(_read_move, block["moves"])))
        for block in section["blocks"]
    )
    return Protocol(penalty, blocks, fields.read_point(section["final_point"]))


def write(protocol: Protocol, widest_frame: int, find_witnesses: FindWitnesses) -> Section:
    """`widest_frame` is the most points in any one frame."""
    return {
        "final_point": fields.texts(protocol.final_point),
        "bias": text(protocol.bias),
        "steps": text(protocol.steps),
        "rounds": text(protocol.rounds),
        "qubits": text(qubits_for(widest_frame)),
        "blocks": [
            {
                "repeat": text(block.repeat),
                "moves": [_write_move(move, find_witnesses) for move in block.moves],
            }
            for block in protocol.blocks
        ],
    }


def _read_move(move: Section) -> Move:
    return Move(Direction(move["direction"]), fields.read_weights(move["points"]))


def _write_move(move: Move, find_witnesses: FindWitnesses) -> Section:
    return {
        "direction": move.direction.value,
        "points": fields.write_weights(move.weights),
        "witnesses": fields.write_witnesses(find_witnesses(move.weights, move.direction)),
    }


def _summary(figures: Figures) -> list[Row]:
    return [(name, exact_or_above(figures[name])) for name in ("bias", "rounds", "qubits")]


def _consequences(section: Section, penalty: Fraction, figures: Figures) -> list[str]:
    return own_bounds(fields.read_point(section["final_point"]), penalty, "protocol")


def _statement(section: Section, figures: Figures) -> str:
    bias, steps, rounds, qubits = (
        tex.above(figures[name]) for name in ("bias", "steps", "rounds", "qubits")
    )
    return (
        f"There is a time-dependent point game of bias at most ${bias}$ with at most ${steps}$\n"
        "moves. By Theorem~34, which is cited, it gives a protocol of that bias in at most\n"
        f"${rounds}$ rounds on ${qubits}$ qubits."
    )


KIND = ClaimKind(
    section="protocol",
    heading="Protocol, by Theorem 34",
    statement=_statement,
    rests_on=(
        "Definition 32 for the moves and the bias. The step to a quantum protocol, with its "
        "rounds and qubits, is Theorem 34, which is cited and not checked."
    ),
    name="protocol",
    rank=5,
    figures=(
        Figure("bias", "Bias", Column("Bias")),
        Figure("rounds", "Rounds, by Theorem 34", Column("Rounds", THEOREM_34)),
        Figure("qubits", "Qubits, by Theorem 34", Column("Qubits", THEOREM_34)),
    ),
    bias="bias",
    summary=_summary,
    consequences=_consequences,
    limits={
        "max_bias": limit_on("bias", "bias"),
        "max_rounds": limit_on("rounds", "rounds"),
        "max_qubits": limit_on("qubits", "qubits"),
    },
)
