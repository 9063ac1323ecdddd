"""The limits on what a search may be asked for, and their checks."""

from fractions import Fraction

from certify.checker import show
from certify.errors import InputError

MOST_VALUES = 40
"""In a grid. The time of a solve grows as the sixth power of their number."""
MOST_STEPS = 10**10
"""In a protocol. Past this, one lap is lost in the rounding of a block's sum."""
MOST_CANDIDATES = 10_000
MOST_JOBS = 256
MOST_LAMBDAS = 1_000
LARGEST = 10**9
"""Of the penalty and of a coordinate. Past it, floats cannot tell Λ + 1/2 + bias from Λ + 1/2."""


def check_range(name: str, value: Fraction | int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise InputError(f"{name}: must be from {least} to {show(most)}, not {show(value)}")


def check_time_limit(seconds: float | None) -> None:
    if seconds is not None and not seconds > 0:
        raise InputError("time_limit: must be positive")
