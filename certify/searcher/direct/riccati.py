"""Solve AᵀWA·d = g for a protocol's program, one move at a time.

The program is a control problem: the state is a frame and a move's flows are the control. So the
Riccati recursion factors it in time linear in the number of moves. Each stage keeps the triangular
factor of its flows and their coupling to the state.
"""

import numpy as np
from scipy.linalg.blas import dtrsm, dtrsv
from scipy.linalg.lapack import dpotrf

from certify.searcher.direct.design import Floats
from certify.searcher.direct.program import Program

# Shares by which to raise the diagonal, in turn, when rounding makes a stage indefinite.
_SHIFTS = (1e-15, 1e-13, 1e-11, 1e-9, 1e-6)


def _substitute(root: Floats, right: Floats, transposed: bool = False) -> Floats:
    """Thinning can leave an early move with no flows, and BLAS refuses an empty system."""
    return np.asarray(dtrsv(root, right, trans=transposed)) if len(right) else right


class Riccati:
    """Factors AᵀWA, for one program and any row weights W."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._layouts = []
        for k, free in enumerate(program.free):
            cell = program.lines[k % 2].cell
            number = np.cumsum(free).reshape(free.shape) - 1
            pairs = free[:, :, None] & free[:, None, :]
            target = (number[:, :, None] * free.sum() + number[:, None, :])[pairs]
            self._layouts.append((cell[:, :-1][free], cell[:, 1:][free], pairs, target))
        self._stages: list[tuple[Floats, Floats]] = []

    def factor(self, weights: Floats) -> bool:
        """False when double precision is not enough."""
        return any(self._factor(weights * self.program.live, shift) for shift in _SHIFTS)

    def _factor(self, weights: Floats, shift: float) -> bool:
        program = self.program
        valid, inner, ends, merge = program.split(weights)
        after = np.zeros_like(inner)
        after[program.ends] = ends
        to_go = (program.merge.T * merge) @ program.merge
        diagonal = to_go.ravel()[:: program.count + 1]
        self._stages = []
        for k in reversed(range(program.moves)):
            tails, heads, pairs, target = self._layouts[k]
            share, profile = program.share[k], program.lines[k % 2].profile
            flows = np.arange(len(tails))
            # A row at state + share·move weighs 1 on the state, share across, share² on the move.
            diagonal += after[k]
            diagonal *= 1 + shift
            cross = to_go[heads] - to_go[tails]
            half = cross.T.copy()
            for cells, sign in ((heads, 1), (tails, -1)):
                cross[flows, cells] += sign * share * inner[k, cells]
                half[cells, flows] += sign * share**2 * inner[k, cells]
            diagonal += inner[k]
            own = half[heads] - half[tails]
            by_line = (profile * valid[k][..., None]).transpose(0, 2, 1) @ profile
            own.ravel()[target] += by_line[pairs]
            own[flows, flows] *= 1 + shift
            root, failed = dpotrf(own.T, overwrite_a=True)
            if failed:
                return False
            cross = dtrsm(1.0, root, cross.T, side=1, overwrite_b=True).T
            to_go -= cross.T @ cross
            self._stages.append((root, cross))
        self._stages.reverse()
        return True

    def solve(self, gradient: Floats) -> Floats:
        program = self.program
        costate, halves = np.zeros(program.count), []
        for k in reversed(range(program.moves)):
            (root, cross), (tails, heads, _, _) = self._stages[k], self._layouts[k]
            pull = gradient[k][program.free[k]] + costate[heads] - costate[tails]
            halves.append(_substitute(root, pull, transposed=True))
            costate -= halves[-1] @ cross
        state, result = np.zeros(program.count), np.zeros(gradient.shape)
        for k, half in enumerate(reversed(halves)):
            (root, cross), (tails, heads, _, _) = self._stages[k], self._layouts[k]
            result[k][program.free[k]] = flows = _substitute(root, half - cross @ state)
            state[heads] += flows
            state[tails] -= flows
        return result
