"""Run independent candidates: here, on local cores, or on any executor such as a Dask cluster."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, wait
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import TypeVar

from threadpoolctl import threadpool_limits

from certify.processes import process_pool, worker_count
from certify.searcher.clock import Deadline, OutOfTime
from certify.searcher.request import CutShort

Result = TypeVar("Result")
_POLL_SECONDS = 0.2  # between looks at the deadline; Windows takes Ctrl-C only between waits


def local_pool(jobs: int) -> AbstractContextManager[Executor | None]:
    """So many processes, where 0 means one for each core. One job needs none."""
    return nullcontext() if worker_count(jobs) == 1 else process_pool(jobs)


def _on_one_thread(task: Callable[[], Result]) -> Result:
    """The matrices are too small for a threaded BLAS to pay, and its sums vary with the threads."""
    with threadpool_limits(1):
        return task()


def run_all(
    executor: Executor | None, tasks: Iterable[Callable[[], Result]], deadline: Deadline
) -> list[Result]:
    """The tasks' results, in their order, whatever order they finish in.

    Raises `CutShort` if the executor fails to bring one back. Executors share no exception for
    that: a process pool breaks, and Dask cancels its futures, closes its client or gives up on a
    task. So any failure counts, and its own words go into the message.
    """
    if executor is None:
        return list(map(_on_one_thread, tasks))
    futures: list[Future[Result]] = []
    try:
        for task in tasks:
            futures.append(executor.submit(_on_one_thread, task))
        # `wait` alone never ends for a future that is cancelled before any worker has seen it.
        while not all(future.done() for future in futures):
            wait(futures, timeout=_POLL_SECONDS)
            deadline.check()
        if any(future.cancelled() for future in futures):
            raise CutShort("the scheduler went away, or lost all its workers")
        return [future.result() for future in futures]
    except (OutOfTime, CutShort):
        raise
    except Exception as error:
        raise CutShort(f"the workers failed ({type(error).__name__}: {error})") from error
    finally:
        # A process pool that breaks trips over its cancelled futures. Its tasks mind the deadline.
        if not isinstance(executor, ProcessPoolExecutor):
            for future in futures:
                with suppress(Exception):  # there may be no scheduler left to tell
                    future.cancel()
