"""On a fixed grid: from one solve, a better share of the laps, and how many are needed in all.

A block of r laps moves a share 1/r of its weight at a time, and the frame must hold that much. So
the program's value is about v₀ + Σ cᵢ/rᵢ, and its duals give each gᵢ = −∂v/∂rᵢ = cᵢ/rᵢ². With the
sum of the laps fixed, the value is least where all gᵢ are equal. We multiply each rᵢ by gᵢ/ḡ, where
ḡ is the mean over all laps. That is twice the step which the model gives, since a block with more
laps also takes over work from its neighbours. Σ rᵢgᵢ says how the bias falls with all the laps.
"""

from dataclasses import dataclass, replace

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import MERGES, Design, Floats
from certify.searcher.direct.shaping.reshape import with_shares, with_steps
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.interior import Iterate, approach_or_restart
from certify.searcher.direct.solver.precision import Precision
from certify.searcher.direct.solver.program import Program

_MOST_FACTOR = 3  # by which one solve may change a block's share of the laps
_SHORT_BLOCK = 3  # a block of fewer laps takes half the step, or it would swing to and fro
_SAME_BLOCKS = 1.5  # steps that change by less than this factor keep their blocks
_MANY_STEPS = 200  # from here on one more move is not worth the warm start that it would cost
_STEPS_TO_TELL = 12  # with fewer steps to a block, the duals overstate what more laps would gain


@dataclass(frozen=True)
class Fit:
    """A solved design, and what its duals suggest."""

    candidate: Candidate
    better_repeats: Floats
    """Their sum need not be that of the design's."""
    elasticity: float | None
    """The bias falls as steps^(−elasticity). None for a protocol too short to tell."""
    warm: Iterate | None

    def with_steps(self, steps: int, fineness: int) -> Design:
        """The next design to try. For a long protocol, `steps` may be rounded down by one."""
        old = self.candidate.design
        blocks = len(old.repeats)
        laps, odd = divmod(steps - MERGES, old.moves_per_lap)
        if steps > _MANY_STEPS and odd != old.odd:
            laps, odd = divmod(steps - 1 - MERGES, old.moves_per_lap)
        near = 1 / _SAME_BLOCKS < steps / old.steps < _SAME_BLOCKS
        if not (near and blocks < min(laps, old.laps)):
            return with_steps(replace(old, repeats=self.better_repeats), steps, fineness)
        return with_shares(old, self.better_repeats, odd + old.moves_per_lap * laps + MERGES)


def fit_laps(
    design: Design, beta: float, precision: Precision, deadline: Deadline, warm: Iterate | None
) -> Fit | None:
    """Solve once, with the final x at the bias `beta`. None if the solver fails.

    The estimated bias is one Newton step from `beta`, and always on the right side of it.
    """
    program = Program(design, beta, precision.density)
    at, early = approach_or_restart(program, deadline, warm, precision.tolerance)
    if at is None:
        return None
    by_design, by_beta = program.sensitivity(at.flows, at.duals)
    steepness = program.steepness(by_beta)
    candidate = Candidate(design, beta + (at.value - beta) / steepness)

    repeats = design.repeats
    gains = np.maximum(-by_design[len(design.grid) :], 0) * (repeats > 1)
    total_gain = float(gains @ repeats)
    if not total_gain:
        return Fit(candidate, repeats, None, early)
    factors = np.clip(gains * repeats.sum() / total_gain, 1 / _MOST_FACTOR, _MOST_FACTOR)
    better = np.maximum(repeats * factors ** np.where(repeats < _SHORT_BLOCK, 0.5, 1), 1)
    tells = design.steps > _STEPS_TO_TELL * len(repeats)
    elasticity = total_gain / (steepness * candidate.bias) if tells else None
    return Fit(candidate, better, elasticity, early)
