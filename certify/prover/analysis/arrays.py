"""Exact operators as SciPy arrays, on own ⊗ message as `numpy.kron` orders it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from certify.model.analysis import Operator

Array = NDArray[Any]


def to_floats(operator: Operator, own: int, message: int) -> sparse.csr_array:
    """The matrix on registers of `own` and `message` levels. It is complex only if it must be."""
    places = np.array(list(operator), dtype=np.intp).reshape(-1, 2, 2) @ [message, 1]
    values = np.array([complex(value) for value in operator.values()], dtype=complex)
    entries = values if values.imag.any() else values.real
    return sparse.csr_array((entries, tuple(places.T)), shape=(own * message,) * 2)
