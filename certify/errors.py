"""The four outcomes of a command, and the exceptions that stand for three of them."""

from enum import IntEnum


class Exit(IntEnum):
    """A command's exit code."""

    PROVED = 0
    NO = 1
    UNREADABLE = 2
    UNDECIDED = 3


class CertifyError(Exception):
    """Base of every error that is meant for the user. The message names the place and cause."""

    exit = Exit.UNDECIDED


class Refuted(CertifyError):
    """The answer is no: a claim does not follow, or a requirement cannot be met."""

    exit = Exit.NO


class InputError(CertifyError):
    """The input or the call cannot be read, or is past a limit."""

    exit = Exit.UNREADABLE


class Undecided(CertifyError):
    """A solver gave up or time ran out. This proves nothing, either way."""

    exit = Exit.UNDECIDED
