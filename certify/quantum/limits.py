"""The sizes past which a protocol is not simulated or exported. docs/limits.md lists them.

`certify compile` and the checker never unroll a block, but everything here writes out each lap.
"""

from dataclasses import dataclass

from certify.checker import show
from certify.errors import InputError


@dataclass(frozen=True)
class Limit:
    """How large a point game one command takes."""

    command: str
    moves: int
    """Moves of the point game, every lap counted."""
    points: int
    """Points in one frame, which are the levels of the message."""

    def refuse_moves(self, moves: int, place: str) -> None:
        self.refuse(moves, self.moves, "moves", place)

    def refuse_points(self, points: int, place: str) -> None:
        self.refuse(points, self.points, "points in a frame", place)

    def refuse(self, count: int, most: int, what: str, place: str = "the protocol") -> None:
        """Raise `InputError` if `count` of `what` are more than `most`."""
        if count > most:
            raise InputError(
                f"{place} has {show(count)} {what}, past the limit of {most} for `{self.command}`"
            )


SIMULATION = Limit("certify simulate", moves=100, points=256)
"""The solver's time grows with the moves, and with these two figures:"""
MOST_UNKNOWNS = 50_000  # in the primal programs of both cheaters together
MOST_COUPLED = 48  # levels in one block of a turn
MOST_PENALTY = 10**6  # the bias is a small difference of rewards, which are near Λ

ARRAYS = Limit("certify export --npz", moves=100, points=256)
MOST_ENTRIES = 2**27  # in all the unitaries together: they are dense, and this is 1 GiB of floats

CIRCUIT = Limit("certify export --qasm", moves=24, points=64)
"""A turn takes about four times as many gates for each further qubit of the message."""
