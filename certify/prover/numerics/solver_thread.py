"""Run a compiled solver so that Ctrl-C can stop it."""

import threading
from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")

# Windows delivers Ctrl-C only between waits, so no single wait may be long.
_POLL_SECONDS = 0.1


def interruptibly(solve: Callable[[], _Result], stop: threading.Event) -> _Result:
    """The result of `solve`, which must ask after each iteration whether `stop` is set.

    Python handles signals in the main thread, and not while that is inside a solver. So the solver
    gets a thread of its own, and Ctrl-C sets `stop` and is then raised as usual.
    """
    done = threading.Event()
    results: list[_Result] = []
    errors: list[Exception] = []

    def work() -> None:
        try:
            results.append(solve())
        except Exception as error:
            errors.append(error)
        finally:
            done.set()

    thread = threading.Thread(target=work)
    try:
        thread.start()
        while not done.wait(_POLL_SECONDS):
            pass
    finally:
        stop.set()
        if thread.is_alive():
            thread.join()
    if errors:
        raise errors[0]
    return results[0]
