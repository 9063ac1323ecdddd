"""From a valid game to a protocol in one call, for any penalty."""

from dataclasses import dataclass
from fractions import Fraction

from certify.checker import show
from certify.errors import Refuted
from certify.model import HALF, Game, Protocol, Requirements, Theorem
from certify.prover.theorem36.no_penalty import NoPenaltyPremises
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import Premises
from certify.prover.theorem36.unroll import unroll


@dataclass(frozen=True)
class Construction:
    """A protocol that plays a game."""

    protocol: Protocol
    theorem: Theorem | None
    """The game's hypotheses of Theorem 36, or None for Λ = 0, where it does not apply."""


def construct(
    game: Game, wanted: Requirements, c1: Fraction | None = None, delta: Fraction | None = None
) -> Construction:
    """The protocol that suits `wanted` best. c₁ and δ belong to the theorem, so Λ = 0 ignores them.

    Raises `Inapplicable` if the game leads to no protocol, and `Refuted` if it leads to none
    within the limits on bias and rounds.
    """
    if game.penalty:
        premises = Premises.of(game)
    else:
        premises = NoPenaltyPremises.of(game)
        c1 = None
        delta = None
    choice = choose(premises, wanted, c1, delta)
    only_rounds_are_limited = wanted.max_bias is None and delta is None
    if wanted.max_rounds and only_rounds_are_limited and game.bias < HALF <= game.bias + choice.err:
        raise Refuted(
            f"{premises.no_choice} gives a protocol of at most {show(wanted.max_rounds)} rounds "
            "whose bias is below the trivial 1/2"
        )
    return Construction(unroll(premises, choice), choice if game.penalty else None)
