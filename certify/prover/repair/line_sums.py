"""Exact corrections to rounded weights: restore the line sums, and mend what is left."""

import heapq
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from certify.model import HALF, Direction, Game, Line, Point, Violation, Weights
from certify.prover.lines.counterexample import balance_line
from certify.prover.lines.decide import decide

_LineKey = tuple[Direction, Fraction]
"""A line of h or of v: its direction, and its fixed coordinate."""


class _Branch(NamedTuple):
    """An edge of a forest whose nodes are lines. Two lines are joined by the cell they share."""

    line: _LineKey
    parent: _LineKey
    cell: Point


def line_sums(game: Game) -> list[Fraction]:
    """The sum of each line of h and of v."""
    return [
        sum((weight for _, weight in line), Fraction(0))
        for direction, move in game.directed_moves()
        for line in move.lines(direction).values()
    ]


def mend_line(line: Line) -> Line:
    """A valid line near this one: balanced, and then raised by τ([x_max] − [x_min]).

    The raise adds τ to the line's profile at every λ, and the profile is at least −‖a‖₁. So τ =
    ‖a‖₁ always works. We halve that as often as we can, which comes within twice the least τ.
    """
    line = balance_line(line)
    if not isinstance(decide(line), Violation):
        return line
    norm = sum(abs(weight) for _, weight in line)
    (lowest, first), *middle, (highest, last) = line

    def raised(halvings: int) -> Line:
        tau = Fraction(norm, 2**halvings)
        return ((lowest, first - tau), *middle, (highest, last + tau))

    def works(halvings: int) -> bool:
        return not isinstance(decide(raised(halvings)), Violation)

    enough = 0
    too_many = 1
    while works(too_many):
        enough = too_many
        too_many *= 2
    while too_many - enough > 1:
        between = (enough + too_many) // 2
        if works(between):
            enough = between
        else:
            too_many = between
    return raised(enough)


def mend_lines(game: Game) -> Game:
    """The game with each line made valid on its own. ε_approx may grow."""

    def mended(move: Weights, direction: Direction) -> Weights:
        return Weights(
            (direction.point(at, along), weight)
            for at, line in move.lines(direction).items()
            for along, weight in mend_line(line)
        )

    v = mended(game.v, Direction.VERTICAL)
    h = v.transpose() if game.symmetric else mended(game.h, Direction.HORIZONTAL)
    return replace(game, h=h, v=v)


def balance_exactly(game: Game, cells: Collection[Point]) -> Game:
    """Make h + v = e − s and, if the cells allow it, every line sum zero.

    A cell joins its line of h to its line of v. Weight passed from h to v there changes those two
    sums alone, so the sums can be pushed along a spanning forest to its roots. The forest takes the
    heaviest cells, which mind a change least.
    """
    target = game.target
    v = (game.v + target - game.h) * HALF
    h = target - v
    excess: dict[_LineKey, Fraction] = defaultdict(Fraction)  # Σv, or −Σh
    for (x, _), weight in v.items():
        excess[Direction.VERTICAL, x] += weight
    for (_, y), weight in h.items():
        excess[Direction.HORIZONTAL, y] -= weight

    size = {cell: min(abs(v.at(cell)), abs(h.at(cell))) for cell in cells}
    passed_to_h = {}
    for line, parent, cell in reversed(_heaviest_forest(size)):
        passed_to_h[cell] = excess[line]
        excess[parent] -= excess[line]
    correction = Weights(passed_to_h)
    return replace(game, h=h + correction, v=v - correction)


def _heaviest_forest(size: dict[Point, Fraction]) -> list[_Branch]:
    """A spanning forest of the greatest total size, parents first, by Prim's algorithm."""
    # The heap compares ranks, which is much quicker than comparing fractions.
    ranked = sorted(size, key=lambda cell: (-size[cell], cell))
    branches: dict[_LineKey, list[tuple[int, _Branch]]] = defaultdict(list)
    for rank, cell in enumerate(ranked):
        x, y = cell
        row = (Direction.HORIZONTAL, y)
        column = (Direction.VERTICAL, x)
        branches[row].append((rank, _Branch(column, row, cell)))
        branches[column].append((rank, _Branch(row, column, cell)))

    reached: set[_LineKey] = set()
    forest = []
    for root in sorted(branches):
        if root in reached:
            continue
        reached.add(root)
        frontier = list(branches[root])  # in order of rank, and so a heap
        while frontier:
            _, branch = heapq.heappop(frontier)
            if branch.line not in reached:
                reached.add(branch.line)
                forest.append(branch)
                for entry in branches[branch.line]:
                    heapq.heappush(frontier, entry)
    return forest
