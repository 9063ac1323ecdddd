"""A question, and which facts bear on it.

Raising the penalty by d raises a cheater's reward by d times the chance of no abort, so by at most
d, and the honest reward by exactly d. A protocol therefore keeps its bias at every greater penalty.
By the same step, a bound holds at every smaller one.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from certify.known.facts import FEWEST_QUBITS, Basis, Fact
from certify.model import HALF


@dataclass(frozen=True)
class Question:
    """Is there a fair protocol for this penalty within these limits? None is no limit."""

    penalty: Fraction
    bias: Fraction | None = None
    messages: int | None = None
    register_qubits: int | None = None

    @property
    def leaves_no_coin(self) -> bool:
        """Whether the limits keep even honest players from agreeing on a fair coin."""
        too_small = self.register_qubits is not None and self.register_qubits < FEWEST_QUBITS
        return too_small or self.messages == 0

    def is_met_by(self, fact: Fact) -> bool:
        """Whether the fact is a protocol within every limit."""
        return (
            fact.register_qubits is not None
            and fact.penalty <= self.penalty
            and (self.bias is None or fact.bias <= self.bias)
            and (self.messages is None or fact.messages <= self.messages)
            and (self.register_qubits is None or fact.register_qubits <= self.register_qubits)
        )

    def is_bounded_by(self, fact: Fact) -> bool:
        """Whether the fact is a bound that covers this bias, and exceeds these messages."""
        return (
            fact.is_bound
            and fact.penalty >= self.penalty
            # No reward exceeds Λ + 1, so a limit above ½ admits no more protocols than ½ does.
            and (self.bias is None or min(self.bias, HALF) < fact.bias)
            and (self.messages is None or self.messages < fact.messages)
        )


def best_protocol(question: Question, facts: Iterable[Fact]) -> Fact | None:
    """The protocol that is best in what the question leaves free, or else the best founded."""

    def rank(fact: Fact) -> tuple[Fraction | int, ...]:
        costs = (fact.messages, fact.register_qubits or 0, fact.bias)
        if question.bias is None:
            return fact.bias, _doubt(fact), *costs
        if question.messages is None:
            return fact.messages, _doubt(fact), *costs
        return _doubt(fact), *costs

    return min(filter(question.is_met_by, facts), key=rank, default=None)


def best_bound(question: Question, facts: Iterable[Fact]) -> Fact | None:
    """The bound that is best in what the question leaves free, or else the least that will do.

    A greater bound would give the same no, and tends to take longer to check.
    A bound as it is stored comes before its widened twin, which is for questions at its own bias.
    """

    def rank(fact: Fact) -> tuple[Fraction | int, ...]:
        if question.bias is None:
            return -fact.bias, _doubt(fact), fact.messages
        if question.messages is None:
            return -fact.messages, _doubt(fact), fact.widened
        return _doubt(fact), fact.messages, fact.widened

    bounds = filter(question.is_bounded_by, facts)
    wanted = (fact for fact in bounds if question.bias is not None or not fact.widened)
    return min(wanted, key=rank, default=None)


def _doubt(fact: Fact) -> int:
    return list(Basis).index(fact.basis)
