"""Limits on a protocol, applied before any long computation starts."""

from certify.errors import InputError

MAX_LEVELS = 4_096  # in one register
MAX_TURNS = 2_000
MAX_ENTRIES = 500_000  # that are not zero, in all turns


def check_size(count: int, most: int, what: str, place: str) -> None:
    """Refuse `count` of `what` if they are more than `most`."""
    if count > most:
        raise InputError(f"{place}: past the limit of {most:,} {what}")
