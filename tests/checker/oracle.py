"""A second opinion on whether a certificate's claims are true.

It shares no code with the checker and reads no witness: sympy decides each line, and every lap of a
protocol is played.
"""

from collections import Counter, defaultdict
from fractions import Fraction as F
from functools import cache
from math import ceil, log2

import sympy

HALF = F(1, 2)


def weights(points):
    return Counter({(F(x), F(y)): F(w) for x, y, w in points})


def plus(*parts):
    result = Counter()
    for part in parts:
        result.update(part)
    return {point: weight for point, weight in result.items() if weight}


@cache
def valid_line(line):
    lam = sympy.Symbol("lam")
    top = sympy.Poly(0, lam, domain="QQ")
    for x, a in line:
        others = (sympy.Poly([1, y], lam, domain="QQ") for y, _ in line if y != x)
        top += sympy.prod(others, start=sympy.Poly(-a, lam, domain="QQ"))
    if sum(a for _, a in line) or top.LC() < 0:
        return False
    factors = top.terms_gcd()[1].sqf_list()[1] if top else []
    return not any(power % 2 and factor.intervals(inf=0) for factor, power in factors)


def valid_move(move, direction):
    lines = defaultdict(list)
    for (x, y), weight in move.items():
        at, along = (y, x) if direction == "horizontal" else (x, y)
        lines[at].append((along, weight))
    return all(valid_line(tuple(line)) for line in lines.values())


def start(penalty):
    return {(penalty, penalty + 1): HALF, (penalty + 1, penalty): HALF}


def game(section, penalty, _):
    h, v, end = weights(section["h"]), weights(section["v"]), tuple(map(F, section["final_point"]))
    error = sum(map(abs, plus(h, v, start(penalty), {end: -1}).values()))
    valid = valid_move(h, "horizontal") and valid_move(v, "vertical")
    return valid and error == F(section["epsilon_approx"])


def protocol(section, penalty, _):
    frames = [start(penalty)]
    for block in section["blocks"]:
        moves = [(weights(move["points"]), move["direction"]) for move in block["moves"]]
        if not all(valid_move(*move) for move in moves):
            return False
        for move, _ in moves * int(block["repeat"]):
            frames.append(plus(frames[-1], move))
    end, steps = tuple(map(F, section["final_point"])), len(frames) - 1
    qubits = 3 * ceil(log2(2 * max(map(len, frames)) + 1))
    stated = [F(section[key]) for key in ("bias", "steps", "rounds", "qubits")]
    return (
        all(weight > 0 for frame in frames for weight in frame.values())
        and frames[-1] == {end: 1}
        and stated == [max(end) - penalty - HALF, steps, 2 * steps, qubits]
    )


def theorem(section, penalty, document):
    from certify.certificate import decode
    from certify.prover.theorem36.premises import Premises

    premises, stated = Premises.of(decode.game(document["game"], penalty)), decode.theorem(section)
    w1, w2 = premises.split_weights(stated.m2)
    return (
        stated == premises.theorem(stated.c1, stated.delta, stated.m2, stated.err)
        and stated.m2 >= premises.top
        and 0 < stated.c1 <= w1 * w2
        and stated.delta_min < stated.delta < 1
        and stated.delta * premises.reach(stated.m2) <= stated.err**2
        and 0 <= stated.err <= stated.m2 - max(premises.game.final_point)
    )


def counterexample(section, *_):
    return not valid_line(tuple((F(x), F(a)) for x, a in section["line"]))


def obstruction(section, penalty, _):
    grid, end = [F(x) for x in section["grid"]], tuple(map(F, section["final_point"]))
    potential = {}
    for y, line in zip(grid, section["lines"], strict=True):
        if any(F(u) < 0 or (lam != "inf" and F(lam) <= 0) for lam, u in line["atoms"]):
            return False
        for x in grid:
            terms = (F(u) * (x if lam == "inf" else -1 / (F(lam) + x)) for lam, u in line["atoms"])
            potential[x, y] = F(line["constant"]) + sum(terms)
    drop = sum(w * potential[point] for point, w in plus(start(penalty), {end: -1}).items())
    spread = max(potential.values()) - min(potential.values())
    symmetric = all(potential[x, y] == potential[y, x] for x, y in potential)
    return symmetric and F(section["epsilon_at_least"]) * spread <= 2 * drop


def is_true(document):
    judges = (game, theorem, protocol, counterexample, obstruction)
    penalty = F(document["penalty"])
    return all(f(document[f.__name__], penalty, document) for f in judges if f.__name__ in document)
