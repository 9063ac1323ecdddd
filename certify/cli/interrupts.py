"""Stop a command within about two seconds of Ctrl-C, whatever it is doing.

Python acts on a signal only between its own instructions. One call into FLINT or a solver can last
for minutes, and FLINT keeps the interpreter's lock, so not even another thread could step in.

A watchdog process can. The interpreter writes the number of each signal to a pipe as soon as it
arrives (`signal.set_wakeup_fd`), and the watchdog reads that pipe. Usually `KeyboardInterrupt` ends
the command in good order and the pipe closes. If it is still open after a short grace, the watchdog
prints the verdict and ends the command. Files are written atomically, so none is left in part.

Windows has no `fork`, so there is no watchdog there.
"""

import os
import select
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from certify.errors import Exit
from certify.gate.together import STOP_SIGNALS, interrupt
from certify.present.terminal import say, write

GRACE_SECONDS = 1.5
"""Enough to end workers and remove scratch files, and short enough to feel like an answer."""

_KEEPS_RESULTS = 255  # a message to the watchdog; no signal has this number
_SHOW_CURSOR = "\x1b[?25h"  # a progress bar hides it, and would have no chance to bring it back

_pipe: int | None = None


@contextmanager
def watched(last_words: Callable[[], object]) -> Iterator[None]:
    """Make Ctrl-C and SIGTERM end this process, with exit 3, soon after they come.

    Call it once, before any thread starts. The watchdog calls `last_words` if it has to step in.
    """
    global _pipe
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    for number in STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # as for a job in the background
            signal.signal(number, interrupt)
    started = _start_watchdog(last_words)
    if started is None:
        yield
        return
    watchdog, _pipe = started
    before = signal.set_wakeup_fd(_pipe)
    try:
        yield
    finally:
        signal.set_wakeup_fd(before)
        os.close(_pipe)
        _pipe = None
        with suppress(ChildProcessError):
            os.kill(watchdog, signal.SIGKILL)
            os.waitpid(watchdog, 0)


def keep_results() -> None:
    """Say that this command answers Ctrl-C by saving its best result.

    That must not be cut short, so from here on the watchdog waits for a second Ctrl-C.
    """
    if _pipe is not None:
        os.write(_pipe, bytes([_KEEPS_RESULTS]))


def _start_watchdog(last_words: Callable[[], object]) -> tuple[int, int] | None:
    """The watchdog's process id and the pipe to it, or None where there can be none."""
    if sys.platform == "win32":
        return None
    try:
        _exit_on_quit()
        reader, writer = os.pipe()
        command = os.getpid()
        watchdog = os.fork()
    except (ImportError, OSError):
        return None  # the command still works, and stops when its current call returns
    if watchdog == 0:
        try:
            for number in STOP_SIGNALS:
                signal.signal(number, signal.SIG_IGN)
            os.close(writer)
            if _is_stuck(reader):
                _end(command, last_words)
        finally:
            os._exit(0)
    os.close(reader)
    os.set_blocking(writer, False)
    return watchdog, writer


def _end(command: int, last_words: Callable[[], object]) -> None:
    try:
        if sys.stderr.isatty():
            write(_SHOW_CURSOR, error=True)
        last_words()
    finally:
        os.kill(command, signal.SIGQUIT)


def _exit_on_quit() -> None:
    """Let SIGQUIT end this process with exit 3, without any help from the interpreter.

    The handler is C's `_exit` itself. A handler's argument is the signal's number, and POSIX gives
    SIGQUIT the number 3, which is our code for undecided.
    """
    import ctypes

    assert int(signal.SIGQUIT) == int(Exit.UNDECIDED)
    libc = ctypes.CDLL(None)
    libc.signal(int(signal.SIGQUIT), libc._exit)


def _is_stuck(reader: int) -> bool:
    """Listen until the command ends (False), or outlasts the grace after an interrupt (True)."""
    keeps_results = False
    interrupts = 0
    deadline = None
    while True:
        wait = None if deadline is None else max(deadline - time.monotonic(), 0)
        if not select.select([reader], [], [], wait)[0]:
            if interrupts > 1 or not keeps_results:
                return True
            say("Stopping with the best result so far. Ctrl-C again gives it up.", error=True)
            deadline = None
            continue
        message = os.read(reader, 1)
        if not message:
            return False
        if message[0] == _KEEPS_RESULTS:
            keeps_results = True
        elif message[0] in STOP_SIGNALS:
            interrupts += 1
            deadline = deadline or time.monotonic() + GRACE_SECONDS
