"""Which frames of a design must be non-negative, in terms of its stages.

A stage is one move of a block, summed over all the block's laps. It adds its change c to the state.
Frames are affine in the lap, so it is enough to test each block near its two ends:

    inner frame = the state before + share·c
    block end   = the state after  − back·c

A general design has two stages to a block, and its state is a frame. The inner frames come after
the first move in the first lap, and before the second move in the last lap. `back` is 0.

A mirrored design has one stage to a block. Its state S is symmetric, and is not itself a frame.
Each lap takes S to S + g + gᵀ for a valid horizontal g, and the protocol passes through the frames
S + g and Sᵀ + gᵀ by turns. So a block of r laps has c = 2r·g, adds (c + cᵀ)/2 to the state, and
has share = back = 1/(2r). The state has half the entries, so a solve is about a quarter the work.
"""

import numpy as np

from certify.searcher.direct.design import Design, Floats


class Frames:
    def __init__(self, design: Design) -> None:
        repeats = design.repeats
        opening = int(design.odd)
        self._design = design
        self.stages = opening + design.moves_per_lap * len(repeats)
        self.ends = np.arange(self.stages)[
            opening + design.moves_per_lap - 1 :: design.moves_per_lap
        ]
        """The last stage of each block."""
        self.share = np.ones(self.stages)
        self.back = np.zeros(self.stages)
        self.mirror = np.arange(design.cells.sum())
        """For each cell, the one that always has the same state: itself, or its mirror image."""
        if design.mirrored:
            self.share = self.back = 1 / (2 * repeats)
            self.mirror = design.cell_numbers.T[design.cells]
        else:
            self.share[opening::2] = 1 / repeats
            self.share[opening + 1 :: 2] = np.where(repeats > 1, 1 - 1 / repeats, 1)

    def in_state(self, changes: Floats) -> Floats:
        """What changes add to the state, along their last axis. This map is its own transpose."""
        if not self._design.mirrored:
            return changes
        return np.asarray((changes + changes.take(self.mirror, axis=-1)) / 2)

    def by_repeats(self, by_share: Floats, by_back: Floats) -> Floats:
        """A gradient in the repeats, from those in each stage's share and each block's back."""
        design = self._design
        if design.mirrored:
            return np.asarray(-(by_share + by_back) / (2 * design.repeats**2))
        opening = int(design.odd)
        return np.asarray((by_share[opening + 1 :: 2] - by_share[opening::2]) / design.repeats**2)
