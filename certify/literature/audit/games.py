"""The three printed games, their grids, Theorem 6 and the stated norm."""

from collections.abc import Iterator
from fractions import Fraction

from certify.checker import show
from certify.errors import Undecided
from certify.literature.audit.finding import Audit, Finding, Standing, about, file_name
from certify.literature.published import (
    CLAIMED_EPSILON,
    CLAIMED_NORM,
    CLAIMED_POINTS,
    GAMES,
    PublishedGame,
)
from certify.model import Direction, Weights
from certify.model.numbers import round_down, round_up
from certify.prover.certificate_writer import make_certificate
from certify.prover.lines.counterexample import invalid_lines, most_telling
from certify.prover.obstruction.search import obstruct
from certify.prover.repair.game import best_game

_ONE_GRID = "This speaks of that grid and final point alone, not of whether such games exist."


def findings(audit: Audit) -> Iterator[Finding]:
    for published in GAMES.values():
        yield _validity(audit, published)
    yield _sums()
    for item, number in (("first", 2), ("second", 3)):
        yield _theorem_6(audit, item, GAMES[number])
    yield from _size()


def is_valid(published: PublishedGame) -> bool:
    return next(invalid_lines(published.game.directed_moves()), None) is None


def _worst_sum(move: Weights, direction: Direction) -> Fraction:
    return max(
        abs(sum((a for _, a in line), Fraction(0))) for line in move.lines(direction).values()
    )


def _bracket(audit: Audit, published: PublishedGame) -> str:
    figures = audit.certificates[file_name(f"{published.name}-grid")].figures
    low = round_down(Fraction(figures.get("epsilon_at_least", 0)), 4)
    high = round_up(Fraction(figures["epsilon_approx"]), 4)
    return f"the least ε_approx on its grid is between {show(low)} and {show(high)}"


def _validity(audit: Audit, published: PublishedGame) -> Finding:
    game = published.game
    grid = published.reading.grid
    source = {"sha256": published.reading.sha256}
    failures = list(invalid_lines(game.directed_moves()))
    if failures:
        certificate = make_certificate(
            game.penalty, counterexample=most_telling(failures), source=source
        )
        ours = certificate.claims["counterexample"].replace(", as listed,", "")
    else:
        certificate = make_certificate(game.penalty, game=game, source=source)
        ours = "valid"
    bracket = make_certificate(
        game.penalty,
        game=best_game(game.penalty, game.final_point, grid),
        obstruction=obstruct(game.penalty, game.final_point, grid),
    )
    names = audit.keep(published.name, certificate), audit.keep(f"{published.name}-grid", bracket)
    return Finding(
        "§8.1",
        f"penTIPG {published.number} is a valid game",
        "valid",
        f"{ours}; {_bracket(audit, published)}",
        "The columns of the matrix are the lines of v; with rows as lines, a sum is off by "
        f"{show(_worst_sum(game.v, Direction.HORIZONTAL))}. Rounding to six places explains at "
        f"most {about(Fraction(len(grid), 2 * 10**6))}.",
        Standing.of(not failures),
        names,
    )


def _sums() -> Finding:
    worst = max(published.game.epsilon_approx for published in GAMES.values())
    return Finding(
        "§8.1",
        "For each printed matrix, h + v is close to e − s",
        f"within {CLAIMED_EPSILON}",
        f"the distance is {show(worst)}",
        "h is the transpose of v. This says nothing of validity.",
        Standing.of(worst <= Fraction(CLAIMED_EPSILON)),
    )


def _theorem_6(audit: Audit, item: str, published: PublishedGame) -> Finding:
    name = file_name(f"{published.name}-grid")
    game = published.game
    figures = audit.certificates[name].figures
    claimed = Fraction(CLAIMED_EPSILON)
    reached = figures["epsilon_approx"] <= claimed
    if not reached and figures.get("epsilon_at_least", 0) <= claimed:
        raise Undecided(f"the solver found no game and no obstruction for {published.name}'s grid")
    return Finding(
        "Theorem 6",
        f"Its {item} game (Λ = {show(game.penalty)}, bias {show(game.bias)}), on the grid of "
        f"penTIPG {published.number}",
        f"ε_approx = {CLAIMED_EPSILON}",
        _bracket(audit, published),
        f"The theorem cites §8.1 for its games. {_ONE_GRID}",
        Standing.of(reached),
        (name,),
    )


def _size() -> Iterator[Finding]:
    game = GAMES[3].game
    norm = max(game.h.norm(), game.v.norm())
    points = len({*game.h, *game.v})
    column = max(sum(abs(a) for _, a in line) for line in game.v.lines(Direction.VERTICAL).values())
    yield Finding(
        "§1",
        "The norm of penTIPG 3",
        CLAIMED_NORM,
        about(norm),
        "The norm is max(‖h‖₁, ‖v‖₁), as §1 defines it. The largest norm of one column is "
        f"{about(column, 4)}, which may be what was meant.",
        Standing.of(norm <= Fraction(CLAIMED_NORM) + Fraction(1, 100)),
    )
    yield Finding(
        "§1",
        "The number of points of penTIPG 3",
        f"at most {CLAIMED_POINTS}",
        str(points),
        "Entries printed as zero are not counted.",
        Standing.of(points <= CLAIMED_POINTS),
    )
