"""What one call of `prove` was given, and the notes that it gathers for the user."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.model import HALF, Counterexample, Direction, Weights
from certify.model.numbers import round_up, text
from certify.prover.lines.counterexample import invalid_lines
from certify.prover.options import Options
from certify.prover.progress import Report
from certify.read import Reading

_STATED_DIGITS = 6
"""A certificate states its change rounded up: the exact fraction can have thousands of digits."""

_SHOWN_DIGITS = 3

FLAG_DIGITS = 2
"""A value that we suggest for a flag is rounded up to what is easy to type."""

_TRIVIAL = (
    "This protocol is no result: a bias of 1/2 or more lets a cheat win every time, "
    "as if there were no protocol."
)


def percent(share: Fraction) -> str:
    """A share for a message, rounded up.

    >>> percent(Fraction(1, 300))
    '0.334%'
    """
    return f"{show(round_up(100 * share, _SHOWN_DIGITS))}%"


class Attempt:
    """One reading with its options. Each step adds its notes, which end up in the answer."""

    def __init__(self, reading: Reading, options: Options, report: Report) -> None:
        self.reading = reading
        self.report = report
        self.wanted = reading.requirements & options.requirements
        if self.wanted.max_change is not None:  # the file's [require] may allow less than the flag
            options = replace(options, max_change=min(options.max_change, self.wanted.max_change))
        self.options = options
        self.notes = list(reading.notes)

    def find_invalid_lines(
        self, moves: Iterable[tuple[Direction, Weights]]
    ) -> list[Counterexample]:
        """Decide every line of the moves as read, and note how many fail."""
        self.report("Deciding each line")
        failures = list(invalid_lines(moves))
        if not failures:
            self.notes.append("As read, every line is valid.")
        elif len(failures) == 1:
            self.notes.append("As read, 1 line is not valid.")
        else:
            self.notes.append(f"As read, {len(failures)} lines are not valid.")
        return failures

    def note_change(self, change: Fraction) -> None:
        self.notes.append(f"Rationalised: the weights moved by {percent(change)} of their ℓ₁ norm.")

    def source(self, change: Fraction | None = None) -> dict[str, str]:
        """The certificate's `source` section. Evidence changes no weight, so it states none."""
        source = {"sha256": self.reading.sha256}
        source |= self.options.hints_as_text(self.reading.block)
        if change is not None:
            source["change"] = text(round_up(change, _STATED_DIGITS))
        return source

    def finish(
        self, certificate: Certificate, change: Fraction, remarks: Sequence[str] = ()
    ) -> Proof:
        """The answer yes, if the certificate meets the requirements. Otherwise `NotProved`."""
        notes = [*self.notes, *remarks]
        if unmet := certificate.unmet(self.wanted, change):
            raise NotProved("; ".join(unmet), notes)
        if "protocol" in certificate.claims and certificate.figures["bias"] >= HALF:
            notes.append(_TRIVIAL)
        return Proof(certificate, change, tuple(notes))
