"""A primal-dual interior-point method for the program, with QR in place of normal equations.

It maximises log n over the unknowns z, subject to rows(z) = s with slacks s ≥ 0, which have the
multipliers y. The steps are Mehrotra's (SIAM J. Optim. 2, 1992), with Gondzio's corrections towards
the central path (Comput. Optim. Appl. 6, 1996). The product n·W is linearised afresh at each step.

A general solver does not serve here. The optimum has entries ten orders of magnitude apart, which
cancel, and HiGHS and Clarabel fail on it from about ten poles on. QR squares no condition number.
The method also stays well inside the feasible set, so that each step's answer, once there is one,
survives being made exact.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_solve

from certify.prover.lower_bound.strips.basis import Floats
from certify.prover.lower_bound.strips.program import Program, Unknowns

_MOST_STEPS = 120  # it takes from 30, on the coarsest mesh, to 100
_FIRST_PRODUCT = 1e-2  # of each slack and its multiplier
_FINAL_GAP = 0.02  # Σ s·y at the end. It bounds the share of n that is lost, which is far less
_TO_THE_BOUNDARY = 0.9  # of the longest step that keeps s and y positive
_CENTRING = (0.05, 0.9)  # the least and the most of the gap that a step aims to keep
_CORRECTIONS = 10  # each costs a few hundredths of a factorisation
_CENTRAL = 10  # a correction aims to bring each s·y within this factor of the target


class Iterate(NamedTuple):
    unknowns: Floats
    slacks: Floats
    multipliers: Floats


def solutions(program: Program) -> Iterator[Unknowns | None]:
    """After each step, what it proves. That is None until the gain is positive, and then grows."""
    unknowns = program.first_guess()
    slacks = np.abs(program.evaluate(unknowns))
    point = Iterate(unknowns, slacks, _FIRST_PRODUCT / slacks)
    for _ in range(_MOST_STEPS):
        with np.errstate(all="ignore"):
            point = _advance(program, point)
        if not all(np.isfinite(part).all() for part in point):
            return
        solution = program.solution(point.unknowns)
        yield solution
        if solution and point.slacks @ point.multipliers < 2 * _FINAL_GAP:
            return


def _advance(program: Program, point: Iterate) -> Iterate:
    """One step: a prediction, which sets the target for each s·y, and then its corrections."""
    z, s, y = point
    factor = program.factor(z, np.sqrt(y / s))
    residual = program.evaluate(z) - s

    def newton(change: Floats) -> Iterate:
        """The direction that changes each s·y by so much, and removes every residual."""
        pull = program.gradient(z, y + (change - y * residual) / s)
        pull[-1] += 1 / z[-1]
        dz = cho_solve((factor, False), pull, check_finite=False)
        ds = program.derivative(z, dz) + residual
        return Iterate(dz, ds, (change - y * ds) / s)

    def lengths(direction: Iterate) -> Floats:
        """How far the slacks can follow it, and how far the multipliers, up to 1."""
        falls = [np.max(-direction.slacks / s), np.max(-direction.multipliers / y)]
        return 1 / np.maximum(falls, 1)

    def products(direction: Iterate, how_far: Floats) -> Floats:
        primal, dual = how_far
        return np.asarray((s + primal * direction.slacks) * (y + dual * direction.multipliers))

    gap = s @ y
    direction = newton(-s * y)
    reach = lengths(direction)
    kept = np.clip((products(direction, reach).sum() / gap) ** 2, *_CENTRING)
    target = max(kept * gap, _FINAL_GAP) / len(s)
    change = target - s * y - reach.prod() * direction.slacks * direction.multipliers
    direction = newton(change)
    reach = lengths(direction)

    for _ in range(_CORRECTIONS):
        further = products(direction, np.minimum(1.5 * reach + 0.1, 1))
        mending = np.clip(further, target / _CENTRAL, target * _CENTRAL) - further
        change = change + np.maximum(mending, -target * _CENTRAL)
        corrected = newton(change)
        if lengths(corrected).sum() <= reach.sum():
            break
        direction = corrected
        reach = lengths(direction)

    primal, dual = _TO_THE_BOUNDARY * reach
    return Iterate(
        program.moved(z, primal * direction.unknowns),
        s + primal * direction.slacks,
        y + dual * direction.multipliers,
    )
