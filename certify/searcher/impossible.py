"""Before a search: see whether a lower bound already rules out what is asked for."""

from collections.abc import Callable
from fractions import Fraction

from certify.certificate.proof import NotProved
from certify.checker import show
from certify.errors import InputError, Undecided
from certify.prover.lower_bound import estimate_by_strips, estimate_steps, prove_lower_bound

# The closed form's estimate is free, but errs low: by a factor of up to some hundreds, and more for
# huge bounds. A proof that fails costs a second or two, so it is tried only where it has a chance.
_LEAST_ESTIMATE = 0.4  # below this there is no bound beyond the two merges
_ESTIMATE_FACTOR = 100  # times the estimate's square is more than any bound that we have seen


def refuse_if_impossible(
    penalty: Fraction,
    bias: Fraction,
    max_rounds: int | None,
    max_messages: int | None = None,
    progress: Callable[[str], None] | None = None,
) -> None:
    """Raise `NotProved`, with the lower bound as its evidence, if the bias needs more moves.

    Strips take from a second to half a minute, so they are tried only for about as few moves as
    they can rule out. Every known protocol has more, so a request that one meets does not wait.

    Args:
        penalty: Λ.
        bias: The greatest bias that is allowed.
        max_rounds: The most rounds of Theorem 34, which spends two on each move.
        max_messages: The most messages of a compiled protocol, which has one move more.
        progress: Is called with a few words at each step of the proof.
    """
    budgets = []
    if max_rounds is not None:
        spent = f"max_rounds = {show(max_rounds)} cannot be met: Theorem 34 spends them on"
        budgets.append((max_rounds // 2, spent))
    if max_messages is not None:
        spent = f"max_messages = {show(max_messages)} cannot be met: they are compiled from"
        budgets.append((max_messages + 1, spent))
    if not budgets:
        return
    moves, spent = min(budgets)
    too_many = moves + 1
    by_strips = too_many <= estimate_by_strips(penalty, bias)
    if not (by_strips or _closed_form_may_prove(penalty, bias, too_many)):
        return
    try:
        bound = prove_lower_bound(
            penalty, bias, at_least=too_many, progress=progress, quick=not by_strips, patient=False
        )
    except (Undecided, InputError):  # the latter for numbers too long for a lower bound
        return
    reason = f"{spent} {show(moves)} moves, and {bound.claims['lower_bound']}"
    raise NotProved(reason, evidence=bound)


def _closed_form_may_prove(penalty: Fraction, bias: Fraction, moves: int) -> bool:
    estimate = estimate_steps(penalty, bias)
    most_provable = _ESTIMATE_FACTOR * max(estimate * estimate, estimate)
    return estimate >= _LEAST_ESTIMATE and moves <= most_provable
