"""The answer no, with a certificate of what is wrong: an invalid line, or a hopeless grid."""

from collections.abc import Sequence
from contextlib import suppress

from certify.certificate.proof import NotProved
from certify.checker import show
from certify.errors import Undecided
from certify.model import Counterexample, Game, Obstruction
from certify.model.numbers import round_up
from certify.prover.attempt import Attempt
from certify.prover.certificate_writer import make_certificate
from certify.prover.lines.counterexample import most_telling
from certify.prover.obstruction.search import obstruct
from certify.prover.repair.game import best_game

_LARGEST_GRID_TO_BLAME = 40
_SECONDS_TO_BLAME = 20.0
"""The answer is already no, so the user should not wait long to hear why."""


def beyond_repair(
    attempt: Attempt, failures: Sequence[Counterexample], fault: str | None = None
) -> NotProved:
    """The no for weights that are invalid and stay so. `fault` is one that is not in a line."""
    if not attempt.options.may_change:
        return refusal(attempt, "no weight may change", failures, fault)
    reason = f"no repair was found within --max-change {show(attempt.options.max_change)}"
    return refusal(attempt, reason, failures, fault, blame=True)


def refusal(
    attempt: Attempt,
    reason: str,
    failures: Sequence[Counterexample],
    fault: str | None = None,
    *,
    blame: bool = False,
) -> NotProved:
    """A no whose evidence is the most telling failure and, if `blame`, any obstruction."""
    subject = attempt.reading.subject
    counterexample = most_telling(failures) if failures else None
    obstruction = _blame(attempt, subject) if blame and isinstance(subject, Game) else None
    evidence = None
    if counterexample or obstruction:
        evidence = make_certificate(
            subject.penalty,
            counterexample=counterexample,
            obstruction=obstruction,
            source=attempt.source(),
        )
        if counterexample:
            fault = evidence.claims["counterexample"].replace(", as listed,", "")
    return NotProved(f"{fault}; {reason}" if fault else reason, attempt.notes, evidence)


def _blame(attempt: Attempt, game: Game) -> Obstruction | None:
    """Find out whether the grid or the weights are at fault, and note it."""
    grid = sorted({*attempt.reading.grid, *game.coordinates()})
    if len(grid) <= _LARGEST_GRID_TO_BLAME:
        attempt.report("Asking whether the grid is at fault")
        with suppress(Undecided):
            if found := obstruct(game.penalty, game.final_point, grid, _SECONDS_TO_BLAME):
                attempt.notes.append(
                    "The grid is at fault: with this final point, every game on it has "
                    f"ε_approx ≥ {show(found.epsilon_at_least)}."
                )
                return found
            least = best_game(game.penalty, game.final_point, grid).epsilon_approx
            attempt.notes.append(
                "No obstruction was found: other weights on this grid make a valid game with "
                f"ε_approx ≤ {show(round_up(least, 2))}."
            )
            return None
    attempt.notes.append("Whether the grid or the weights are at fault was not decided.")
    return None
