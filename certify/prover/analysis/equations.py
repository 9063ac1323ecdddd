"""The program as arrays, and the linear equations that each step of the solver needs.

With y for the unknowns, each block asks that S = Σ y_j·A_j − C ⪰ 0. Blocks of one shape are stacked
in a `Batch`, so that NumPy treats them in one call.

A step solves equations in the matrix ÃᵀÃ, where à has the packed and scaled A_j as its columns.
Forming that product would square its condition number, and stall the solver at a gap of about
10⁻⁸. So à is factored by QR: each block alone, and then stage after stage. A stage has only the
unknowns before and after it, so the triangular factor is banded, and the time is linear in the
number of turns.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_solve_banded

from certify.prover.analysis.arrays import Array
from certify.prover.analysis.packing import pulled_back
from certify.prover.analysis.program import Block, Program


class Batch(NamedTuple):
    """The first axis of each array runs over the blocks."""

    blocks: list[int]
    """Their positions in the program."""
    unknowns: Array
    coefficients: Array
    """A_j, for each of those unknowns."""
    constant: Array
    """C."""

    def slack(self, solution: Array) -> Array:
        """S, at these values of the unknowns."""
        combined = np.einsum("bj,bjkl->bkl", solution[self.unknowns], self.coefficients)
        return np.asarray(combined - self.constant)


def batches_of(program: Program) -> list[Batch]:
    kind = complex if program.is_complex else float
    unknowns = [
        np.concatenate([each.unknowns for each in block.spaces]) for block in program.blocks
    ]
    by_shape = defaultdict(list)
    for position, block in enumerate(program.blocks):
        by_shape[len(block.pay), len(unknowns[position])].append(position)
    return [
        Batch(
            positions,
            np.array([unknowns[each] for each in positions]),
            np.array([_coefficients(program.blocks[each], program) for each in positions], kind),
            np.array([program.blocks[each].pay for each in positions], kind),
        )
        for positions in by_shape.values()
    ]


def _coefficients(block: Block, program: Program) -> Array:
    parts = []
    for space in block.spaces:
        for sign, cells in [(1, block.arriving), (-1, block.leaving)]:
            maps = [cell.matrix for cell in cells if cell.space is space]
            if maps:
                parts.append(sign * pulled_back(np.array(maps), program.is_complex))
    return np.concatenate(parts)


class Chain:
    """Factors ÃᵀÃ, and solves equations in it."""

    def __init__(self, program: Program, batches: Sequence[Batch]) -> None:
        counts = np.array([sum(len(space.unknowns) for space in each) for each in program.spaces])
        self._counts = counts
        self._starts = np.cumsum(counts) - counts
        self._widths = counts + np.append(counts[1:], 0)

        # Each block's triangular factor has its rows in its stage's matrix. Those matrices lie
        # one after the other in a flat array, and `_places` says where each entry goes.
        heights = np.zeros_like(counts)
        rows = []
        for batch in batches:
            size = batch.constant.shape[-1]
            packed = size**2 if program.is_complex else size * (size + 1) // 2
            height = min(packed, batch.unknowns.shape[1])
            stages = np.array([program.blocks[each].stage for each in batch.blocks])
            firsts = []
            for stage in stages:
                firsts.append(heights[stage])
                heights[stage] += height
            rows.append((stages, np.add.outer(firsts, np.arange(height))))
        self._offsets = np.append(0, np.cumsum(heights * self._widths))
        self._places = [
            (self._offsets[stages, None] + where * self._widths[stages, None])[:, :, None]
            + (batch.unknowns - self._starts[stages, None])[:, None, :]
            for batch, (stages, where) in zip(batches, rows, strict=True)
        ]
        self._band = np.zeros((self._widths.max(), program.unknowns))

    def factor(self, scaled: Sequence[Array]) -> None:
        """`scaled` has, for each batch, the columns of à as an array (block, unknown, entry)."""
        flat = np.zeros(self._offsets[-1])
        for places, columns in zip(self._places, scaled, strict=True):
            flat[places] = np.linalg.qr(columns.swapaxes(1, 2), mode="r")
        carried = np.zeros((0, 0))
        for stage in np.flatnonzero(self._counts):
            count = self._counts[stage]
            width = self._widths[stage]
            own = flat[self._offsets[stage] : self._offsets[stage + 1]].reshape(-1, width)
            stacked = np.zeros((len(own) + len(carried), width))
            stacked[: len(own)] = own
            stacked[len(own) :, : carried.shape[1]] = carried
            triangle = np.asarray(np.linalg.qr(stacked, mode="r"))
            for row in range(count):  # LAPACK's lower band has a row of the factor in each column
                self._band[: width - row, self._starts[stage] + row] = triangle[row, row:]
            carried = triangle[count:, count:]

    def solve(self, right: Array) -> Array:
        """(ÃᵀÃ)⁻¹·right."""
        return np.asarray(cho_solve_banded((self._band, True), right, check_finite=False))
