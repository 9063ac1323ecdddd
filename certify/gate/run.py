"""Judge files in order, on several cores if asked."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from certify.errors import Exit, Undecided
from certify.gate.collect import STDIN
from certify.gate.verdict import Verdict, tally, worst
from certify.present.progress import Update

Judge = Callable[[Path], list[Verdict]]


@dataclass(frozen=True)
class Run:
    """The verdicts on many files. It is truthy only if there are some, and all are yes."""

    judged: Sequence[Verdict]
    """One for each game or certificate, in the order of the files."""
    missing: Sequence[Verdict]
    """A no for each source that must have a certificate and has none."""
    passed_over: Sequence[Path]
    """The files in the folders that were left out for the endings of their names."""
    many: bool
    """Whether a folder, or more than one file, was named."""

    @property
    def verdicts(self) -> list[Verdict]:
        return [*self.judged, *self.missing]

    @property
    def exit(self) -> Exit:
        """The exit code of the command."""
        return worst(self.verdicts)

    def __bool__(self) -> bool:
        return self.exit is Exit.PROVED

    def __repr__(self) -> str:
        counts = [f"{count} {word}" for word, count in tally(self.verdicts).items() if count]
        return f"<Run: {', '.join(counts) or 'nothing judged'}>"


def judge_all(
    judge: Judge,
    paths: Sequence[Path],
    jobs: int,
    each: Callable[[list[Verdict]], None],
    progress: Update | None = None,
) -> None:
    """Hand each file's verdicts to `each`, in the order of `paths`. Zero jobs means every core."""
    if jobs != 1:
        from certify.processes import worker_count  # it is slow to import

        jobs = min(worker_count(jobs), len(paths))
    results = _in_parallel(judge, paths, jobs) if jobs > 1 else (judge(path) for path in paths)
    with closing(results):
        for done, verdicts in enumerate(results, 1):
            if progress and len(paths) > 1:
                progress("Judging", done, len(paths))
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
