"""The best booms of Mochon's Dip-Dip-Boom (arXiv:0711.4114), for any length and any penalty.

The booms are given by numbers s₋₁ = s₀ = 1, s₁, …, sₙ = 0, where sᵢ is the probability that the
sender of message i has only dipped so far, had the other player never boomed. Message i is the
first boom with probability wᵢ = sᵢ₋₁·(sᵢ₋₂ − sᵢ). The protocol's point game splits that weight off
to Λ + R/sᵢ₋₁, where Λ + R is a cheater's reward. So over each player's messages

    Σ wᵢ = ½        Σ wᵢ·(R − sᵢ₋₁)/(Λ·sᵢ₋₁ + R) = 0

say that the protocol is fair and that the split is tight.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from scipy.optimize import root

from certify.checker import MAX_TURNS
from certify.errors import InputError, Undecided
from certify.model import HALF
from certify.model.numbers import round_down

MOST_PENALTY = 10**6
"""Floats find the best booms up to this penalty. A greater one gets the same booms."""

_LEAST_MESSAGES = 3  # with two, Alice just booms and wins
MOST_MESSAGES = MAX_TURNS - 1
_DIGITS = 14  # of each sᵢ: about all that the floats know
_RESIDUAL = 1e-9  # conditions that are met more loosely have not been solved
_EASY_PENALTY = 0.25  # up to here, the solution for Λ = 0 is a good enough start
_GROWTH = 1.5  # of Λ between stages, so that each solution is a good start for the next


def best_booms(
    penalty: Fraction, messages: int, most_penalty: int = MOST_PENALTY
) -> list[Fraction]:
    """The weights wᵢ that make R least, found in floats and then made exactly fair.

    They are tuned for `penalty`, or for `most_penalty` if that is less. Raises `Undecided` if the
    floats fail.

    >>> [round(float(boom), 6) for boom in best_booms(Fraction(0), 3)]
    [0.292893, 0.5, 0.207107]
    """
    if not _LEAST_MESSAGES <= messages <= MOST_MESSAGES:
        raise InputError(
            f"--messages: Dip-Dip-Boom takes from {_LEAST_MESSAGES} to {MOST_MESSAGES:,}"
        )
    *solved, _ = _solve(float(min(penalty, Fraction(most_penalty))), messages)
    dips = [*(round_down(Fraction(each), _DIGITS) for each in solved), Fraction(0)]
    # Alice's share of the booms falls by s₀ − s₂ for each unit of s₁.
    dips[2] += (sum(_weights(dips)[::2]) - HALF) / (dips[1] - dips[3])
    return _weights(dips)


def _weights(dips: Sequence[Any]) -> list[Any]:
    """Each wᵢ, from s₋₁, …, sₙ."""
    return [dips[i - 1] * (dips[i - 2] - dips[i]) for i in range(2, len(dips))]


def _solve(penalty: float, messages: int) -> list[float]:
    """s₋₁, …, sₙ where R is stationary. The solution is followed as Λ rises from 0."""
    stages = [penalty]
    while stages[-1] > _EASY_PENALTY:
        stages.append(stages[-1] / _GROWTH)
    unknowns = [1 - 1 / messages, 2 / 3, 0, 0]  # as for a long protocol without a penalty
    for stage in reversed(stages):
        found = root(_conditions, unknowns, (stage, messages), options={"xtol": 1e-14})
        unknowns = found.x.tolist()
    dips = _shoot(penalty, messages, *unknowns)
    if not (max(abs(found.fun)) < _RESIDUAL and min(_weights(dips)) > 0):
        raise Undecided(f"no good booms were found for {messages} messages at this penalty")
    return dips


def _conditions(unknowns: Any, penalty: float, messages: int) -> list[float]:
    """How far the four unknowns of `_shoot` are from sₙ = 0, fairness and tight splits."""
    reward = float(unknowns[1])
    dips = _shoot(penalty, messages, *unknowns.tolist())
    weights = _weights(dips)
    slack = [
        weight * (reward - dip) * (penalty + 1) / (penalty * dip + reward)
        for weight, dip in zip(weights, dips[1:-1], strict=True)
    ]
    return [dips[-1], sum(weights[::2]) - 0.5, sum(slack[::2]), sum(slack[1::2])]


def _shoot(
    penalty: float, messages: int, first: float, reward: float, tilt: float, shift: float
) -> list[float]:
    """s₋₁, …, sₙ from s₁ = `first`, by Lagrange's conditions.

    With t(s) = Λs + R and D(a, b) = (Λ(ab − 1) + R(a + b − 2))/(t(a)·t(b)), the condition on sᵢ is
    (1 ± tilt)·D(sᵢ, sᵢ) ± shift = (1 ∓ tilt)·D(sᵢ₋₁, sᵢ₊₁). The sign is that of the sender.
    """
    dips = [1.0, 1.0, first]
    for number in range(1, messages):
        before, now = dips[-2:]
        sign = (-1) ** number
        slope = (penalty * (now**2 - 1) + 2 * reward * (now - 1)) / (penalty * now + reward) ** 2
        wanted = ((1 + sign * tilt) * slope + sign * shift / (penalty + 1)) / (1 - sign * tilt)
        scale = penalty * before + reward
        top = wanted * scale * reward + penalty - reward * (before - 2)
        dips.append(top / (scale * (1 - wanted * penalty)))
    return dips
