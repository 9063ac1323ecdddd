"""`prove`: from a game as read to a certificate, or to the evidence that there is none."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction

from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.errors import InputError, Refuted, Undecided
from certify.model import Counterexample, Game, Obstruction, Protocol, Requirements
from certify.model.numbers import round_up, text
from certify.prover.certificate_writer import make_certificate
from certify.prover.frames import widest_frame
from certify.prover.lines.counterexample import invalid_lines, most_telling
from certify.prover.obstruction.search import obstruct
from certify.prover.options import Options
from certify.prover.repair.game import best_game, rationalise
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import Inapplicable, Premises
from certify.prover.theorem36.unroll import unroll
from certify.read import Reading

_LARGEST_GRID_TO_BLAME = 40
_SECONDS_TO_BLAME = 20.0


def prove(reading: Reading, options: Options) -> Proof:
    """Raises `NotProved`, with any evidence, if the answer is no."""
    if options.max_change < 0:
        raise InputError("max_change: must not be negative")
    wanted = reading.requirements & options.requirements
    if wanted.max_change is not None:
        options = replace(options, max_change=min(options.max_change, wanted.max_change))
    attempt = _Attempt(reading, options, wanted)
    attempt.notes += reading.notes
    try:
        if isinstance(reading.subject, Protocol):
            return attempt.prove_protocol(reading.subject)
        return attempt.prove_game(reading.subject)
    except NotProved:
        raise
    except Refuted as error:
        raise NotProved(str(error), attempt.notes) from None


@dataclass
class _Attempt:
    reading: Reading
    options: Options
    wanted: Requirements
    notes: list[str] = field(default_factory=list)

    @property
    def may_change(self) -> bool:
        return not self.options.as_is and self.options.max_change > 0

    def source(self, change: Fraction | None = None) -> dict[str, str]:
        source = {"sha256": self.reading.sha256, **self.options.hints_as_text(self.reading.block)}
        return source if change is None else source | {"change": text(round_up(change, 6))}

    def prove_game(self, game: Game) -> Proof:
        failures = list(invalid_lines(game.directed_moves()))
        self.note_validity(failures)
        if not failures:
            try:
                return self.certify_game(game, Fraction(0))
            except Refuted as error:
                if not (self.may_change and game.epsilon_approx):
                    raise
                self.notes.append(f"That is not enough: {error}.")
        repaired = None
        if self.may_change:
            repaired = rationalise(game, self.reading.grid, self.options.max_change)
        if repaired is None and failures:
            raise self.beyond_repair(failures, game)
        if repaired is None or not (failures or repaired.epsilon_approx < game.epsilon_approx):
            repaired = game
        else:
            self.note_change(game.change_to(repaired))
        if (
            self.wanted.max_epsilon is not None
            and repaired.epsilon_approx > self.wanted.max_epsilon
        ):
            reason = (
                f"max_epsilon = {show(self.wanted.max_epsilon)} is not met: the least ε_approx "
                f"found {self.within()} is {show(repaired.epsilon_approx)}"
            )
            raise self.refusal(reason, failures, game)
        return self.certify_game(repaired, game.change_to(repaired))

    def certify_game(self, game: Game, change: Fraction) -> Proof:
        theorem = protocol = None
        remarks = []
        try:
            premises = Premises.of(game)
            theorem = choose(premises, self.wanted, self.options.c1, self.options.delta)
            protocol = unroll(premises, theorem)
        except Inapplicable as reason:
            remarks.append(f"Theorem 36 gives no protocol here: {reason}.")
        source = self.source(change)
        certificate = make_certificate(
            game.penalty, game=game, theorem=theorem, protocol=protocol, source=source
        )
        return self.finish(certificate, change, remarks)

    def prove_protocol(self, protocol: Protocol) -> Proof:
        if self.options.c1 is not None or self.options.delta is not None:
            self.notes.append("c1 and δ are not used: the file already gives a protocol.")
        failures, fault = list(invalid_lines(protocol.directed_moves())), None
        self.note_validity(failures)
        try:
            widest_frame(protocol)
        except Refuted as error:
            fault = str(error)
            self.notes.append(f"As read, {fault}.")
        exact: Protocol | None = protocol
        if failures or fault:
            from certify.prover.repair.protocol import repair_protocol

            exact = repair_protocol(protocol, self.options.max_change) if self.may_change else None
        if exact is None:
            raise self.beyond_repair(failures, None, fault)
        change = protocol.change_to(exact)
        if change:
            self.note_change(change)
        return self.finish(
            make_certificate(exact.penalty, protocol=exact, source=self.source(change)), change
        )

    def finish(
        self, certificate: Certificate, change: Fraction, remarks: Sequence[str] = ()
    ) -> Proof:
        if unmet := self.wanted.unmet(certificate.figures, change):
            raise NotProved("; ".join(unmet), [*self.notes, *remarks])
        return Proof(certificate, change, (*self.notes, *remarks))

    def note_validity(self, failures: list[Counterexample]) -> None:
        count = f"{len(failures)} lines are" if len(failures) > 1 else "1 line is"
        self.notes.append(
            f"As read, {count} not valid." if failures else "As read, every line is valid."
        )

    def note_change(self, change: Fraction) -> None:
        percent = show(round_up(100 * change, 3))
        self.notes.append(f"Rationalised: the weights moved by {percent}% of their ℓ₁ norm.")

    def within(self) -> str:
        return f"within --max-change {show(self.options.max_change)}"

    def beyond_repair(
        self, failures: list[Counterexample], game: Game | None, fault: str | None = None
    ) -> NotProved:
        if not self.may_change:
            return self.refusal("no weight may change", failures, None, fault)
        return self.refusal(f"no repair was found {self.within()}", failures, game, fault)

    def refusal(
        self,
        reason: str,
        failures: list[Counterexample],
        game: Game | None,
        fault: str | None = None,
    ) -> NotProved:
        counterexample = most_telling(failures) if failures else None
        obstruction = self.blame(game) if game else None
        evidence = None
        if counterexample or obstruction:
            evidence = make_certificate(
                self.reading.subject.penalty,
                counterexample=counterexample,
                obstruction=obstruction,
                source=self.source(),
            )
        if evidence and counterexample:
            fault = evidence.claims["counterexample"].replace(", as listed,", "")
        return NotProved(f"{fault}; {reason}" if fault else reason, self.notes, evidence)

    def blame(self, game: Game) -> Obstruction | None:
        """Find out whether the grid or the weights are at fault."""
        grid = sorted({*self.reading.grid, *game.coordinates()})
        if len(grid) <= _LARGEST_GRID_TO_BLAME:
            with suppress(Undecided):
                if found := obstruct(game.penalty, game.final_point, grid, _SECONDS_TO_BLAME):
                    self.notes.append(
                        "The grid is at fault: with this final point, every game on it has "
                        f"ε_approx ≥ {show(found.epsilon_at_least)}."
                    )
                    return found
                least = best_game(game.penalty, game.final_point, grid).epsilon_approx
                self.notes.append(
                    "No obstruction was found: other weights on this grid make a valid game with "
                    f"ε_approx ≤ {show(round_up(least, 2))}."
                )
                return None
        self.notes.append("Whether the grid or the weights are at fault was not decided.")
        return None
