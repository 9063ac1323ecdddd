"""Which drawings a certificate gets, and what their captions say."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from certify.certificate import Certificate
from certify.model import Counterexample, Direction, Game, GameBound, Protocol, StripBound, Weights
from certify.present.figures import analysis, frames, lower_bound, points, profiles, quantum, strips
from certify.present.figures.canvas import Drawing
from certify.present.figures.labels import short
from certify.prover.lines.counterexample import invalid_lines

_DISCS = (
    "A filled blue disc is a positive weight and a hollow red one a negative weight, with area to "
    "scale down to a least size. Coordinates are evenly spaced, whatever their values."
)
_PROFILES = (
    "Σ −a(x)/(λ+x) for each line, times a positive factor. A valid line never goes below 0. "
    "The lines that come closest to 0 at the λ drawn are named, and the rest are faded."
)
_MESSAGES = (
    "The compiled protocol plays the moves backwards. Alice undoes the horizontal ones and Bob the "
    "vertical ones, and in each turn that player may abort. Its messages and qubits are counted "
    "directly, and are not the rounds and qubits of Theorem 34."
)
_TURNS = (
    "The analysed protocol. In each turn a player acts on their own register and the message M, "
    "and may abort. A cheater may do anything in their turns, with any memory."
)
_ATTACKS = (
    "The two attacks that the certificate holds, played in floats. Each comes as close to the best "
    "as the claim's two ends are to each other. A disc's area is the chance of that level of the "
    "message, and an attack gains what it earns beyond the Λ + ½ of a fair protocol."
)
_BOUND_ON_MOVES = (
    "The potential Φ must fall between the start and the end. Only a line in its window can lower "
    "it, and by no more than the line's norm, because R stays within ±1. So it takes many moves."
)
_BOUND_BY_STRIPS = (
    "No valid horizontal line lowers the potential A + j·W − G. As G lies between 0 and W, each "
    "change of direction takes j up by at most 1. Until j is large, the end lies below the start."
)
_BOUND_ON_GAMES = (
    "In the coordinates x′ = bx/(b+x), for the certificate's ceiling b. A game needs a line in "
    "each blue window, which bounds its points. A potential Φ, if there is one, bounds its norm."
)


@dataclass(frozen=True)
class Picture:
    kind: str
    """The end of its file's name, and what `certify.plot` calls it."""
    caption: str | None
    """None if it is not on the page, where the player shows the same."""
    draw: Callable[[], Drawing]


def pictures(certificate: Certificate, printed: Game | None = None) -> Iterator[Picture]:
    """`printed` is the invalid game that a counterexample comes from, where that is known."""
    penalty = certificate.penalty
    fault = certificate.counterexample
    if printed:
        yield from _of_printed(printed, fault)
    if certificate.game:
        yield from of_game(certificate.game)
    if "protocol" in certificate.claims:
        read = partial(_protocol_of, certificate)
        yield from of_protocol(read, from_game="theorem" in certificate.claims)
    if "quantum" in certificate.claims:
        yield Picture("messages", _MESSAGES, partial(_messages, certificate))
    if analysed := certificate.analysis:
        yield Picture("turns", _TURNS, partial(analysis.turns, analysed.protocol))
        yield Picture("attacks", _ATTACKS, partial(analysis.attacks, analysed))
    if fault:
        caption = "The invalid line's weights, and its Σ −a(x)/(λ+x) times a positive factor."
        yield Picture("counterexample", caption, partial(profiles.of_counterexample, fault))
    if obstruction := certificate.obstruction:
        caption = "The potential F. No valid move lowers it, yet the end lies below the start."
        yield Picture("potential", caption, partial(points.potential, obstruction, penalty))
    bound = certificate.lower_bound
    if isinstance(bound, StripBound):
        yield Picture("lower-bound", _BOUND_BY_STRIPS, partial(strips.drawing, bound, penalty))
    elif bound:
        caption = _BOUND_ON_GAMES if isinstance(bound, GameBound) else _BOUND_ON_MOVES
        yield Picture("lower-bound", caption, partial(lower_bound.drawing, bound, penalty))


def _of_printed(game: Game, fault: Counterexample | None) -> Iterator[Picture]:
    def curves() -> Drawing:
        faults = list(invalid_lines(game.directed_moves()))
        return profiles.of_moves(game.directed_moves(), faults)

    discs = partial(points.discs, game.moves, game.penalty, game.final_point, fault)
    yield Picture("printed", f"As printed, with the certificate's line shaded. {_DISCS}", discs)
    yield Picture("printed-profiles", f"{_PROFILES} Invalid lines are red.", curves)


def of_game(game: Game) -> Iterator[Picture]:
    discs = partial(points.discs, game.moves, game.penalty, game.final_point)
    yield Picture("game", f"The game. {_DISCS}", discs)
    yield Picture("profiles", _PROFILES, partial(profiles.of_moves, game.directed_moves()))


def _protocol_of(certificate: Certificate) -> Protocol:
    assert certificate.protocol is not None
    return certificate.protocol


def _messages(certificate: Certificate) -> Drawing:
    return quantum.messages(_protocol_of(certificate), certificate.figures)


def of_protocol(read: Callable[[], Protocol], *, from_game: bool = False) -> Iterator[Picture]:
    """One that is `from_game` plays that game over and over, so only its frames are new.

    The protocol is read only when a picture is drawn: that takes time, and the page needs none.
    """

    def net_moves() -> Drawing:
        protocol = read()
        return points.discs(_net_moves(protocol), protocol.penalty, protocol.final_point)

    def curves() -> Drawing:
        protocol = read()
        return profiles.of_moves(protocol.directed_moves(), places=_first_plays(protocol))

    yield Picture("frames", None, lambda: frames.strip(read()))
    if not from_game:
        yield Picture("protocol", None, net_moves)
        yield Picture("protocol-profiles", None, curves)


def _first_plays(protocol: Protocol) -> list[str]:
    """A name for each move of each block: its number in the block's first lap."""
    names = []
    played = 0
    for block in protocol.blocks:
        names += [f"move {short(played + k + 1)}" for k in range(len(block.moves))]
        played += block.steps
    return names


def _net_moves(protocol: Protocol) -> dict[Direction, Weights]:
    return {
        direction: Weights(
            (point, weight * block.repeat)
            for block in protocol.blocks
            for move in block.moves
            if move.direction is direction
            for point, weight in move.weights.items()
        )
        for direction in Direction
    }
