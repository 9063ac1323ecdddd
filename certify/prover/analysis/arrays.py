"""Exact operators as NumPy and SciPy arrays, on own ⊗ message as `numpy.kron` orders it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from certify.model.analysis import Analysis, Operator
from certify.model.quantum_protocol import Player, QuantumProtocol

Array = NDArray[Any]


def to_floats(operator: Operator, own: int, message: int) -> sparse.csr_array:
    """The matrix on registers of `own` and `message` levels. It is complex only if it must be."""
    places = np.array(list(operator), dtype=np.intp).reshape(-1, 2, 2) @ [message, 1]
    values = np.array([complex(value) for value in operator.values()], dtype=complex)
    entries = values if values.imag.any() else values.real
    return sparse.csr_array((entries, tuple(places.T)), shape=(own * message,) * 2)


def turn_arrays(protocol: QuantumProtocol) -> list[Array]:
    """A dense matrix for each turn of the protocol."""
    return [
        to_floats(turn.amplitudes, protocol.levels[turn.player], protocol.message_levels).toarray()
        for turn in protocol.turns
    ]


def attack_arrays(analysis: Analysis, cheater: Player) -> list[Array]:
    """A dense contraction on memory ⊗ message for each of this cheater's turns."""
    attack = analysis.attacks[cheater]
    message = analysis.protocol.message_levels
    arrays = []
    for steps in attack.turns:
        whole = sparse.eye_array(attack.memory * message, format="csr")
        for step in steps:
            whole = to_floats(step, attack.memory, message) @ whole
        arrays.append(whole.toarray())
    return arrays
