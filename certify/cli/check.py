"""`certify check`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from certify.cli import common
from certify.cli.batch import Batch, Github, Jobs, Junit
from certify.errors import Exit
from certify.gate.collect import certificate_files
from certify.gate.judge import check_file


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
    coq: Annotated[bool, typer.Option("--coq", help="Have Coq check each claim too.")] = False,
    max_epsilon: common.MaxEpsilon = None,
    max_bias: common.MaxBias = None,
    max_rounds: common.MaxRounds = None,
    max_qubits: common.MaxQubits = None,
    jobs: Jobs = 1,
    junit: Junit = None,
    github: Github = False,
    as_json: common.Json = False,
) -> Exit:
    """Verify certificates from their contents alone, and restate what each proves.

    Example: certify check certificates/solver-8x8.cert.json --source examples/solver-8x8.toml
    """
    wanted = common.requirements(max_epsilon, max_bias, max_rounds, max_qubits)
    files, sources = list(certificate_files(certificates)), None
    if source:
        from certify.gate.source import find_sources

        sources = find_sources(source)
    judge = partial(check_file, wanted=wanted, sources=sources, coq=coq)
    inputs = [*files, *(found.path for found in sources or ())]
    batch = Batch("check", jobs, junit, github, as_json)
    return batch.run(judge, files, files != certificates[:1], inputs)
