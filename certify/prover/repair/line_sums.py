"""Exact corrections to rounded weights: restore the line sums, and mend what is left."""

import heapq
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from certify.model import Direction, Game, Line, Point, Violation, Weights
from certify.prover.lines.decide import decide

_LineKey = tuple[Direction, Fraction]


def balance_line(line: Line) -> Line:
    """The line with its sum taken from its largest weight."""
    largest, excess = max(line, key=lambda item: abs(item[1]))[0], sum(a for _, a in line)
    return tuple((x, a - excess if x == largest else a) for x, a in line)


def mend_line(line: Line) -> Line:
    """A valid line near this one: balanced, plus about the least τ([x_max] − [x_min]) needed."""
    line = balance_line(line)
    norm = sum(abs(a) for _, a in line)

    def raised(halvings: int) -> Line:
        (low, first), *middle, (high, last) = line
        tau = Fraction(norm, 2**halvings)
        return ((low, first - tau), *middle, (high, last + tau))

    def valid(candidate: Line) -> bool:
        return not isinstance(decide(candidate), Violation)

    if valid(line):
        return line
    # τ = ‖a‖₁ always works, since the scaled profile of a is at least −‖a‖₁ and the raise adds τ.
    works, fails = 0, 1
    while valid(raised(fails)):
        works, fails = fails, 2 * fails
    while fails - works > 1:
        middle = (works + fails) // 2
        works, fails = (middle, fails) if valid(raised(middle)) else (works, middle)
    return raised(works)


def balance_lines(game: Game, *, mend: bool = False) -> Game:
    """Make every line sum to zero, each on its own, and valid too if `mend`. ε_approx may grow."""
    correct = mend_line if mend else balance_line
    h, v = (
        Weights(
            (direction.point(at, along), weight)
            for at, line in move.lines(direction).items()
            for along, weight in correct(line)
        )
        for direction, move in game.moves.items()
    )
    return replace(game, h=h, v=v)


def balance_exactly(game: Game, cells: Collection[Point]) -> Game:
    """Make h + v = e − s and, if the cells allow it, every line sum zero.

    A cell joins its line of h to its line of v. Weight passed from h to v there changes those two
    sums alone, so the sums can be pushed along a spanning forest to its roots. The forest takes the
    heaviest cells, which mind a change least.
    """
    v = dict(((game.v + game.target - game.h) * Fraction(1, 2)).items())
    h = game.target - Weights(v)
    excess: dict[_LineKey, Fraction] = defaultdict(Fraction)  # Σv, or −Σh
    for (x, _), weight in v.items():
        excess[Direction.VERTICAL, x] += weight
    for (_, y), weight in h.items():
        excess[Direction.HORIZONTAL, y] -= weight
    size = {cell: min(abs(v.get(cell, Fraction(0))), abs(h.at(cell))) for cell in cells}
    for line, parent, cell in reversed(_heaviest_forest(size)):
        v[cell] = v.get(cell, 0) - excess[line]
        excess[parent] -= excess[line]
    return replace(game, h=game.target - Weights(v), v=Weights(v))


def _heaviest_forest(size: dict[Point, Fraction]) -> list[tuple[_LineKey, _LineKey, Point]]:
    """Prim's algorithm: (line, its parent, the cell between them), parents first."""
    edges = defaultdict(list)
    for cell, weight in size.items():
        row, column = (Direction.HORIZONTAL, cell[1]), (Direction.VERTICAL, cell[0])
        edges[row].append((-weight, column, row, cell))
        edges[column].append((-weight, row, column, cell))
    reached, forest = set(), []
    for root in sorted(edges):
        frontier = [] if root in reached else sorted(edges[root])
        reached.add(root)
        while frontier:
            _, line, parent, cell = heapq.heappop(frontier)
            if line not in reached:
                reached.add(line)
                forest.append((line, parent, cell))
                for edge in edges[line]:
                    if edge[1] not in reached:
                        heapq.heappush(frontier, edge)
    return forest
