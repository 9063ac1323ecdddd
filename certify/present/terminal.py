"""Plain text for the terminal. Text from files can neither move the cursor nor start a line."""

import os
import sys
from collections.abc import Sequence


def printable(text: str) -> str:
    r"""The text with each control character spelt out.

    >>> print(printable("a\x1b[2J\nb"))
    a\x1b[2J\nb
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def write(text: str, *, error: bool = False) -> None:
    """Print a line. A reader that has gone away does not change the exit code."""
    stream = sys.stderr if error else sys.stdout
    try:
        print(text, file=stream, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say(*lines: str, error: bool = False) -> None:
    for line in lines:
        write(printable(line), error=error)


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows aligned in columns. Nothing is cut or wrapped, so every digit can be copied."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
