"""`prove` for a file that holds a game: settle which game to certify, then find it a protocol."""

from collections.abc import Sequence
from fractions import Fraction

from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.errors import InputError, Refuted
from certify.model import Counterexample, Game
from certify.prover.attempt import Attempt
from certify.prover.certificate_writer import make_certificate
from certify.prover.protocol_choice import Outcome, own_protocol, useful_protocol
from certify.prover.refusal import beyond_repair, refusal
from certify.prover.repair.game import GameRepair


def prove_game(game: Game, attempt: Attempt) -> Proof:
    """A valid game is kept unless it misses a requirement. Any other is repaired first.

    Raises `NotProved` if the game is beyond repair, or if a requirement cannot be met.
    """
    options = attempt.options
    if options.fixes_theorem and not game.penalty:
        attempt.notes.append("c1 and δ are not used: they belong to Theorem 36, which needs Λ > 0.")
    failures = attempt.find_invalid_lines(game.directed_moves())
    repair = GameRepair(game, attempt.reading.grid, attempt.report)

    if failures:
        certified = repair.within(options.max_change) if options.may_change else None
        if certified is None:
            raise beyond_repair(attempt, failures)
    else:
        certified = _kept_or_improved(game, attempt, repair)
    change = game.change_to(certified)
    if change:
        attempt.note_change(change)
    if options.may_change:
        _require_epsilon(certified, attempt, failures)

    outcome = useful_protocol(certified, attempt, repair)
    return _certify(certified, change, outcome, attempt)


def _kept_or_improved(game: Game, attempt: Attempt, repair: GameRepair) -> Game:
    """A valid game itself, or one with less ε_approx if a requirement calls for that."""
    if not (attempt.options.may_change and game.epsilon_approx):
        return game
    wanted = attempt.wanted
    limits = (wanted.max_epsilon, wanted.max_bias, wanted.max_rounds, wanted.max_qubits)
    if all(limit is None for limit in limits) and not attempt.options.fixes_theorem:
        return game
    try:
        _certify(game, Fraction(0), own_protocol(game, attempt), attempt)
    except Refuted as error:
        attempt.notes.append(f"That is not enough: {error}.")
        improved = repair.within(attempt.options.max_change)
        if improved and improved.epsilon_approx < game.epsilon_approx:
            return improved
    return game


def _require_epsilon(game: Game, attempt: Attempt, failures: Sequence[Counterexample]) -> None:
    """Raise, with evidence, if the best game found has more ε_approx than is allowed."""
    limit = attempt.wanted.max_epsilon
    if limit is not None and game.epsilon_approx > limit:
        reason = (
            f"max_epsilon = {show(limit)} is not met: the least ε_approx found within "
            f"--max-change {show(attempt.options.max_change)} is {show(game.epsilon_approx)}"
        )
        raise refusal(attempt, reason, failures, blame=True)


def _certify(game: Game, change: Fraction, outcome: Outcome, attempt: Attempt) -> Proof:
    """The certificate of the game and of the outcome's protocol, if it meets the requirements."""
    if outcome.refusal:
        raise NotProved(outcome.refusal, [*attempt.notes, *outcome.remarks])
    attempt.report("Writing and checking the certificate")
    source = attempt.source(change)
    try:
        certificate = make_certificate(
            game.penalty,
            game=game,
            theorem=outcome.theorem,
            protocol=outcome.protocol,
            source=source,
        )
    except InputError as error:  # the protocol's numbers are longer than the game's
        certificate = make_certificate(game.penalty, game=game, source=source)
        outcome = Outcome(remarks=(f"The protocol is left out: {error}. Try fewer digits.",))
    return attempt.finish(certificate, change, outcome.remarks)
