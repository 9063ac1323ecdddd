"""A primal-dual interior-point method for a `Program`.

It minimises cᵀu subject to A·u + b = s ≥ 0, where u is the flows and s the slacks. The duals z ≥ 0
have Aᵀz = c. Each step is Newton's for those equations and sᵢzᵢ = μ·wᵢ, where w is the rows'
weights and μ falls to 0. The step is Mehrotra's predictor and corrector (SIAM J. Optim. 2, 1992),
with Gondzio's further correctors (Comput. Optim. Appl. 6, 1996).

Every iterate near the end has slack in every row, which is the margin that rounding needs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Floats
from certify.searcher.direct.solver.precision import STEERING
from certify.searcher.direct.solver.program import Program
from certify.searcher.direct.solver.riccati import Riccati

_MOST_STEPS = 120  # a solve that works takes 10 to 60
_SANE_GAPS = (1e-16, 1e16)  # outside these, the method is lost on a program with no interior
_COLD_SLACK = 0.1  # a cold start's slacks, as a share of their rows' sizes
_COLD_MU = 1e-3  # and its μ, which makes the first gap larger than any bias
_WARM_GAP = 0.3  # an iterate whose gap is this share of its value is central enough to start from
_LEAST_CENTRING = 0.02  # μ falls by at most this factor in a step, so iterates stay central
_SHORT_STEP = 0.1  # a predictor that gets no further says little about the second-order term
_CORRECTORS = 3  # each costs a solve, which is far cheaper than a factorisation
_LONG_STEP = 0.9  # a step that gets this far needs no corrector
_HOPED_FACTOR = 1.3  # a corrector aims for a step this many times as long,
_HOPED_EXTRA = 0.2  # and this much more
_CENTRAL_BAND = 5  # it moves each product sᵢzᵢ to within this factor of its target
_WORTHWHILE = 1.01  # and is kept only if it lengthens the step by this factor
_TO_BOUNDARY = 0.95  # the share of the way to the boundary that a blocked step goes
_FULL_STEP = 0.999  # a step that is not blocked may still end on the boundary


@dataclass(frozen=True)
class Iterate:
    flows: Floats
    slacks: Floats
    duals: Floats
    value: float
    gap: float
    """About how far the value is above the optimum."""
    feasible: bool
    """Whether the flows leave at least half of `slacks` in every row."""


class _Variables(NamedTuple):
    """The u, s and z of a point, or of a step."""

    flows: Floats
    slacks: Floats
    duals: Floats


def _cold_start(program: Program) -> _Variables:
    slacks = np.where(program.live, _COLD_SLACK * program.row_sizes(), 1.0)
    return _Variables(np.zeros(program.free.shape), slacks, _COLD_MU * program.weight / slacks)


def _warm_start(program: Program, warm: Iterate) -> _Variables:
    """Widen each slack by what the new program does to its row, and centre the products again."""
    slacks = warm.slacks + np.abs(program.apply(warm.flows) + program.offset - warm.slacks)
    products = slacks * warm.duals
    scale = np.sqrt(products.sum() / program.weight.sum() * program.weight / products)
    return _Variables(warm.flows, slacks * scale, warm.duals * scale)


def _reach(values: Floats, step: Floats) -> float:
    """The longest share of the step, up to 1, that keeps the values non-negative."""
    return 1 / max(1.0, -float((step / values).min()))


class _Newton:
    """Newton's equations at one iterate, whose system has been factored with W = z/s."""

    def __init__(self, system: Riccati, at: Iterate, residual: Floats) -> None:
        self._system = system
        self._at = at
        self._weights = at.duals / at.slacks
        self._residual = residual
        self._dual_residual = system.program.objective - system.program.adjoint(at.duals)

    def direction(self, products: Floats, mend: float) -> _Variables:
        """The step that adds `products` to s·z and removes the share `mend` of the residuals."""
        program = self._system.program
        per_slack = products / self._at.slacks
        on_rows = per_slack - mend * self._weights * self._residual
        flows = self._system.solve(program.adjoint(on_rows) - mend * self._dual_residual)
        slacks = program.apply(flows) + mend * self._residual
        return _Variables(flows, slacks, per_slack - self._weights * slacks)

    def lengths(self, step: _Variables) -> tuple[float, float]:
        """How much of the step the slacks can take, and how much the duals can."""
        return _reach(self._at.slacks, step.slacks), _reach(self._at.duals, step.duals)

    def next_point(self) -> _Variables:
        at = self._at
        step, target = self._mehrotra()
        step, primal, dual = self._gondzio(step, target)
        primal = _TO_BOUNDARY * primal if primal < 1 else _FULL_STEP
        dual = _TO_BOUNDARY * dual if dual < 1 else _FULL_STEP
        return _Variables(
            at.flows + primal * step.flows,
            at.slacks + primal * step.slacks,
            at.duals + dual * step.duals,
        )

    def _mehrotra(self) -> tuple[_Variables, Floats]:
        """A step, and the products μ·w that it aims for. A trial step towards μ = 0 chooses μ."""
        at = self._at
        weight = self._system.program.weight
        trial = self.direction(-at.slacks * at.duals, mend=1)
        primal, dual = self.lengths(trial)
        trial_gap = float((at.slacks + primal * trial.slacks) @ (at.duals + dual * trial.duals))
        centring = max((trial_gap / at.gap) ** 2, _LEAST_CENTRING)
        target = centring * at.gap / weight.sum() * weight
        trust = min(primal, dual) if min(primal, dual) < _SHORT_STEP else 1
        second_order = trust * trial.slacks * trial.duals
        return self.direction(target - at.slacks * at.duals - second_order, mend=1), target

    def _gondzio(self, step: _Variables, target: Floats) -> tuple[_Variables, float, float]:
        """The step, corrected so that it can be longer, and its primal and dual lengths."""
        at = self._at
        primal, dual = self.lengths(step)
        for _ in range(_CORRECTORS):
            if min(primal, dual) > _LONG_STEP:
                break
            slacks = at.slacks + min(1, _HOPED_FACTOR * primal + _HOPED_EXTRA) * step.slacks
            duals = at.duals + min(1, _HOPED_FACTOR * dual + _HOPED_EXTRA) * step.duals
            products = slacks * duals
            central = products.clip(target / _CENTRAL_BAND, target * _CENTRAL_BAND)
            extra = self.direction(np.maximum(central - products, -_CENTRAL_BAND * target), mend=0)
            corrected = _Variables(*(old + new for old, new in zip(step, extra, strict=True)))
            longer = self.lengths(corrected)
            if sum(longer) < _WORTHWHILE * (primal + dual):
                break
            step = corrected
            primal, dual = longer
        return step, primal, dual


def iterates(
    program: Program, deadline: Deadline, warm: Iterate | None = None
) -> Iterator[Iterate]:
    """Ever better iterates, until precision or patience runs out. The caller says when to stop.

    `warm` is an early iterate of a similar program. It is ignored unless it has the same shape.
    """
    system = Riccati(program, deadline)
    if warm is None or warm.slacks.shape != program.live.shape:
        flows, slacks, duals = _cold_start(program)
    else:
        flows, slacks, duals = _warm_start(program, warm)
    for _ in range(_MOST_STEPS):
        deadline.check()
        residual = program.apply(flows) + program.offset - slacks
        feasible = bool((np.abs(residual) < slacks / 2).all())
        at = Iterate(flows, slacks, duals, program.value(flows), float(slacks @ duals), feasible)
        yield at
        if not _SANE_GAPS[0] < at.gap < _SANE_GAPS[1]:
            return
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                system.factor(duals / slacks)
                flows, slacks, duals = _Newton(system, at, residual).next_point()
        except FloatingPointError:
            return


def approach(
    program: Program,
    deadline: Deadline,
    warm: Iterate | None = None,
    tolerance: float = STEERING.tolerance,
) -> tuple[Iterate | None, Iterate | None]:
    """A feasible iterate near the optimum, if one is reached, and one to warm the next solve."""
    early = None
    for step, at in enumerate(iterates(program, deadline, warm)):
        if early is None and step and at.gap < _WARM_GAP * at.value:
            early = at
        if at.feasible and at.gap < tolerance * max(program.bias, at.value):
            return at, early
    return None, None


def approach_or_restart(
    program: Program,
    deadline: Deadline,
    warm: Iterate | None,
    tolerance: float = STEERING.tolerance,
) -> tuple[Iterate | None, Iterate | None]:
    """As `approach`, but a warm start that leads nowhere is followed by a cold one."""
    at, early = approach(program, deadline, warm, tolerance)
    if at is None and warm is not None:
        return approach(program, deadline, None, tolerance)
    return at, early
