"""From the primal solution to an exact attack.

Purify each block's state, with a level of the cheater's memory for each of its eigenvectors. Write
what one stage leaves as a matrix A, and what the next should be sent as B, each with a row for
each vector of a class's basis. They have the same marginal, A·A† = B·B†, so by Uhlmann's theorem
A·W = B for the partial isometry W in the polar decomposition of A†B.

W's rank is at most the size of the class, so it is played as two thin operators. The first gathers
what the cheater holds into a few levels of the memory, and the second spreads it out again. As the
solution is optimal, an error in W costs only its square.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

import numpy as np

from certify.model.analysis import Operator, Strategy
from certify.model.quantum_protocol import Amplitude, Entry, Player, QuantumProtocol
from certify.prover.analysis.arrays import Array
from certify.prover.analysis.interior import Solution
from certify.prover.analysis.program import Cell, Program, Space

_NOISE = 30
"""An eigenvalue of a state below this many times μ would be 0 at the optimum. It gets no level."""

_SCALE = 10**16
"""The denominator of every entry, which keeps all that floats know."""

_SHRINKING = 2e-15
"""Taken off each operator beyond its norm in floats, so that it is a contraction with room."""

_Place = tuple[int, int]  # a level of the memory, and one of the message


class _Held(NamedTuple):
    """Some columns of A or of B."""

    places: list[_Place]
    amplitudes: Array


_Side = dict[Space, list[_Held]]


def attack_of(
    protocol: QuantumProtocol, cheater: Player, program: Program, solution: Solution
) -> Strategy:
    """The attack that makes the solution's states, as nearly as floats can."""
    sent, left, memory = _purified(program, solution)
    turns: list[tuple[Operator, ...]] = []
    stage = 0
    for player, run in groupby(protocol.turns, lambda turn: turn.player):
        if player is not cheater:
            stage += 1
            continue
        steps = _between(left[stage], sent[stage]) if stage < len(program.spaces) else ()
        turns += [steps, *(() for _ in list(run)[1:])]
    used = (place.own_out for steps in turns for step in steps for place in step)
    return Strategy(max([memory, *(level + 1 for level in used)]), tuple(turns))


def _purified(program: Program, solution: Solution) -> tuple[list[_Side], list[_Side], int]:
    """For each stage, B and the A before it. Then the levels of memory that they use."""
    sent: list[_Side] = [defaultdict(list) for _ in program.spaces]
    left: list[_Side] = [defaultdict(list) for _ in range(len(program.spaces) + 1)]
    left[0][program.spaces[0][0]].append(_Held([(0, 0)], np.ones((1, 1))))
    taken = [0] * len(program.spaces)

    def hold(side: _Side, cells: list[Cell], levels: range, vectors: Array) -> None:
        for space, message, matrix in cells:
            side[space].append(_Held([(level, message) for level in levels], matrix @ vectors))

    for block, factor in zip(program.blocks, solution.factors, strict=True):
        vectors = factor[:, np.linalg.norm(factor, axis=0) ** 2 > _NOISE * solution.mu]
        levels = range(taken[block.stage], taken[block.stage] + vectors.shape[1])
        if levels:
            hold(sent[block.stage], block.arriving, levels, vectors)
            hold(left[block.stage + 1], block.leaving, levels, vectors)
        taken[block.stage] = levels.stop
    return sent, left, max(1, *taken)


def _between(left: _Side, sent: _Side) -> tuple[Operator, Operator]:
    """The two operators that turn A into B, for every class at once."""
    gather: dict[Entry, Amplitude] = {}
    spread: dict[Entry, Amplitude] = {}
    gathered = 0
    for space in left:
        if space not in sent:
            continue
        sources, source_basis, source = _factored(left[space])
        targets, target_basis, target = _factored(sent[space])
        u, _, v = np.linalg.svd(source @ target.conj().T, full_matrices=False)
        middle = [(gathered + level, 0) for level in range(len(v))]
        gather.update(_contraction((source_basis @ u).T, middle, sources))
        spread.update(_contraction((v @ target_basis.conj().T).T, targets, middle))
        gathered += len(v)
    return gather, spread


def _factored(parts: list[_Held]) -> tuple[list[_Place], Array, Array]:
    """The places of a matrix's columns, and the QR decomposition of its adjoint."""
    basis, triangle = np.linalg.qr(np.hstack([part.amplitudes for part in parts]).conj().T)
    return [place for part in parts for place in part.places], basis, triangle


def _contraction(matrix: Array, rows: list[_Place], columns: list[_Place]) -> Operator:
    """A partial isometry in floats, as an exact contraction."""
    rounding = (2 * matrix.size) ** 0.5 / _SCALE
    scaled = matrix * (_SCALE * (1 - _SHRINKING - rounding) / np.linalg.norm(matrix, 2))
    entries = {}
    for (row, column), value in np.ndenumerate(scaled):
        amplitude = Amplitude(Fraction(int(value.real), _SCALE), Fraction(int(value.imag), _SCALE))
        if any(amplitude):
            entries[Entry(*rows[row], *columns[column])] = amplitude
    return entries
