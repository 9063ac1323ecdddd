"""Start from a textbook game, which takes no solve and needs next to no qubits.

It is about the best known up to six messages at a small penalty, and on up to 12 of Theorem 34's
qubits. Its grid is its own, so a search on a given grid goes without it.
"""

from bisect import bisect_left
from fractions import Fraction
from functools import cache

from certify.errors import Refuted
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.textbook.booms import MOST_MESSAGES
from certify.searcher.textbook.games import (
    LEAST_MESSAGES,
    TextbookGame,
    least_bias,
    messages_within,
    textbook_game,
)

FEW_MESSAGES = 8
"""A game of so many takes no time to try. Longer ones seldom win, so they are tried last."""


def offer_textbook(explorer: Explorer, findings: Findings, most: int = MOST_MESSAGES) -> None:
    """Offer the best game of at most so many messages. A bias that it meets limits the moves."""
    request = explorer.request
    most = min(most, explorer.most_steps - 1, messages_within(request.requirements))
    if findings.best and not request.seeks_least_bias:
        most = min(most, int(findings.best.figures["steps"]) - 1)
    if request.grid is not None or most < LEAST_MESSAGES:
        return

    @cache
    def game(messages: int) -> TextbookGame:
        request.deadline.check()
        return textbook_game(request.penalty, messages)

    def offer(messages: int, bias: Fraction) -> bool:
        if findings.has_matched(bias, steps=messages + 1):
            return False
        try:
            return findings.offer(request.certificate_of(game(messages).protocol(bias)))
        except Refuted:  # which says nothing about the request
            return False

    def reaches_bias(messages: int) -> bool:
        return game(messages).reaches(request.bias)

    for messages in range(LEAST_MESSAGES, min(most, FEW_MESSAGES) + 1):
        if request.frontier and not reaches_bias(messages):
            offer(messages, least_bias(game(messages)))
    if request.seeks_least_bias:
        if not findings.best or game(most).reaches(Fraction(findings.best.figures["bias"])):
            offer(most, least_bias(game(most)))
    elif reaches_bias(most):
        fewest = bisect_left(range(most), True, LEAST_MESSAGES, key=reaches_bias)
        if offer(fewest, request.bias):
            explorer.most_steps = fewest  # one move fewer than this game has
