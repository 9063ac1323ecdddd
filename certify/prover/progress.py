"""How the prover tells a waiting user what it is doing."""

from collections.abc import Callable

Report = Callable[[str], None]
"""Takes a few words on the step that has just begun. They claim nothing."""


def silent(message: str) -> None:
    """The report for a caller who does not listen."""
