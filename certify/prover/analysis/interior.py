"""A primal-dual interior-point method for the program. It proves nothing.

It follows the central path XS = μI from X = S = I, by Mehrotra's predictor and corrector in the
scaling of Nesterov and Todd. X is a block's state and S its slack. Neither is stored: a matrix G
and a positive diagonal D have X = G·D·G† and G†·S·G = D, and each step is taken near D, where
floats are accurate. Vandenberghe describes this form in "The CVXOPT linear and quadratic cone
program solvers" (2010).

A general solver is not used, since those stop at a gap of 10⁻⁸ to 10⁻⁹, take no complex blocks, and
spend the sixth power of a block's size. `equations.py` says how this one avoids all three.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from certify.prover.analysis.arrays import Array
from certify.prover.analysis.equations import Batch, Chain, batches_of
from certify.prover.analysis.packing import adjoint, pack, unpack
from certify.prover.analysis.program import Program

_MOST_STEPS = 100
"""Twenty is usual."""

_LEAST_MU = 4e-15
"""A slack has eigenvalues of about μ, and below this they are rounding error."""

_PATIENCE = 5
"""Steps that may pass without a better solution, once the error is small."""
_SMALL_ERROR = 1e-6

_STEP_SHARES = (0.9, 0.98)
"""Of the way to the cone's edge, after a short and a full predictor. More loses the path."""

_CENTRING_OUTSIDE = 0.2
"""While an inequality of the dual fails, a step aims at no less than this share of μ. Otherwise the
steps can close in on the optimum from outside, and none of them is a bound."""

_REFINEMENTS = 2
"""Of each step, against the primal's equations. The attack is only as good as they hold."""


class Dual(NamedTuple):
    """Values of the unknowns at which every inequality holds strictly, as floats have it."""

    values: Array
    margin: float
    """The least eigenvalue of any slack."""


@dataclass(frozen=True)
class Solution:
    duals: list[Dual]
    """From the best to the worst. The worse ones have more margin."""
    factors: list[Array]
    """For each block a matrix Y with orthogonal columns, whose Y·Y† is the best state found."""
    mu: float
    """At those states."""
    primal: float
    """What those states earn."""


class _Point(NamedTuple):
    """For each batch, G and the diagonal of D."""

    scalings: list[Array]
    diagonals: list[Array]
    values: Array


class _Step(NamedTuple):
    """For each batch, the changes of X and of S, scaled as D is."""

    states: list[Array]
    slacks: list[Array]
    values: Array


def solve(program: Program, target: float) -> Solution:
    """Go on until the error is below `target`, or floats allow no more. It needs a stage."""
    batches = batches_of(program)
    chain = Chain(program, batches)
    identities = [np.zeros_like(each.constant) + np.eye(each.constant.shape[1]) for each in batches]
    point = _Point(
        identities, [np.ones(each.shape[:2]) for each in identities], np.zeros(program.unknowns)
    )
    duals = []
    best = point
    least_error = np.inf
    idle_steps = 0
    for _ in range(_MOST_STEPS):
        try:
            with np.errstate(over="raise", divide="raise", invalid="raise"):
                newton = _Newton(program, batches, chain, point)
                if newton.margin > 0:
                    duals.append(Dual(point.values, newton.margin))
                idle_steps += least_error < _SMALL_ERROR
                if newton.error < least_error:
                    best = point
                    least_error = newton.error
                    idle_steps = 0
                if (
                    least_error < target
                    or _mu(point.diagonals) < _LEAST_MU
                    or idle_steps > _PATIENCE
                ):
                    break
                point = newton.next_point()
        except (np.linalg.LinAlgError, FloatingPointError):
            break
    return _solution(batches, best, sorted(duals, key=lambda dual: dual.values[0]))


def _mu(diagonals: Sequence[Array]) -> float:
    return float(np.mean(np.concatenate([each.ravel() for each in diagonals]) ** 2))


def _as_matrices(diagonals: Array) -> Array:
    return np.asarray(diagonals[:, :, None] * np.eye(diagonals.shape[1]))


def _solution(batches: Sequence[Batch], point: _Point, duals: list[Dual]) -> Solution:
    factors: dict[int, Array] = {}
    primal = 0.0
    for batch, scaling, diagonal in zip(batches, point.scalings, point.diagonals, strict=True):
        vectors, lengths, _ = np.linalg.svd(scaling * np.sqrt(diagonal)[:, None, :])
        roots = vectors * lengths[:, None, :]
        factors.update(zip(batch.blocks, roots, strict=True))
        primal += float(np.vdot(roots, batch.constant @ roots).real)
    return Solution(
        duals, [factors[each] for each in sorted(factors)], _mu(point.diagonals), primal
    )


class _Newton:
    """The equations of the central path, made linear at one point."""

    def __init__(
        self, program: Program, batches: Sequence[Batch], chain: Chain, point: _Point
    ) -> None:
        self._batches = batches
        self._chain = chain
        self._point = point
        self._is_complex = program.is_complex
        self._centres = [
            _as_matrices(diagonal).astype(scaling.dtype)
            for scaling, diagonal in zip(point.scalings, point.diagonals, strict=True)
        ]
        slacks = [batch.slack(point.values) for batch in batches]
        self.margin = min(float(np.linalg.eigvalsh(each).min()) for each in slacks)
        self._columns = []
        self._dual_errors = []
        for batch, g, slack, centre in zip(
            batches, point.scalings, slacks, self._centres, strict=True
        ):
            self._columns.append(pack(adjoint(g)[:, None] @ batch.coefficients @ g[:, None]))
            self._dual_errors.append(pack(adjoint(g) @ slack @ g - centre))
        self._primal_error = np.eye(1, program.unknowns)[0] - self._marginals(
            list(map(pack, self._centres))
        )

        # The gap, and what the errors in the equations of either program can add to it.
        self.error = float(np.abs(self._primal_error) @ (1 + np.abs(point.values)))
        for centre, dual_error in zip(self._centres, self._dual_errors, strict=True):
            self.error += np.sum(np.abs(centre) ** 2) + abs(np.vdot(pack(centre), dual_error))

    def next_point(self) -> _Point:
        self._chain.factor(self._columns)
        diagonals = self._point.diagonals
        guess = self._step([-centre for centre in self._centres])
        primal_share, dual_share = (min(1, self._room(each)) for each in guess[:2])
        gap = sum(np.sum(each**2) for each in diagonals)
        guessed_gap = sum(
            np.vdot(centre + primal_share * state, centre + dual_share * slack).real
            for centre, state, slack in zip(self._centres, guess.states, guess.slacks, strict=True)
        )
        share = min(primal_share, dual_share)
        centring = min(1, max(0, guessed_gap / gap)) ** max(1, 3 * share**2)
        aim = _mu(diagonals) * max(centring, _CENTRING_OUTSIDE if self.margin <= 0 else 0)

        changes = []
        for diagonal, state, slack in zip(diagonals, guess.states, guess.slacks, strict=True):
            wanted = 2 * _as_matrices(aim - diagonal**2) - state @ slack - slack @ state
            changes.append(wanted / (diagonal[:, :, None] + diagonal[:, None, :]))
        step = self._step(changes)
        caution = float(np.interp(share, (0, 1), _STEP_SHARES))
        return self._moved(step, *(min(1, caution * self._room(each)) for each in step[:2]))

    def _marginals(self, states: Sequence[Array]) -> Array:
        """Ãᵀ·states: what the states put on the left side of each of the primal's equations."""
        total = np.zeros(len(self._point.values))
        for batch, columns, state in zip(self._batches, self._columns, states, strict=True):
            np.add.at(total, batch.unknowns, (columns @ state[:, :, None])[:, :, 0])
        return total

    def _step(self, sums: Sequence[Array]) -> _Step:
        """The step that mends both programs' equations, and changes X + S by `sums`."""
        slacks = [each.copy() for each in self._dual_errors]
        states = [pack(total) - slack for total, slack in zip(sums, slacks, strict=True)]
        values = np.zeros(len(self._point.values))
        for _ in range(1 + _REFINEMENTS):
            change = self._chain.solve(self._marginals(states) - self._primal_error)
            values += change
            for index, (batch, columns) in enumerate(
                zip(self._batches, self._columns, strict=True)
            ):
                moved = (change[batch.unknowns][:, None, :] @ columns)[:, 0]
                slacks[index] += moved
                states[index] -= moved
        return _Step(self._unpacked(states), self._unpacked(slacks), values)

    def _unpacked(self, vectors: Sequence[Array]) -> list[Array]:
        return [
            unpack(each, diagonal.shape[1], self._is_complex)
            for each, diagonal in zip(vectors, self._point.diagonals, strict=True)
        ]

    def _room(self, changes: Sequence[Array]) -> float:
        """The greatest t for which every D + t·change is ⪰ 0."""
        least = 0.0
        for change, diagonal in zip(changes, self._point.diagonals, strict=True):
            relative = change / np.sqrt(diagonal[:, :, None] * diagonal[:, None, :])
            least = min(least, float(np.linalg.eigvalsh(relative).min()))
        return -1 / least if least else np.inf

    def _moved(self, step: _Step, primal_share: float, dual_share: float) -> _Point:
        scalings = []
        diagonals = []
        for index, centre in enumerate(self._centres):
            state_root = np.linalg.cholesky(centre + primal_share * step.states[index])
            slack_root = np.linalg.cholesky(centre + dual_share * step.slacks[index])
            _, diagonal, right = np.linalg.svd(adjoint(slack_root) @ state_root)
            turned = self._point.scalings[index] @ state_root @ adjoint(right)
            scalings.append(turned / np.sqrt(diagonal)[:, None, :])
            diagonals.append(diagonal)
        return _Point(scalings, diagonals, self._point.values + dual_share * step.values)
