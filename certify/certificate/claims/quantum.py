"""The claim that a matrix for each line compiles the time-dependent game to a quantum protocol."""

from collections.abc import Mapping
from fractions import Fraction

from certify.certificate.claims import tex
from certify.certificate.claims.fields import Section, number, texts
from certify.certificate.claims.kind import (
    ClaimKind,
    Column,
    Figure,
    Figures,
    Rounded,
    Row,
    limit_on,
)
from certify.certificate.claims.wording import at_most, exact_or_above
from certify.model import Matrix, Quantum
from certify.model.numbers import text

_COMPILED = "compiled"


def read(section: Section) -> Quantum:
    matrices = tuple(tuple(map(_read_matrices, block)) for block in section["blocks"])
    return Quantum(number(section["slack"]), matrices)


def write(quantum: Quantum, figures: Figures) -> Section:
    """`figures` are the bias, messages and qubits that `checker.quantum_figures` computes."""
    return {
        "slack": text(quantum.slack),
        **{name: text(value) for name, value in figures.items()},
        "blocks": [[_write_matrices(move) for move in block] for block in quantum.matrices],
    }


def _read_matrices(move: list[Section]) -> dict[Fraction, Matrix]:
    return {
        number(line["at"]): tuple(tuple(map(number, row)) for row in line["matrix"])
        for line in move
    }


def _write_matrices(move: Mapping[Fraction, Matrix]) -> list[Section]:
    return [
        {"at": text(at), "matrix": [texts(row) for row in matrix]}
        for at, matrix in sorted(move.items())
    ]


def _summary(figures: Figures) -> list[Row]:
    return [
        ("bias", at_most(figures["quantum_bias"])),
        ("messages", exact_or_above(figures["messages"])),
        ("register qubits", exact_or_above(figures["quantum_qubits"])),
    ]


def _columns_in_words(figures: Figures, rounded: Rounded) -> str:
    sent = f"{rounded.exact_or_above('messages')} message{'s' * (figures['messages'] != 1)}"
    qubits = f"{rounded.up('quantum_qubits')} register qubits"
    return f"{_COMPILED}: bias ≤ {rounded.up('quantum_bias')}, {sent}, {qubits}"


def _statement(section: Section, figures: Figures) -> str:
    bias, messages, qubits = (
        tex.above(figures[name]) for name in ("quantum_bias", "messages", "quantum_qubits")
    )
    return (
        f"There is a fair quantum protocol of bias at most ${bias}$, with at most ${messages}$\n"
        f"messages and ${qubits}$ register qubits."
    )


KIND = ClaimKind(
    section="quantum",
    heading="Compiled protocol",
    statement=_statement,
    rests_on=("the matrices in the certificate. Nothing is cited."),
    name="compiled protocol",
    short_name=_COMPILED,
    rank=6,
    figures=(
        Figure("quantum_bias", "Bias, compiled", Column("Bias", _COMPILED)),
        Figure("messages", "Messages, compiled", Column("Messages", _COMPILED)),
        Figure("quantum_qubits", "Register qubits, compiled", Column("Qubits", _COMPILED)),
    ),
    bias="quantum_bias",
    summary=_summary,
    columns_in_words=_columns_in_words,
    limits={
        "max_bias": limit_on("quantum_bias", "the compiled protocol's bias"),
        "max_qubits": limit_on("quantum_qubits", "the compiled protocol's qubits"),
        "max_register_qubits": limit_on("quantum_qubits", "register qubits"),
        "max_messages": limit_on("messages", "messages"),
    },
)
