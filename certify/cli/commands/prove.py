"""`certify prove`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from certify import api
from certify.cli import common, interrupts
from certify.cli.batch import Batch, Github, Jobs, Junit, SkipCertificates
from certify.cli.common import number_option, optional
from certify.errors import Exit, InputError
from certify.gate.collect import is_certificate
from certify.present.progress import progress_display

_FILE = "Where the file lacks them"
_SHORTEN = "A short protocol"


def prove(
    games: Annotated[
        list[Path],
        typer.Argument(metavar="GAME...", help="Files or folders; - reads standard input."),
    ],
    output: Annotated[
        str | None,
        common.output_option(
            "A file for the certificate, or a folder/ to put it in. By default it is "
            "NAME.cert.json in the current folder. Several games are written only into a folder."
        ),
    ] = None,
    no_write: common.NoWrite = False,
    as_is: Annotated[
        bool, typer.Option("--as-is", help="Take the game exactly as written, with no repair.")
    ] = False,
    max_change: Annotated[
        str,
        typer.Option(
            metavar="X",
            help="How far a repair may move the weights, as a share of their total size (ℓ₁ norm), "
            "and the coordinates of a tight game, as a share of 1 + x.",
        ),
    ] = "0.01",
    few_decimals: Annotated[
        bool,
        typer.Option(
            "--few-decimals",
            help="Spend --max-change on weights with as few decimal places as can be found, so "
            "that the game fits a page.",
        ),
    ] = False,
    c1: common.C1 = None,
    delta: common.Delta = None,
    compile: common.Compile = False,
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
    assignments: common.Assignments = None,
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
    max_register_qubits: common.MaxRegisterQubits = None,
    skip_certificates: SkipCertificates = False,
    jobs: Jobs = 1,
    junit: Junit = None,
    github: Github = False,
    as_json: common.Json = False,
) -> Exit:
    """Read a game, repair its rounding errors, prove it valid, and write a certificate.

    The proof holds for every λ. Where it can, it also turns the game into a protocol, and by
    default it chooses --c1 and --delta for the fewest rounds. A file that holds a quantum
    protocol is analysed, as by `certify analyse`.

    Example: certify prove GAME --shorten --max-bias 0.105 -o game.cert.json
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
    options: dict[str, Any] = {
        "penalty": optional(penalty, "--penalty"),
        "bias": optional(bias, "--bias", signed=True),
        "grid": None if grid is None else common.grid_values(grid),
        "block": block,
        "transpose": transpose,
        "parameters": common.parameters(assignments),
        "as_is": as_is,
        "max_change": common.number(max_change, "--max-change"),
        "few_decimals": few_decimals,
        "c1": optional(c1, "--c1"),
        "delta": optional(delta, "--delta"),
        **wanted.given(),
    }
    seconds = optional(time_limit, "--time-limit")
    if seconds is not None and not shorten:
        raise InputError("--time-limit: it limits the search of --shorten, which is not given")
    if seconds == 0:
        raise InputError("--time-limit: must be positive")
    if skip_certificates:
        games = [path for path in games if not is_certificate(path)]
        if not games:
            note = "Nothing to prove: every file named is a certificate."
            return common.emit(as_json, Exit.PROVED, {"verdict": "skipped", "results": []}, [note])

    if shorten:
        interrupts.keep_results()
    batch = Batch(github, as_json)
    with progress_display() as update:
        run = api.prove_files(
            games,
            output=output,
            no_write=no_write,
            compile=compile,
            shorten=shorten,
            time_limit=seconds,
            jobs=jobs,
            junit=junit,
            each=batch.tell,
            progress=update,
            **options,
        )
    return batch.conclude(run)
