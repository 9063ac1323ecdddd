"""Small certificates of every kind, made without a solver. Each has passed the Python checker."""

import json
import random
from copy import deepcopy
from fractions import Fraction as F
from functools import reduce
from math import prod
from operator import getitem

from certify.model import (
    Block,
    Counterexample,
    Direction,
    Game,
    Move,
    Obstruction,
    PotentialLine,
    Protocol,
    Weights,
)
from certify.model.numbers import text
from certify.prover.certificate_writer import make_certificate

H, V = Direction.HORIZONTAL, Direction.VERTICAL
ONE = F(1)


def document(penalty=ONE, **sections):
    return json.loads(make_certificate(penalty, **sections).data)


def leaves(value):
    """The holder and key of every string in a JSON value."""
    for key, item in list(value.items() if isinstance(value, dict) else enumerate(value)):
        yield from [(value, key)] if isinstance(item, str) else leaves(item)


def altered(certificate, place, change):
    """A copy in which `change` is added to the number at a place such as "quantum.bias"."""
    copy = deepcopy(certificate)
    *inner, last = (int(key) if key.isdigit() else key for key in place.split("."))
    holder = reduce(getitem, inner, copy)
    holder[last] = text(F(holder[last]) + change)
    return copy


def weights(*rows):
    return Weights(((F(x), F(y)), F(w)) for x, y, w in rows)


def shift(source, target, weight):
    return weights((*source, -weight), (*target, weight))


def game(extra=F(1, 7)):
    """Two raises to [2,2], and a stray split of weight `extra`. So ε_approx = 2·extra."""
    split = weights((2, 5, -1), (1, 5, F(1, 3)), (4, 5, F(2, 3))) * extra
    h, v = shift((1, 2), (2, 2), F(1, 2)), shift((2, 1), (2, 2), F(1, 2))
    return Game(ONE, h + split, v, (F(2), F(2)))


def bulging(laps):
    """Its middle laps hold 5 points, and its first and last at most 4."""
    step = F(1, 2 * laps)
    lap = (
        Move(H, shift((1, 2), ("3/2", 2), step)),
        Move(H, shift(("3/2", 2), (2, 2), step) + shift((2, 1), (3, 1), step)),
    )
    closing = (
        Move(V, shift((3, 1), (3, 2), F(1, 2))),
        Move(H, weights((2, 2, "-1/2"), (3, 2, "-1/2"), ("5/2", 2, 1))),
    )
    return Protocol(ONE, (Block(laps, lap), Block(1, closing)), (F(5, 2), F(2)))


def draining():
    """Its second block drains [2,1], which the first has topped up."""
    laps = 10**18
    opening = (
        Move(V, weights((1, 2, "-1/2"), (1, 1, "1/8"), (1, 4, "3/8"))),
        Move(H, shift((1, 1), (2, 1), F(1, 8))),
    )
    drain = Move(V, shift((2, 1), (2, 4), F(5, 8 * laps)))
    merge = Move(H, weights((1, 4, "-3/8"), (2, 4, "-5/8"), ("13/8", 4, 1)))
    blocks = Block(1, opening), Block(laps, (drain,)), Block(1, (merge,))
    return Protocol(ONE, blocks, (F(13, 8), F(4)))


def counterexample():
    """A split that keeps the mean. Its profile is negative for every λ."""
    return Counterexample(V, F(2), ((F(1), F(1, 2)), (F(2), F(-1)), (F(3), F(1, 2))), F(1, 3))


def narrow_counterexample():
    """A split whose profile has the sign of λ − 2."""
    return Counterexample(H, F(0), ((F(1), F(1, 2)), (F(2), F(-1)), (F(4), F(1, 2))), F(1))


def unbalanced():
    return Counterexample(H, F(1), ((F(0), F(-1)), (F(2), 1 + F(1, 10**30))), None)


def obstruction(pole=ONE):
    """F(x,y) = f(x) + f(y), for f(x) = x − pole/(1+x), with the very best bound that it gives."""
    grid = F(1), F(5, 4), F(2)
    low, final, high = values = [x - pole / (1 + x) for x in grid]
    lines = tuple(PotentialLine(value, ((None, ONE), (ONE, pole))) for value in values)
    return Obstruction(grid, (grid[1], grid[1]), (low + high - 2 * final) / (high - low), lines)


def delicate_game(seed, lines):
    """Λ = 0, and random lines whose profiles touch zero, or nearly do, at some λ > 0."""
    draw, rows = random.Random(seed), []
    for y in range(lines):
        xs = [F(x, 6) for x in draw.sample(range(40), draw.randint(7, 10))]
        touch, near = (F(draw.randint(1, 99), draw.randint(1, 20)) for _ in range(2))
        gap, power = F(draw.randint(0, 1), 10**9), draw.randint(0, 1)
        for x in xs:  # the residues of N(λ)/Π(λ+x)
            n = (-x) ** power * (x + touch) ** 2 * ((x + near) ** 2 + gap)
            rows.append((x, F(y, 3), -n / prod(other - x for other in xs if other != x)))
    return Game(F(0), weights(*rows), weights(*rows).transpose(), (F(2, 3), F(3, 4)))
