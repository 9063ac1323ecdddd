"""Many files in one run, as for CI: `prove_files` and `check_files`.

One file's no does not stop the others, so here a no is a falsy `Run` and not an exception.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify.api import arguments
from certify.api.arguments import File, Number
from certify.api.prove_options import choose_prover, prove_options
from certify.errors import InputError
from certify.gate import ci, collect, judge
from certify.gate.keeping import Keeper
from certify.gate.outputs import destination, save
from certify.gate.run import Judge, Run, judge_all
from certify.gate.verdict import Verdict

if TYPE_CHECKING:
    from certify.gate.source import Source
    from certify.present.progress import Update

EachVerdict = Callable[[Verdict, bool], None]
"""Takes a verdict, and whether it is one of several."""


def prove_files(
    games: File | Iterable[File],
    *,
    output: File | None = None,
    no_write: bool = False,
    compile: bool = False,
    shorten: bool = False,
    time_limit: Number | None = None,
    jobs: int = 1,
    junit: File | None = None,
    each: EachVerdict | None = None,
    progress: "Update | None" = None,
    **options: Any,
) -> Run:
    """Prove every game in some files and folders, as `certify prove` does.

    Args:
        games: Game files, or folders of them. "-" is standard input.
        output: A file for the certificate, or a folder for all of them. By default a single game's
            goes into the current folder, and those of several games are not written.
        no_write: Write no certificate.
        compile: As for `prove`.
        shorten: As for `prove`. The games are then taken one at a time.
        time_limit: As for `prove`, for each game.
        jobs: How many processes work at once; 0 for all cores.
        junit: Write the verdicts to this file as JUnit XML.
        each: Is called with each verdict as soon as it is known, and whether it is one of several.
        progress: Is called with a few words, and then the files done and all, if there are several.
        options: Those of `prove`, from `penalty` to `max_register_qubits`.

    Returns:
        The `verdicts`, and the command's `exit` code. It is truthy only if every game is proved.

    Raises:
        InputError: An argument cannot be read, or an output cannot go where it is asked to.

    >>> run = prove_files("no-such-game.toml")
    >>> bool(run), run.verdicts[0].reason
    (False, 'cannot be read: No such file or directory')
    """
    named = arguments.paths(games, "games")
    exact = prove_options(**options)
    workers = arguments.jobs(jobs)
    if no_write and output is not None:
        raise InputError("--no-write and -o contradict each other")
    files = collect.game_files(named)
    many = list(files) != named[:1]
    target = None if output is None else os.fspath(output)
    keeper = Keeper(files, target, many=many, write=not no_write)

    # With several files it is they that are counted, and not the stages of each.
    stages = progress if len(files) == 1 else None
    steps = (lambda step: stages(step.message)) if stages else None
    prover = choose_prover(compile, shorten, time_limit, workers, stages, steps)
    report = destination(os.fspath(junit), "prove", ".xml", files) if junit else None

    def keep_and_tell(verdict: Verdict, several: bool) -> None:
        keeper.keep(verdict, several)
        if each:
            each(verdict, several)

    prove_one = partial(judge.prove_file, options=exact, prover=prover)
    processes = 1 if shorten else workers  # the cores go to each game's search in turn
    judged = _judged(prove_one, list(files), processes, many, keep_and_tell, progress)
    run = Run(judged, [], collect.passed_over(named, files), many)
    _write_junit(report, "prove", run, list(files))
    return run


def check_files(
    certificates: File | Iterable[File],
    *,
    source: File | Iterable[File] = (),
    tracked: bool = False,
    coq: bool = False,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_change: Number | None = None,
    max_messages: Number | None = None,
    max_register_qubits: Number | None = None,
    complete: bool = False,
    jobs: int = 1,
    junit: File | None = None,
    each: EachVerdict | None = None,
    progress: "Update | None" = None,
) -> Run:
    """Check every certificate in some files and folders, as `certify check` does.

    Args:
        certificates: Certificates, or folders of them. "-" is standard input.
        source: The files, or folders of them, that each certificate must have come from.
        tracked: Leave out the certificates and the sources that git does not track.
        coq: As for `check`.
        max_epsilon: As for `check`.
        max_bias: As for `check`.
        max_rounds: As for `check`.
        max_qubits: As for `check`.
        max_penalty: As for `check`.
        max_change: As for `check`.
        max_messages: As for `check`.
        max_register_qubits: As for `check`.
        complete: Require that every file in `source` has its certificate among these.
        jobs: How many processes work at once; 0 for all cores.
        junit: Write the verdicts to this file as JUnit XML.
        each: Is called with each verdict as soon as it is known, and whether it is one of several.
        progress: Is called with a word, the number of files done and the number of all.

    Returns:
        The `verdicts`, and the command's `exit` code. It is truthy only if every one is a yes.

    Raises:
        InputError: An argument or a source cannot be read, or `junit` cannot be written.

    >>> check_files("no-such.cert.json")
    <Run: 1 unreadable>
    """
    named = arguments.paths(certificates, "certificates")
    source_paths = arguments.paths(source, "source")
    limits = arguments.requirements(
        max_epsilon,
        max_bias,
        max_rounds,
        max_qubits,
        max_penalty,
        max_change,
        max_messages,
        max_register_qubits,
    )
    wanted = replace(limits, complete=complete)
    sources = judge.sources_for(wanted, source_paths)
    files = list(collect.certificate_files(named))
    inputs = [*files, *(found.path for found in sources or ())]
    passed_over = collect.passed_over([*named, *source_paths], inputs)
    many = files != named[:1]
    untracked: list[Path] = []
    if tracked:
        files, untracked, sources = _only_tracked(files, sources)
    report = destination(os.fspath(junit), "check", ".xml", inputs) if junit else None

    check_one = partial(judge.check_file, wanted=wanted, sources=sources, coq=coq)
    judged = _judged(check_one, files, arguments.jobs(jobs), many, each, progress)
    missing = judge.missing_certificates(judged, wanted, sources, untracked)
    run = Run(judged, missing, passed_over, many)
    _write_junit(report, "check", run, inputs)
    return run


def _only_tracked(
    files: Sequence[Path], sources: "Sequence[Source] | None"
) -> "tuple[list[Path], list[Path], Sequence[Source] | None]":
    """The tracked certificates, the others, and the tracked sources."""
    from certify.gate.tracked import is_tracked, tracked_files

    known = tracked_files()
    kept = [path for path in files if is_tracked(path, known)]
    untracked = [path for path in files if not is_tracked(path, known)]
    if untracked and not kept:
        raise InputError(f"{untracked[0]}: git tracks none of the certificates; `git add` them")
    return kept, untracked, sources and [each for each in sources if is_tracked(each.path, known)]


def _judged(
    judge_one: Judge,
    files: Sequence[Path],
    jobs: int,
    many: bool,
    each: EachVerdict | None,
    progress: "Update | None",
) -> list[Verdict]:
    verdicts: list[Verdict] = []

    def take(found: list[Verdict]) -> None:
        for verdict in found:
            if each:
                each(verdict, many or len(found) > 1)
            verdicts.append(verdict)

    judge_all(judge_one, files, jobs, take, progress)
    return verdicts


def _write_junit(path: Path | None, command: str, run: Run, inputs: Sequence[Path]) -> None:
    if path:
        written = [verdict.written for verdict in run.verdicts if verdict.written]
        save(path, ci.junit(command, run.verdicts), [*inputs, *written], b"<?xml")
