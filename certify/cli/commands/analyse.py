"""`certify analyse`."""

from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.certificate import Certificate
from certify.certificate.proof import NotProved
from certify.cli import common
from certify.errors import Exit, InputError
from certify.gate.collect import STDIN
from certify.gate.keeping import keep
from certify.gate.outputs import destination
from certify.gate.verdict import Verdict
from certify.present.progress import progress_display


def analyse(
    protocol: Annotated[
        Path,
        typer.Argument(
            metavar="PROTOCOL", help="A .toml, .json, .npz or .mat file; - reads standard input."
        ),
    ],
    output: common.Output = None,
    no_write: common.NoWrite = False,
    penalty: Annotated[
        str | None,
        common.number_option("--penalty", f"{common.PENALTY_HELP} It replaces the file's."),
    ] = None,
    assignments: common.Assignments = None,
    game: Annotated[
        bool, typer.Option("--game", help="Also certify the protocol's point game.")
    ] = False,
    max_epsilon: common.MaxEpsilon = None,
    max_bias: common.MaxBias = None,
    max_rounds: common.MaxRounds = None,
    max_qubits: common.MaxQubits = None,
    max_penalty: common.MaxPenalty = None,
    max_messages: common.MaxMessages = None,
    max_register_qubits: common.MaxRegisterQubits = None,
    as_json: common.Json = False,
) -> Exit:
    """Enclose each cheater's best reward against a quantum protocol, from both sides.

    The upper end holds against every attack, with any memory. The lower end is an attack that the
    certificate holds, so it is written even if a requirement is not met.

    Example: certify analyse PROTOCOL --penalty 1 --max-bias 0.16
    """
    wanted = common.requirements(
        max_epsilon,
        max_bias,
        max_rounds,
        max_qubits,
        max_penalty,
        max_messages=max_messages,
        max_register_qubits=max_register_qubits,
    )
    if no_write and output is not None:
        raise InputError("--no-write and -o contradict each other")
    stem = "stdin" if protocol == STDIN else protocol.stem
    path = None if no_write else destination(output, stem, inputs=[protocol])
    verdict = Verdict(protocol)
    try:
        with progress_display("Reading the protocol") as update:
            proof = api.analyse(
                protocol,
                penalty=common.optional(penalty, "--penalty"),
                parameters=common.parameters(assignments),
                game=game,
                **wanted.given(),
                progress=update,
            )
        certificate: Certificate | None = proof.certificate
        verdict.notes = list(proof.notes)
    except NotProved as no:
        certificate = no.evidence
        verdict.fail(no).notes = list(no.notes)
    if certificate:
        verdict.record(certificate)
        if path:
            keep(verdict, path, certificate.data, [protocol])
    return common.emit(as_json, verdict.exit, verdict.as_json(), common.lines_of(verdict))
