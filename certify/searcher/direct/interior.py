"""A primal-dual interior-point method (Mehrotra's, with Gondzio's correctors) for a `Program`.

Every iterate near the end has slack in every row, which is the margin that rounding needs.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Floats
from certify.searcher.direct.program import Program
from certify.searcher.direct.riccati import Riccati

_MOST_STEPS = 120
_CORRECTORS = 3
TOLERANCE = 2e-3
"""The share of the bias within which `approach` gets."""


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


def _reach(values: Floats, step: Floats) -> float:
    """The longest share of the step, up to 1, that keeps the values non-negative."""
    return 1 / max(1.0, -float((step / values).min()))


def _first(program: Program, warm: Iterate | None) -> tuple[Floats, Floats, Floats]:
    if warm is None or warm.slacks.shape != program.live.shape:
        slacks = np.where(program.live, 0.1 * program.row_sizes(), 1.0)
        return np.zeros(program.free.shape), slacks, 1e-3 * program.weight / slacks
    # Widen each slack by what the new program does to its row, and centre the products again.
    slacks = warm.slacks + np.abs(program.apply(warm.flows) + program.offset - warm.slacks)
    products = slacks * warm.duals
    scale = np.sqrt(products.sum() / program.weight.sum() * program.weight / products)
    return warm.flows, slacks * scale, warm.duals * scale


def _step(system: Riccati, at: Iterate, residual: Floats) -> tuple[Floats, Floats, Floats]:
    program, s, z = system.program, at.slacks, at.duals
    ratio, dual_residual = z / s, program.objective - program.adjoint(z)

    def newton(products: Floats, share: float) -> tuple[Floats, Floats, Floats]:
        pull = products / s - share * ratio * residual
        du = system.solve(program.adjoint(pull) - share * dual_residual)
        ds = program.apply(du) + share * residual
        return du, ds, products / s - ratio * ds

    du, ds, dz = newton(-s * z, 1)
    primal, dual = _reach(s, ds), _reach(z, dz)
    centring = max((float((s + primal * ds) @ (z + dual * dz)) / at.gap) ** 2, 0.02)
    target = centring * at.gap / program.weight.sum() * program.weight
    trust = min(primal, dual) if min(primal, dual) < 0.1 else 1
    du, ds, dz = newton(target - s * z - trust * ds * dz, 1)
    primal, dual = _reach(s, ds), _reach(z, dz)
    for _ in range(_CORRECTORS):
        if min(primal, dual) > 0.9:
            break
        hoped = (s + min(1, 1.3 * primal + 0.2) * ds) * (z + min(1, 1.3 * dual + 0.2) * dz)
        eu, es, ez = newton(np.maximum(hoped.clip(target / 5, target * 5) - hoped, -5 * target), 0)
        longer = _reach(s, ds + es), _reach(z, dz + ez)
        if sum(longer) < 1.01 * (primal + dual):
            break
        du, ds, dz, (primal, dual) = du + eu, ds + es, dz + ez, longer
    primal, dual = (0.95 * share if share < 1 else 0.999 for share in (primal, dual))
    return at.flows + primal * du, s + primal * ds, z + dual * dz


def iterates(
    program: Program, deadline: Deadline, warm: Iterate | None = None
) -> Iterator[Iterate]:
    """Ever better iterates, until precision or patience runs out. The caller says when to stop.

    `warm` is an early iterate of a program of the same shape.
    """
    system = Riccati(program)
    flows, slacks, duals = _first(program, warm)
    for _ in range(_MOST_STEPS):
        deadline.check()
        residual = program.apply(flows) + program.offset - slacks
        feasible = bool((np.abs(residual) < slacks / 2).all())
        at = Iterate(flows, slacks, duals, program.value(flows), float(slacks @ duals), feasible)
        yield at
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                if not system.factor(duals / slacks):
                    return
                flows, slacks, duals = _step(system, at, residual)
        except FloatingPointError:
            return


def approach(
    program: Program, deadline: Deadline, warm: Iterate | None = None
) -> tuple[Iterate | None, Iterate | None]:
    """A feasible iterate near the optimum, if one is reached, and one to warm the next solve."""
    early = None
    for step, at in enumerate(iterates(program, deadline, warm)):
        if early is None and step and at.gap < 0.3 * at.value:
            early = at
        if at.feasible and at.gap < TOLERANCE * max(program.bias, at.value):
            return at, early
    return None, None
