"""Solve AᵀWA·u = g for a protocol's program, one stage at a time.

A is the program's matrix, W a diagonal of row weights, and u the flows. To solve this is to
minimise ½·uᵀAᵀWAu − gᵀu, which is a problem of linear-quadratic control. The state x is the change
in the weights so far, with each cell and its mirror image added up if the design is mirrored. Stage
k takes it to x + T·uₖ, where T takes each flow from its tail and gives it to its head. Every row
depends only on one state and the stage that follows it.

So the cost of all later stages, at their best, is a quadratic form xᵀPx in the state. To go back
one stage, add the weights of its block end to P's diagonal. Then, with what its own rows add (see
`stage_terms`):

    H = TᵀPT + …      the Hessian in the stage's flows, factored as LLᵀ
    C = L⁻¹(TᵀP + …)  their coupling to the state
    P ← P − CᵀC + the weights of its inner frame

That is the Riccati recursion, and it takes time linear in the number of stages. Its use inside an
interior-point method is from Rao, Wright and Rawlings, J. Optim. Theory Appl. 99 (1998).
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dtrsm, dtrsv
from scipy.linalg.lapack import dpotrf

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Floats
from certify.searcher.direct.solver.program import Program
from certify.searcher.direct.solver.square_root import stage_factors
from certify.searcher.direct.solver.stage_terms import StageTerms, State, Terms

# Shares by which to raise the diagonal, in turn, when rounding makes a stage indefinite. A greater
# one would spoil the steps, and the method would stall far from the optimum.
_SHIFTS = (1e-15, 1e-13)


class _Stage(NamedTuple):
    """Its arrays are made once and overwritten, since new memory is slow to come by."""

    layout: StageTerms
    root: Floats
    """L, in the lower triangle. Its columns are contiguous, so that LAPACK works in place."""
    coupling: Floats
    """C."""


class Riccati:
    """The factors of AᵀWA for one program. Call `factor` for each W, then `solve` for each g."""

    def __init__(self, program: Program, deadline: Deadline) -> None:
        self.program = program
        self._deadline = deadline  # on a wide grid, one factorisation takes many seconds
        self._state = State(program)
        self._layouts = [StageTerms(program, *turn, self._state) for turn in program.turns]
        self._needs_square_root = False
        self._stages = []
        for k in range(program.stages):
            layout = self._layouts[k % len(self._layouts)]
            flows = len(layout.heads)
            root = np.empty((flows, flows), order="F")
            self._stages.append(_Stage(layout, root, np.empty((flows, self._state.size))))

    def factor(self, weights: Floats) -> None:
        """Factor with these row weights. Once Cholesky's method has failed, it is left alone."""
        if self._needs_square_root or not self._by_cholesky(weights):
            self._needs_square_root = True
            self.factor_by_square_root(weights)

    def factor_by_square_root(self, weights: Floats) -> None:
        """The same, more slowly and with twice the digits. See `square_root`."""
        factors = stage_factors(self.program, self._state, self._layouts, weights)
        for stage, (upper, coupling) in zip(reversed(self._stages), factors, strict=True):
            self._deadline.check()
            stage.root[:] = upper.T
            stage.coupling[:] = coupling

    def _by_cholesky(self, weights: Floats) -> bool:
        """False if double precision is not enough."""
        program = self.program
        rows = program.split(weights * program.live)
        on_ends = np.zeros_like(rows.inner_frames)
        on_ends[program.frames.ends] = rows.block_ends
        by_turn = [layout.terms(rows, on_ends) for layout in self._layouts]
        terms = [by_turn[k % len(by_turn)][k // len(by_turn)] for k in range(program.stages)]

        after = self._state.diagonal(on_ends)
        after[:-1] += self._state.diagonal(rows.inner_frames[1:])
        after[-1] += self._state.diagonal(rows.last_state)
        merge = self._state.merge
        at_end = (merge.T * rows.merge) @ merge
        return any(self._factor(at_end.copy(), after, terms, shift) for shift in _SHIFTS)

    def _factor(self, cost_to_go: Floats, after: Floats, terms: list[Terms], shift: float) -> bool:
        """Go back from P at the end. `after` is what the state after each stage adds to it."""
        diagonal = cost_to_go.ravel()[:: len(cost_to_go) + 1]  # a view into P
        for k in reversed(range(len(self._stages))):
            self._deadline.check()
            layout, root, coupling = self._stages[k]
            diagonal += after[k]
            diagonal *= 1 + shift
            np.subtract(*_rows_of(cost_to_go, layout), out=coupling)
            np.subtract(*_rows_of(coupling.T.copy(), layout), out=root.T)
            layout.add(terms[k], root.T, coupling)
            root.T.ravel()[:: len(root) + 1] *= 1 + shift
            _, failed = dpotrf(root, lower=True, clean=False, overwrite_a=True)
            if failed:
                return False
            dtrsm(1.0, root, coupling.T, side=1, lower=True, trans_a=True, overwrite_b=True)
            cost_to_go -= coupling.T @ coupling
        return True

    def solve(self, gradient: Floats) -> Floats:
        """The u for this g. A backward pass prices the state, and a forward one plays the moves."""
        turns = [layout.real_flows(gradient) for layout in self._layouts]
        # Each stage's vector is overwritten: g, then L⁻¹ times its whole linear term, and then u.
        vectors = [turns[k % len(turns)][k // len(turns)] for k in range(len(self._stages))]
        size = self._state.size

        price = np.zeros(size)
        for (layout, root, coupling), vector in zip(self._stages[::-1], vectors[::-1], strict=True):
            vector += price[layout.heads] - price[layout.tails]
            dtrsv(root, vector, lower=True, overwrite_x=True)
            price -= vector.dot(coupling)

        state = np.zeros(size)
        for (layout, root, coupling), vector in zip(self._stages, vectors, strict=True):
            vector -= coupling.dot(state)
            dtrsv(root, vector, lower=True, trans=True, overwrite_x=True)
            state += np.bincount(layout.heads, vector, size)
            state -= np.bincount(layout.tails, vector, size)

        result = np.zeros(gradient.shape)
        for layout, flows in zip(self._layouts, turns, strict=True):
            result[layout.stages, layout.real] = flows
        return result * self.program.free


def _rows_of(matrix: Floats, layout: StageTerms) -> tuple[Floats, Floats]:
    """The rows at the flows' heads and at their tails. Their difference is Tᵀ·matrix."""
    return matrix.take(layout.heads, axis=0), matrix.take(layout.tails, axis=0)
