"""Unroll a game into the explicit protocol that the proof of Theorem 36 describes."""

from fractions import Fraction

from certify.model import Block, Direction, Move, Protocol, Theorem, Weights, start
from certify.prover.theorem36.premises import Premises, laps

HORIZONTAL, VERTICAL = Direction.HORIZONTAL, Direction.VERTICAL


def unroll(premises: Premises, theorem: Theorem) -> Protocol:
    """4 moves that make the catalyst, N = ⌈1/η₂⌉ laps of (h, v), and 5 that absorb what is left."""
    game, m1, m2, err = premises.game, theorem.m1, theorem.m2, theorem.err
    beta, alpha = game.final_point
    count = laps(theorem.eta2)
    played = (1 - theorem.delta) / (1 - theorem.epsilon2)  # the weight that goes through the game
    h, v = premises.h * (played / count), premises.v * (played / count)

    w1, w2 = premises.split_weights(m2)
    shares = {game.penalty + 1: w1, game.penalty: w2}
    spare = start(game.penalty) * (1 - played * (1 - theorem.epsilon1))
    across = _split(spare, HORIZONTAL, shares, m1, m2)
    low = Weights(item for item in (spare + across).items() if item[0][0] == m1)
    down = _split(low, VERTICAL, shares, m1, m2)
    wanted = premises.stray * played + h.negative()
    on_axis = _moved(wanted, VERTICAL, m1)
    opening = [across, down, on_axis - _moved(on_axis, HORIZONTAL, m1), wanted - on_axis]

    frame = sum(opening, start(game.penalty)) + (h + v) * count
    rest = frame - Weights.unit(game.final_point) * (1 - theorem.delta)
    far = _moved(rest, HORIZONTAL, m2)
    frame += _moved(far, VERTICAL, m2) - rest
    closing = [far - rest, _moved(far, VERTICAL, m2) - far]

    # Lemma 43: send just enough ahead to pull [m₂,m₂] down to the height α + err, then merge.
    ahead = Weights.unit(game.final_point) * (theorem.delta * (m2 - alpha - err) / err)
    closing.append(_moved(ahead, HORIZONTAL, m2) - ahead)
    frame += closing[-1]
    level = _moved(frame, VERTICAL, alpha + err)
    closing += [level - frame, _moved(level, HORIZONTAL, beta + err) - level]

    blocks = Block(1, _moves(opening)), Block(count, _moves([h, v])), Block(1, _moves(closing))
    return Protocol(game.penalty, blocks, (beta + err, alpha + err))


def _moves(alternating: list[Weights]) -> tuple[Move, ...]:
    return tuple(Move(VERTICAL if i % 2 else HORIZONTAL, w) for i, w in enumerate(alternating))


def _moved(frame: Weights, direction: Direction, to: Fraction) -> Weights:
    """The frame with each point slid along its line to the coordinate `to`."""
    return Weights((direction.point(direction.locate(p)[0], to), w) for p, w in frame.items())


def _split(
    frame: Weights,
    direction: Direction,
    shares: dict[Fraction, Fraction],
    low: Fraction,
    high: Fraction,
) -> Weights:
    """The move that sends its coordinate's share of each point to `low`, and the rest to `high`."""
    lowered = Weights((p, w * shares[direction.locate(p)[1]]) for p, w in frame.items())
    return _moved(lowered, direction, low) + _moved(frame - lowered, direction, high) - frame
