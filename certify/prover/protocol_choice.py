"""Find a useful protocol for a valid game, or say why there is none and what to try next.

A game's error costs a bias of about √(ε_approx/c₁), so even a tiny one can spoil its protocol. A
protocol is checked on its own, though, and need not play the certified game. So where that game
leads to no protocol or to a poor one, the nearest exact game on its grid is played in its place.
"""

from dataclasses import dataclass, replace

from certify.checker import show
from certify.errors import Refuted
from certify.model import HALF, Game, Protocol, Theorem
from certify.model.numbers import round_up
from certify.prover.attempt import FLAG_DIGITS, Attempt, percent
from certify.prover.repair.game import GameRepair
from certify.prover.theorem36.construct import construct
from certify.prover.theorem36.parameters import DEFAULT_SHARE
from certify.prover.theorem36.premises import Inapplicable

_TRY_SHORTEN = "For a protocol with far fewer rounds, try --shorten."


@dataclass(frozen=True)
class Outcome:
    """A protocol, or the lack of one, with the sentences that explain it."""

    protocol: Protocol | None = None
    theorem: Theorem | None = None
    """Only if the protocol plays the certified game, by Theorem 36."""
    refusal: str | None = None
    """Why the limits on bias and rounds, or the given c₁ and δ, cannot be met."""
    remarks: tuple[str, ...] = ()

    def with_remark(self, remark: str) -> "Outcome":
        return replace(self, remarks=(*self.remarks, remark))

    def with_advice(self, advice: str) -> "Outcome":
        """Add what to try to the last remark, so that one note holds the cause and the remedy."""
        last = " ".join((*self.remarks[-1:], advice))
        return replace(self, remarks=(*self.remarks[:-1], last))


def own_protocol(game: Game, attempt: Attempt) -> Outcome:
    """The protocol that plays this very game."""
    attempt.report("Unrolling the game into a protocol")
    try:
        made = construct(game, attempt.wanted, attempt.options.c1, attempt.options.delta)
    except Inapplicable as reason:
        return Outcome(remarks=(f"This game gives no protocol: {reason}.",))
    except Refuted as reason:
        return Outcome(refusal=str(reason))
    return Outcome(made.protocol, made.theorem)


def useful_protocol(game: Game, attempt: Attempt, repair: GameRepair) -> Outcome:
    """The game's own protocol if that is good, and otherwise the best that its grid offers."""
    outcome = own_protocol(game, attempt)
    if _is_spoilt_by_error(outcome, game, attempt):
        outcome = _from_exact_game(outcome, game, attempt, repair)
    elif game.bias >= HALF and not (outcome.protocol or outcome.refusal):
        outcome = outcome.with_advice("A useful protocol needs a game whose bias is below 1/2.")
    if outcome.refusal and attempt.wanted.max_rounds is not None:
        outcome = outcome.with_remark(_TRY_SHORTEN)
    return outcome


def _is_spoilt_by_error(outcome: Outcome, game: Game, attempt: Attempt) -> bool:
    """Whether an exact game could do markedly better than this outcome."""
    max_bias = attempt.wanted.max_bias
    aim = HALF if max_bias is None else max_bias
    if not game.epsilon_approx or game.bias >= aim:
        return False
    if outcome.protocol is None:
        return True
    if max_bias is not None or attempt.options.delta is not None:
        return False  # the bias is the user's choice
    return outcome.protocol.bias > game.bias * (1 + DEFAULT_SHARE)


def _from_exact_game(own: Outcome, game: Game, attempt: Attempt, repair: GameRepair) -> Outcome:
    """The protocol of the nearest exact game, or else the game's own outcome with advice."""
    options = attempt.options
    if not options.may_change:
        flag = "--as-is" if options.as_is else "--max-change 0"
        return _advised(own, game, f"leave out {flag}, so that a nearby exact game may be played")
    if options.fixes_theorem and game.penalty:
        return _advised(own, game, "leave out --c1 and --delta, which speak of this game alone")
    exact = repair.nearest_exact()
    if exact is None:
        return _advised(
            own,
            game,
            "solve again with a finer grid or a greater bias, since no exact game was found on "
            "this grid (`certify obstruct` may prove that there is none)",
        )

    other = own_protocol(exact, attempt)
    if other.protocol is None:
        return own if own.protocol else other
    if own.protocol and own.protocol.bias <= other.protocol.bias:
        return own
    distance = repair.game.change_to(exact)
    flags = f"--max-change {show(round_up(distance, FLAG_DIGITS))}"
    if game == repair.game:  # a valid game is left alone unless a requirement needs more
        flags += " --max-epsilon 0"
    remark = (
        f"This game leads to {_described(own)}, so the protocol plays the nearest exact game found "
        f"on its grid, which lies {percent(distance)} from the file's weights and which {flags} "
        "would certify."
    )
    return Outcome(other.protocol, remarks=(remark,))


def _described(own: Outcome) -> str:
    """What is wrong with a game's own outcome, to follow "This game leads to"."""
    if own.refusal:
        return "no protocol that meets the requirements"
    if own.protocol is None or own.protocol.bias >= HALF:
        return "no useful protocol"
    return f"a protocol of bias {show(own.protocol.bias)} only"


def _advised(own: Outcome, game: Game, advice: str) -> Outcome:
    """The outcome, with what to try next."""
    if own.protocol is None:
        return own.with_advice(f"To get a protocol, {advice}.")
    return own.with_remark(
        f"ε_approx raises the protocol's bias well above the game's {show(game.bias)}. "
        f"For a better one, {advice}."
    )
