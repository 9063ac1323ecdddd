"""`certify frontier`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from certify import api
from certify.cli import common
from certify.errors import Exit
from certify.gate.collect import CERTIFICATE_SUFFIX
from certify.gate.keeping import beside
from certify.gate.outputs import destination, names_folder
from certify.gate.together import Output, save_together
from certify.model.numbers import text
from certify.present.terminal import say

if TYPE_CHECKING:
    from certify.known.answer import Answer
    from certify.known.shelf import Evidence

_EXITS = {
    "possible": Exit.PROVED,
    "band": Exit.PROVED,
    "impossible": Exit.NO,
    "open": Exit.UNDECIDED,
}


def frontier(
    penalty: common.Penalty,
    bias: Annotated[
        str | None,
        common.number_option("--bias", "The greatest bias. Without it: the band of biases."),
    ] = None,
    messages: Annotated[
        str | None,
        common.number_option(
            "--messages", "The most messages. Without it: the band of messages.", "N"
        ),
    ] = None,
    max_register_qubits: Annotated[
        str | None,
        common.number_option(
            "--max-register-qubits", "Count only protocols on at most N register qubits.", "N"
        ),
    ] = None,
    output: Annotated[
        str | None,
        common.output_option(
            "Write out the certificates that the answer rests on, to this file or folder/."
        ),
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Say whether a bias is possible in so many messages, from the certificates that ship.

    Exit 0: possible, or a band. 1: impossible. 3: open.

    Example: certify frontier --penalty 1 --bias 0.09 --messages 9
    """
    answer = api.frontier(
        penalty=common.number(penalty, "--penalty"),
        bias=common.optional(bias, "--bias"),
        messages=common.count(messages, "--messages"),
        max_register_qubits=common.count(max_register_qubits, "--max-register-qubits"),
    )
    written = {} if output is None else _write(answer, output)
    exit = _EXITS[answer.verdict]
    if as_json:
        return common.emit(as_json, exit, _fields(answer, written))
    lines = [*answer.reasons(), *(f"Wrote {path}." for path in written.values())]
    if output is not None and not written:
        lines.append("Wrote nothing, as this answer rests on no certificate.")
    if answer.commands:
        lines.append("What could settle it:")
        lines += [common.INDENT + command for command in answer.commands]
    say(*lines, answer.sentence())  # "open" is an answer too, so it is not for standard error
    return exit


def _write(answer: "Answer", output: str) -> dict[str, Path]:
    """Save each certificate. Where there are two, the bound goes beside the protocol."""
    files: dict[str, Output] = {}
    for side, evidence in _sides(answer).items():
        if evidence and evidence.certificate and evidence.path:
            stem = evidence.path.name.removesuffix(CERTIFICATE_SUFFIX)
            path = destination(output, stem, inputs=[evidence.path])
            if files and not names_folder(output):
                path = destination(beside(path), stem, inputs=[evidence.path])
            files[side] = Output(path, evidence.certificate.data)
    save_together(list(files.values()))
    return {side: each.path for side, each in files.items()}


def _sides(answer: "Answer") -> "dict[str, Evidence | None]":
    return {"protocol": answer.protocol, "bound": answer.bound}


def _fields(answer: "Answer", written: dict[str, Path]) -> dict[str, Any]:
    return {
        "verdict": answer.verdict,
        "answer": answer.sentence(),
        "reasons": answer.reasons(),
        "figures": {name: text(value) for name, value in answer.figures.items()},
        **{
            side: evidence and _evidence_fields(evidence, written.get(side))
            for side, evidence in _sides(answer).items()
        },
        "commands": list(answer.commands),
    }


def _evidence_fields(evidence: "Evidence", written: Path | None) -> dict[str, Any]:
    fact = evidence.fact
    figures = evidence.certificate.figures if evidence.certificate else {}
    return {
        "basis": fact.basis,
        "penalty": text(fact.penalty),
        "bias": text(fact.bias),
        "messages": text(fact.messages),
        "register_qubits": None if fact.register_qubits is None else text(fact.register_qubits),
        "fair_within": text(figures["fair_within"]) if "fair_within" in figures else None,
        "path": evidence.path and str(evidence.path),
        "as_stored": evidence.is_as_stored,
        "written": written and str(written),
    }
