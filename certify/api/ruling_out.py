"""Proofs that no game exists: `obstruct` on one grid, and `lower_bound` on all."""

from collections.abc import Callable, Iterable

from certify.api import arguments
from certify.api.arguments import Number
from certify.certificate import Certificate
from certify.errors import InputError, Refuted
from certify.model import final_point_for
from certify.model.numbers import text


def obstruct(
    *, penalty: Number, bias: Number, grid: Iterable[Number], bracket: bool = False
) -> Certificate:
    """Certify that no game on one grid gets its ε_approx below some bound.

    Args:
        penalty: Λ.
        bias: The games' own bias, which puts their final point on the diagonal.
        grid: The coordinates that they may use. Λ, Λ+1 and the final point's are added.
        bracket: Also certify the best game found, which bounds the least ε_approx from above.

    Returns:
        A certificate with the figure `epsilon_at_least`. It says nothing of other grids.

    Raises:
        Refuted: No positive bound was found. That does not prove that an exact game exists.
        InputError: An argument cannot be read, or the grid is past its limit.
        Undecided: The solver gave up.

    >>> obstruct(penalty=1, bias=0.01, grid=[0.5]).figures["epsilon_at_least"] > 0
    True
    """
    from certify.prover.certificate_writer import make_certificate
    from certify.prover.obstruction import search as obstruction
    from certify.prover.repair.game import best_game

    lam = arguments.number(penalty, "penalty")
    epsilon = arguments.number(bias, "bias", signed=True)
    values = arguments.numbers(grid, "grid")
    end = final_point_for(lam, epsilon)
    if end[0] < 0:
        raise InputError("bias: it puts the final point below 0")
    found = obstruction.obstruct(lam, end, values)
    if found is None:
        raise Refuted(
            "no positive lower bound on ε_approx was found for this grid, "
            "which does not prove that an exact game exists on it"
        )
    listed = ",".join(map(text, found.grid))
    command = f"certify obstruct --penalty {text(lam)} --bias {text(epsilon)} --grid {listed}"
    game = None
    if bracket:
        game = best_game(lam, end, found.grid)
        command += " --bracket"
    return make_certificate(lam, game=game, obstruction=found, source={"command": command})


def lower_bound(
    *,
    penalty: Number,
    bias: Number,
    at_least: Number | None = None,
    epsilon: Number | None = None,
    progress: Callable[[str], None] | None = None,
) -> Certificate:
    """Certify a lower bound that holds for every point game, on any real coordinates.

    Args:
        penalty: Λ. The bound says nothing of a greater penalty.
        bias: The bound is for every game of this bias or less.
        at_least: Stop at a small certificate for so many moves, or with `epsilon` so many points.
            By default it proves the greatest bound that it can.
        epsilon: Bound the norm and the points of games whose ε_approx is at most this. By default
            it bounds the moves of time-dependent games.
        progress: Is called with a few words as each stage begins.

    Returns:
        A certificate with the figure `steps_at_least`, or with `epsilon` the figures
        `norm_at_least` and `points_at_least`.

    Raises:
        Undecided: No bound was found, or not the one asked for. That does not show that a game
            exists. A bound of 2 moves, or of 2 points and a norm of 1, counts as none. If
            `at_least` is 1 or 2, which every game meets, and no certificate can state that at this
            bias, the message says so.
        InputError: A number cannot be read, is negative or is too long, or `at_least` is not a
            positive whole number.

    >>> lower_bound(penalty=0.01, bias=1e-8, at_least=1e20).figures["steps_at_least"]
    100000000000000000000
    >>> found = lower_bound(penalty=0.01, bias=1e-14, epsilon=1e-18, at_least=65)
    >>> found.figures["points_at_least"], found.figures["norm_at_least"] > 65
    (65, True)
    """
    from certify.prover.lower_bound import prove_lower_bound

    wanted = arguments.optional(at_least, "at_least")
    if wanted is not None and (wanted.denominator != 1 or wanted < 1):
        raise InputError("at_least: must be a positive whole number")
    return prove_lower_bound(
        arguments.number(penalty, "penalty"),
        arguments.number(bias, "bias"),
        at_least=None if wanted is None else int(wanted),
        epsilon=arguments.optional(epsilon, "epsilon"),
        progress=progress,
    )
