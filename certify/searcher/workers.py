"""Run independent candidates: here, on local cores, or on any executor such as a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import TypeVar

from threadpoolctl import threadpool_limits

from certify.errors import InputError
from certify.searcher.clock import Deadline
from certify.searcher.request import CutShort

Result = TypeVar("Result")
_CONNECT_SECONDS = 10


def _on_one_thread(task: Callable[[], Result]) -> Result:
    """The matrices are too small for a threaded BLAS to pay, and its sums vary with the threads."""
    with threadpool_limits(1):
        return task()


def run_all(
    executor: Executor | None, tasks: Iterable[Callable[[], Result]], deadline: Deadline
) -> list[Result]:
    """The tasks' results, in their order, whatever order they finish in."""
    if executor is None:
        return list(map(_on_one_thread, tasks))
    futures: list[Future[Result]] = []
    try:
        futures += (executor.submit(_on_one_thread, task) for task in tasks)
        while wait(futures, timeout=0.2).not_done:
            deadline.check()
        return [future.result() for future in futures]
    except BrokenExecutor as error:
        raise CutShort(f"a worker was lost: {error}") from None
    finally:
        # A process pool that breaks trips over its cancelled futures. Its tasks mind the deadline.
        if not isinstance(executor, ProcessPoolExecutor):
            for future in futures:
                future.cancel()


def _serve_until_closed(lifeline: Connection) -> None:
    """In a worker: leave Ctrl-C to the parent, and exit when it lets go or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        lifeline.poll(None)
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def local_pool(jobs: int) -> Iterator[Executor | None]:
    """So many processes, which stop at once on leaving. One job needs none."""
    if jobs == 1:
        yield None
        return
    context = multiprocessing.get_context("spawn")
    theirs, ours = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, context, _serve_until_closed, (theirs,))
    with theirs, pool, ours:
        yield pool


@contextmanager
def dask_cluster(address: str) -> Iterator[Executor]:
    """The workers of the Dask scheduler at this address. They need this package installed."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs the dask extra: pip install 'dask[distributed]'"
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: cannot connect: {error}") from None
    with client:
        yield client.get_executor(pure=False)
