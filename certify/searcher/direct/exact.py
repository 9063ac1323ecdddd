"""From a design in floats to an exact protocol that has passed the checker."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from certify.certificate import Certificate
from certify.errors import Refuted
from certify.model import HALF, Block, Direction, Move, Protocol, Weights, start
from certify.prover.certificate_writer import make_certificate
from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, Floats
from certify.searcher.direct.interior import approach, iterates
from certify.searcher.direct.program import Program
from certify.searcher.direct.reshape import with_whole_repeats

_DENSITIES = (14, 23)


def decimal_grid(design: Design, penalty: Fraction) -> list[Fraction]:
    """Short decimals, each within a two-hundredth of the way to its neighbours.

    A design for Λ = 0 serves any penalty: lifting every coordinate keeps a valid line valid.
    """
    gaps = np.diff(design.grid, prepend=0, append=np.inf)
    values = []
    for value, room in zip(design.grid, np.minimum(gaps[:-1], gaps[1:]), strict=True):
        unit = Fraction(10) ** math.floor(math.log10(room or 1) - 2)
        values.append(round(Fraction(value) / unit) * unit + (0 if design.penalty else penalty))
    values[design.low], values[design.high] = penalty, penalty + 1
    return values


def sharp_bias(design: Design, guess: float, deadline: Deadline) -> float | None:
    """The least bias that `certify_design` can reach. Tuning's is higher: it samples λ coarsely."""
    program = Program(with_whole_repeats(design), guess, _DENSITIES[0])
    at, _ = approach(program, deadline)
    if at is None:
        return None
    return guess + (at.value - guess) / (1 - min(program.sensitivity(at.flows, at.duals)[1], 0))


def certify_design(
    design: Design,
    grid: Sequence[Fraction],
    bias: Fraction,
    source: dict[str, str],
    deadline: Deadline,
) -> Certificate | None:
    """A protocol of this design and bias on the exact form of its grid, if the solver finds one."""
    lift = 0 if design.penalty else grid[design.low]
    design = replace(with_whole_repeats(design), grid=np.array([float(x - lift) for x in grid]))
    for density in _DENSITIES:
        program = Program(design, float(bias), density)
        for at in iterates(program, deadline):
            # The first iterate that is good enough has the widest slacks, so the shortest digits.
            if at.feasible and at.value < bias * (1 - 1e-6):
                break
            if at.feasible and at.value - 2 * at.gap > bias:
                return None
        else:
            return None
        try:
            protocol = _rounded(program, at.flows, grid, grid[design.low] + HALF + bias)
            return make_certificate(protocol.penalty, protocol=protocol, source=source)
        except Refuted:
            continue  # a profile dips between its samples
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
    half = (program.apply(flows) + program.offset) / 2
    for digits in range(4, 17):
        short = [float(f"{flow:.{digits}g}") for flow in (flows / laps).ravel()]
        if (program.apply(np.reshape(short, flows.shape) * laps) + program.offset >= half).all():
            return digits
    return 17


def _rounded(
    program: Program, flows: Floats, grid: Sequence[Fraction], final: Fraction
) -> Protocol:
    """Its sums are exact, since it is flows that are rounded. Its signs await the checker."""
    design, moves = program.design, []
    laps = np.concatenate([np.ones(int(design.odd)), np.repeat(design.repeats, 2)])[:, None, None]
    digits = _shortest_digits(program, flows, laps)
    for k, lap in enumerate(flows / laps):
        direction = Direction.VERTICAL if (k + design.odd) % 2 else Direction.HORIZONTAL
        place, items = program.lines[k % 2].place, []
        for line, flow in zip(*np.nonzero(program.free[k]), strict=True):
            weight = Fraction(f"{lap[line, flow]:.{digits}g}")
            items.append((direction.point(grid[line], grid[place[line, flow]]), -weight))
            items.append((direction.point(grid[line], grid[place[line, flow + 1]]), weight))
        moves.append(Move(direction, Weights(items)))
    blocks = [Block(1, (moves.pop(0),))] if design.odd else []
    for index, repeat in enumerate(design.repeats):
        blocks.append(Block(int(repeat), tuple(moves[2 * index : 2 * index + 2])))
    return closed_by_merges(grid[design.low], blocks, final)
