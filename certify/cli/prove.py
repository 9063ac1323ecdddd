"""`certify prove`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from certify.cli import common
from certify.cli.batch import Batch, Github, Jobs, Junit, SkipCertificates
from certify.cli.common import number_option, optional
from certify.errors import Exit, InputError
from certify.gate.collect import (
    CERTIFICATE_SUFFIX,
    game_files,
    is_certificate,
    output_stems,
    passed_over,
)
from certify.gate.judge import prove_file
from certify.gate.verdict import Verdict

_FILE = "Where the file lacks them"


def prove(
    games: Annotated[
        list[Path],
        typer.Argument(metavar="GAME...", help="Files or folders; - reads standard input."),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="CERT",
            help="Where to write the certificate: by default NAME.cert.json in the current folder. "
            "Several games are written only if this names a folder for them.",
        ),
    ] = None,
    no_write: Annotated[bool, typer.Option("--no-write", help="Write no certificate.")] = False,
    as_is: Annotated[bool, typer.Option("--as-is", help="Change no weight.")] = False,
    max_change: Annotated[
        str, typer.Option(metavar="X", help="The share of their ℓ₁ norm that the weights may move.")
    ] = "0.01",
    c1: common.C1 = None,
    delta: common.Delta = None,
    block: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Judge only this block of the file.")
    ] = None,
    transpose: Annotated[bool, typer.Option("--transpose", help="Swap x and y as read.")] = False,
    penalty: Annotated[str | None, number_option("--penalty", "The penalty Λ.", "X", _FILE)] = None,
    bias: Annotated[str | None, number_option("--bias", "The game's bias.", "X", _FILE)] = None,
    grid: Annotated[
        str | None, number_option("--grid", "The matrix's coordinates.", "X,X,...", _FILE)
    ] = None,
    max_epsilon: common.MaxEpsilon = None,
    max_bias: common.MaxBias = None,
    max_rounds: common.MaxRounds = None,
    max_qubits: common.MaxQubits = None,
    max_penalty: common.MaxPenalty = None,
    max_messages: common.MaxMessages = None,
    skip_certificates: SkipCertificates = False,
    jobs: Jobs = 1,
    junit: Junit = None,
    github: Github = False,
    as_json: common.Json = False,
) -> Exit:
    """Read a game, rationalise it, prove it valid for every λ, and write a certificate.

    Example: certify prove examples/solver-8x8.toml --max-bias 0.105 -o game.cert.json
    """
    from certify.prover.options import Options
    from certify.read import Hints

    hints = Hints(
        penalty=optional(penalty, "--penalty"),
        bias=optional(bias, "--bias", signed=True),
        grid=None if grid is None else common.grid_values(grid),
        block=block,
        transpose=transpose,
    )
    options = Options(
        hints,
        common.requirements(
            max_epsilon, max_bias, max_rounds, max_qubits, max_penalty, max_messages=max_messages
        ),
        common.number(max_change, "--max-change"),
        as_is,
        optional(c1, "--c1"),
        optional(delta, "--delta"),
    )
    if skip_certificates:
        games = [path for path in games if not is_certificate(path)]
        if not games:
            return Batch.only_certificates(as_json)
    files = game_files(games)
    many, stems = list(files) != games[:1], output_stems(files)
    names_file = output is not None and output.suffix == ".json" and not output.is_dir()
    if no_write and output is not None:
        raise InputError("--no-write and -o contradict each other")
    if many and names_file:
        raise InputError(f"-o {output}: several games need a folder for their certificates")

    def keep(verdict: Verdict, several: bool) -> None:
        if no_write or (several and output is None):
            verdict.data = None
        if verdict.data is None or verdict.path is None:
            return
        stem, part = stems[verdict.path], f".block{verdict.block}" if verdict.block else ""
        if output is None or not several:
            path = common.destination(output, f"{stem}{part}", inputs=files)
        elif names_file:
            path = output.with_suffix(f"{part}.json")
        else:
            path = output / f"{stem}{part}{CERTIFICATE_SUFFIX}"
        try:
            common.save(path, verdict.data, files)
            verdict.written, verdict.data = path, None
        except InputError as error:
            verdict.notes += [verdict.reason] if verdict.reason else []
            verdict.fail(error)

    batch = Batch("prove", jobs, junit, github, as_json)
    return batch.run(
        partial(prove_file, options=options),
        list(files),
        many,
        list(files),
        keep,
        passed_over=passed_over(games, files),
    )
