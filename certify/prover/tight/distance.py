"""How far a protocol whose coordinates have drifted lies from the one that was read."""

from bisect import bisect_right
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.errors import Refuted
from certify.model import Block, Move, Protocol, Weights


class Distance(NamedTuple):
    weights: Fraction
    """How far the weights moved, as a share of their ℓ₁ norm, once the drift is undone."""
    coordinates: Fraction
    """No coordinate x moved by more than this share of 1 + x."""

    @property
    def change(self) -> Fraction:
        """What `--max-change` bounds."""
        return max(self)


def distance(original: Protocol, repaired: Protocol, drift: Fraction) -> Distance:
    """Compare two protocols that have the same blocks, repeats and directions.

    Each coordinate of `repaired` must be one of `original`, x, raised by at most `drift`·(1 + x).
    Coordinates that lie closer than that cannot be told apart, so they count as one, and the gap
    counts as a move. The result is thus an upper bound, whatever `drift` is given.

    Raises `Refuted` if a coordinate or the final point lies anywhere else.
    """
    ends = zip(original.final_point, repaired.final_point, strict=True)
    if not all(0 <= _rise(old, new) <= drift for old, new in ends):
        raise Refuted("it differs in its final point")

    grid = sorted(_coordinates(original) | {*original.final_point})
    origin = {grid[0]: grid[0]}
    for below, x in pairwise(grid):
        origin[x] = origin[below] if _rise(below, x) <= drift else x
    for x in _coordinates(repaired) - origin.keys():
        below = grid[max(bisect_right(grid, x) - 1, 0)]
        if not 0 <= _rise(below, x) <= drift:
            raise Refuted("it differs in its coordinates")
        origin[x] = origin[below]

    def undone(move: Move) -> Move:
        points = (((origin[x], origin[y]), weight) for (x, y), weight in move.weights.items())
        return Move(move.direction, Weights(points))

    def without_drift(protocol: Protocol) -> Protocol:
        blocks = (Block(each.repeat, tuple(map(undone, each.moves))) for each in protocol.blocks)
        return replace(protocol, blocks=tuple(blocks))

    before = without_drift(original)
    if not any(move for _, move in before.directed_moves()):
        raise Refuted("it differs in its coordinates")
    moved = max(_rise(old, new) for new, old in origin.items())
    return Distance(before.change_to(without_drift(repaired)), moved)


def _rise(old: Fraction, new: Fraction) -> Fraction:
    return (new - old) / (1 + old)


def _coordinates(protocol: Protocol) -> set[Fraction]:
    return {x for _, move in protocol.directed_moves() for x in move.coordinates()}
