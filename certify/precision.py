"""The one way to set the precision of FLINT's balls.

FLINT keeps one precision for the whole process. A ball holds its value at any precision, so another
thread that changes it cannot make a result wrong. But it can make a ball too wide to use, and two
threads that restore each other's precision leave the caller with the wrong one.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_LOCK = threading.RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at so many bits, while other threads wait. Afterwards the precision is as it was."""
    from flint import ctx

    with _LOCK, ctx.workprec(bits):
        yield
