"""An analysed protocol and both of its attacks as a NumPy .npz file, which `analyse` reads back.

docs/exports.md lists the arrays. A turn is a dense `matrix` if all of them fit the limit on
entries, and otherwise a table of its `entries`, as in a protocol file.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from certify.model.analysis import Analysis, Operator
from certify.model.numbers import text
from certify.model.quantum_protocol import Player
from certify.prover.analysis.arrays import to_floats
from certify.quantum.arrays import archive, marker_of

FORMAT = "pentipg-attacks/1"
_MOST_DENSE_ENTRIES = 2**21  # in all turns together; a protocol file may hold no more than 64 MiB


def to_npz(analysis: Analysis) -> bytes:
    return archive(_arrays(analysis))


def marker() -> bytes:
    return marker_of(FORMAT)


def _arrays(analysis: Analysis) -> Iterator[tuple[str, Any]]:
    protocol = analysis.protocol
    message = protocol.message_levels
    yield "format", FORMAT
    yield "penalty", text(protocol.penalty)
    yield "levels_message", message
    for player in Player:
        yield f"levels_{player}", protocol.levels[player]
        yield f"verdicts_{player}", list(map(str, protocol.verdicts[player]))
        yield f"attack_{player}_memory", analysis.attacks[player].memory
    yield "players", [str(turn.player) for turn in protocol.turns]

    matrices = dict(_matrices(analysis))
    dense = sum(np.prod(matrix.shape) for matrix in matrices.values()) <= _MOST_DENSE_ENTRIES
    for (prefix, number), matrix in matrices.items():
        if dense:
            yield f"{prefix}matrix_{number}", matrix.toarray()
        else:
            yield f"{prefix}entries_{number}", _entries(matrix, message)


def _matrices(analysis: Analysis) -> Iterator[tuple[tuple[str, int], sparse.csr_array]]:
    """Each turn, and the attack that replaces it, by the start of its name and its number."""
    protocol = analysis.protocol
    message = protocol.message_levels
    instead = {player: iter(analysis.attacks[player].turns) for player in Player}
    for number, turn in enumerate(protocol.turns):
        player = turn.player
        yield ("", number), _product([turn.amplitudes], protocol.levels[player], message)
        attack = _product(next(instead[player]), analysis.attacks[player].memory, message)
        yield (f"attack_{player}_", number), attack


def _product(steps: Sequence[Operator], own: int, message: int) -> sparse.csr_array:
    product = sparse.eye_array(own * message, format="csr")
    for step in steps:
        product = to_floats(step, own, message) @ product
    return product


def _entries(matrix: sparse.csr_array, message: int) -> Any:
    found = matrix.tocoo()
    return np.column_stack([*divmod(found.row, message), *divmod(found.col, message), found.data])
