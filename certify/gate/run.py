"""Judge files in order, on several cores if asked, with a progress bar on a terminal."""

import os
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path

from certify.gate.collect import STDIN
from certify.gate.verdict import Verdict

Judge = Callable[[Path], list[Verdict]]


def judge_all(
    judge: Judge, paths: Sequence[Path], jobs: int, each: Callable[[list[Verdict]], None]
) -> None:
    """Hand each file's verdicts to `each`, in the order of `paths`. Zero jobs means every core."""
    jobs = min(jobs or os.cpu_count() or 1, len(paths))
    results = _in_parallel(judge, paths, jobs) if jobs > 1 else (judge(path) for path in paths)
    with closing(results):
        for verdicts in _with_progress(results, len(paths)):
            each(verdicts)


def _with_progress(results: Iterator[list[Verdict]], count: int) -> Iterator[list[Verdict]]:
    if count < 2 or not sys.stderr.isatty():
        yield from results
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    console = Console(stderr=True, soft_wrap=True)
    # Results pass through the bar's console only when both go to the screen.
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=sys.stdout.isatty()
    ) as bar:
        yield from bar.track(results, total=count, description="Judging")


def _leave_signals_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _in_parallel(
    judge: Judge, paths: Sequence[Path], jobs: int
) -> Generator[list[Verdict], None, None]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")  # the progress bar's thread rules out fork
    with ProcessPoolExecutor(jobs, context, _leave_signals_to_parent) as pool:
        try:
            futures = {path: pool.submit(judge, path) for path in paths if path != STDIN}
            for path in paths:
                try:
                    yield futures.pop(path).result() if path in futures else judge(path)
                except BrokenExecutor as error:
                    yield [Verdict(path).fail(error)]
        except BaseException:  # workers write nothing, so ending them loses nothing
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise
