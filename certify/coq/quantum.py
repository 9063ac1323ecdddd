"""The theorem of a `quantum` section, and its matrices as the data of QuantumProtocols.v.

Nothing here judges a claim: a false one is written out like any other, and Coq rejects it.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any

from certify import checker
from certify.coq.claim import COMPLEX_PAGES, Claim, Document, Modules
from certify.coq.moves import protocol_data, units_in_half, whole
from certify.coq.terms import Evidence, argument, big, integer, listed
from certify.model import Direction, Move

_MODULES = Modules(
    definitions=("Definitions", "QuantumDefinitions"),
    evidence=("Numbers", "Matrices", "QuantumProtocols"),
    tactics="QuantumTactics",
)
_COMPLEX_MODULES = Modules(definitions=COMPLEX_PAGES, evidence=(), tactics="ComplexTactics")
_PLAYERS = {Direction.HORIZONTAL: "Alice", Direction.VERTICAL: "Bob"}
_UNSTATED = (
    "Coq's quantum theorem says that a protocol with this bias, these messages and these register "
    "qubits exists; it does not name the operators or the slack."
)


def _positive(count: int) -> str:
    return f"(Z.to_pos {integer(count)})"


def _one_each(value: Any, place: str, count: int, what: str) -> list[tuple[Any, str]]:
    """The items of a list that has to match `count` things of the protocol, with their places."""
    items = checker.array(value, place, checker.MAX_POINTS)
    checker.readable(len(items) == count, place, f"expected one entry for each {what}")
    return items


def _matrix(line: Sequence[tuple[Fraction, Fraction]], half: int, value: Any, place: str) -> str:
    """The fields of a `Matrix` that follow the line's place. Every denominator is cleared."""
    negative = [(x, -a) for x, a in line if a < 0]
    positive = [(y, a) for y, a in line if a > 0]
    matrix = [
        [checker.number(*cell) for cell in checker.array(*row, checker.MAX_MATRIX_LINE)]
        for row in _one_each(value, place, len(negative), "negative point")
    ]
    scale = lcm(*(a.denominator for _, a in line))
    grain = lcm(*(x.denominator for x, _ in line))
    denominator = lcm(*(entry.denominator for row in matrix for entry in row))
    rows = listed(
        f"({big(x * grain)}, {big(p * scale)}, {listed(big(s * denominator) for s in row)})"
        for (x, p), row in zip(negative, matrix, strict=True)
    )
    columns = listed(f"({big(y * grain)}, {big(q * scale)})" for y, q in positive)
    return f"{big(2 * half // scale)} {big(grain)} {big(denominator)} {rows} {columns}"


def _turn(evidence: Evidence, move: Move, half: int, value: Any, place: str) -> str:
    """The move as a `TurnBy`, with the matrix of each of its lines."""
    lines = dict(move.weights.lines(move.direction))
    names = []
    for item, here in _one_each(value, place, len(lines), "line"):
        entry = checker.record(item, here, "at matrix")
        at = checker.coordinate(entry["at"], f"{here}.at")
        checker.readable(at in lines, here, "no line is left for this matrix")
        fields = _matrix(lines.pop(at), half, entry["matrix"], f"{here}.matrix")
        names.append(evidence.define("matrix", f"Matrix {evidence.rational(at)} {fields}"))
    return evidence.define("turn", f"TurnBy {_PLAYERS[move.direction]} {listed(names)}")


def _levels(protocol: Any, penalty: Fraction) -> tuple[int, int, int]:
    """The registers' sizes, which the certificate does not state. Coq checks that they suffice."""
    try:
        return checker.count_levels(penalty, list(checker.blocks_of(protocol)))
    except checker.Rejected:
        return 1, 1, 1  # A frame is negative, so Coq will reject the section with any sizes.


def _exists(model: str, penalty_and_bias: str, messages: str, qubits: str) -> list[str]:
    """The statement, where `model` is the prefix of the real or the complex definitions."""
    return [
        f"exists P, {model}physical P /\\ {model}fair P",
        f"/\\ {model}secure {penalty_and_bias} P",
        f"/\\ {model}messages P = {messages}",
        f"/\\ {model}register_qubits P = {qubits}",
    ]


def quantum_claim(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    """That a fair protocol exists with the section's bias, messages and qubits."""
    section = checker.record(document["quantum"], "quantum", "slack bias messages qubits blocks")
    checker.readable("protocol" in document, "quantum", "there is no protocol for it to speak of")
    protocol = document["protocol"]
    _, blocks = protocol_data(protocol, evidence)
    half = units_in_half(move.weights for block in blocks for move in block.moves)

    # The protocol plays the game backwards, so both the blocks and their moves are reversed.
    names = []
    by_block = _one_each(section["blocks"], "quantum.blocks", len(blocks), "block")
    for block, (item, place) in zip(blocks, by_block, strict=True):
        by_move = _one_each(item, place, len(block.moves), "move")
        turns = [
            _turn(evidence, move, half, *matrices)
            for move, matrices in zip(block.moves, by_move, strict=True)
        ]
        names.append(f"({_positive(block.repeat)}, {listed(reversed(turns))})")

    beta, alpha = checker.point(protocol["final_point"], "protocol.final_point")
    fields = [
        big(half),
        evidence.rational(checker.number(section["slack"], "quantum.slack")),
        f"({evidence.rational(beta)}, {evidence.rational(alpha)})",
        *map(_positive, _levels(protocol, penalty)),
        listed(reversed(names)),
    ]
    data = evidence.define("quantum", f"Quantum {' '.join(fields)}")
    bias = checker.number(section["bias"], "quantum.bias")
    figures = (
        f"{argument(penalty)} {argument(bias)}",
        integer(whole(section["messages"], "quantum.messages")),
        integer(whole(section["qubits"], "quantum.qubits")),
    )
    among_complex = Claim(
        _exists("Complex.", *figures),
        "prove_complex certified_quantum",
        _COMPLEX_MODULES,
        given=("(* The same holds where amplitudes are complex, the cheater's included. *)",),
    )
    return Claim(
        _exists("", *figures),
        f"prove_quantum Evidence.{data}",
        _MODULES,
        (_UNSTATED,),
        corollaries=(("complex_protocol", among_complex),),
    )
