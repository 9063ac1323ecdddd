"""What is fixed before a protocol's weights are solved for: its grid, cells and repeats."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

MERGES = 2
"""The moves that close every protocol."""


@dataclass(frozen=True, eq=False)
class Design:
    """The shape of a protocol.

    It opens with one vertical move if `odd`. Then come blocks of a horizontal and a vertical move,
    one for each repeat. Two merges close it: every row to x = β, and that column to one point.

    If it is `mirrored`, it treats the two players alike: a lap is one move, and each move of a
    block is the mirror image of the last. That is far quicker to solve, and costs a few moves.
    """

    grid: Floats
    """Rising coordinates, the same on both axes."""
    low: int
    """The place of Λ in the grid."""
    pivot: int
    """The place of a value below β, where weight gathers. Each row has a cell here or before."""
    high: int
    """The place of Λ+1."""
    cells: Flags
    """cells[i, j] says whether a frame may hold the point x = grid[j], y = grid[i]."""
    repeats: Floats
    """At least 1. They are whole numbers except while they are being tuned."""
    odd: bool = False
    mirrored: bool = False
    """Then the cells are symmetric, and it is not `odd`."""
    gap: float = 0.0
    """How far below β the final y must lie. A mirrored design has none."""

    @property
    def penalty(self) -> float:
        return float(self.grid[self.low])

    @property
    def marks(self) -> list[int]:
        """The places that every change of the grid must keep."""
        return [self.low, self.pivot, self.high]

    @property
    def pivot_bias(self) -> float:
        """The bias at which β would meet the pivot."""
        return float(self.grid[self.pivot] - self.penalty - 0.5)

    @property
    def cell_numbers(self) -> NDArray[np.intp]:
        """[i, j]: the number of an open cell, counting row by row."""
        return np.cumsum(self.cells).reshape(self.cells.shape) - 1

    @property
    def moves_per_lap(self) -> int:
        return 1 if self.mirrored else 2

    @property
    def laps(self) -> int:
        return round(float(self.repeats.sum()))

    @property
    def steps(self) -> int:
        return self.odd + self.moves_per_lap * self.laps + MERGES


def all_cells(grid: Floats) -> Flags:
    """Every cell but [0, 0], which no valid move can put weight on."""
    return np.asarray(np.add.outer(grid, grid) > 0)
