"""An exact game whose weights have few decimal places, so that it fits a page.

Rounding moves each line's profile by about a unit of the last place. So the game is first given a
margin of that size, which moves it further than its repair did, and then rounded.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache

from certify.model import Game, Weights
from certify.prover.lines.counterexample import is_valid
from certify.prover.repair.exact_game import exactly_balanced, with_margin
from certify.prover.repair.noise import points_of, without_light_weights

_PLACES = range(2, 11)
"""With fewer, not even a symmetric start can be written. More would not be few."""

_MARGINS = (Fraction(0), Fraction(1, 10), Fraction(1), Fraction(10))
"""In units of the last place, tried in turn. The least one moves the game least."""

_LIGHT = Fraction(1, 500)
"""As a share of the heaviest weight. Lighter lines can cost more to give a margin than to drop."""


def with_few_decimals(game: Game) -> Iterator[tuple[int, Game]]:
    """Valid games with ε_approx = 0 on the points of this one, each with its decimal places.

    They come by rising places, and later ones mostly lie nearer to `game`.
    """
    starts = (game, without_light_weights(game, _LIGHT))

    @cache
    def roomy(index: int, margin: Fraction) -> Game | None:
        start = starts[index]
        return with_margin(start, points_of(start), margin) if margin else start

    def rounded(index: int, unit: Fraction) -> Game | None:
        for margin in _MARGINS:
            if guess := roomy(index, margin * unit):
                short = exactly_balanced(_rounded(guess, unit), points_of(guess))
                if is_valid(short):
                    return short
        return None

    for places in _PLACES:
        found = (rounded(index, Fraction(1, 10**places)) for index in range(len(starts)))
        if best := min(filter(None, found), key=game.change_to, default=None):
            yield places, best


def _rounded(game: Game, unit: Fraction) -> Game:
    """v in whole units, and h to match. A symmetric game's units are even, as they get halved."""
    step = 2 * unit if game.symmetric else unit
    half_target = game.target * Fraction(game.symmetric, 2)
    rest = game.v - half_target
    v = half_target + Weights((point, round(w / step) * step) for point, w in rest.items())
    return replace(game, h=game.target - v, v=v)
