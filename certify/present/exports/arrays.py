"""A game's grid and matrices, for numpy."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from certify.errors import InputError
from certify.model import Game

_LARGEST_GRID = 5_000  # two matrices of this side take 400 MB


class GameArrays(NamedTuple):
    """`h[i, j]` and `v[i, j]` are the weights at x = `grid[j]`, y = `grid[i]`.

    The fields are named as the arguments of `certify.prove` are.
    """

    grid: NDArray[Any]
    h: NDArray[Any]
    v: NDArray[Any]
    penalty: Fraction | float
    final_point: tuple[Fraction | float, Fraction | float]


def to_arrays(game: Game, exact: bool) -> GameArrays:
    """The game on the rising grid of its coordinates, in Fractions or in the nearest floats."""
    coordinates = sorted(game.coordinates())
    size = len(coordinates)
    if size > _LARGEST_GRID:
        raise InputError(
            f"the game has {size:,} coordinates, past the limit of {_LARGEST_GRID:,} for matrices; "
            "its .h and .v map each point to its weight"
        )
    convert = Fraction if exact else _to_float
    kind = object if exact else float
    grid = np.array([convert(value) for value in coordinates], dtype=kind)
    if len(set(grid)) < size:
        raise InputError("two coordinates of the game round to the same float; pass exact=True")

    index = {value: position for position, value in enumerate(coordinates)}
    h, v = np.full((2, size, size), convert(Fraction(0)), dtype=kind)
    for matrix, weights in ((h, game.h), (v, game.v)):
        for (x, y), weight in weights.items():
            matrix[index[y], index[x]] = convert(weight)
    beta, alpha = game.final_point
    return GameArrays(grid, h, v, convert(game.penalty), (convert(beta), convert(alpha)))


def _to_float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        raise InputError("a number of the game is too large for a float; pass exact=True") from None
