"""The profile method: the paper's four steps in floats, and then our rationalising."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Refuted, Undecided
from certify.model import Game, Requirements, Weights, final_point_for
from certify.model.numbers import round_up, text
from certify.prover.certificate_writer import make_certificate
from certify.prover.repair.game import rationalise
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import Inapplicable, Premises
from certify.prover.theorem36.unroll import unroll
from certify.searcher.clock import OutOfTime
from certify.searcher.direct.pipeline import any_protocol
from certify.searcher.direct.search import direct_search
from certify.searcher.profile.four_steps import four_steps
from certify.searcher.request import CutShort, Progress, Request, silent

MAX_CHANGE = Fraction(1, 10)
"""The share of their ℓ₁ norm by which rationalising may move the weights of step 4."""
_SAMPLES = 32  # in the default T: enough that rationalising moves the weights by about 1%
_OVERHANG = 30  # how far the default T reaches past the grid, as a factor


def profile_search(
    request: Request, lambdas: Sequence[Fraction] | None, truncation: int | None
) -> Certificate:
    """A valid game on the grid S, with its true ε_approx, and a protocol if Theorem 36 gives one.

    By default T covers the grid densely, and no singular value is cut.
    """
    grid = request.grid or _grid_of_a_protocol(request)
    try:
        guess = _guess(request, grid, lambdas, truncation or len(grid) - 1)
        epsilon = f"{float(guess.epsilon_approx):.3g}"
        request.report(Progress(f"the four steps leave ε_approx ≈ {epsilon}, valid on T alone"))
        request.deadline.check()
    except OutOfTime:
        raise CutShort("no game was found: time ran out") from None
    game = rationalise(guess, grid, MAX_CHANGE)
    if game is None:
        raise Undecided(
            "no valid game was found near the result of the four steps, which does not show that "
            "there is none; try more values in T"
        )
    change = round_up(guess.change_to(game), 3)
    found = f"a game with ε_approx = {show(game.epsilon_approx)}"
    request.report(Progress(f"rationalising moved the weights by {show(100 * change)}%: {found}"))
    return _certified(game, change, request)


def _certified(game: Game, change: Fraction, request: Request) -> Certificate:
    """The game with Theorem 36's protocol, if that applies and meets the requirements."""
    theorem = None
    protocol = None
    why = []
    try:
        premises = Premises.of(game)
        theorem = choose(premises, request.requirements)
        protocol = unroll(premises, theorem)
    except (Inapplicable, Refuted) as reason:
        why.append(f"Theorem 36 gives no protocol here: {reason}")
        request.report(Progress(why[0]))
    source = {**request.source, "change": text(change)}
    certificate = make_certificate(
        game.penalty, game=game, theorem=theorem, protocol=protocol, source=source
    )
    if unmet := certificate.unmet(request.requirements):
        raise Undecided(
            "no game was found that meets the requirements, which does not show that there is "
            f"none: {'; '.join(unmet + why)}"
        )
    return certificate


def _grid_of_a_protocol(request: Request) -> list[Fraction]:
    """A grid that is sure to hold an exact game, since a protocol's moves add up to one."""
    quiet = replace(request, requirements=Requirements(), report=silent)
    protocol = direct_search(quiet, any_protocol).certificate().protocol
    assert protocol is not None
    grid = sorted({x for _, weights in protocol.directed_moves() for x in weights.coordinates()})
    request.report(Progress(f"S is the grid of a protocol: {', '.join(map(show, grid))}"))
    return grid


def _guess(
    request: Request, grid: Sequence[Fraction], lambdas: Sequence[Fraction] | None, truncation: int
) -> Game:
    values = np.array(grid, float)
    samples = np.geomspace(values[values > 0][0] / _OVERHANG, values[-1] * _OVERHANG, _SAMPLES)
    if lambdas is not None:
        samples = np.array(lambdas, float)
    end = final_point_for(request.penalty, request.bias)
    empty = Game(request.penalty, Weights(), Weights(), end)
    target = np.array([[empty.target.at((x, y)) for x in grid] for y in grid], float)
    matrix = four_steps(values, samples, truncation, target, request.deadline)
    h = Weights(
        ((x, y), Fraction(f"{matrix[i, j]:.12f}"))
        for i, y in enumerate(grid)
        for j, x in enumerate(grid)
    )
    return replace(empty, h=h, v=h.transpose())
