"""One line on a terminal that shows what a command is doing, and vanishes when it is done."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from certify.present.terminal import printable

_BAR_WIDTH = 12  # columns; most of the line is left to the words


class Update(Protocol):
    """Takes a few words on the current step and, if steps can be counted, how many are done."""

    def __call__(self, message: str, done: int | None = None, total: int | None = None) -> None: ...


@contextmanager
def progress_display(first: str = "Starting", *, wanted: bool = True) -> Iterator[Update]:
    """Show the time so far, a bar and the last message, if standard error is a terminal.

    The bar pulses while there is no count. Whatever is printed meanwhile appears above the line.
    """
    if not (wanted and sys.stderr.isatty()):
        yield lambda message, done=None, total=None: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn
    from rich.table import Column

    words = Column(no_wrap=True, overflow="ellipsis", ratio=1)
    display = Progress(
        TimeElapsedColumn(),
        BarColumn(_BAR_WIDTH),
        TextColumn("{task.description}", markup=False, table_column=words),
        console=Console(stderr=True, soft_wrap=True),
        transient=True,
        expand=True,
        redirect_stdout=sys.stdout.isatty(),  # results that go to a pipe must stay there
    )
    display.add_task(first, total=None)
    (task,) = display.tasks

    def update(message: str, done: int | None = None, total: int | None = None) -> None:
        task.total = total  # Progress.update cannot take a total back
        counted = "" if total is None else f" ({done or 0:,} of {total:,} done)"
        task.completed = done or 0
        task.description = printable(message) + counted
        display.refresh()

    with display:
        yield update
