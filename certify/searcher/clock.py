"""A deadline that can be sent to another process or machine."""

import math
import time


class OutOfTime(Exception):
    """The deadline passed. The search answers with the best that it has."""


class Deadline:
    """Pickles as the time that is left, since two machines' clocks need not agree."""

    def __init__(self, seconds: float = math.inf) -> None:
        self._end = time.monotonic() + seconds

    def __reduce__(self) -> tuple[type["Deadline"], tuple[float]]:
        return Deadline, (self.left(),)

    def left(self) -> float:
        return self._end - time.monotonic()

    def check(self) -> None:
        if self.left() <= 0:
            raise OutOfTime
