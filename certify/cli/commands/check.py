"""`certify check`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from certify.cli import common
from certify.cli.batch import Batch, Github, Jobs, Junit
from certify.errors import Exit
from certify.gate.collect import certificate_files, passed_over
from certify.gate.judge import check_file, missing_certificates, sources_for


def check(
    certificates: Annotated[
        list[Path],
        typer.Argument(metavar="CERT_OR_FOLDER...", help="A folder is searched for .json files."),
    ],
    source: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="GAME",
            help="Fail unless each certificate was made from this file, or from one in this "
            "folder, as it now stands, and meets that file's requirements. May be repeated.",
        ),
    ] = None,
    coq: Annotated[
        bool, typer.Option("--coq", help="Have the Coq proof assistant check each claim too.")
    ] = False,
    max_epsilon: common.MaxEpsilon = None,
    max_bias: common.MaxBias = None,
    max_rounds: common.MaxRounds = None,
    max_qubits: common.MaxQubits = None,
    max_penalty: common.MaxPenalty = None,
    max_change: common.MaxChange = None,
    max_messages: common.MaxMessages = None,
    complete: Annotated[
        bool,
        typer.Option(
            "--complete",
            help="Require a certificate for every game under --source.",
            rich_help_panel="Requirements",
        ),
    ] = False,
    jobs: Jobs = 1,
    junit: Junit = None,
    github: Github = False,
    as_json: common.Json = False,
) -> Exit:
    """Verify certificates from their contents alone, and restate what each proves.

    Example: certify check certificates/solver-8x8.cert.json --source examples/solver-8x8.toml
    """
    limits = common.requirements(
        max_epsilon, max_bias, max_rounds, max_qubits, max_penalty, max_change, max_messages
    )
    wanted = replace(limits, complete=complete)
    source_paths = source or []
    sources = sources_for(wanted, source_paths)
    files = list(certificate_files(certificates))
    inputs = [*files, *(found.path for found in sources or ())]
    return Batch("check", jobs, junit, github, as_json).run(
        partial(check_file, wanted=wanted, sources=sources, coq=coq),
        files,
        many=files != certificates[:1],
        inputs=inputs,
        passed_over=passed_over([*certificates, *source_paths], inputs),
        afterwards=partial(missing_certificates, wanted=wanted, sources=sources),
    )
