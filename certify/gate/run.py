"""Judge files in order, on several cores if asked, with a progress bar on a terminal."""

import os
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from pathlib import Path

from certify.errors import Undecided
from certify.gate.collect import STDIN
from certify.gate.verdict import Verdict
from certify.present.progress import progress_display

Judge = Callable[[Path], list[Verdict]]


def judge_all(
    judge: Judge, paths: Sequence[Path], jobs: int, each: Callable[[list[Verdict]], None]
) -> None:
    """Hand each file's verdicts to `each`, in the order of `paths`. Zero jobs means every core."""
    jobs = min(jobs or os.cpu_count() or 1, len(paths))
    results = _in_parallel(judge, paths, jobs) if jobs > 1 else (judge(path) for path in paths)
    with closing(results), progress_display("Judging", wanted=len(paths) > 1) as update:
        for done, verdicts in enumerate(results, 1):
            update("Judging", done, len(paths))
            each(verdicts)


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
