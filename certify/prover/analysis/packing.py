"""Hermitian matrices as real vectors, such that tr(AB) is the dot product.

The vector has the diagonal, then √2 times the real parts above it, and for complex matrices √2
times the imaginary parts too. Every function takes a stack of matrices or vectors.
"""

from functools import cache

import numpy as np

from certify.prover.analysis.arrays import Array

_ROOT_TWO = 2**0.5


@cache
def _above(size: int) -> tuple[Array, Array]:
    rows, columns = np.triu_indices(size, 1)
    return rows, columns


def adjoint(matrices: Array) -> Array:
    return matrices.conj().swapaxes(-1, -2)


def pack(matrices: Array) -> Array:
    above = _ROOT_TWO * matrices[..., *_above(matrices.shape[-1])]
    parts = [matrices.diagonal(0, -1, -2).real, above.real]
    return np.concatenate([*parts, above.imag] if np.iscomplexobj(matrices) else parts, axis=-1)


def unpack(vectors: Array, size: int, is_complex: bool) -> Array:
    rows, columns = _above(size)
    above: Array = vectors[..., size : size + len(rows)] / _ROOT_TWO
    if is_complex:
        above = above + 1j * vectors[..., size + len(rows) :] / _ROOT_TWO
    matrices = np.zeros((*vectors.shape[:-1], size, size), above.dtype)
    matrices[..., rows, columns] = above
    matrices[..., columns, rows] = above.conj()
    matrices[..., np.arange(size), np.arange(size)] = vectors[..., :size]
    return matrices


def pulled_back(maps: Array, is_complex: bool) -> Array:
    """Σ K†·E·K over the matrices K in `maps`, for the matrix E of each unit vector in turn."""
    size = maps.shape[1]
    rows, columns = _above(size)
    products = np.tensordot(maps.conj(), maps, (0, 0)).transpose(0, 2, 1, 3)
    above = products[rows, columns] / _ROOT_TWO
    parts = [products[np.arange(size), np.arange(size)], above + adjoint(above)]
    return np.concatenate([*parts, 1j * (above - adjoint(above))] if is_complex else parts)
