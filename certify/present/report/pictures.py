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
_OBSTRUCTION = (
    "The potential F gives each point of the grid a value, shown by its shade. Along every row and "
    "column it is a constant plus positive multiples of x and of −1/(λ+x), so no valid move lowers "
    "the weighted sum of F. Yet F is lower at the end than at the start. Only a game's error can "
    "make up that fall, which forces ε_approx up."
)
_POTENTIAL = (
    "The potential Φ is a function on the plane, with one term for each of some numbers a > 0, its "
    "poles. The term is γ·((x+y)/a − (x+y−c)²·P) + α·P, where P = 1/((a+x)(a+y)) and c is x + y at "
    "the start. Its weighted sum must fall on the way from the start to the end. A valid line can "
    "lower it only if it lies in the window, a narrow band of coordinates. Each pole also has a "
    "number w, and because R(x) = constant − Σ w/(a+x) stays within ±1, such a line lowers Φ by no "
    "more than its norm, the sum of the sizes of its weights."
)
_BOUND_ON_MOVES = (
    f"Why every game needs many moves. {_POTENTIAL} So it takes many moves. The panels show the "
    "window in the plane, each pole's w and γ, and R."
)
_BOUND_BY_STRIPS = (
    "Why every game needs many moves. A, W and G are functions on the plane that the certificate "
    "lists, made of 1, x and −1/(a+x) for some numbers a > 0, its poles. The potential after j "
    "moves is the weighted sum of A + j·W − G, which no valid horizontal move lowers. A and W are "
    "symmetric in x and y. G is not: it is linear in y on each horizontal strip, and lies between "
    "0 and W, so each change of direction takes j up by at most 1. Until j is large, the potential "
    "is lower at the end than at the start. The panels show W, and the share of it that G takes."
)
_IF_DRIFTING = (
    " Here the rule is wider: G changes linearly with j, and A need not be symmetric. So G lies "
    "between 0 and W + A − Aᵀ, and the share is of that, at j = 0."
)
_BOUND_ON_GAMES = (
    "Why every game needs many points or a large norm. Coordinates are squeezed to x′ = bx/(b+x), "
    "for a number b of the certificate, which keeps valid lines valid. A blue window is a band of "
    "coordinates in which every game must have a line, so their number bounds its points. A bound "
    f"on the norm has a potential too. {_POTENTIAL}"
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
        caption = "The invalid line's weights a(x), and its profile Σ −a(x)/(λ+x), rescaled."
        yield Picture("counterexample", caption, partial(profiles.of_counterexample, fault))
    if obstruction := certificate.obstruction:
        yield Picture("potential", _OBSTRUCTION, partial(points.potential, obstruction, penalty))
    bound = certificate.lower_bound
    if isinstance(bound, StripBound):
        caption = _BOUND_BY_STRIPS + (_IF_DRIFTING if bound.allowance_drift else "")
        yield Picture("lower-bound", caption, partial(strips.drawing, bound, penalty))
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

    The protocol is read only when a picture is drawn: that takes time, and few are asked for.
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
