"""Find valid games with ε_approx = 0 near a given game.

In such a game h + v = e − s, so whatever v gains at a point, h loses. If it is symmetric too, then
h is the transpose of v, and what v gains at [x,y] it loses at [y,x]. The linear program has one
unknown for each such transfer, and minimises the ℓ₁ distance from the given game.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice, product

from certify.errors import Undecided
from certify.model import HALF, Direction, Game, Point, Weights
from certify.prover.lines.counterexample import invalid_lines, is_valid
from certify.prover.progress import Report
from certify.prover.repair.line_program import Change, LineProgram
from certify.prover.repair.line_sums import balance_exactly, line_sums
from certify.prover.repair.noise import points_of

_MARGINS = (Fraction(1, 10**8), Fraction(1, 10**11), Fraction(1, 10**14))
"""Tried in turn. A wide margin is the safest and quickest, but a narrow one moves a game less."""

_MARGIN_LEVERAGE = 10**8
"""A margin moves a game by less than this multiple of itself. We have seen up to 10⁷."""

_GUESSES = 6
"""Of one program. Each that fails the exact test adds cuts, and more than two are rare."""

_NEGLIGIBLE_ERROR = Fraction(1, 10**6)
"""An error in h + v below this is too small to affect which game is nearest."""

SIMPLE_DENOMINATORS = tuple(10**digits for digits in range(1, 9))
"""Up to half of a float's digits: past that, any float looks like a fraction."""

_LARGEST_GRID = 128
"""Past this many coordinates, weights stay on the points that the game already has."""

_LARGEST_QUICK_GRID = 40
"""Past this many, a program over all pairs of coordinates takes seconds, so it is put off."""


def exact_games(game: Game, grid: Sequence[Fraction], report: Report) -> Iterator[Game]:
    """Valid games with ε_approx = 0, the cheapest to find first. Later ones may lie nearer.

    They have the game's final point, lie on its grid, and are symmetric if it is.
    """
    support = points_of(game)
    balanced = exactly_balanced(game, support)
    if is_valid(balanced):
        yield balanced
    margins: Sequence[Fraction] = _MARGINS
    for cells in _places_for_weight(game, grid, support):
        for margin in margins:
            report(f"Seeking an exact game on {len(cells):,} points, with margin {float(margin)}")
            if found := with_margin(game, cells, margin):
                yield found
                margins = _MARGINS[1:]  # whoever asks for another wants a nearer one
                if game.change_to(found) > _MARGIN_LEVERAGE * margin:
                    break
    # A game with no room around it may be the rounded form of one with simple fractions.
    for denominator in SIMPLE_DENOMINATORS:
        simple = _with_simple_fractions(game, denominator)
        if 0 in line_sums(simple):  # other fractions than the true ones would hardly cancel
            balanced = exactly_balanced(simple, support)
            if is_valid(balanced):
                yield balanced


def _places_for_weight(
    game: Game, grid: Sequence[Fraction], support: set[Point]
) -> Iterator[set[Point]]:
    """Growing sets of points: the lines in use, so that empty ones stay so, and then all lines."""
    used = game.coordinates()
    whole = used | set(grid)
    is_sparse = 2 * len(support) < len(used) ** 2
    if len(used) > _LARGEST_GRID or (len(used) > _LARGEST_QUICK_GRID and is_sparse):
        yield _possible(game, support)
    if len(used) <= _LARGEST_GRID:
        yield _possible(game, set(product(used, used)))
    if len(used) < len(whole) <= _LARGEST_GRID:
        yield _possible(game, set(product(whole, whole)))


def _possible(game: Game, cells: set[Point]) -> set[Point]:
    """An exact game has no weight at the origin, nor on an axis unless it starts there."""
    if game.penalty:
        return {cell for cell in cells if min(cell) > 0}
    return {cell for cell in cells if max(cell) > 0}


def with_margin(game: Game, cells: set[Point], margin: Fraction) -> Game | None:
    """About the nearest exact game on `cells` whose lines keep this margin, if one is found."""
    program = _ExactProgram(game, cells, margin)
    with suppress(Undecided):
        for guess in islice(program.guesses(), _GUESSES):
            balanced = exactly_balanced(guess, cells)
            failures = list(invalid_lines(balanced.directed_moves()))
            if not failures:
                return balanced
            for failure in failures:
                if failure.lam is not None:
                    program.cut(failure.direction, failure.at, failure.lam)
    return None


def exactly_balanced(game: Game, cells: Collection[Point]) -> Game:
    """The game with exact sums. If it was symmetric, the mean with its mirror image keeps it so."""
    balanced = balance_exactly(game, cells)
    if not game.symmetric:
        return balanced
    v = (balanced.v + balanced.h.transpose()) * HALF
    return replace(balanced, h=v.transpose(), v=v)


def _with_simple_fractions(game: Game, denominator: int) -> Game:
    def simplified(move: Weights) -> Weights:
        return Weights((cell, a.limit_denominator(denominator)) for cell, a in move.items())

    return replace(game, h=simplified(game.h), v=simplified(game.v))


class _ExactProgram(LineProgram):
    """The least change, on `cells`, after which h + v = e − s and every line keeps its margin."""

    def __init__(self, game: Game, cells: set[Point], margin: Fraction) -> None:
        super().__init__(game, margin)
        # h and v each make up half of the error to begin with.
        half_error = (game.target - game.h - game.v) * HALF
        to_v: dict[Point, Change] = {}
        for x, y in sorted(cells):
            if self.symmetric and x == y:
                to_v[x, y] = {}
            elif self.symmetric and x > y:
                to_v[x, y] = _opposite(to_v[y, x])
            else:
                to_v[x, y] = self._add_transfer(abs(half_error.at((x, y))))
        self.add_move(Direction.VERTICAL, game.v + half_error, to_v)
        if not self.symmetric:
            to_h = {cell: _opposite(change) for cell, change in to_v.items()}
            self.add_move(Direction.HORIZONTAL, game.h + half_error, to_h)

    def _add_transfer(self, half_error: Fraction) -> Change:
        """Weight that passes from h to v. Sharing the error out differently comes free."""
        change = self.add_signed_columns(1.0)
        if half_error > _NEGLIGIBLE_ERROR:
            room = float(half_error / self.unit)
            (free,) = self.program.add_columns(1, lower=-room, upper=room)
            change[int(free)] = 1.0
        return change


def _opposite(change: Change) -> Change:
    return {column: -factor for column, factor in change.items()}
