"""The commands that could settle an open question. One that would be refused is left out."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from certify import checker
from certify.known import shelf
from certify.known.facts import Basis, Fact
from certify.known.question import Question
from certify.model import HALF
from certify.model.numbers import round_up
from certify.model.numerals import typed

GREATEST_SEARCHED = 10**9
"""The greatest penalty that `search` takes. What it finds there serves every greater one."""

_ABOVE = Fraction(1001, 1000)  # a bound speaks only of smaller biases, so it is sought a bit higher
_STAND_IN_FOR_ZERO = Fraction(1, 10**30)  # of bias·(2Λ+1); bounds there are far above any budget
_DIGITS = 6  # in a number that may be rounded up, as that only asks for a stronger bound


def commands(question: Question, facts: Sequence[Fact]) -> list[str]:
    """For a question with a bias and messages: what could say yes, and then what could say no."""
    found = [_compile(question, facts), _search(question), _lower_bound(question, facts)]
    return [command for command in found if command]


def _compile(question: Question, facts: Sequence[Fact]) -> str | None:
    """A record that ships without matrices, and would meet the question with them.

    Theorem 34 gives n moves 2n rounds, and they compile to at most n − 1 messages.
    """
    compiled = {fact.name for fact in facts if fact.basis == Basis.COMPILED}
    for fact in sorted(facts, key=lambda fact: fact.messages):
        if fact.basis == Basis.THEOREM_34 and fact.name and fact.name not in compiled:
            hoped = replace(fact, messages=fact.messages // 2 - 1, register_qubits=0)
            if question.is_met_by(hoped):
                return shlex.join(["certify", "compile", str(shelf.FOLDER / fact.name)])
    return None


def _search(question: Question) -> str | None:
    if not question.bias or not question.messages:
        return None
    penalty = min(question.penalty, Fraction(GREATEST_SEARCHED))
    command = f"certify search --penalty {typed(penalty)} --bias {typed(question.bias)}"
    command += f" --max-messages {typed(question.messages)}"
    if question.register_qubits is not None:
        command += f" --max-register-qubits {typed(question.register_qubits)}"
    return f"{command} --compile"


def _lower_bound(question: Question, facts: Sequence[Fact]) -> str | None:
    if question.bias is None or question.messages is None:
        return None
    if any(map(replace(question, register_qubits=None).is_met_by, facts)):
        return None  # only the qubits are in doubt, and no bound speaks of them
    penalty = round_up(question.penalty, _DIGITS)
    least = question.bias * _ABOVE or _STAND_IN_FOR_ZERO / (2 * penalty + 1)
    bias = min(round_up(least, _DIGITS), HALF)
    moves = round_up(Fraction(question.messages + 2), 2 * _DIGITS)
    longest = max(*penalty.as_integer_ratio(), *bias.as_integer_ratio())
    if longest >= 10**checker.MAX_PARAMETER_DIGITS or moves >= 10**checker.MAX_COEFFICIENT_DIGITS:
        return None
    return (
        f"certify lower-bound --penalty {typed(penalty)} --bias {typed(bias)} "
        f"--at-least {typed(moves)}"
    )
