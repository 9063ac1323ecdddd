"""Unroll a game into the explicit protocol that the proof of Theorem 36 describes."""

from certify.model import Block, Direction, Move, Point, Protocol, Theorem, Weights, start
from certify.prover.theorem36.premises import Premises, laps
from certify.prover.theorem36.slides import slid


def unroll(premises: Premises, theorem: Theorem) -> Protocol:
    """Three blocks: one makes the catalyst, one plays ⌈1/η₂⌉ laps of (h, v), and one closes."""
    game = premises.game
    count = laps(theorem.eta2)
    played = (1 - theorem.delta) / (1 - theorem.epsilon2)  # the weight that goes through the game
    h = premises.h * (played / count)
    v = premises.v * (played / count)

    wanted = premises.stray * played + h.negative()
    spare = start(game.penalty) * (1 - played * (1 - theorem.epsilon1))
    opening = premises.opening(wanted, spare, theorem.m2)

    after_laps = sum(opening, start(game.penalty)) + (h + v) * count
    closing = _closing(after_laps, game.final_point, theorem)

    blocks = (
        Block(1, _alternating(opening)),
        Block(count, _alternating([h, v])),
        Block(1, _alternating(closing)),
    )
    beta, alpha = game.final_point
    return Protocol(game.penalty, blocks, (beta + theorem.err, alpha + theorem.err))


def _closing(frame: Weights, end: Point, theorem: Theorem) -> list[Weights]:
    """Five moves from a frame that has weight 1 − δ at [β,α] to the one point [β+err, α+err]."""
    beta, alpha = end
    m2 = theorem.m2
    err = theorem.err

    # Raise all other weight to [m₂,m₂].
    rest = frame - Weights.unit(end) * (1 - theorem.delta)
    at_right = slid(rest, Direction.HORIZONTAL, m2)
    at_corner = slid(at_right, Direction.VERTICAL, m2)
    frame += at_corner - rest

    # Lemma 43: send just enough ahead to pull [m₂,m₂] down to the height α + err, then merge.
    ahead = Weights.unit(end) * (theorem.delta * (m2 - alpha - err) / err)
    send_ahead = slid(ahead, Direction.HORIZONTAL, m2) - ahead
    frame += send_ahead
    level = slid(frame, Direction.VERTICAL, alpha + err)
    merged = slid(level, Direction.HORIZONTAL, beta + err)
    return [at_right - rest, at_corner - at_right, send_ahead, level - frame, merged - level]


def _alternating(moves: list[Weights]) -> tuple[Move, ...]:
    """The moves with their directions, of which the first is horizontal."""
    directions = (Direction.HORIZONTAL, Direction.VERTICAL)
    return tuple(Move(directions[index % 2], weights) for index, weights in enumerate(moves))
