"""From a program's flows, in floats, to a protocol in exact numbers.

An interior point has slack in every condition. Its flows are rounded to decimals that keep half of
that slack. Lines still sum to zero exactly, since it is flows that are rounded, and the two closing
merges are exact differences. The signs await the checker.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from certify.model import Block, Direction, Move, Point, Protocol, Weights, start
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.solver.program import Program

_FLOW_DIGITS = range(4, 18)  # fewer are never enough, and 17 give back any float


def rounded(program: Program, flows: Floats, grid: Sequence[Fraction], final: Point) -> Protocol:
    """The protocol of these flows, for a general design whose repeats are whole numbers."""
    design = program.design
    plays = np.r_[np.ones(int(design.odd)), np.repeat(design.repeats, 2)][:, None, None]
    digits = _shortest_digits(program, flows, plays)
    moves = [_rounded_move(program, k, one, digits, grid) for k, one in enumerate(flows / plays)]
    return closed_by_merges(grid[design.low], list(_blocks(design, moves)), final)


def closed_by_merges(penalty: Fraction, blocks: Sequence[Block], final: Point) -> Protocol:
    """Add two moves, as exact differences: each row to the final x, and that column to a point."""
    changes = (block.change_after(block.steps) for block in blocks)
    frame = Weights(item for weights in (start(penalty), *changes) for item in weights.items())
    column = Weights(((final[0], y), weight) for (_, y), weight in frame.items())
    merges = (
        Move(Direction.HORIZONTAL, column - frame),
        Move(Direction.VERTICAL, Weights.unit(final) - column),
    )
    return Protocol(penalty, (*blocks, Block(1, merges)), final)


def _shortest_digits(program: Program, flows: Floats, plays: Floats) -> int:
    """The fewest significant digits of a move's flows that keep half of every row's slack."""
    half_slacks = (program.apply(flows) + program.offset) / 2
    for digits in _FLOW_DIGITS:
        short = [float(f"{flow:.{digits}g}") for flow in (flows / plays).ravel()]
        slacks = program.apply(np.reshape(short, flows.shape) * plays) + program.offset
        if (slacks >= half_slacks).all():
            break
    return digits


def _rounded_move(
    program: Program, stage: int, flows: Floats, digits: int, grid: Sequence[Fraction]
) -> Move:
    lines = program.lines[stage % 2]
    direction = Direction.VERTICAL if lines.vertical else Direction.HORIZONTAL
    items = []
    for line in np.flatnonzero(program.free[stage].any(axis=1)):
        free = flows[line, program.free[stage, line]]
        short = [Fraction(0), *(Fraction(f"{flow:.{digits}g}") for flow in free), Fraction(0)]
        for place, (enters, leaves) in zip(lines.place[line], pairwise(short), strict=False):
            items.append((direction.point(grid[int(line)], grid[place]), enters - leaves))
    return Move(direction, Weights(items))


def _blocks(design: Design, moves: Sequence[Move]) -> Iterator[Block]:
    opening = int(design.odd)
    if opening:
        yield Block(1, (moves[0],))
    for repeat, first in zip(design.repeats, range(opening, len(moves), 2), strict=True):
        yield Block(int(repeat), tuple(moves[first : first + 2]))
