"""`prove` for a file that holds a game: settle which game to certify, then find it a protocol."""

from collections.abc import Sequence
from fractions import Fraction

from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.errors import InputError, Refuted
from certify.model import Counterexample, Game
from certify.model.numbers import round_up
from certify.prover.attempt import FLAG_DIGITS, Attempt
from certify.prover.certificate_writer import make_certificate
from certify.prover.protocol_choice import Outcome, own_protocol, useful_protocol
from certify.prover.refusal import beyond_repair, refusal
from certify.prover.repair.few_decimals import with_few_decimals
from certify.prover.repair.game import GameRepair
from certify.prover.repair.noise import points_of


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
        certified = (
            repair.within(options.max_change, attempt.wanted.max_epsilon)
            if options.may_change
            else None
        )
        if certified is None:
            raise beyond_repair(attempt, failures)
    else:
        certified = _kept_or_improved(game, attempt, repair)
    if options.few_decimals:
        certified = _with_few_decimals(game, certified, attempt)
    change = game.change_to(certified)
    if change:
        attempt.note_change(change)
    if options.may_change:
        _require_epsilon(certified, attempt, failures)

    outcome = useful_protocol(certified, attempt, repair)
    return _certify(certified, change, outcome, attempt)


def _kept_or_improved(game: Game, attempt: Attempt, repair: GameRepair) -> Game:
    """A valid game itself, or one with less ε_approx or fewer points if a requirement needs it."""
    wanted = attempt.wanted
    limits = (wanted.max_epsilon, wanted.max_bias, wanted.max_rounds)
    is_limited = any(limit is not None for limit in limits) or attempt.options.fixes_theorem
    could_gain = wanted.max_qubits is not None or (is_limited and game.epsilon_approx > 0)
    if not (attempt.options.may_change and could_gain):
        return game
    try:
        _certify(game, Fraction(0), own_protocol(game, attempt), attempt)
    except Refuted as error:
        attempt.notes.append(f"That is not enough: {error}.")
        improved = repair.within(attempt.options.max_change, wanted.max_epsilon)
        if improved and _faults(improved) < _faults(game):
            return improved
    return game


def _faults(game: Game) -> tuple[Fraction, int]:
    return game.epsilon_approx, len(points_of(game))


def _with_few_decimals(given: Game, certified: Game, attempt: Attempt) -> Game:
    """The exact game of fewest decimal places that is near enough to the given one, or a note."""
    options = attempt.options
    if not options.may_change or certified.epsilon_approx:
        cause = "no exact game is within --max-change" if options.may_change else "none may change"
        attempt.notes.append(f"The weights keep their digits, since {cause}.")
        return certified
    attempt.report("Seeking weights with few decimal places")
    longest = max(weight.denominator for weight in [*certified.h.values(), *certified.v.values()])
    advice: list[str] = []
    for places, short in with_few_decimals(certified):
        if 10**places >= longest:
            break
        change = given.change_to(short)
        if change <= options.max_change:
            attempt.notes += [f"The weights have at most {places} decimal places.", *advice]
            return short
        advice = [f"--max-change {show(round_up(change, FLAG_DIGITS))} would allow {places}."]
    attempt.notes += ["No weights with fewer decimal places were found near enough.", *advice]
    return certified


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
    max_qubits = attempt.wanted.max_qubits
    if max_qubits is not None and certificate.figures.get("qubits", 0) > max_qubits:
        outcome = outcome.with_remark(
            f"The qubits are set by the game's {len(points_of(game)):,} points. For a protocol on "
            "fewer of them, try --shorten."
        )
    return attempt.finish(certificate, change, outcome.remarks)
