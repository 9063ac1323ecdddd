"""Run by mat_file.py: a .mat file on standard input, its variables as JSON on standard output."""

import contextlib
import io
import json
import math
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any

_HEADROOM = 2**30  # bytes of memory, beyond those of the loaded libraries


class Refusal(Exception):
    """The file is sound, but is not read."""


def _limit_memory() -> None:
    """Make a huge allocation fail, and a crash leave no core file, where the system allows."""
    with contextlib.suppress(ImportError, OSError, ValueError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with open("/proc/self/statm", encoding="ascii") as file:
            limit = int(file.read().split()[0]) * os.sysconf("SC_PAGE_SIZE") + _HEADROOM
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def _flatten(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """A struct's fields stand for themselves, as after `save -struct`."""
    import numpy

    # scipy gives objects and function handles as subclasses, whose fields are its own.
    fields = value.dtype.names if type(value) is numpy.ndarray else None
    if fields and value.size == 1:
        for field in fields:
            yield from _flatten(field, value.flat[0][field])
    else:
        yield name, value


def variables(data: bytes, numbers: int, names: int) -> list[tuple[str, object, str | None]]:
    """The name, the rows of numbers as text, and the fault of each variable.

    `numbers` and `names` are the limits on the file's entries and on its variables.
    """
    from scipy.io import loadmat, whosmat

    listed = whosmat(io.BytesIO(data))
    if len({name for name, _, _ in listed}) < len(listed):
        raise Refusal("the .mat file has two variables of one name")
    logical = {name for name, _, kind in listed if kind == "logical"}
    loaded = loadmat(io.BytesIO(data))  # mat_dtype=True would drop imaginary parts
    found: list[tuple[str, object, str | None]] = []
    for outer in (name for name in loaded if not name.startswith("__")):
        for name, value in _flatten(outer, loaded[outer]):
            kind = getattr(getattr(value, "dtype", None), "kind", "O")
            if len(found) >= names:
                raise Refusal(f"past the limit of {names:,} variables")
            if kind == "U" and value.size == 1:
                found.append((name, str(value.flat[0]), None))
            elif kind not in "iufc" or outer in logical or value.ndim > 2:
                found.append((name, None, "it is not a matrix of real numbers"))
            elif (size := math.prod(max(side, 1) for side in value.shape)) > numbers:
                found.append((name, None, "past the limit on the numbers in a file"))
            else:
                numbers -= size
                rows = _real_rows(value)
                found.append((name, rows, "it is complex" if rows is None else None))
    return found


def _real_rows(value: Any) -> list[list[str]] | None:
    """The entries of a dense or sparse matrix as text, unless one has an imaginary part."""
    import numpy

    if hasattr(value, "toarray"):
        if hasattr(value, "check_format"):
            value.check_format()  # toarray() trusts the indices
        value = value.toarray()
    array = numpy.asarray(value)
    if array.imag.any():
        return None
    # str() of a numpy float is its shortest decimal, in its own precision.
    return [list(map(str, row)) for row in array.real]


def main(read: Callable[[bytes, int, int], object] = variables) -> None:
    """Print what `read` makes of standard input, or else the fault as a string."""
    import scipy.io  # noqa: F401  (loaded before the limit on memory is set)

    warnings.simplefilter("ignore")
    data = sys.stdin.buffer.read()
    _limit_memory()
    print("ready", flush=True)
    result: object
    try:
        result = read(data, int(sys.argv[1]), int(sys.argv[2]))
    except Refusal as error:
        result = str(error)
    except Exception as error:  # scipy raises many kinds on a damaged file
        result = f"the .mat file is damaged: {type(error).__name__} {str(error)[:100]!a}"
    print(json.dumps(result))


if __name__ == "__main__":
    main()
