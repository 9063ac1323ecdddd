"""Turn a nearly valid game into an exactly valid one. Solvers propose; `decide` accepts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product

from certify.errors import Undecided
from certify.model import Game, Point, Weights, qubits_for
from certify.prover.lines.counterexample import is_valid
from certify.prover.progress import Report, silent
from certify.prover.repair.approximate_game import least_error_game
from certify.prover.repair.exact_game import exact_games, exactly_balanced
from certify.prover.repair.line_sums import line_sums, mend_lines
from certify.prover.repair.noise import points_of, without_noise

_WIDE_MARGIN = Fraction(1, 10**8)
"""Enough where ε_approx is far from 0, and the solver's safest."""

_MARGINS_WITHIN_A_BUDGET = (Fraction(1, 10**11), _WIDE_MARGIN, Fraction(1, 10**14))
"""The first costs next to no ε_approx. The others are for when the solver fails with it."""

_ABOUT_EQUAL = Fraction(21, 20)
"""Distances within this ratio are a tie. Filling every empty line often gains a percent or two."""

_LARGEST_DENSE_GRID = 40
"""Past this many coordinates, the least ε_approx is sought on the game's own points alone."""


class GameRepair:
    """The repairs of one game as read. An exact game that is found for one serves the others.

    Coordinates and the final point never move, and a symmetric game stays symmetric.
    """

    def __init__(self, game: Game, grid: Sequence[Fraction], report: Report = silent) -> None:
        self.game = game
        self._grid = grid
        self._report = report
        self._search = self._all_exact_games()
        self._found: list[Game] = []
        self._free_of_noise: list[Game] = []
        """Those of them that were found from the game without its noise."""

    def within(self, max_change: Fraction, max_epsilon: Fraction | None = None) -> Game | None:
        """A valid game whose weights differ by at most this share of their norm, if one is found.

        Its ε_approx is 0 where that is in reach, and otherwise about the least found. To shed
        noise may cost a little of it, but not `max_epsilon`. Raises `Undecided` if nothing was
        found because the solver gave up.
        """
        game = self.game
        budget = max_change * (game.h.norm() + game.v.norm())
        least_move = sum(map(abs, line_sums(game)))  # just to make every line sum to zero
        if not budget or least_move > budget:
            return None
        if game.epsilon_approx <= budget:
            for exact in self._exact_games():
                if game.change_to(exact) <= max_change:
                    return exact
        return self._least_error_without_noise(budget, max_epsilon)

    def nearest_exact(self) -> Game | None:
        """The nearest valid game with ε_approx = 0 that is found on the grid, however far it is.

        Of games that are about equally near, it is the one with the fewest points, to save qubits.
        One that is free of the solver's noise is taken in its place if that needs fewer qubits.
        """
        if not (self.game.h or self.game.v):
            return None
        found = [(self.game.change_to(exact), exact) for exact in self._exact_games()]
        if not found:
            return None
        least = min(distance for distance, _ in found)
        near = [exact for distance, exact in found if distance <= least * _ABOUT_EQUAL]
        sparsest = min(near, key=lambda exact: len(exact.h) + len(exact.v))
        return min([sparsest, *self._free_of_noise], key=_qubits)

    def _all_exact_games(self) -> Iterator[Game]:
        """First those that do without the solver's noise, and the coordinates that only it uses."""
        game = self.game
        needs_no_solver = is_valid(exactly_balanced(game, points_of(game)))
        for clean in without_noise(game):
            if needs_no_solver and _qubits(clean) == _qubits(game):
                break  # it would save too little to be worth moving the game
            if exact := next(exact_games(clean, (), self._report), None):
                self._free_of_noise.append(exact)
                yield exact
        yield from exact_games(game, self._grid, self._report)

    def _exact_games(self) -> Iterator[Game]:
        """Those already found, and then as many more as the caller asks for."""
        yield from tuple(self._found)
        for exact in self._search:
            self._found.append(exact)
            yield exact

    def _least_error_without_noise(
        self, budget: Fraction, max_epsilon: Fraction | None
    ) -> Game | None:
        """The game of least ε_approx, or one with half the points that is nearly as good."""
        best = self._least_error(budget)
        if best is None:
            return None
        most_error = best.epsilon_approx * _ABOUT_EQUAL
        if max_epsilon is not None:
            most_error = min(most_error, max_epsilon)
        for clean in without_noise(self.game):
            left = budget - _distance(self.game, clean)
            if left > 0 and 2 * len(points_of(clean)) <= len(points_of(best)):
                with suppress(Undecided):
                    sparse = GameRepair(clean, (), self._report)._least_error(left)
                    if sparse and sparse.epsilon_approx <= most_error:
                        return sparse
        return best

    def _least_error(self, budget: Fraction) -> Game | None:
        """The better of two valid games: one with each line mended on its own, and the solver's."""
        game = self.game
        self._report("Seeking the least ε_approx within the allowed change")
        mended = mend_lines(game)
        candidates = [mended] if _distance(game, mended) <= budget else []
        gave_up = None
        for margin in _MARGINS_WITHIN_A_BUDGET:
            try:
                guess = least_error_game(game, self._cells(), margin, budget)
            except Undecided as error:
                gave_up = error
                continue
            if guess and _distance(game, guess) <= budget:
                candidates.append(guess)
                break
        if gave_up and not candidates:
            raise gave_up
        return min(candidates, key=lambda candidate: candidate.epsilon_approx, default=None)

    def _cells(self) -> set[Point]:
        """Where weight may go: on the whole grid, on the lines in use, or where it already is."""
        game = self.game
        used = game.coordinates()
        for axis in (used | set(self._grid), used):
            if len(axis) <= _LARGEST_DENSE_GRID:
                return set(product(axis, axis))
        return {*game.h, *game.v, *game.target}


def _distance(game: Game, other: Game) -> Fraction:
    return (other.h - game.h).norm() + (other.v - game.v).norm()


def _qubits(game: Game) -> int:
    """About those of the game's protocol, whose frames also hold a few points of its own."""
    return qubits_for(len(points_of(game)))


def rationalise(game: Game, grid: Sequence[Fraction], max_change: Fraction) -> Game | None:
    """`GameRepair.within`, for a caller who needs no other repair of this game."""
    return GameRepair(game, grid).within(max_change)


def best_game(penalty: Fraction, final_point: Point, grid: Sequence[Fraction]) -> Game:
    """A valid game on grid × grid whose ε_approx is about the least that the grid allows."""
    empty = Game(penalty, Weights(), Weights(), final_point)
    guess = least_error_game(empty, set(product(grid, grid)), _WIDE_MARGIN)
    if guess is None:
        raise Undecided("the linear solver found no game on this grid")
    return guess
