"""A second opinion on whether a certificate's claims are true.

It shares no code with the checker and reads no witness: sympy decides each line, and every lap of a
protocol is played.
"""

from collections import Counter, defaultdict
from fractions import Fraction as F
from functools import cache
from itertools import groupby
from math import ceil, log2
from operator import itemgetter

import sympy
from oracle_analysis import analysis
from oracle_lower_bound import lower_bound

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


def lines(move, direction):
    found = defaultdict(list)
    for (x, y), weight in move.items():
        at, along = (y, x) if direction == "horizontal" else (x, y)
        found[at].append((along, weight))
    return found


def valid_move(move, direction):
    return all(valid_line(tuple(line)) for line in lines(move, direction).values())


def start(penalty):
    return {(penalty, penalty + 1): HALF, (penalty + 1, penalty): HALF}


def game(section, penalty, _):
    h, v, end = weights(section["h"]), weights(section["v"]), tuple(map(F, section["final_point"]))
    error = sum(map(abs, plus(h, v, start(penalty), {end: -1}).values()))
    valid = valid_move(h, "horizontal") and valid_move(v, "vertical")
    return valid and error == F(section["epsilon_approx"])


def unrolled(section, penalty):
    """A protocol's moves and its frames, lap after lap."""
    moves = [move for block in section["blocks"] for move in block["moves"] * int(block["repeat"])]
    frames = [start(penalty)]
    for move in moves:
        frames.append(plus(frames[-1], weights(move["points"])))
    return moves, frames


def protocol(section, penalty, _):
    moves, frames = unrolled(section, penalty)
    if not all(valid_move(weights(move["points"]), move["direction"]) for move in moves):
        return False
    end, steps = tuple(map(F, section["final_point"])), len(frames) - 1
    qubits = 3 * ceil(log2(2 * max(map(len, frames)) + 1))
    stated = [F(section[key]) for key in ("bias", "steps", "rounds", "qubits")]
    return (
        all(weight > 0 for frame in frames for weight in frame.values())
        and frames[-1] == {end: 1}
        and stated == [max(end) - penalty - HALF, steps, 2 * steps, qubits]
    )


def theorem(section, penalty, document):
    from certify.certificate import claims
    from certify.prover.theorem36.premises import Premises

    premises = Premises.of(claims.game.read(document["game"], penalty))
    stated = claims.theorem.read(section)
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


def matrix_holds(line, rows, slack):
    s = sympy.Matrix(rows).applyfunc(sympy.Rational)
    negative = [(x, -a) for x, a in sorted(line) if a < 0]
    positive = [(y, a) for y, a in sorted(line) if a > 0]
    if s.shape != (len(negative), len(positive)) or set(s * sympy.ones(s.cols, 1)) != {1}:
        return False
    for power, room in [(0, 1), (1, 1 + slack)]:
        before = sympy.diag(*(x**power * p for x, p in negative))
        after = sympy.diag(*(room * y**power * q for y, q in positive))
        # A symmetric matrix is ⪰ 0 exactly when det(t + matrix) has no negative coefficient.
        if min((s.T * before * s - after).charpoly().all_coeffs()) < 0:
            return False
    return True


def quantum(section, penalty, document):
    slack = F(section["slack"])
    for block, by_move in zip(document["protocol"]["blocks"], section["blocks"], strict=True):
        for move, listed in zip(block["moves"], by_move, strict=True):
            matrices = {F(entry["at"]): entry["matrix"] for entry in listed}
            for at, line in lines(weights(move["points"]), move["direction"]).items():
                if at not in matrices or not matrix_holds(line, matrices[at], slack):
                    return False
    moves, frames = unrolled(document["protocol"], penalty)
    turns = len(list(groupby(move["direction"] for move in moves)))
    levels = [
        max(len({part(point) for point in frame}) for frame in frames)
        for part in (itemgetter(0), tuple, itemgetter(1))
    ]
    reward = max(map(F, document["protocol"]["final_point"])) * (1 + slack) ** len(moves)
    return (
        reward <= penalty + HALF + F(section["bias"])
        and int(section["messages"]) == turns - 1
        and int(section["qubits"]) == sum(ceil(log2(count)) for count in levels)
    )


def is_true(document):
    judges = (game, theorem, protocol, counterexample, obstruction, lower_bound, quantum, analysis)
    penalty = F(document["penalty"])
    return all(f(document[f.__name__], penalty, document) for f in judges if f.__name__ in document)
