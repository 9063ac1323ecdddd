"""The textbook game of each length, the qubits that it needs, and its least bias."""

from fractions import Fraction

from certify.errors import Undecided
from certify.model import HALF, Requirements
from certify.model.numbers import round_up
from certify.searcher.textbook.booms import MOST_MESSAGES
from certify.searcher.textbook.dip_dip_boom import DipDipBoom
from certify.searcher.textbook.two_messages import TwoMessages

TextbookGame = DipDipBoom | TwoMessages

LEAST_MESSAGES = 2
_BIAS_DIGITS = 9  # the booms are good for a few more, which pay for rounding
# Up to so many messages, a game needs so many of Theorem 34's qubits, and so many in registers.
_NEEDS = ((LEAST_MESSAGES, 9, 4), (3, 9, 5), (MOST_MESSAGES, 12, 6))


def textbook_game(penalty: Fraction, messages: int) -> TextbookGame:
    """The best that we know by formula, for this penalty and at most so many messages."""
    if messages <= LEAST_MESSAGES:
        return TwoMessages(penalty)
    try:
        return DipDipBoom(penalty, messages)
    except Undecided:  # the floats found no booms, which must not end a search
        return textbook_game(penalty, messages // 2)


def messages_within(wanted: Requirements) -> int:
    """Those of the longest game that fits these limits on the qubits, or 0 if none does."""
    limits = (wanted.max_qubits, wanted.max_register_qubits)
    most = 0
    for messages, *needs in _NEEDS:
        if all(limit is None or need <= limit for need, limit in zip(needs, limits, strict=True)):
            most = messages
    return most


def least_bias(game: TextbookGame) -> Fraction:
    """The least decimal of nine digits that the game reaches, by bisection.

    >>> [float(least_bias(textbook_game(Fraction(0), messages))) for messages in (2, 3, 4)]
    [0.332545166, 0.207106782, 0.190983006]
    """
    low = Fraction(0)
    high = HALF
    while (middle := round_up((low + high) / 2, _BIAS_DIGITS)) < high:
        if game.reaches(middle):
            high = middle
        else:
            low = middle
    return high
