"""Round the given turns to exact contractions, and widen the radius by as much as they move."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from certify import checker
from certify.checker import show
from certify.errors import InputError
from certify.model.analysis import Operator
from certify.model.numbers import magnitude, round_down, round_up
from certify.model.quantum_protocol import Amplitude, QuantumProtocol, Turn
from certify.prover.analysis import limits
from certify.prover.analysis.arrays import to_floats
from certify.prover.analysis.cover import as_sparse
from certify.prover.analysis.stages import groups, linked

_DECIMALS = 20
"""Kept of an amplitude, and one more for each digit of Λ. Rounding then costs less than floats."""

_ERROR_OF_A_NORM = Fraction(4, 10**15)
"""What a norm in floats is likely to be off by. If it is more, an exact test notices."""

_MOST_PILED_UP = Fraction(1, 10**12)
_PILING_UP = 1000
"""A matrix that was computed in doubles is off by more than its last digit. So its norm may exceed
1 by this many times its radius, up to `_MOST_PILED_UP`. The certificate's radius includes that."""


def listable(protocol: QuantumProtocol) -> QuantumProtocol:
    """A protocol of exact contractions, whose radius covers all that the given one's does.

    Raises `InputError` at a turn whose norm is too far above 1 for that.
    """
    unit = Fraction(1, 10 ** (_DECIMALS + magnitude(protocol.penalty + 1)))
    norms = [_norm(protocol, turn) for turn in protocol.turns]
    turns = []
    moved = Fraction(0)
    for index, turn in enumerate(protocol.turns):
        exact = as_sparse(turn.amplitudes)
        is_short = exact.denominator * unit <= 1
        excess = _excess(exact, is_short, norms[index], protocol.radius)
        if excess is None:
            raise InputError(_no_contraction(protocol.name_of_turn(index), norms[index]))
        if is_short and not excess:
            turns.append(turn)
            continue
        # Cutting each part to a multiple of the unit moves the matrix by at most this.
        rounding = unit * (math.isqrt(2 * len(turn.amplitudes)) + 1)
        turns.append(
            Turn(turn.player, shrunk(turn.amplitudes, (1 - rounding) / (1 + excess), unit))
        )
        moved = max(moved, excess + 2 * rounding)
    radius = protocol.radius + moved
    return replace(protocol, turns=tuple(turns), radius=round_up(radius and max(radius, unit), 2))


def shrunk(operator: Operator, factor: Fraction, unit: Fraction) -> Operator:
    """The operator times `factor`, with each part cut towards 0 to a multiple of `unit`."""
    scale = factor / unit
    cut = {
        place: Amplitude(int(value.real * scale) * unit, int(value.imag * scale) * unit)
        for place, value in operator.items()
    }
    return {place: value for place, value in cut.items() if any(value)}


def _excess(
    exact: checker.Sparse, is_short: bool, norm: Fraction, radius: Fraction
) -> Fraction | None:
    """A small e for which the turn's norm is at most 1 + e, unless its radius allows none."""
    allowed = max(radius, min(_PILING_UP * radius, _MOST_PILED_UP))
    if norm > 1 + allowed + _MOST_PILED_UP:
        return None
    likely = min(allowed, max(Fraction(0), norm - 1 + _ERROR_OF_A_NORM))
    candidates = {likely, allowed}
    if is_short and norm <= 1 + _ERROR_OF_A_NORM:
        candidates.add(Fraction(0))
    for excess in sorted(candidates):
        if checker.has_norm_at_most(exact, 1 + excess, checker.Meter()):
            return excess
    return None


def _norm(protocol: QuantumProtocol, turn: Turn) -> Fraction:
    """The operator norm, as floats find it block by block."""
    size = max([Fraction(1), *(abs(part) for value in turn.amplitudes.values() for part in value)])
    scaled = {place: Amplitude(x / size, y / size) for place, (x, y) in turn.amplitudes.items()}
    matrix = to_floats(scaled, protocol.levels[turn.player], protocol.message_levels).tocoo()
    largest = 0.0
    for entries in groups(linked(matrix.row, matrix.col)):
        rows, at_row = np.unique(matrix.row[entries], return_inverse=True)
        columns, at_column = np.unique(matrix.col[entries], return_inverse=True)
        limits.refuse(min(len(rows), len(columns)), limits.MOST_COUPLED, "coupled levels in a turn")
        block = np.zeros((len(rows), len(columns)), matrix.dtype)
        block[at_row, at_column] = matrix.data[entries]
        largest = max(largest, float(np.linalg.norm(block, 2)))
    return Fraction(largest) * size


def _no_contraction(name: str, norm: Fraction) -> str:
    if norm > 1 + _MOST_PILED_UP:
        digits = max(9, 3 - magnitude(norm - 1))
        amount = f"about {show(round_down(norm, digits))}"
    else:
        amount = "just above 1"
    return f"{name} is no contraction: its norm is {amount}, and a turn's may be at most 1"
