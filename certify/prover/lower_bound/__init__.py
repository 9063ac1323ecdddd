"""Prove that no point game, on any coordinates, does better than a bound.

A penalty and a bias go in, and a certificate with a `lower_bound` section comes out. The method is
in docs/lower-bounds.md. Read the files in this order:

    reach.py       where a bound on moves can be had, and why there is none elsewhere
    ends.py        what a potential gains between the start and the final point, exactly
    prices.py      the same in floats, as a price for each pole's weight
    ladder.py      a choice of poles and window, and a first guess at one
    tuning.py      the best ladder with a given number of poles
    potential.py   from a ladder to an exact potential, with its witnesses
    choice.py      the strongest potential, or the smallest that is enough
    strips/        the other method for moves, which is stronger unless the bias is tiny
    steps.py       the bound on the moves of a time-dependent game
    games.py       the bounds on the norm and the points of an approximate game

Importing this package loads no numerical library, and neither do its two estimates.
"""

import re
from collections.abc import Callable
from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import MAX_COEFFICIENT_DIGITS, MAX_PARAMETER_DIGITS
from certify.errors import InputError
from certify.model.numerals import typed
from certify.prover.lower_bound.ladder import estimate_steps
from certify.prover.lower_bound.reach import TriviallyTrue, estimate_by_strips

__all__ = ["TriviallyTrue", "estimate_by_strips", "estimate_steps", "prove_lower_bound"]


def prove_lower_bound(
    penalty: Fraction,
    bias: Fraction,
    *,
    at_least: int | None = None,
    epsilon: Fraction | None = None,
    progress: Callable[[str], None] | None = None,
    quick: bool = False,
    patient: bool = True,
) -> Certificate:
    """Certify a lower bound for every game with this penalty and at most this bias.

    Without `epsilon` it bounds the moves of time-dependent games. With it, it bounds the norm and
    the points of games whose ε_approx is at most `epsilon`. With `at_least` it stops at a small
    certificate for so many moves, or points. `progress` hears of each stage, in words. With
    `quick` it keeps to the closed form, which takes a few seconds at most. Unless `patient` is
    false, it may spend minutes on strips that drift, if only that can prove `at_least`.

    Raises `Undecided` if it finds no bound, or not the one asked for, and `InputError` if a number
    is negative or too long for a certificate. If it has no certificate for 1 or 2 moves, which
    every game needs, the `Undecided` is a `TriviallyTrue`.
    """
    from certify.prover.certificate_writer import make_certificate
    from certify.prover.lower_bound.games import game_bound
    from certify.prover.lower_bound.steps import step_bound

    flags = {"penalty": penalty, "bias": bias, "epsilon": epsilon, "at-least": at_least}
    command = "certify lower-bound"
    for flag, value in flags.items():
        if value is not None:
            _refuse_out_of_range(flag, Fraction(value))
            command += f" --{flag} {_as_typed(Fraction(value))}"
    tell = progress or (lambda _: None)
    bound = (
        step_bound(penalty, bias, at_least, tell, quick, patient)
        if epsilon is None
        else game_bound(penalty, bias, epsilon, at_least, tell)
    )
    return make_certificate(penalty, lower_bound=bound, source={"command": command})


def _refuse_out_of_range(name: str, value: Fraction) -> None:
    least, digits = (1, MAX_COEFFICIENT_DIGITS) if name == "at-least" else (0, MAX_PARAMETER_DIGITS)
    if value < least:
        raise InputError(f"{name}: must be at least {least}")
    if max(value.numerator, value.denominator) >= 10**digits:
        raise InputError(f"{name}: past the limit of {digits} digits for a lower bound")


def _as_typed(value: Fraction) -> str:
    """As `typed`, with a power of ten for a run of zeros.

    >>> _as_typed(Fraction(10**20)), _as_typed(Fraction(1, 100)), _as_typed(Fraction(1, 3))
    ('1e20', '0.01', '1/3')
    """
    shown = typed(value)
    round_number = re.fullmatch(r"(\d*?)(0{6,})", shown)
    return f"{round_number[1]}e{len(round_number[2])}" if round_number else shown
