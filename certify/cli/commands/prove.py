"""`certify prove`."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from certify.certificate.proof import Proof
from certify.cli import common, interrupts
from certify.cli.batch import Batch, Github, Jobs, Junit, SkipCertificates
from certify.cli.common import number_option, optional
from certify.cli.prove_output import Keeper
from certify.errors import Exit, InputError
from certify.gate.collect import game_files, is_certificate, passed_over
from certify.gate.judge import prove_file
from certify.present.progress import progress_display

if TYPE_CHECKING:
    from certify.prover.options import Options
    from certify.read import Reading

_FILE = "Where the file lacks them"
_SHORTEN = "A short protocol"

_LONGEST_TIME_LIMIT = Fraction(10**9)
"""Thirty years, in seconds. A greater limit means the same, and might not fit in a float."""


def prove(
    games: Annotated[
        list[Path],
        typer.Argument(metavar="GAME...", help="Files or folders; - reads standard input."),
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="CERT",
            help="A file for the certificate, or a folder/ to put it in. By default it is "
            "NAME.cert.json in the current folder. Several games are written only into a folder.",
        ),
    ] = None,
    no_write: Annotated[bool, typer.Option("--no-write", help="Write no certificate.")] = False,
    as_is: Annotated[
        bool, typer.Option("--as-is", help="Take the game exactly as written, with no repair.")
    ] = False,
    max_change: Annotated[
        str,
        typer.Option(
            metavar="X",
            help="How far a repair may move the weights, as a share of their total size (ℓ₁ norm).",
        ),
    ] = "0.01",
    c1: common.C1 = None,
    delta: common.Delta = None,
    shorten: Annotated[
        bool,
        typer.Option(
            "--shorten",
            help="Seek the protocol directly on the game's grid, for the fewest rounds. "
            "Ctrl-C keeps the best so far.",
            rich_help_panel=_SHORTEN,
        ),
    ] = False,
    time_limit: Annotated[
        str | None,
        number_option(
            "--time-limit",
            "Shorten each game for so long, and keep the best so far. By default 120.",
            "SECONDS",
            _SHORTEN,
        ),
    ] = None,
    block: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="In a file of several games, take only the Nth."),
    ] = None,
    transpose: Annotated[
        bool, typer.Option("--transpose", help="Swap x and y, for a matrix whose rows stand for x.")
    ] = False,
    penalty: Annotated[
        str | None, number_option("--penalty", common.PENALTY_HELP, "X", _FILE)
    ] = None,
    bias: Annotated[
        str | None,
        number_option(
            "--bias", "The game's bias: its final point is at Λ + 1/2 + bias.", "X", _FILE
        ),
    ] = None,
    grid: Annotated[
        str | None,
        number_option(
            "--grid",
            "The coordinates that the matrix's rows and columns stand for.",
            "X,X,...",
            _FILE,
        ),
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
    """Read a game, repair its rounding errors, prove it valid, and write a certificate.

    The proof holds for every λ. Where it can, it also turns the game into a protocol, and by
    default it chooses --c1 and --delta for the fewest rounds.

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
    seconds = optional(time_limit, "--time-limit")
    if seconds is not None and not shorten:
        raise InputError("--time-limit: it limits the search of --shorten, which is not given")
    if seconds == 0:
        raise InputError("--time-limit: must be positive")
    if skip_certificates:
        games = [path for path in games if not is_certificate(path)]
        if not games:
            return Batch.only_certificates(as_json)
    if no_write and output is not None:
        raise InputError("--no-write and -o contradict each other")
    files = game_files(games)
    many = list(files) != games[:1]
    keeper = Keeper(files, output, many=many, write=not no_write)

    # Several files have the batch's own progress bar, and a terminal has room for one display.
    watched = len(files) == 1
    if shorten:
        limit = None if seconds is None else float(min(seconds, _LONGEST_TIME_LIMIT))
        judge = partial(prove_file, options=options, prover=_Shortener(limit, jobs, watched))
        interrupts.keep_results()
        jobs = 1  # the cores go to each game's search in turn
    else:
        judge = partial(prove_file, options=options, prover=partial(_prove, watched=watched))
    batch = Batch("prove", jobs, junit, github, as_json)
    return batch.run(
        judge, list(files), many, list(files), keeper.keep, passed_over=passed_over(games, files)
    )


def _prove(reading: "Reading", options: "Options", watched: bool) -> Proof:
    with progress_display(wanted=watched) as report:
        from certify.prover import pipeline

        return pipeline.prove(reading, options, report)


@dataclass
class _Shortener:
    """Shortens one game after another. Ctrl-C keeps that game's best, and starts no further one."""

    time_limit: float | None
    jobs: int
    watched: bool
    interrupted: bool = False

    def __call__(self, reading: "Reading", options: "Options") -> Proof:
        if self.interrupted:
            raise KeyboardInterrupt
        with progress_display(wanted=self.watched) as report:
            from certify import searcher

            proof = searcher.prove_shortest(
                reading,
                options,
                time_limit=self.time_limit,
                jobs=self.jobs,
                progress=lambda step: report(step.message),
            )
        self.interrupted = isinstance(proof, searcher.InterruptedProof)
        return proof
