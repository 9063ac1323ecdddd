"""The protocol as a NumPy .npz file, which `numpy.load` reads without pickle.

docs/quantum-protocol.md lists the arrays, and has a program that replays them. The registers are
in the order A, M, B. A turn's unitary acts on the player's own register, M and the abort flag, in
that order. The first register is always the most significant, as in `numpy.kron`.
"""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from certify.model.numbers import text
from certify.quantum import limits
from certify.quantum.operators import Floats, Operators

FORMAT = "pentipg-operators/1"
_ZIP_HEADER_BYTES = 30  # up to the first entry's name, with the checksum of its contents


def to_npz(operators: Operators) -> bytes:
    """The file's bytes. Raises `InputError` if the unitaries are too large."""
    size = operators.message_levels
    entries = sum((2 * size * operators.own_levels(turn.player)) ** 2 for turn in operators.turns)
    limits.ARRAYS.refuse(entries, limits.MOST_ENTRIES, "entries in its unitaries")
    return archive(_arrays(operators))


def marker() -> bytes:
    """How every such file begins, which tells it from a game that someone saved as .npz."""
    return marker_of(FORMAT)


def marker_of(format: str) -> bytes:
    """How an `archive` begins whose first array is this text, under the name "format"."""
    return archive(iter([("format", format)]))[: _ZIP_HEADER_BYTES + len("format.npy")]


def _arrays(operators: Operators) -> Iterator[tuple[str, Any]]:
    alice = operators.own_levels("alice")
    size = operators.message_levels
    bob = operators.own_levels("bob")
    yield "format", FORMAT
    yield "penalty", text(operators.penalty)
    yield "registers", ["A", "M", "B"]
    yield "dimensions", [alice, size, bob]
    yield "initial_state", np.eye(1, alice * size * bob)[0]
    yield "players", [turn.player for turn in operators.turns]
    for number, turn in enumerate(operators.turns):
        yield f"unitary_{number}", turn.unitary(operators.own_levels(turn.player), size).toarray()
    yield "outcomes", ["alice wins", "bob wins", "abort"]
    yield "alice_measurement", _measurement(alice, alice_wins=0)
    yield "bob_measurement", _measurement(bob, alice_wins=1)


def _measurement(levels: int, alice_wins: int) -> Floats:
    """The projectors for the three outcomes. Levels past the first two mean an abort."""
    level = np.arange(levels)
    chosen = [level == alice_wins, level == 1 - alice_wins, level > 1]
    return np.array([np.diag(each) for each in chosen], dtype=np.float64)


def archive(arrays: Iterator[tuple[str, Any]]) -> bytes:
    """As `numpy.savez_compressed`, but with only one of the large arrays in memory at a time."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as zipped:
        for name, value in arrays:
            entry = zipfile.ZipInfo(f"{name}.npy")  # its date is fixed, so the bytes repeat
            entry.compress_type = zipfile.ZIP_STORED if name == "format" else zipfile.ZIP_DEFLATED
            with zipped.open(entry, "w") as file:
                np.lib.format.write_array(file, np.asarray(value), allow_pickle=False)
    return buffer.getvalue()
