"""Facts and questions in words. A long figure is rounded so as to say less."""

from fractions import Fraction

from certify.certificate.claims.wording import at_least, at_most, grouped
from certify.checker import show
from certify.known.facts import FEWEST_QUBITS, Basis
from certify.known.question import Question
from certify.known.shelf import Evidence
from certify.model import HALF
from certify.model.numbers import round_up

NO_COIN = (
    "Two players who share nothing cannot agree on a fair coin without a message, or on fewer than "
    f"{FEWEST_QUBITS} register qubits. That needs no certificate."
)
_ANNOUNCED = "Alice tosses a coin and announces it. That needs no certificate."
_FORGED = (
    "The sender of a single message can prepare the state in which they win. "
    "That needs no certificate."
)


def messages(count: int) -> str:
    return f"{grouped(count)} message{'s' * (count != 1)}"


def fewest_messages(count: int) -> str:
    return f"{at_least(count)} message{'s' * (count != 1)}"


def asked(question: Question) -> str:
    """The whole question, as a noun."""
    what = "a fair coin" if question.bias is None else f"bias {show(question.bias)}"
    budget = "" if question.messages is None else f" in {messages(question.messages)}"
    if question.register_qubits is not None:
        budget += f" on {grouped(question.register_qubits)} register qubits"
    return f"{what}{budget} at Λ = {show(question.penalty)}"


def claim(evidence: Evidence) -> str:
    """What the fact says."""
    fact = evidence.fact
    place = f"at Λ = {show(fact.penalty)}"
    if not fact.is_bound:
        cost = f"{messages(fact.messages)} on {fact.register_qubits} register qubits"
        return f"A protocol has a bias of {at_most(fact.bias)} {place}, in {cost}."
    scope = "" if fact.bias > HALF else f" with a bias below {show(fact.bias)} {place}"
    return f"Every fair protocol{scope} has {fewest_messages(fact.messages)}."


def caveat(protocol: Evidence) -> str:
    """What the answer's own sentence must add, if the checker does not prove all of it."""
    if protocol.fact.basis == Basis.ANALYSED:
        return f" (fair to within {_tolerance(protocol)})"
    return " (by Theorem 34)" * (protocol.fact.basis == Basis.THEOREM_34)


def _tolerance(analysed: Evidence) -> str:
    assert analysed.certificate
    return show(round_up(Fraction(analysed.certificate.figures["fair_within"]), 2))


def grounds(evidence: Evidence, penalty: Fraction) -> str:
    """What the fact rests on, and why it speaks of this penalty."""
    fact = evidence.fact
    if fact.penalty == penalty:
        return _basis(evidence)
    carried = "A bound holds at every smaller" if fact.is_bound else "It serves every greater"
    return f"{_basis(evidence)} {carried} penalty."


def _basis(evidence: Evidence) -> str:
    fact = evidence.fact
    if evidence.certificate is None:
        if not fact.is_bound:
            return _ANNOUNCED
        return NO_COIN if fact.bias > HALF else _FORGED
    figures = evidence.certificate.figures
    match fact.basis:
        case Basis.COMPILED:
            return "It is compiled, so it is exactly fair, and nothing is cited."
        case Basis.ANALYSED:
            return f"It is analysed, and is shown to be fair only to within {_tolerance(evidence)}."
        case Basis.THEOREM_34:
            moves = grouped(figures["steps"])
            return f"The checker proves a game of {moves} moves. The counts cite Theorem 34."
    return (
        f"The checker proves that a game needs {at_least(figures['steps_at_least'])} moves. "
        "`certify check --coq` proves the step to exactly fair protocols."
    )


def whereabouts(evidence: Evidence) -> str | None:
    """Which file was checked."""
    if evidence.path is None:
        return None
    if evidence.is_as_stored:
        return f"Checked {evidence.path}"
    change = "with its stored matrices"
    if evidence.fact.widened:
        change = f"with its bias raised to {show(evidence.fact.bias)}"
    return f"Checked {evidence.path} {change}; -o writes that certificate out."
