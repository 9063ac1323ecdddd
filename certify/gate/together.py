"""Write files that belong together, so that a refusal or Ctrl-C leaves all of them as they were."""

import signal
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import NamedTuple, NoReturn

from certify.certificate.files import write_atomically
from certify.gate.outputs import Marker, refuse_bad_place, refuse_loss

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)

_received = False


class Output(NamedTuple):
    path: Path
    data: bytes
    marker: Marker | None = None
    """How an earlier output of this kind begins. Such a file may be replaced whatever its name."""


def save_together(outputs: Sequence[Output], inputs: Iterable[Path] = ()) -> None:
    """Like `save` for each output, but every refusal comes before the first file is written."""
    kept = list(inputs)
    for output in outputs:
        refuse_bad_place(output.path, kept)
        refuse_loss(output.path, output.data, output.marker)
    with _all_or_nothing():
        for output in outputs:
            write_atomically(output.path, output.data)


def interrupt(number: int, frame: FrameType | None) -> NoReturn:
    """The command's handler for `STOP_SIGNALS`. It remembers, since a library may swallow this."""
    global _received
    _received = True
    raise KeyboardInterrupt


@contextmanager
def _all_or_nothing() -> Iterator[None]:
    """Raise if there has been an interrupt. One that comes later is too late, and is ignored."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    # A handler that was not set from Python could not be put back.
    ours = [number for number in STOP_SIGNALS if signal.getsignal(number) is not None]
    before = {number: signal.signal(number, signal.SIG_IGN) for number in ours}
    try:
        if _received:
            raise KeyboardInterrupt
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
