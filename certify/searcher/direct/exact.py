"""From a design in floats to an exact protocol that has passed the checker.

An interior point has slack in every condition. Its flows are rounded to decimals that keep half of
that slack. Lines still sum to zero exactly, since it is flows that are rounded, and the two closing
merges are exact differences. The checker has the last word.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from certify.certificate import Certificate
from certify.errors import Refuted
from certify.model import HALF, Block, Direction, Move, Protocol, Weights, start
from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.shaping.reshape import with_whole_repeats
from certify.searcher.direct.solver.interior import Iterate, approach, iterates
from certify.searcher.direct.solver.precision import Precision
from certify.searcher.direct.solver.program import Program
from certify.searcher.request import Request

_DENSER = (1, 23 / 14)  # the second try is for a profile that dips between the samples of the first
_MARGIN = (
    5e-4  # in tolerances: the share of the bias that the last merge keeps as slack, for rounding
)
_FLOW_DIGITS = range(4, 18)  # fewer are never enough, and 17 give back any float


def decimal_grid(design: Design, penalty: Fraction, precision: Precision) -> list[Fraction]:
    """Short decimals, each with the precision's digits counted from its gap to a neighbour.

    A design for Λ = 0 serves any penalty: lifting every coordinate keeps a valid line valid.
    """
    lift = 0 if design.penalty else penalty
    gaps = np.diff(design.grid, prepend=0, append=np.inf)
    values = []
    for value, room in zip(design.grid, np.minimum(gaps[:-1], gaps[1:]), strict=True):
        unit = Fraction(10) ** math.floor(math.log10(room or 1) - (precision.digits - 1))
        values.append(round(Fraction(value) / unit) * unit + lift)
    values[design.low] = penalty
    values[design.high] = penalty + 1
    return values


def sharp_bias(
    design: Design, guess: float, deadline: Deadline, precision: Precision
) -> float | None:
    """The least bias that `certify_design` can reach. Tuning's is higher: it samples λ coarsely."""
    program = Program(with_whole_repeats(design), guess, precision.density)
    at, _ = approach(program, deadline, tolerance=precision.tolerance)
    if at is None:
        return None
    _, by_beta = program.sensitivity(at.flows, at.duals)
    return guess + (at.value - guess) / (1 - min(by_beta, 0))


def certify_design(
    design: Design,
    grid: Sequence[Fraction],
    bias: Fraction,
    request: Request,
    precision: Precision,
) -> Certificate | None:
    """A protocol of this design and bias on the exact form of its grid, if the solver finds one."""
    lift = 0 if design.penalty else grid[design.low]
    design = replace(with_whole_repeats(design), grid=np.array([float(x - lift) for x in grid]))
    for factor in _DENSER:
        program = Program(design, float(bias), factor * precision.density)
        at = _first_good_enough(program, _MARGIN * precision.tolerance, request.deadline)
        if at is None:
            return None
        try:
            protocol = _rounded(program, at.flows, grid, grid[design.low] + HALF + bias)
            return request.certificate_of(protocol)
        except Refuted:
            continue  # a profile dips between its samples
    return None


def _first_good_enough(program: Program, margin: float, deadline: Deadline) -> Iterate | None:
    """The first iterate that reaches the bias. It has the widest slacks, so the shortest digits."""
    for at in iterates(program, deadline):
        if at.feasible and at.value < program.bias * (1 - margin):
            return at
        if at.feasible and at.value - 2 * at.gap > program.bias:
            break
    return None


def closed_by_merges(penalty: Fraction, blocks: Sequence[Block], final: Fraction) -> Protocol:
    """Add two moves, as exact differences: each row to x = final, and that column to one point."""
    frame = start(penalty)
    for block in blocks:
        for move in block.moves:
            frame += move.weights * block.repeat
    column = Weights(((final, y), weight) for (_, y), weight in frame.items())
    merges = (
        Move(Direction.HORIZONTAL, column - frame),
        Move(Direction.VERTICAL, Weights.unit((final, final)) - column),
    )
    return Protocol(penalty, (*blocks, Block(1, merges)), (final, final))


def _shortest_digits(program: Program, flows: Floats, laps: Floats) -> int:
    """The fewest significant digits of a lap's flows that keep half of every row's slack."""
    half_slacks = (program.apply(flows) + program.offset) / 2
    for digits in _FLOW_DIGITS:
        short = [float(f"{flow:.{digits}g}") for flow in (flows / laps).ravel()]
        slacks = program.apply(np.reshape(short, flows.shape) * laps) + program.offset
        if (slacks >= half_slacks).all():
            break
    return digits


def _rounded_move(
    program: Program, index: int, flows: Floats, digits: int, grid: Sequence[Fraction]
) -> Move:
    """One lap of the program's move of this index."""
    direction = Direction.VERTICAL if (index + program.design.odd) % 2 else Direction.HORIZONTAL
    place = program.lines[index % 2].place
    items = []
    for line, flow in zip(*np.nonzero(program.free[index]), strict=True):
        weight = Fraction(f"{flows[line, flow]:.{digits}g}")
        items.append((direction.point(grid[line], grid[place[line, flow]]), -weight))
        items.append((direction.point(grid[line], grid[place[line, flow + 1]]), weight))
    return Move(direction, Weights(items))


def _rounded(
    program: Program, flows: Floats, grid: Sequence[Fraction], final: Fraction
) -> Protocol:
    """The protocol of these flows. Its sums are exact, and its signs await the checker."""
    design = program.design
    laps = np.concatenate([np.ones(int(design.odd)), np.repeat(design.repeats, 2)])[:, None, None]
    digits = _shortest_digits(program, flows, laps)
    moves = [_rounded_move(program, k, lap, digits, grid) for k, lap in enumerate(flows / laps)]
    blocks = [Block(1, (moves.pop(0),))] if design.odd else []
    for index, repeat in enumerate(design.repeats):
        blocks.append(Block(int(repeat), tuple(moves[2 * index : 2 * index + 2])))
    return closed_by_merges(grid[design.low], blocks, final)
