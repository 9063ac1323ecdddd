"""Limits on a protocol: those of the checker, applied before any long computation starts."""

from certify.checker import MAX_JOINT_LEVELS, MAX_LEVELS, MAX_POINTS
from certify.errors import InputError

MAX_ENTRIES = MAX_POINTS  # that are not zero, in all turns together


def check_size(count: int, most: int, what: str, place: str) -> None:
    """Refuse `count` of `what` if they are more than `most`."""
    if count > most:
        raise InputError(f"{place}: past the limit of {most:,} {what}")


def check_levels(own: int, message: int, place: str) -> None:
    """Refuse a player's register and a message of so many levels, if they are too many."""
    check_size(max(own, message), MAX_LEVELS, "levels in a register", place)
    together = "levels in a player's register and the message together"
    check_size(own * message, MAX_JOINT_LEVELS, together, place)
