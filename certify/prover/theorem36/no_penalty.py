"""The catalyst for Λ = 0, after Mochon (arXiv:0711.4114).

Theorem 36 makes its catalyst at [m₁,m₁], which needs m₁ > 0. Without a penalty the start lies on
the axes, and every point but the origin can be reached from it directly. For [x,y] with x ≤ y,
raise weight from [0,1] to [x,1]. Then raise it to y if y ≥ 1, and otherwise split it between y and
m₂. Points with x > y come from [1,0] in the mirrored way. Two moves do all of this at once.

The laps and the closing are those of the theorem, and so are its formulas, once c₁ is taken to be
how much catalyst a unit of the start yields in this way.
"""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import ClassVar, Self

from certify.model import Direction, Game, Point, Weights
from certify.model.numbers import round_down, round_up
from certify.prover.theorem36.premises import CLOSING_MOVES, DIGITS, Inapplicable, Premises
from certify.prover.theorem36.slides import low_share

_ZERO = Fraction(0)
_ONE = Fraction(1)

_PRICE_DIGITS = 6
"""Prices are rounded up to decimals, so that their sum has a short denominator."""

_Demand = dict[Direction, dict[Fraction, Fraction]]
"""Wanted weight: by the direction in which it leaves the coordinate 1, and by where it goes."""


@dataclass(frozen=True)
class NoPenaltyPremises(Premises):
    """`Premises` for Λ = 0. Its `Theorem` only records a choice: no certificate may state it."""

    fixed_moves: ClassVar[int] = 2 + CLOSING_MOVES
    no_choice: ClassVar[str] = "no way of repeating the game"  # the user has no c₁ or δ to choose

    @classmethod
    def of(cls, game: Game) -> Self:
        """Raises `Inapplicable`, with the reason, unless the game can be played."""
        premises = cls._measure(game)
        origin = (_ZERO, _ZERO)
        if game.h.at(origin) or game.v.at(origin):
            raise Inapplicable("weight is drawn from [0, 0], which no valid move reaches")
        return premises

    def greatest_c1(self, m2: Fraction) -> Fraction:
        """The lesser of two yields: that of the catalyst h⁻, and that of the stray weight."""
        c1 = self.catalyst_norm / _cost(self._catalyst_demand, m2)
        if self.epsilon1:
            c1 = min(c1, self.epsilon1 / _cost(self._stray_demand, m2))
        return round_down(c1, DIGITS)

    @cached_property
    def _catalyst_demand(self) -> _Demand:
        return _demand(self.h.negative())

    @cached_property
    def _stray_demand(self) -> _Demand:
        return _demand(self.stray)

    def opening(self, wanted: Weights, spare: Weights, m2: Fraction) -> list[Weights]:
        """A horizontal and a vertical move that make `wanted`. They take no more than `spare`."""
        across: list[tuple[Point, Fraction]] = []
        up: list[tuple[Point, Fraction]] = []
        for (x, y), weight in wanted.items():
            taken = weight * _price(max(x, y), m2)
            parked = taken - weight
            if _way_from_one((x, y)) is Direction.VERTICAL:
                across += [((_ZERO, _ONE), -taken), ((x, _ONE), taken)]
                up += [((x, _ONE), -taken), ((x, y), weight), ((x, m2), parked)]
            else:
                across += [((_ONE, _ZERO), -taken), ((x, _ZERO), weight), ((m2, _ZERO), parked)]
                up += [((x, _ZERO), -weight), ((x, y), weight)]
        return [Weights(across), Weights(up)]


def _way_from_one(point: Point) -> Direction:
    """The direction in which the start's 1 becomes the point's greater coordinate."""
    x, y = point
    return Direction.VERTICAL if x <= y else Direction.HORIZONTAL


def _price(coordinate: Fraction, m2: Fraction) -> Fraction:
    """How much weight at 1 it takes to put a unit at this positive coordinate."""
    if coordinate >= 1:
        return _ONE
    return round_up(1 / low_share(_ONE, coordinate, m2), _PRICE_DIGITS)


def _demand(wanted: Weights) -> _Demand:
    """The wanted weight, added up over points that have the same start point and price."""
    demand: _Demand = {direction: defaultdict(Fraction) for direction in Direction}
    for point, weight in wanted.items():
        demand[_way_from_one(point)][min(max(point), _ONE)] += weight
    return demand


def _cost(demand: _Demand, m2: Fraction) -> Fraction:
    """The share of the start that covers the demand. Each start point holds half of a share."""
    taken = [
        sum((weight * _price(coordinate, m2) for coordinate, weight in part.items()), _ZERO)
        for part in demand.values()
    ]
    return 2 * max(taken)
