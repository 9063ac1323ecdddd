"""Dip-Dip-Boom's point game, in exact numbers and with at most four points in a frame.

Coordinates are counted from Λ here, so the game starts at (1, 0) and (0, 1), and ends at (R, R).
Message i has a piece of weight wᵢ at R/sᵢ₋₁, on the two axes in turn (see `booms`). The last piece
is raised off its axis. It then merges with the others, from the last to the first, which takes one
move more than there are messages.

Mochon splits both start points into all their pieces at once. Here each piece is split off just one
move before its merge, and the rest of its axis waits at one point. So a frame holds the merging
point, one piece and two rests, however long the protocol is.
"""

from fractions import Fraction
from itertools import pairwise

from certify.errors import Undecided
from certify.model import (
    HALF,
    Block,
    Direction,
    Move,
    Point,
    Protocol,
    Weights,
    start,
)
from certify.model.numbers import round_down
from certify.searcher.limits import LARGEST
from certify.searcher.textbook.booms import best_booms

_REST_DIGITS = 20  # of a rest's place: enough for the bias's digits at the largest penalty


class DipDipBoom:
    """The protocol of so many messages, with the booms that suit this penalty best."""

    def __init__(self, penalty: Fraction, messages: int) -> None:
        self._penalty = penalty
        try:
            self._weights = best_booms(penalty, messages, most_penalty=LARGEST)
        except Undecided:  # floats fail for some lengths near the largest penalty
            self._weights = best_booms(penalty, messages)
        self._held = self._weights[:2]
        """For each piece, its weight and that of the pieces before it on its axis."""
        for weight in self._weights[2:]:
            self._held.append(self._held[-2] + weight)
        self._dips = [Fraction(1)]
        """s₀, …, sₙ₋₁. The product of two neighbours is the weight of the pieces after them."""
        undecided = Fraction(1)
        for weight in self._weights[:-1]:
            undecided -= weight
            self._dips.append(undecided / self._dips[-1])

    def reaches(self, bias: Fraction) -> bool:
        """Whether the splits are valid for this bias. The merges always are."""
        return min(self._rests(HALF + bias)[-2:]) >= 1

    def protocol(self, bias: Fraction) -> Protocol:
        """The game for a bias that it reaches."""
        frames = [start(self._penalty), *self._frames(HALF + bias)]
        moves = tuple(
            Move(_direction(len(self._weights) - 1 - number), after - before)
            for number, (before, after) in enumerate(pairwise(frames))
        )
        final = self._penalty + HALF + bias
        return Protocol(self._penalty, (Block(1, moves),), (final, final))

    def _rests(self, reward: Fraction) -> list[Fraction]:
        """For each piece, the furthest place that can split into it and those before on its axis.

        That is their harmonic mean, in the true coordinates. It is rounded down at each piece.
        """
        rests: list[Fraction] = []
        for piece, dip in enumerate(self._dips):
            place = reward / dip
            if piece >= 2:
                inverse = self._weights[piece] / (self._penalty + place)
                inverse += self._held[piece - 2] / (self._penalty + rests[piece - 2])
                mean = self._held[piece] / inverse
                place = round_down(mean - self._penalty, _REST_DIGITS)
            rests.append(place)
        return rests

    def _frames(self, reward: Fraction) -> list[Weights]:
        """The frame after each move. Each but the last has just split off one piece."""
        weights = self._weights
        places = [reward / dip for dip in self._dips]
        rests = self._rests(reward)
        last = len(weights) - 1
        rests[last - 1] = Fraction(1)  # the other start point, which the first move leaves alone
        frames = []
        for piece in range(last, -1, -1):
            points = [(self._point(piece, places[piece]), weights[piece])]
            for waiting in range(max(piece - 2, 0), piece):
                points.append((self._point(waiting, rests[waiting]), self._held[waiting]))
            if piece < last:
                merged = self._point(piece, places[piece], height=places[piece + 1])
                points.append((merged, self._dips[piece] * self._dips[piece + 1]))
            frames.append(Weights(points))
        return [*frames, Weights.unit(self._point(0, reward, height=reward))]

    def _point(self, piece: int, along: Fraction, height: Fraction = Fraction(0)) -> Point:
        """The point so far along this piece's axis, and so far off it."""
        return _direction(piece).point(self._penalty + height, self._penalty + along)


def _direction(piece: int) -> Direction:
    """Of this piece's axis. The first piece lies on the x axis, so the last move is vertical."""
    return Direction.VERTICAL if piece % 2 else Direction.HORIZONTAL
