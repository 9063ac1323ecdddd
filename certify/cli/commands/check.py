"""`certify check`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.cli import common
from certify.cli.batch import Batch, Github, Jobs, Junit
from certify.errors import Exit
from certify.present.progress import progress_display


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
    tracked: Annotated[
        bool,
        typer.Option("--tracked", help="Judge only the files that git tracks. It is for hooks."),
    ] = False,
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
    max_register_qubits: common.MaxRegisterQubits = None,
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

    Example: certify check CERT --source GAME --max-bias 0.11
    """
    wanted = common.requirements(
        max_epsilon,
        max_bias,
        max_rounds,
        max_qubits,
        max_penalty,
        max_change,
        max_messages,
        max_register_qubits,
    )
    batch = Batch(github, as_json)
    one_file = len(certificates) == 1 and os.path.isfile(certificates[0])
    with progress_display("Judging", wanted=not one_file) as update:
        run = api.check_files(
            certificates,
            source=source or (),
            tracked=tracked,
            coq=coq,
            **wanted.given(),
            complete=complete,
            jobs=jobs,
            junit=junit,
            each=batch.tell,
            progress=update,
        )
    return batch.conclude(run)
