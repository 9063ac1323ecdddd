"""Start from a stored protocol, which may be for a smaller penalty.

Adding d ≥ 0 to every coordinate keeps each line valid, so a protocol for Λ is one for Λ + d, with
the same bias. It is therefore a result at once, and a grid is grown from its design.
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from certify.model import HALF, Block, Direction, Move, Protocol, Weights, start
from certify.searcher.direct.design import MERGES, Design, all_cells
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.shaping.reshape import with_steps
from certify.searcher.direct.shaping.tuning import Candidate


def offer_stored(explorer: Explorer, findings: Findings) -> Candidate | None:
    """Offer the protocol that the request starts from, if there is one, and return its design."""
    request = explorer.request
    if request.start is None:
        return None
    protocol = shifted(request.start, request.penalty)
    candidate = Candidate(design_of(protocol, explorer.lift), float(protocol.bias))
    findings.offer(request.certificate_of(protocol), candidate)
    return candidate


def shifted(protocol: Protocol, penalty: Fraction) -> Protocol:
    """The same protocol, for a penalty that is no smaller."""
    shift = penalty - protocol.penalty

    def moved(move: Move) -> Move:
        items = (((x + shift, y + shift), weight) for (x, y), weight in move.weights.items())
        return Move(move.direction, Weights(items))

    blocks = tuple(Block(block.repeat, tuple(map(moved, block.moves))) for block in protocol.blocks)
    x, y = protocol.final_point
    return Protocol(penalty, blocks, (x + shift, y + shift))


def design_of(protocol: Protocol, lift: Fraction) -> Design:
    """The protocol's grid, cells and repeats, with `lift` taken from every coordinate."""
    penalty = protocol.penalty
    points = {point for point, _ in start(penalty).items()}
    for _, weights in protocol.directed_moves()[:-MERGES]:
        points |= {point for point, _ in weights.items()}
    values = {x for point in points for x in point if x > lift or x == penalty}
    final = max(protocol.final_point)
    pivot = max((x for x in values if penalty < x <= final), default=penalty + HALF)
    exact = sorted({*values, pivot})
    grid = np.array([float(x - lift) for x in exact])
    marks = (exact.index(penalty), exact.index(pivot), exact.index(penalty + 1))
    design = Design(grid, *marks, all_cells(grid), np.ones(0))

    repeats = _repeats(protocol)
    if repeats is None:
        return with_steps(design, protocol.steps)
    cells = np.array([[(x, y) in points for x in exact] for y in exact])
    stranded = cells.any(axis=1) & ~cells[:, : design.pivot + 1].any(axis=1)
    cells[stranded, design.pivot] = True  # or that row could not merge
    return replace(
        design, cells=cells, repeats=np.array(repeats, float), odd=protocol.steps % 2 == 1
    )


def _repeats(protocol: Protocol) -> list[int] | None:
    """The repeats of the blocks, if the protocol has the shape of a `Design`."""
    shapes = [(block.repeat, [move.direction for move in block.moves]) for block in protocol.blocks]
    lap = [Direction.HORIZONTAL, Direction.VERTICAL]
    if shapes[0] == (1, [Direction.VERTICAL]):
        del shapes[0]
    if shapes[-1] != (1, lap) or any(directions != lap for _, directions in shapes):
        return None
    return [repeat for repeat, _ in shapes[:-1]]
