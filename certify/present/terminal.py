"""Plain text for the terminal. Text from files can neither move the cursor nor start a line."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Sequence

_NARROWEST = 66  # columns; the summary needs so many, and a terminal may report none at all
_WIDEST = 100  # longer lines are hard to read
_KEPT_TOGETHER = re.compile(r" [=≤≥] |\[[^ ]{1,24}, ")  # a relation, and a point's coordinates
_NO_BREAK = "\0"  # no printable text has it


def screen_width(*, error: bool = False) -> int | None:
    """The columns to fill if the stream is a terminal, and None if a script may be reading it."""
    if not (sys.stderr if error else sys.stdout).isatty():
        return None
    return min(max(shutil.get_terminal_size().columns, _NARROWEST), _WIDEST)


def wrapped(text: str, width: int, hanging: str = "  ") -> list[str]:
    """Words in lines. No number, path or flag is split, and "Λ = 1" stays together."""
    joined = _KEPT_TOGETHER.sub(lambda match: match[0].replace(" ", _NO_BREAK), printable(text))
    lines = textwrap.wrap(
        joined, width, subsequent_indent=hanging, break_long_words=False, break_on_hyphens=False
    )
    return [line.replace(_NO_BREAK, " ") for line in lines] or [""]


def beside(margin: str, text: str, width: int | None) -> list[str]:
    """Words in a column to the right of `margin`. Without a width they are one line."""
    first, *rest = wrapped(text, width - len(margin), hanging="") if width else [text]
    return [margin + first, *(" " * len(margin) + line for line in rest)]


def fitted(line: str, width: int) -> list[str]:
    """A sentence is wrapped. A command to copy or a row of a table, which has a gap, is not."""
    return [printable(line)] if "  " in line else wrapped(line, width)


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
    """Print lines. On a terminal they are fitted to its width."""
    width = screen_width(error=error)
    for line in lines:
        write("\n".join(fitted(line, width)) if width else printable(line), error=error)


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows aligned in columns. Nothing is cut or wrapped, so every digit can be copied."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
