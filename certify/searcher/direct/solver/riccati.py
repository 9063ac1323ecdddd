"""Solve AᵀWA·u = g for a protocol's program, one move at a time.

A is the program's matrix, W a diagonal of row weights, and u the flows. To solve this is to
minimise ½·uᵀAᵀWAu − gᵀu, which is a problem of linear-quadratic control. The state x is the change
in the frame so far, and move k takes it to x + B·uₖ, where B takes each flow from its tail cell and
gives it to its head cell. Every row depends only on one state and the move that follows it.

So the cost of all later moves, at their best, is a quadratic form xᵀPx in the state. Going back one
move, with D the weights of its inner frame x + σ·B·uₖ and V the weighted form of its validity rows:

    H = Bᵀ(P + σ²D)B + V        the Hessian in the move's flows, factored as RᵀR
    C = R⁻ᵀ·Bᵀ(P + σD)          their coupling to the state
    P ← P + D − CᵀC

That is the Riccati recursion, and it takes time linear in the number of moves. Its use inside an
interior-point method is from Rao, Wright and Rawlings, J. Optim. Theory Appl. 99 (1998).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dtrsm, dtrsv
from scipy.linalg.lapack import dpotrf

from certify.searcher.direct.design import Flags, Floats
from certify.searcher.direct.solver.program import Program

# Shares by which to raise the diagonal, in turn, when rounding makes a stage indefinite.
_SHIFTS = (1e-15, 1e-13, 1e-11, 1e-9, 1e-6)


class _Layout(NamedTuple):
    """Where the free flows of one move lie."""

    tails: NDArray[np.intp]
    """The cell that each flow leaves."""
    heads: NDArray[np.intp]
    """The cell that each flow enters."""
    pairs: Flags
    """[line, flow, flow]: whether both flows are free."""
    pair_places: NDArray[np.intp]
    """The place of each such pair in the flattened H."""


class _Stage(NamedTuple):
    root: Floats
    """R, which is upper triangular."""
    coupling: Floats
    """C."""


def _layout_of(program: Program, move: int) -> _Layout:
    free = program.free[move]
    cell = program.lines[move % 2].cell
    number = np.cumsum(free).reshape(free.shape) - 1
    pairs = free[:, :, None] & free[:, None, :]
    places = number[:, :, None] * free.sum() + number[:, None, :]
    return _Layout(cell[:, :-1][free], cell[:, 1:][free], pairs, places[pairs])


def _substitute(root: Floats, right: Floats, transposed: bool = False) -> Floats:
    """R⁻¹·right, or R⁻ᵀ·right."""
    if not len(right):  # thinning can leave an early move with no flows, which BLAS refuses
        return right
    return np.asarray(dtrsv(root, right, trans=transposed))


class Riccati:
    """The factors of AᵀWA for one program. Call `factor` for each W, then `solve` for each g."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._layouts = [_layout_of(program, move) for move in range(program.moves)]
        self._stages: list[_Stage] = []

    def factor(self, weights: Floats) -> bool:
        """Factor with these row weights. False if double precision is not enough."""
        return any(self._factor(weights * self.program.live, shift) for shift in _SHIFTS)

    def _factor(self, weights: Floats, shift: float) -> bool:
        program = self.program
        rows = program.split(weights)
        after_move = np.zeros_like(rows.inner_frames)
        after_move[program.ends] = rows.block_ends
        cost_to_go = (program.merge.T * rows.merge) @ program.merge  # P
        diagonal = cost_to_go.ravel()[:: program.cell_count + 1]  # a view into P
        self._stages = []
        for move in reversed(range(program.moves)):
            diagonal += after_move[move]
            diagonal *= 1 + shift
            stage = self._stage(
                move, cost_to_go, rows.inner_frames[move], rows.validity[move], shift
            )
            if stage is None:
                return False
            diagonal += rows.inner_frames[move]
            cost_to_go -= stage.coupling.T @ stage.coupling
            self._stages.append(stage)
        self._stages.reverse()
        return True

    def _stage(
        self, move: int, cost_to_go: Floats, on_frame: Floats, on_validity: Floats, shift: float
    ) -> _Stage | None:
        """R and C of one move, from P and its rows' weights. None if H is not positive definite."""
        tails, heads, pairs, pair_places = self._layouts[move]
        share = self.program.share[move]  # σ
        flows = np.arange(len(tails))

        coupling = cost_to_go[heads] - cost_to_go[tails]  # BᵀP, to become Bᵀ(P + σD)
        by_cell = coupling.T.copy()  # PB, to become (P + σ²D)B
        for cells, sign in ((heads, 1), (tails, -1)):
            coupling[flows, cells] += sign * share * on_frame[cells]
            by_cell[cells, flows] += sign * share**2 * on_frame[cells]

        hessian = by_cell[heads] - by_cell[tails]
        profile = self.program.lines[move % 2].profile
        by_line = (profile * on_validity[..., None]).transpose(0, 2, 1) @ profile  # V's blocks
        hessian.ravel()[pair_places] += by_line[pairs]
        hessian[flows, flows] *= 1 + shift

        # LAPACK reads columns first, so the transposes let it work in place.
        root, failed = dpotrf(hessian.T, overwrite_a=True)
        if failed:
            return None
        return _Stage(root, dtrsm(1.0, root, coupling.T, side=1, overwrite_b=True).T)

    def solve(self, gradient: Floats) -> Floats:
        """The u for this g. A backward pass prices the state, and a forward one plays the moves."""
        program = self.program
        state_price = np.zeros(program.cell_count)
        whitened = []  # R⁻ᵀ times the linear term of each move, the last move first
        for move in reversed(range(program.moves)):
            stage = self._stages[move]
            layout = self._layouts[move]
            own_term = gradient[move][program.free[move]]
            linear_term = own_term + state_price[layout.heads] - state_price[layout.tails]
            whitened.append(_substitute(stage.root, linear_term, transposed=True))
            state_price -= whitened[-1] @ stage.coupling

        state = np.zeros(program.cell_count)
        result = np.zeros(gradient.shape)
        for move, term in enumerate(reversed(whitened)):
            stage = self._stages[move]
            layout = self._layouts[move]
            flows = _substitute(stage.root, term - stage.coupling @ state)
            result[move][program.free[move]] = flows
            state[layout.heads] += flows
            state[layout.tails] -= flows
        return result
