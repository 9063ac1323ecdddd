"""What the requirements allow a point game, before it is compiled.

Theorem 34 counts two rounds for each move, and qubits by the most points in a frame. The compiled
protocol sends one message fewer than there are moves. Its three registers hold the x, the points
and the y of a frame.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from certify import checker
from certify.certificate import Certificate
from certify.model import Requirements
from certify.model.protocol import rounds_for
from certify.searcher.limits import MOST_STEPS, MOST_VALUES

_AMPLE_QUBITS = 60  # which allow more cells than any grid has


@dataclass(frozen=True)
class Budget:
    """A design within these limits meets the requirements, whatever its weights."""

    steps: int
    cells: int
    values: int
    """Of the grid."""

    @classmethod
    def of(cls, wanted: Requirements) -> "Budget":
        """The most that the requirements allow.

        A grid of v values has v² cells and uses about half of them. So a quarter of the register
        qubits go to each player, and the others to the message.

        >>> Budget.of(Requirements(max_messages=9, max_register_qubits=11))
        Budget(steps=10, cells=32, values=8)
        """
        rounds = on_point_game(wanted).max_rounds
        steps = MOST_STEPS if rounds is None else min(rounds // 2, MOST_STEPS)
        registers = _at_most_ample(wanted.max_register_qubits)
        player = (registers + 3) // 4
        cells = min(most_cells(wanted.max_qubits), 2 ** max(registers - 2 * player, 0))
        return cls(steps, cells, min(2**player, MOST_VALUES))


def _at_most_ample(qubits: int | None) -> int:
    return _AMPLE_QUBITS if qubits is None else min(qubits, _AMPLE_QUBITS)


def most_cells(qubits: int | None) -> int:
    """The widest frame that fits so many of Theorem 34's qubits, which inverts `qubits_for`.

    >>> most_cells(24), most_cells(26), most_cells(27)
    (127, 127, 255)
    """
    return (1 << _at_most_ample(qubits) // 3) // 2 - 1


def on_point_game(wanted: Requirements) -> Requirements:
    """Those that a certificate can meet before it is compiled. Messages become rounds."""
    if wanted.max_messages is not None:
        wanted &= Requirements(max_rounds=rounds_for(wanted.max_messages))
    return replace(wanted, max_messages=None, max_register_qubits=None)


def will_meet(found: Certificate, wanted: Requirements, change: Fraction | None = None) -> bool:
    """Whether the certificate meets the requirements, or will once it is compiled.

    `change` is as for `Certificate.unmet`.
    """
    if found.unmet(on_point_game(wanted), change):
        return False
    if wanted.max_register_qubits is None:
        return True
    if "protocol" not in found.claims:
        return False
    try:
        figures = checker.quantum_figures(found.document["protocol"], found.penalty, Fraction(0))
    except checker.Unreadable:  # its frames are too large to be compiled
        return False
    return figures["qubits"] <= wanted.max_register_qubits
