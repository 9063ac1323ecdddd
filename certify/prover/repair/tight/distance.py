"""How far a protocol whose coordinates have drifted lies from the one that was read."""

from bisect import bisect_right
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.checker import show
from certify.errors import Refuted
from certify.model import Block, Move, Protocol, Weights
from certify.model.numbers import round_up

_SHOWN_DIGITS = 2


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
    """Compare a protocol with its repair, in which the laps may be written out.

    Each coordinate of `repaired` must be one of `original`, x, raised by at most `drift`·(1 + x).
    Coordinates that lie closer than that cannot be told apart, so they count as one, and the gap
    counts as a move. The result is thus an upper bound, whatever `drift` is given.

    Raises `Refuted` if a coordinate or the final point lies anywhere else, or the moves differ.
    """
    if original.steps == len(repaired.directed_moves()):
        original = original.unrolled()
    if original.shape != repaired.shape:
        raise Refuted("it differs in its blocks")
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


def drift_in_words(original: Protocol, repaired: Protocol, found: Distance) -> str:
    """What a repair by drift has cost, as a clause for the user."""

    def short(value: Fraction) -> str:
        return show(round_up(value, _SHOWN_DIGITS))

    rise = repaired.bias - original.bias
    clauses = [f"the bias rose by {short(rise)}" if rise else "the bias did not rise"]
    if found.coordinates:
        clauses.append(f"no coordinate x moved by more than {short(found.coordinates)}·(1 + x)")
    if found.weights:
        clauses.append(f"the weights moved by {short(found.weights)} of their ℓ₁ norm")
    return "; ".join(clauses)


def _rise(old: Fraction, new: Fraction) -> Fraction:
    return (new - old) / (1 + old)


def _coordinates(protocol: Protocol) -> set[Fraction]:
    return {x for _, move in protocol.directed_moves() for x in move.coordinates()}
