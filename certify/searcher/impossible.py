"""Before a search: see whether a lower bound already rules out what is asked for."""

from fractions import Fraction

from certify.certificate.proof import NotProved
from certify.checker import show
from certify.errors import InputError, Undecided
from certify.prover.lower_bound import estimate_steps, prove_lower_bound

# The estimate is free, but errs low: by a factor of up to some hundreds, and more for huge bounds.
# A proof that fails costs a second or two, so it is tried only where it has a chance.
_LEAST_ESTIMATE = 0.4  # below this there is no bound beyond the two merges
_ESTIMATE_FACTOR = 100  # times the estimate's square is more than any bound that we have seen


def refuse_if_impossible(penalty: Fraction, bias: Fraction, max_rounds: int | None) -> None:
    """Raise `NotProved`, with the lower bound as its evidence, if the bias needs more moves.

    The rounds of a requirement are Theorem 34's, two for each move. This says nothing of the
    messages of another construction.
    """
    if max_rounds is None:
        return
    too_many = max_rounds // 2 + 1
    estimate = estimate_steps(penalty, bias)
    most_provable = _ESTIMATE_FACTOR * max(estimate * estimate, estimate)
    if estimate < _LEAST_ESTIMATE or most_provable < too_many:
        return
    try:
        bound = prove_lower_bound(penalty, bias, at_least=too_many, quick=True)
    except (Undecided, InputError):  # the latter for numbers too long for a lower bound
        return
    reason = (
        f"max_rounds = {show(max_rounds)} cannot be met: Theorem 34 spends them on "
        f"{show(too_many - 1)} moves, and {bound.claims['lower_bound']}"
    )
    raise NotProved(reason, evidence=bound)
