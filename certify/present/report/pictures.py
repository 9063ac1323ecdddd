"""Which pictures a certificate gets, and what their captions say."""

from collections.abc import Iterator
from dataclasses import dataclass

from matplotlib.figure import Figure

from certify.certificate import Certificate
from certify.model import Direction, Game, Protocol, Weights
from certify.present.figures import points, profiles
from certify.prover.lines.counterexample import invalid_lines

_DISCS = (
    "A filled disc is a positive weight and a hollow one a negative weight, with area to scale. "
    "Coordinates are evenly spaced, whatever their values."
)
_PROFILES = "Σ −a(x)/(λ+x) for each line, times a positive factor. A valid line never goes below 0."


@dataclass(frozen=True)
class Picture:
    kind: str
    caption: str
    figure: Figure


def pictures(certificate: Certificate, printed: Game | None = None) -> Iterator[Picture]:
    """`printed` is the invalid game that a counterexample comes from, where that is known."""
    game, protocol, fault = certificate.game, certificate.protocol, certificate.counterexample
    if printed:
        figure = points.discs(printed.moves, printed.penalty, printed.final_point, fault)
        yield Picture(
            "printed", f"As printed, with the certificate's line in red. {_DISCS}", figure
        )
        faults = list(invalid_lines(printed.directed_moves()))
        marks = "Invalid lines are red: ▶ marks a non-zero sum, and ✖ a λ where a line is negative."
        figure = profiles.of_moves(printed.directed_moves(), faults)
        yield Picture("printed-profiles", f"{_PROFILES} {marks}", figure)
    if game:
        figure = points.discs(game.moves, game.penalty, game.final_point)
        yield Picture("game", f"The game. {_DISCS}", figure)
        yield Picture("profiles", _PROFILES, profiles.of_moves(game.directed_moves()))
    if protocol and not certificate.theorem:  # otherwise it is the game, played over and over
        figure = points.discs(_net_moves(protocol), protocol.penalty, protocol.final_point)
        yield Picture("protocol", f"The protocol's moves, added up by direction. {_DISCS}", figure)
        yield Picture("protocol-profiles", _PROFILES, profiles.of_moves(protocol.directed_moves()))
    if fault:
        caption = "The invalid line's weights, and its Σ −a(x)/(λ+x) times a positive factor."
        yield Picture("counterexample", caption, profiles.of_counterexample(fault))
    if certificate.obstruction:
        caption = "The potential F. No valid move lowers it, yet the end lies below the start."
        yield Picture("potential", caption, points.potential(certificate.obstruction))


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
