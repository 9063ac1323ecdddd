"""Leave out a solver's noise: the tiny weights that it puts where it means zero.

They cost qubits, since every point of a frame counts alike, and they fill the page.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from certify.model import Game, Point, Weights

_NOISE_LEVELS = (Fraction(1, 10**4), Fraction(1, 10**6))
"""As shares of the heaviest weight. First-order solvers stay below the one, and interior-point
solvers below the other. The lower level spares a game that needs its light points."""


def points_of(game: Game) -> set[Point]:
    """Where a frame of the game's protocol may have weight."""
    return {*game.h, *game.v, *game.target}


def without_noise(game: Game) -> Iterator[Game]:
    """The game without its noise, the sparsest first. The next has more coordinates."""
    sizes = set()
    for level in _NOISE_LEVELS:
        clean = without_light_weights(game, level)
        size = len(clean.coordinates())
        if clean != game and size not in sizes:
            sizes.add(size)
            yield clean


def without_light_weights(game: Game, level: Fraction) -> Game:
    """The game without the weights below this share of its heaviest. It need not be valid."""
    floor = level * max(map(abs, [*game.h.values(), *game.v.values()]), default=0)
    h, v = (
        Weights((point, weight) for point, weight in move.items() if abs(weight) > floor)
        for move in (game.h, game.v)
    )
    return replace(game, h=h, v=v)
