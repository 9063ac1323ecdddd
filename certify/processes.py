"""Worker processes that never outlive their work, for every command that takes `--jobs`."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import wait
from multiprocessing.context import SpawnContext, SpawnProcess
from types import FrameType
from typing import Any, NoReturn, TypeVar

from certify.errors import InputError

# Windows waits on at most 63 handles at once, and `ProcessPoolExecutor` needs two for itself.
MOST_WORKERS_ON_WINDOWS = 61
# How long a worker has to end its own children, such as Coq, and to remove its scratch files.
_TIDY_SECONDS = 0.5
_UNGUARDED = 77  # a worker's exit code if the main script has no guard; no other cause gives it

Result = TypeVar("Result")


def worker_count(jobs: int) -> int:
    """How many workers to start for `--jobs`, where 0 asks for one on each core."""
    count = jobs or _cores()
    return min(count, MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else count


def _cores() -> int:
    """The cores that this process may run on. A batch system often grants fewer than there are."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def process_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool of `worker_count(jobs)` processes, which leave Ctrl-C to this one.

    Leaving the block kills them, even inside a long call into a library. So collect every result
    inside the block, and let no worker write a file.
    """
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        os._exit(_UNGUARDED)  # this is a new worker, and the script that it imports began the work
    context = _RecordingContext()
    pool = _Pool(worker_count(jobs), context, _start_worker)
    try:
        yield pool
    finally:
        started = [worker for worker in context.workers if worker.pid is not None]
        for worker in started:
            worker.terminate()
        deadline = time.monotonic() + _TIDY_SECONDS
        for worker in started:
            wait([worker.sentinel], max(deadline - time.monotonic(), 0))
            worker.kill()
        pool.shutdown()
        if any(worker.exitcode == _UNGUARDED for worker in started):
            raise InputError(
                "jobs: each worker process imports your script, which then started its work "
                'again. Put that work under `if __name__ == "__main__":`, or pass jobs=1'
            ) from None


class _Pool(ProcessPoolExecutor):
    def submit(
        self, task: Callable[..., Result], /, *arguments: Any, **options: Any
    ) -> Future[Result]:
        future = super().submit(_run_task, task, arguments, options)
        future.set_exception = partial(_fail_unless_cancelled, future)  # type: ignore[method-assign]
        return future


def _fail_unless_cancelled(future: Future[Any], exception: BaseException | None) -> None:
    """Once its workers are killed, the pool's own thread fails every task that still waits.

    In Python 3.11 that thread dies with a traceback at a task that was cancelled, as `map` cancels
    its tasks at Ctrl-C.
    """
    with suppress(InvalidStateError):
        Future.set_exception(future, exception)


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


# ---- What follows runs in the workers. ----
class _Stopped(SystemExit):
    """It unwinds a task, so that the task's `finally` clauses run."""


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _stop)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _stop(number: int, frame: FrameType | None) -> NoReturn:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a second one would cut the tidying short
    raise _Stopped


def _run_task(
    task: Callable[..., Result], arguments: tuple[Any, ...], options: dict[str, Any]
) -> Result:
    try:
        return task(*arguments, **options)
    except _Stopped:
        os._exit(1)  # the pool would report any exception, and then begin the next task


def _exit_with_parent() -> None:
    """A parent that is killed outright cannot end its workers, so each watches for that."""
    if parent := multiprocessing.parent_process():
        parent.join()
        if sys.platform != "win32":
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
            time.sleep(_TIDY_SECONDS)
        os._exit(1)
