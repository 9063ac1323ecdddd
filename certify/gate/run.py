"""Judge files in order, on several cores if asked, with a progress bar on a terminal."""

import os
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path

from certify.errors import Undecided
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


def _in_parallel(
    judge: Judge, paths: Sequence[Path], jobs: int
) -> Generator[list[Verdict], None, None]:
    from concurrent.futures import BrokenExecutor

    from certify.processes import process_pool

    with process_pool(jobs) as pool:
        # Only this process has the standard input.
        futures = {path: pool.submit(judge, path) for path in paths if path != STDIN}
        for path in paths:
            try:
                yield futures.pop(path).result() if path in futures else judge(path)
            except BrokenExecutor:
                lost = Undecided("a worker process was lost, perhaps for lack of memory")
                yield [Verdict(path).fail(lost)]
