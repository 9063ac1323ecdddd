"""Answer a question from the shipped certificates."""

from dataclasses import dataclass, replace
from fractions import Fraction
from os import PathLike
from typing import Literal

from certify.certificate import Certificate
from certify.certificate.claims.wording import at_least, at_most
from certify.certificate.display import html_table
from certify.errors import InputError
from certify.known import index, next_steps, wording
from certify.known.facts import Fact, elementary, no_coin_in_silence
from certify.known.question import Question, best_bound, best_protocol
from certify.known.shelf import Evidence, confirm


@dataclass(frozen=True)
class Answer:
    """What the shipped certificates say. It is truthy only if a protocol meets every limit."""

    question: Question
    verdict: Literal["possible", "impossible", "open", "band"]
    """It is "band" where the bias or the messages were left free, and a coin is possible."""
    protocol: Evidence | None = None
    """A protocol within every limit. If the question is open, the shortest of its bias."""
    bound: Evidence | None = None
    """A bound that rules the question out, or else the other edge of the band."""
    commands: tuple[str, ...] = ()
    """If the question is open, the commands that could settle it."""

    def __bool__(self) -> bool:
        return self.protocol is not None and self.verdict != "open"

    @property
    def evidence(self) -> list[Evidence]:
        """The protocol and then the bound, where there is each."""
        return [each for each in (self.protocol, self.bound) if each]

    @property
    def certificate(self) -> Certificate | None:
        """The certificate that settles the question, if one does."""
        settled = self.verdict in ("possible", "impossible")
        return self.evidence[0].certificate if settled else None

    @property
    def figures(self) -> dict[str, Fraction | int]:
        """The known edges of the band: of biases if no bias was given, or else of messages."""
        edges = {"needed": self.bound, "enough": self.protocol}
        known = {side: edge.fact for side, edge in edges.items() if edge}
        if self.question.leaves_no_coin:
            return {}
        if self.question.bias is None:
            return {f"bias_{side}": fact.bias for side, fact in known.items()}
        return {f"messages_{side}": fact.messages for side, fact in known.items()}

    def save(self, path: str | PathLike[str]) -> None:
        """Write the certificate that settles the question, atomically."""
        if self.certificate is None:
            raise InputError(f"no one certificate gives this answer: {self.sentence()}")
        self.certificate.save(path)

    def sentence(self) -> str:
        """The answer itself."""
        question = wording.asked(self.question)
        if self.verdict == "impossible":
            return f"Impossible: {question}"
        caveat = wording.caveat(self.protocol) if self.protocol else ""
        if self.verdict == "possible":
            return f"Possible: {question}{caveat}"
        if self.verdict == "open":
            return f"Open: {question}; that bias {self._band_of_messages()}{caveat}"
        if self.question.bias is None:
            return f"Band: the least bias of {question} is {self._band_of_biases()}{caveat}"
        return f"Band: {question} {self._band_of_messages()}{caveat}"

    def reasons(self) -> list[str]:
        """Each fact that the answer rests on, with its grounds and its file."""
        if self.question.leaves_no_coin:
            return [wording.NO_COIN]
        lines = []
        for each in self.evidence:
            lines.append(f"{wording.claim(each)} {wording.grounds(each, self.question.penalty)}")
            lines.append(wording.whereabouts(each) or "")
        return [line for line in lines if line]

    def _band_of_biases(self) -> str:
        floor = f"{at_least(self.bound.fact.bias)}, and " if self.bound else ""
        return floor + at_most(self.figures["bias_enough"])

    def _band_of_messages(self) -> str:
        floor = f"needs {wording.fewest_messages(int(self.figures['messages_needed']))}"
        if self.protocol is None:
            return f"{floor}, and no shipped protocol reaches it"
        return f"{floor}, and is reached in {wording.messages(self.protocol.fact.messages)}"

    def __repr__(self) -> str:
        return f"<{self.sentence()}>"

    def _repr_html_(self) -> str:
        reasons = [("Since", reason) for reason in self.reasons()]
        commands = [("Try", command) for command in self.commands]
        return html_table([("Answer", self.sentence()), *reasons, *commands])


def ask(question: Question) -> Answer:
    """Choose facts by the index, and check the certificate of each that the answer names."""
    if question.leaves_no_coin:
        return Answer(question, "impossible", bound=Evidence(no_coin_in_silence(question.penalty)))
    facts = [*(row.fact for row in index.read()), *elementary(question.penalty)]
    protocol = best_protocol(question, facts)
    if question.bias is None and question.messages is None:
        return Answer(question, "band", _confirmed(protocol))  # no bound is on every length
    bound = best_bound(question, facts)
    if question.bias is None or question.messages is None:
        return Answer(question, "band", _confirmed(protocol), _confirmed(bound))
    if protocol:
        return Answer(question, "possible", protocol=confirm(protocol))
    if bound:
        return Answer(question, "impossible", bound=confirm(bound))
    any_length = replace(question, messages=None)
    return Answer(
        question,
        "open",
        _confirmed(best_protocol(any_length, facts)),
        _confirmed(best_bound(any_length, facts)),
        tuple(next_steps.commands(question, facts)),
    )


def _confirmed(fact: Fact | None) -> Evidence | None:
    return None if fact is None else confirm(fact)
