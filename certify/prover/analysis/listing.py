"""Round the given turns to exact contractions, and widen the radius by as much as they move."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
from scipy import sparse

from certify import checker
from certify.checker import show
from certify.errors import InputError
from certify.model.analysis import Operator
from certify.model.numbers import magnitude, round_down, round_up
from certify.model.quantum_protocol import Amplitude, QuantumProtocol, Turn
from certify.prover.analysis import limits
from certify.prover.analysis.arrays import Array, to_floats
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


def norms_of(protocol: QuantumProtocol) -> list[Fraction]:
    """Each turn's operator norm, as floats find it.

    Raises `InputError` at a turn that is plainly no contraction, or past the limits on exact work.
    """
    norms = []
    products = 0
    for index, turn in enumerate(protocol.turns):
        size, scaled = _within_floats(turn.amplitudes)
        largest = 0.0
        for block in _blocks(
            to_floats(scaled, protocol.levels[turn.player], protocol.message_levels)
        ):
            products += block.size * min(block.shape) * (4 if np.iscomplexobj(block) else 1)
            limits.refuse(products, limits.MOST_PRODUCTS, "or more products in its turns' T†T")
            largest = max(largest, float(np.linalg.norm(block, 2)))
        norms.append(Fraction(largest) * size)
        if norms[-1] > 1 + _allowed_excess(protocol.radius) + _MOST_PILED_UP:
            raise InputError(_no_contraction(protocol.name_of_turn(index), norms[-1]))
    return norms


def listable(protocol: QuantumProtocol, norms: Sequence[Fraction]) -> QuantumProtocol:
    """A protocol of exact contractions, whose radius covers all that the given one's does.

    `norms` are those of `norms_of`. Raises `InputError` at a turn whose norm is too far above 1.
    """
    unit = Fraction(1, 10 ** (_DECIMALS + magnitude(protocol.penalty + 1)))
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
            Turn(turn.player, _shrunk(turn.amplitudes, (1 - rounding) / (1 + excess), unit))
        )
        moved = max(moved, excess + 2 * rounding)
    radius = protocol.radius + moved
    short_radius = round_up(max(radius, unit), 2) if radius else radius
    return replace(protocol, turns=tuple(turns), radius=short_radius)


def _shrunk(operator: Operator, factor: Fraction, unit: Fraction) -> Operator:
    """The operator times `factor`, with each part cut towards 0 to a multiple of `unit`."""
    scale = factor / unit
    cut = {
        place: Amplitude(int(value.real * scale) * unit, int(value.imag * scale) * unit)
        for place, value in operator.items()
    }
    return {place: value for place, value in cut.items() if any(value)}


def _allowed_excess(radius: Fraction) -> Fraction:
    return max(radius, min(_PILING_UP * radius, _MOST_PILED_UP))


def _excess(
    exact: checker.Sparse, is_short: bool, norm: Fraction, radius: Fraction
) -> Fraction | None:
    """A small e for which the turn's norm is at most 1 + e, unless its radius allows none."""
    allowed = _allowed_excess(radius)
    likely = min(allowed, max(Fraction(0), norm - 1 + _ERROR_OF_A_NORM))
    candidates = {likely, allowed}
    if is_short and norm <= 1 + _ERROR_OF_A_NORM:
        candidates.add(Fraction(0))
    for excess in sorted(candidates):
        if checker.has_norm_at_most(exact, 1 + excess, checker.Meter()):
            return excess
    return None


def _within_floats(operator: Operator) -> tuple[int, Operator]:
    """A size, and the operator divided by it. An amplitude may be too large for a float."""
    size = max((abs(int(part)) for value in operator.values() for part in value), default=0)
    if size <= 1:
        return 1, operator
    return size, {place: Amplitude(x / size, y / size) for place, (x, y) in operator.items()}


def _blocks(matrix: sparse.csr_array) -> Iterator[Array]:
    """The parts of a matrix that share no row and no column, each as a dense array."""
    listed = matrix.tocoo()
    for entries in groups(linked(listed.row, listed.col)):
        rows, at_row = np.unique(listed.row[entries], return_inverse=True)
        columns, at_column = np.unique(listed.col[entries], return_inverse=True)
        limits.refuse(min(len(rows), len(columns)), limits.MOST_COUPLED, "coupled levels in a turn")
        block = np.zeros((len(rows), len(columns)), listed.dtype)
        block[at_row, at_column] = listed.data[entries]
        yield block


def _no_contraction(name: str, norm: Fraction) -> str:
    if norm > 1 + _MOST_PILED_UP:
        digits = max(9, 3 - magnitude(norm - 1))
        amount = f"about {show(round_down(norm, digits))}"
    else:
        amount = "just above 1"
    return f"{name} is no contraction: its norm is {amount}, and a turn's may be at most 1"
