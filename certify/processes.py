"""Worker processes that never outlive their work, for every command that takes `--jobs`."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.context import SpawnContext, SpawnProcess
from typing import Any

# Windows waits on at most 63 handles at once, and `ProcessPoolExecutor` needs two for itself.
MOST_WORKERS_ON_WINDOWS = 61


def worker_count(jobs: int) -> int:
    """How many workers to start for `--jobs`, where 0 asks for one on each core."""
    count = jobs or os.cpu_count() or 1
    return min(count, MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else count


@contextmanager
def process_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool of `worker_count(jobs)` processes, which leave Ctrl-C to this one.

    Leaving the block kills them, even inside a long call into a library. So collect every result
    inside the block, and let no worker write a file.
    """
    context = _RecordingContext()
    pool = ProcessPoolExecutor(worker_count(jobs), context, _start_worker)
    try:
        yield pool
    finally:
        for worker in context.workers:
            if worker.pid is not None:
                worker.kill()
        pool.shutdown()


class _Worker(SpawnProcess):
    """It is spawned, not forked, because a fork is unsafe beside the progress bar's thread."""

    def start(self) -> None:
        """Start with Ctrl-C blocked, or one that came during the imports would print a trace."""
        if sys.platform == "win32":
            super().start()
            return
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            super().start()
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _RecordingContext(SpawnContext):
    """It remembers the pool's workers, since the pool has no public way to end them before 3.14."""

    def __init__(self) -> None:
        self.workers: list[_Worker] = []

    def Process(self, *arguments: Any, **options: Any) -> _Worker:  # type: ignore[override]
        self.workers.append(_Worker(*arguments, **options))
        return self.workers[-1]


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    """A parent that is killed outright cannot end its workers, so each watches for that."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
