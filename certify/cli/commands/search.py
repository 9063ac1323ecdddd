"""`certify search`."""

import time
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from certify import api
from certify.certificate import Certificate
from certify.certificate.proof import NotProved
from certify.cli import common, interrupts
from certify.cli.common import number_option
from certify.errors import Exit, InputError, Undecided
from certify.gate.collect import CERTIFICATE_SUFFIX
from certify.gate.keeping import beside
from certify.gate.outputs import destination, save
from certify.gate.verdict import Verdict
from certify.present.terminal import say

if TYPE_CHECKING:
    from certify.searcher import Progress

_EFFORT = "Effort"
_PROFILE = "The profile method"


def search(
    penalty: common.Penalty,
    bias: Annotated[
        str | None,
        number_option(
            "--bias",
            "The bias to reach. Without it: the least within --max-messages or --max-rounds.",
        ),
    ] = None,
    method: Annotated[
        str,
        typer.Option(
            metavar="direct|profile",
            help="direct finds a protocol with few rounds; profile is the paper's way to a game.",
        ),
    ] = "direct",
    grid: Annotated[
        str | None,
        number_option(
            "--grid",
            "Put points only at these coordinates, and at Λ, Λ+1 and the final one.",
            "X,X,...",
        ),
    ] = None,
    start: Annotated[
        Path | None,
        typer.Option(
            "--from", metavar="CERT", help="Start from this protocol, of this penalty or less."
        ),
    ] = None,
    output: common.Output = None,
    frontier: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER", help="Also save the shorter protocols of greater bias that it meets."
        ),
    ] = None,
    lambdas: Annotated[
        str | None,
        number_option(
            "--lambdas",
            "The values of λ at which the game is fitted (the paper's T).",
            "X,X,...",
            _PROFILE,
        ),
    ] = None,
    truncation: Annotated[
        int | None,
        typer.Option(
            metavar="K",
            help="Fit with only the K leading singular vectors. By default all.",
            rich_help_panel=_PROFILE,
        ),
    ] = None,
    max_epsilon: common.MaxEpsilon = None,
    max_bias: common.MaxBias = None,
    max_rounds: common.MaxRounds = None,
    max_qubits: common.MaxQubits = None,
    max_messages: common.MaxMessages = None,
    max_register_qubits: common.MaxRegisterQubits = None,
    compile: common.Compile = False,
    time_limit: Annotated[
        str | None,
        number_option(
            "--time-limit", "Stop after so long, with the best so far.", "SECONDS", _EFFORT
        ),
    ] = None,
    candidates: Annotated[
        int,
        typer.Option(
            metavar="N",
            help="How many grids to try at each attempt to improve the grid.",
            rich_help_panel=_EFFORT,
        ),
    ] = 8,
    seed: Annotated[
        int,
        typer.Option(
            metavar="N", help="Another number tries other random grids.", rich_help_panel=_EFFORT
        ),
    ] = 0,
    jobs: Annotated[
        int,
        typer.Option(
            "--jobs",
            "-j",
            metavar="N",
            help="How many processes work at once; 0 for all cores.",
            rich_help_panel=_EFFORT,
        ),
    ] = 1,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS",
            help="Spread the work over the Dask cluster at this address.",
            rich_help_panel=_EFFORT,
        ),
    ] = None,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Show no progress.")] = False,
    as_json: common.Json = False,
) -> Exit:
    """Find a protocol or a game of this bias, and certify it. Ctrl-C keeps the best so far.

    Example: certify search --penalty 1 --bias 0.09 --max-qubits 24 -o found.cert.json
    """
    from certify.searcher import NotCompiled
    from certify.searcher.cluster import dask_cluster
    from certify.searcher.entry import frontier_name

    wanted = common.requirements(
        max_epsilon,
        max_bias,
        max_rounds,
        max_qubits,
        max_messages=max_messages,
        max_register_qubits=max_register_qubits,
    )
    path = destination(output, "search")
    began = time.monotonic()
    saved: list[Path] = []

    def progress(step: "Progress") -> None:
        if not quiet:
            say(f"[{time.monotonic() - began:4.0f} s] {step.message}", error=True)
        if frontier and step.certificate:
            figures = step.certificate.figures
            name = frontier_name(figures["bias"], figures["rounds"])
            saved.append(frontier / f"{name}{CERTIFICATE_SUFFIX}")  # first, should Ctrl-C come
            save(saved[-1], step.certificate.data)

    if method == "direct":
        interrupts.keep_results()
    try:
        with dask_cluster(scheduler) if scheduler else nullcontext() as executor:
            certificate = api.search(
                penalty=common.number(penalty, "--penalty"),
                bias=common.optional(bias, "--bias"),
                method=method,
                grid=None if grid is None else common.grid_values(grid),
                start=start,
                lambdas=None if lambdas is None else common.grid_values(lambdas, "--lambdas"),
                truncation=truncation,
                max_epsilon=wanted.max_epsilon,
                max_bias=wanted.max_bias,
                max_rounds=wanted.max_rounds,
                max_qubits=wanted.max_qubits,
                max_messages=wanted.max_messages,
                max_register_qubits=wanted.max_register_qubits,
                compile=compile,
                frontier=frontier is not None,
                time_limit=common.optional(time_limit, "--time-limit"),
                candidates=candidates,
                seed=seed,
                jobs=jobs,
                executor=executor,
                progress=progress,
            )
    except NotProved as refusal:
        return _failed(refusal, refusal.evidence, beside(path), saved, as_json)
    except NotCompiled as failure:
        return _failed(failure, failure.certificate, beside(path), saved, as_json)
    except (Undecided, InputError, KeyboardInterrupt) as failure:
        if not _written(saved):
            raise
        cause = failure if isinstance(failure, Exception) else Undecided("interrupted")
        return _failed(cause, None, path, saved, as_json)
    files = _written(saved)
    return common.announce(as_json, certificate, path, _notes(files), frontier=files)


def _failed(
    failure: Exception, evidence: Certificate | None, path: Path, saved: list[Path], as_json: bool
) -> Exit:
    """Say why there is no result, and what was written. Evidence must not pass for the result."""
    files = _written(saved)
    verdict = Verdict(None, notes=_notes(files))
    if evidence:
        save(path, evidence.data)
        verdict.record(evidence).written = path
    verdict.fail(failure)
    fields = verdict.as_json() | {"frontier": files}
    return common.emit(as_json, verdict.exit, fields, common.lines_of(verdict))


def _written(saved: list[Path]) -> list[str]:
    return [str(path) for path in dict.fromkeys(saved) if path.is_file()]


def _notes(files: list[str]) -> list[str]:
    return [f"Wrote {name} to the frontier." for name in files]
