"""Turn a nearly valid game into an exactly valid one. Solvers propose; `decide` accepts."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice, product

from certify.errors import Undecided
from certify.model import HALF, Game, Point, Weights
from certify.prover.lines.counterexample import invalid_lines
from certify.prover.progress import Report, silent
from certify.prover.repair.game_program import GameProgram
from certify.prover.repair.line_sums import balance_exactly, balance_lines

_MARGINS = (Fraction(1, 10**8), Fraction(1, 10**11), Fraction(1, 10**14))
_LARGEST_DENSE_GRID = 40  # past this, weights stay on the points that the game uses
_GUESSES = 6


class GameRepair:
    """The repairs of one game as read."""

    def __init__(self, game: Game, grid: Sequence[Fraction], report: Report = silent) -> None:
        self.game = game
        self._grid = grid
        self._report = report

    def within(self, max_change: Fraction) -> Game | None:
        """See `rationalise`."""
        self._report("Repairing the game")
        return rationalise(self.game, self._grid, max_change)

    def nearest_exact(self) -> Game | None:
        """The nearest valid game with ε_approx = 0 that is found on the grid, however far."""
        self._report("Seeking the nearest exact game")
        choices = _cell_choices(self.game, self._grid)
        found = next(filter(_valid, _exact_candidates(self.game, choices, Fraction(0))), None)
        if found is None or found.epsilon_approx:
            return None
        return _as_symmetric_as(self.game, found)


def rationalise(game: Game, grid: Sequence[Fraction], max_change: Fraction) -> Game | None:
    """A valid game whose weights differ by at most `max_change` of their norm, if one is found.

    Its ε_approx is 0 where that is in reach, and otherwise the least found. A symmetric game stays
    symmetric. Raises `Undecided` if nothing was found because the solver gave up.
    """
    budget = max_change * (game.h.norm() + game.v.norm())
    sums = (
        abs(sum((a for _, a in line), Fraction(0)))
        for direction, move in game.moves.items()
        for line in move.lines(direction).values()
    )
    if not budget or sum(sums) > budget:
        return None

    def acceptable(candidate: Game) -> bool:
        return game.change_to(candidate) <= max_change and _valid(candidate)

    choices = _cell_choices(game, grid)
    if game.epsilon_approx <= budget:
        for candidate in _exact_candidates(game, choices, max_change):
            if acceptable(candidate):
                return _as_symmetric_as(game, candidate)
    found = list(filter(acceptable, [balance_lines(game, mend=True)]))
    try:
        for margin in _MARGINS:
            # Rounding and balancing move the weights a little further than the program does.
            program = GameProgram(
                game, choices[-1], margin, exact=False, budget=budget * (1 - Fraction(1, 10**5))
            )
            guess = _approximate(program)
            if guess and acceptable(guess):
                found.append(guess)
                if guess.epsilon_approx > 10**5 * margin:  # so the margin costs next to nothing
                    break
    except Undecided:
        if not found:
            raise
    best = min(found, key=lambda candidate: candidate.epsilon_approx, default=None)
    return best and _as_symmetric_as(game, best)


def best_game(penalty: Fraction, final_point: Point, grid: Sequence[Fraction]) -> Game:
    """A valid game on grid × grid whose ε_approx is about the least that the grid allows."""
    empty = Game(penalty, Weights(), Weights(), final_point)
    guess = _approximate(GameProgram(empty, [*product(grid, grid)], _MARGINS[0], exact=False))
    if guess is None:
        raise Undecided("the linear solver found no game on this grid")
    return _as_symmetric_as(empty, guess)


def _valid(game: Game) -> bool:
    return next(invalid_lines(game.directed_moves()), None) is None


def _as_symmetric_as(original: Game, game: Game) -> Game:
    """The mean of a game and its mirror image: as valid, as near, and with no more ε_approx."""
    if not original.symmetric:
        return game
    v = (game.v + game.h.transpose()) * HALF
    return replace(game, h=v.transpose(), v=v)


def _cell_choices(game: Game, grid: Sequence[Fraction]) -> list[set[Point]]:
    """Where weight may go: first the lines in use, so that empty ones stay so, then all of them."""
    used = game.coordinates()
    if len(used) > _LARGEST_DENSE_GRID:
        return [{*game.h, *game.v, *game.target}]
    whole = used | set(grid)
    axes = [used, whole] if len(used) < len(whole) <= _LARGEST_DENSE_GRID else [used]
    return [set(product(axis, axis)) for axis in axes]


def _exact_candidates(
    game: Game, choices: list[set[Point]], max_change: Fraction
) -> Iterator[Game]:
    """Games with ε_approx = 0 that may be valid and near, the likeliest first."""
    support = {*game.h, *game.v, *game.target}
    yield balance_exactly(game, support)
    for choice in choices:
        # An exact game has no weight at the origin, nor on an axis unless it starts there.
        cells = {cell for cell in choice if (min if game.penalty else max)(cell) > 0}
        for margin in _MARGINS:
            try:
                guess = _exact(_restricted(game, cells), cells, margin)
            except Undecided:
                continue
            if guess:
                yield guess
                if game.change_to(guess) > max_change + 10**6 * margin:
                    break  # further off than the margin can explain
    # A game with no room around it may be the rounded form of one with simple fractions.
    for digits in range(1, 9):
        h, v = (
            Weights((point, weight.limit_denominator(10**digits)) for point, weight in move.items())
            for move in (game.h, game.v)
        )
        yield balance_exactly(replace(game, h=h, v=v), support)


def _restricted(game: Game, cells: Collection[Point]) -> Game:
    h, v = (Weights(item for item in m.items() if item[0] in cells) for m in (game.h, game.v))
    return replace(game, h=h, v=v)


def _exact(game: Game, cells: Collection[Point], margin: Fraction) -> Game | None:
    program = GameProgram(game, cells, margin, exact=True)
    for guess in islice(program.guesses(), _GUESSES):
        if _holds(program, balanced := balance_exactly(guess, cells)):
            return balanced
    return None


def _approximate(program: GameProgram) -> Game | None:
    guess = None
    for guess in islice(program.guesses(), _GUESSES):
        if _holds(program, balance_lines(guess)):
            break
    return guess and balance_lines(guess, mend=True)


def _holds(program: GameProgram, game: Game) -> bool:
    """Whether the game is valid. Each λ where it is not becomes a cutting plane."""
    failures = list(invalid_lines(game.directed_moves()))
    for failure in failures:
        if failure.lam is not None:
            program.cut(failure.direction, failure.at, failure.lam)
    return not failures
