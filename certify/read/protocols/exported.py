"""The file that `certify export --npz` writes, which docs/quantum-protocol.md describes.

Its unitaries also act on an abort flag. A turn is the block in which the flag stays down. They are
dense and may be far larger than any other input, so only one is unpacked at a time.
"""

import math
import zipfile
from typing import Any

import numpy as np
from numpy.lib import format as npy

from certify.checker import MAX_TURNS
from certify.errors import InputError
from certify.model.quantum_protocol import Outcome, Player
from certify.read.formats.numpy_file import HEADERS
from certify.read.protocols.limits import MAX_ENTRIES, check_levels, check_size
from certify.read.syntax.numbers import quote

FORMAT = "pentipg-operators/1"
_OUTCOMES = {"alice wins": Outcome.ALICE, "bob wins": Outcome.BOB, "abort": Outcome.ABORT}
_MOST_BYTES = 2**30 + 2**26  # the most that an export's unitaries take, and room for the rest


def exported_document(archive: zipfile.ZipFile) -> dict[str, Any]:
    """The keys of a protocol file that stand for the same protocol."""
    unpacked = sum(member.file_size for member in archive.infolist())
    check_size(unpacked, _MOST_BYTES, "bytes when unpacked", "the archive")
    found = str(_array(archive, "format", "U", ()))
    if found != FORMAT:
        raise InputError(f"format: expected {FORMAT}, found {quote(found)}")
    alice, message, bob = map(int, _array(archive, "dimensions", "iu", (3,)))
    levels = {"alice": alice, "message": message, "bob": bob}
    check_levels(max(alice, bob), message, "dimensions")
    start = _array(archive, "initial_state", "fc", (alice * message * bob,))
    if start[0] != 1 or np.count_nonzero(start) != 1:
        raise InputError("initial_state: every register must start at level 0")
    players = _array(archive, "players", "U", None)
    check_size(len(players), MAX_TURNS, "turns", "players")
    turns = []
    entries = 0
    for number, player in enumerate(players.tolist()):
        if player not in tuple(Player):
            raise InputError(f"players: {quote(player)} is neither alice nor bob")
        name = f"unitary_{number}"
        side = 2 * levels[player] * message
        matrix = _array(archive, name, "fc", (side, side))[::2, ::2]
        entries += int(np.count_nonzero(matrix))
        check_size(entries, MAX_ENTRIES, "entries in all turns", name)
        turns.append({"player": player, "entries": _entries(matrix, message)})
    return {
        "penalty": str(_array(archive, "penalty", "U", ())),
        "levels": levels,
        "verdicts": {player: _verdicts(archive, player, levels[player]) for player in Player},
        "turns": turns,
    }


def _entries(matrix: Any, message: int) -> list[list[Any]]:
    places = np.argwhere(matrix).tolist()
    return [[*divmod(i, message), *divmod(j, message), matrix[i, j]] for i, j in places]


def _verdicts(archive: zipfile.ZipFile, player: Player, levels: int) -> list[Outcome]:
    outcomes = _array(archive, "outcomes", "U", (len(_OUTCOMES),)).tolist()
    if sorted(outcomes) != sorted(_OUTCOMES):
        raise InputError(f"outcomes: expected {', '.join(_OUTCOMES)}")
    name = f"{player}_measurement"
    projectors = _array(archive, name, "fc", (len(outcomes), levels, levels))
    is_chosen = projectors.diagonal(axis1=1, axis2=2) == 1
    if (is_chosen.sum(axis=0) != 1).any() or np.count_nonzero(projectors) != levels:
        raise InputError(f"{name}: it must give each level one verdict")
    return [_OUTCOMES[outcomes[index]] for index in is_chosen.argmax(axis=0)]


def _array(archive: zipfile.ZipFile, name: str, kinds: str, shape: tuple[int, ...] | None) -> Any:
    """An array of one of numpy's `kinds` and of this shape, where None stands for any vector."""
    if f"{name}.npy" not in archive.namelist():
        raise InputError(f"the array {name} is missing")
    member = archive.getinfo(f"{name}.npy")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{name}: not compressed as numpy.savez_compressed does it")
    with archive.open(member) as file:
        found, _, dtype = HEADERS[npy.read_magic(file)](file)
        fits = found == shape or (shape is None and len(found) == 1)
        if dtype.kind not in kinds or not fits:
            raise InputError(f"{name}: its type or its shape is not that of an export")
        if math.prod(found) * max(dtype.itemsize, 1) > member.file_size:
            raise InputError(f"{name}: the array is cut short")
        file.seek(0)
        return npy.read_array(file, allow_pickle=False)
