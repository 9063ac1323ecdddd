"""Connect to a Dask cluster, and see that it can run a search before one is begun.

Dask unpickles each task on the scheduler and again on a worker, so both need this package. Without
it, or without any worker, a search would wait for ever.
"""

import importlib
import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from certify.errors import InputError
from certify.searcher.request import CutShort

Result = TypeVar("Result")

_CONNECT_SECONDS = 10.0
_WORKER_SECONDS = 5.0  # for workers that are started together with the search
_RESTART_SECONDS = 60.0  # for a cluster to replace the last of its workers, once a search is on
_WATCH_SECONDS = 1.0
_CLOSE_SECONDS = 1.0  # a scheduler that has gone would keep us waiting
_POLL_SECONDS = 0.2
_TASK_MODULE = "certify.searcher.direct.shaping.tuning"  # every task is a function of this one
_INSTALL = "install this version of certify there, with pip install '.[dask]' in a clone"


@contextmanager
def dask_cluster(address: str) -> Iterator[Executor]:
    """The workers of the Dask scheduler at this address.

    Raises `InputError`, with advice, if the scheduler cannot be reached or has no workers, or if it
    or one of them cannot import this package.
    """
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs the dask extra: pip install 'dask[distributed]'"
        ) from None
    with _without_dask_logs():
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"--scheduler {address}: cannot connect: {error}") from None
        try:
            if fault := _fault(client, address):
                raise InputError(f"--scheduler {address}: {fault}")
            with _Workers(client) as workers:
                yield workers
        finally:
            with suppress(Exception):  # the result must not be lost to a failure in closing
                client.close(timeout=_CLOSE_SECONDS)


@contextmanager
def _without_dask_logs() -> Iterator[None]:
    """Dask's client logs a lost connection with a traceback. We say it in one sentence."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


def _fault(client: Any, address: str) -> str | None:
    """What keeps this cluster from running a search, and what to do about it."""
    task_module = _TASK_MODULE

    def import_failure() -> str | None:
        """A local function is sent by value, so it runs where this package is missing."""
        try:
            importlib.import_module(task_module)
        except Exception as error:
            return str(error)
        return None

    try:
        if failure := client.run_on_scheduler(import_failure):
            return f"the scheduler cannot import certify ({failure}); {_INSTALL}"
        if not _has_workers(client, _WORKER_SECONDS):
            return f"the scheduler has no workers; start one with: dask worker {address}"
        failures = {worker: text for worker, text in client.run(import_failure).items() if text}
    except Exception as error:
        return (
            f"the cluster cannot run our code ({type(error).__name__}: {error}); see that it is "
            "still up, and has the same versions of Python and Dask as this machine"
        )
    if failures:
        worker, failure = min(failures.items())
        others = f" and {len(failures) - 1} more" if len(failures) > 1 else ""
        return f"the worker {worker}{others} cannot import certify ({failure}); {_INSTALL}"
    return None


def _has_workers(client: Any, seconds: float) -> bool:
    """Whether the scheduler has a worker, or gets one within so long."""
    end = time.monotonic() + seconds
    while not client.nthreads():
        if time.monotonic() > end:
            return False
        time.sleep(_POLL_SECONDS)
    return True


class _Workers(Executor):
    """Dask's executor, but one that cancels its tasks when nobody is left to run them.

    Dask cancels them itself when the scheduler goes away, but not when the last worker does.
    """

    def __init__(self, client: Any) -> None:
        self._client = client
        self._executor = client.get_executor(pure=False)
        self._futures: list[Future[Any]] = []
        self._closed = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, task: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        if self._client.status != "running":
            raise CutShort("the scheduler went away")
        future: Future[Result] = self._executor.submit(task, *args, **kwargs)
        self._futures = [future, *(other for other in self._futures if not other.done())]
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._closed.set()

    def _watch(self) -> None:
        while not self._closed.wait(_WATCH_SECONDS):
            try:
                alive = _has_workers(self._client, _RESTART_SECONDS)
            except Exception:
                alive = False
            for future in [] if alive else self._futures:
                future.cancel()
