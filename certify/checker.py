"""The trusted core: check a point-game certificate from its contents alone.

    python checker.py CERTIFICATE.json...

Exit 0: every claim follows. 1: one does not. 2: unreadable, or past a limit. 3: an internal error.
This file stands alone. It uses the standard library, integers and rationals, and never searches.
docs/certificate-format.md specifies what it accepts. Brackets cite arXiv:2510.03218v1.
"""

import json
import re
import sys
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import pairwise
from math import gcd, lcm
from typing import Any, NamedTuple, NoReturn

FORMAT = "pentipg-certificate/1"
MAX_BYTES = 64 * 2**20  # in a file
MAX_DIGITS = 100_000  # in a numerator or a denominator
MAX_POINTS = 500_000  # in one list
MAX_LINE = 4_000  # points in a line; also cuts, or coefficients, in its witness
MAX_WORK = 10**11  # for one line: see line_work
MAX_GRID = 128  # values in an obstruction's grid
MAX_ATOMS = 512  # in one line of an obstruction
MAX_SUM_BITS = 2**20  # in the denominator of any running sum

HALF = Fraction(1, 2)
NUMBER = re.compile(r"0|(-?)([1-9][0-9]*)(?:/([1-9][0-9]*))?")
Point = tuple[Fraction, Fraction]
Weights = dict[Point, Fraction]  # never holds a zero
Line = tuple[tuple[Fraction, Fraction], ...]  # (coordinate, weight)
Polynomial = list[int]  # the constant first
Figures = dict[str, Fraction | int]
Record = dict[str, Any]


class Unreadable(Exception):
    """The file is not a certificate of this format, or is past a limit."""


class Rejected(Exception):
    """A claim does not follow from the certificate."""


class Proved(NamedTuple):
    claims: dict[str, str]  # by section, in words
    figures: Figures  # as recomputed here
    document: Record


def need(condition: object, place: str, cause: str) -> None:
    if not condition:
        raise Rejected(f"{place}: {cause}")


def readable(condition: object, place: str, cause: str) -> None:
    if not condition:
        raise Unreadable(f"{place}: {cause}")


# ---- Reading. Nothing is optional unless it says so, and nothing unknown is let through. ----
def parse(data: bytes) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> Record:
        found: Record = {}
        for key, value in pairs:
            readable(key not in found, "JSON", f"duplicate key {key[:40]!a}")
            found[key] = value
        return found

    def bare(text: str) -> NoReturn:
        raise Unreadable(f'JSON: the number {text[:40]} must be a string, "p" or "p/q"')

    readable(len(data) <= MAX_BYTES, "file", f"past the limit of {MAX_BYTES} bytes")
    try:
        return json.loads(data, object_pairs_hook=unique, parse_int=bare, parse_float=bare)
    except RecursionError:
        raise Unreadable("JSON: past the limit on nesting") from None
    except ValueError as error:
        raise Unreadable(f"not JSON: {error}") from None


def record(value: Any, place: str, keys: str, optional: str = "") -> Record:
    readable(isinstance(value, dict), place, "expected an object")
    for key in keys.split():
        readable(key in value, place, f"{key!a} is missing")
    for key in value:
        readable(key in keys.split() + optional.split(), place, f"unknown key {key[:40]!a}")
    return dict(value)


def array(value: Any, place: str, most: int) -> list[tuple[Any, str]]:
    """The items of a list, each with its own place."""
    readable(isinstance(value, list), place, "expected a list")
    readable(len(value) <= most, place, f"past the limit of {most} items")
    return [(item, f"{place}[{index}]") for index, item in enumerate(value)]


def integer(digits: str) -> int:
    """int(digits), in pieces short enough for any setting of Python's limit on digits."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    return integer(digits[:-half]) * int(10**half) + integer(digits[-half:])


def number(value: Any, place: str) -> Fraction:
    match = NUMBER.fullmatch(value) if isinstance(value, str) else None
    if match is None:
        raise Unreadable(f'{place}: expected a number in its shortest form, "p" or "p/q"')
    top, bottom = match[2] or "0", match[3] or "1"
    readable(max(len(top), len(bottom)) <= MAX_DIGITS, place, f"past the {MAX_DIGITS}-digit limit")
    p, q = integer(top), integer(bottom)
    readable(gcd(p, q) == 1 and match[3] != "1", place, "the fraction is not in lowest terms")
    return Fraction(-p if match[1] else p, q)


def coordinate(value: Any, place: str) -> Fraction:
    readable((result := number(value, place)) >= 0, place, "must not be negative")
    return result


def row(value: Any, place: str, length: int) -> list[Any]:
    readable(isinstance(value, list) and len(value) == length, place, f"expected {length} items")
    return list(value)


def point(value: Any, place: str) -> Point:
    x, y = row(value, place, 2)
    return coordinate(x, place), coordinate(y, place)


def points(value: Any, place: str) -> Weights:
    found: Weights = {}
    for item, here in array(value, place, MAX_POINTS):
        *where, weight = row(item, here, 3)
        readable((key := point(where, here)) not in found, here, "this point is listed twice")
        found[key] = number(weight, here)
    return {key: weight for key, weight in found.items() if weight}


def direction(value: Any, place: str) -> str:
    readable(value in ("horizontal", "vertical"), place, 'expected "horizontal" or "vertical"')
    return str(value)


def compare(section: Record, place: str, computed: Figures) -> None:
    for key, value in computed.items():
        stated = number(section[key], f"{place}.{key}")
        need(stated == value, f"{place}.{key}", f"states {show(stated)}, but it is {show(value)}")


# ---- Weights ----
def bounded(value: Fraction) -> Fraction:
    fits = value.denominator.bit_length() <= MAX_SUM_BITS
    readable(fits, "arithmetic", f"a sum is past the limit of {MAX_SUM_BITS} bits")
    return value


def total(values: Iterable[Fraction]) -> Fraction:
    return reduce(lambda so_far, value: bounded(so_far + value), values, Fraction(0))


def add(into: Weights, other: Weights, times: Fraction | int = 1) -> Weights:
    """into += times · other."""
    for key, weight in other.items():
        if new := bounded(into.pop(key, 0) + times * weight):
            into[key] = new
    return into


def start(penalty: Fraction) -> Weights:
    return {(penalty, penalty + 1): HALF, (penalty + 1, penalty): HALF}


# ---- Valid lines [Def. 31]: Σ a(x) = 0, and Σ −a(x)/(λ+x) ≥ 0 for every real λ > 0. ----
# The definition's third condition, Σ x·a(x) ≥ 0, is the limit of the second as λ → ∞.
def times_linear(poly: Polynomial, constant: int, slope: int) -> Polynomial:
    return [constant * a + slope * b for a, b in zip([*poly, 0], [0, *poly], strict=True)]


def numerator(line: Line) -> Polynomial:
    """A positive multiple of N(λ) = −Σᵢ aᵢ Πⱼ≠ᵢ (λ+xⱼ), which has the sign of Σ −a(x)/(λ+x)."""
    scale = lcm(*(a.denominator for _, a in line))
    top: Polynomial = []
    bottom = [1]
    for x, a in line:  # top/bottom −= scale·a/(λ+x), where 1/(λ+x) = q/(p+qλ)
        p, q = x.as_integer_ratio()
        weight = int(a * scale) * q
        top = [t - weight * b for t, b in zip(times_linear(top, p, q), bottom, strict=True)]
        bottom = times_linear(bottom, p, q)
    return top


def quotient(poly: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """poly/divisor if the division leaves no remainder, in integers."""
    rest, result = list(poly), []
    for shift in reversed(range(len(poly) - len(divisor) + 1)):
        result.append(rest[shift + len(divisor) - 1] // divisor[-1])
        for index, coefficient in enumerate(divisor):
            rest[shift + index] -= result[-1] * coefficient
    return None if any(rest) else result[::-1]


def on_piece(poly: Polynomial, low: tuple[int, int], high: tuple[int, int]) -> Polynomial:
    """(q₀+q₁t)ᵈ·poly(λ) at λ = (p₀+p₁t)/(q₀+q₁t), which runs over [p₀/q₀, p₁/q₁) for t ≥ 0."""
    (p0, q0), (p1, q1) = low, high
    result: Polynomial = []
    power = [1]
    for c in reversed(poly):  # Horner's rule
        result = [r + c * w for r, w in zip(times_linear(result, p0, p1), power, strict=True)]
        power = times_linear(power, q0, q1)
    return result


@lru_cache(maxsize=64)  # the lines of h are often those of v
def flaw(line: Line, square: tuple[int, ...], cuts: tuple[Fraction, ...]) -> str | None:
    """None only if the line is valid: N = Q²·R, and R ≥ 0 on pieces that cover (0,∞)."""
    if total(a for _, a in line) != 0:
        return "its weights do not sum to zero"
    once = quotient(numerator(line), list(square))
    rest = None if once is None else quotient(once, list(square))
    if rest is None:
        return "the witness's square does not divide N"
    if not all(low < high for low, high in pairwise([Fraction(0), *cuts])):
        return "the witness's cuts are not positive and rising"
    ends = [(0, 1), *(cut.as_integer_ratio() for cut in cuts), (1, 0)]  # 1/0 is ∞
    for piece, (low, high) in enumerate(pairwise(ends)):
        if any(c < 0 for c in on_piece(rest, low, high)):
            return f"the witness leaves a negative coefficient on piece {piece}"
    return None


def line_work(line: Line, square: tuple[int, ...] = (1,), cuts: tuple[Fraction, ...] = ()) -> int:
    """About how many products of 64-bit words `flaw` needs. It only decides what is refused."""

    def bits(values: Iterable[Fraction | int]) -> list[int]:
        return [max(abs(v.numerator), v.denominator).bit_length() for v in values]

    scale = 1
    for _, a in line:
        scale = bounded(Fraction(1, lcm(scale, a.denominator))).denominator
    weight = scale.bit_length() + max((abs(int(a)).bit_length() for _, a in line), default=0)
    coordinates = bits(x for x, _ in line)
    witness = len(line) * (max(bits([1, *cuts, *square])) - 1)
    size, factor = weight + sum(coordinates) + witness, max(weight, witness, *coordinates)
    return len(line) ** 2 * (len(cuts) + 1) * (size // 64 + 1) * (factor // 64 + 1)


def check_move(move: Weights, way: str, witnesses: Any, place: str) -> None:
    """Every line of the move is valid. The lines come from the move, never from the witnesses."""
    lines: dict[Fraction, list[tuple[Fraction, Fraction]]] = {}
    for (x, y), weight in move.items():
        at, along = (y, x) if way == "horizontal" else (x, y)
        lines.setdefault(at, []).append((along, weight))
    for item, here in array(witnesses, place, MAX_POINTS):
        witness = record(item, here, "at cuts", optional="square")
        at = coordinate(witness["at"], f"{here}.at")
        cuts = tuple(number(*cut) for cut in array(witness["cuts"], f"{here}.cuts", MAX_LINE))
        q = [number(*c) for c in array(witness.get("square", ["1"]), f"{here}.square", MAX_LINE)]
        readable(q and q[-1] and all(c.denominator == 1 for c in q), here, "malformed square")
        need(at in lines, here, "no line is left for this witness")
        line, square = tuple(lines.pop(at)), tuple(map(int, q))
        readable(len(line) <= MAX_LINE, here, f"past the limit of {MAX_LINE} points in a line")
        readable(line_work(line, square, cuts) <= MAX_WORK, here, "past the limit on a line's work")
        if cause := flaw(line, square, cuts):
            raise Rejected(f"{here}: {line_name(way, at)} is not shown valid: {cause}")
    if lines:
        raise Rejected(f"{place}: {line_name(way, min(lines))} has no witness")


# ---- Sections. Each returns its claim in words, and adds what it computed to `figures`. ----
def check_game(document: Record, penalty: Fraction, figures: Figures) -> str:
    """[Def. 35] h and v are valid, and ε_approx = ‖h + v − (e − s)‖₁."""
    game = record(document["game"], "game", "h v final_point epsilon_approx witnesses")
    witnesses = record(game["witnesses"], "game.witnesses", "h v")
    h, v = points(game["h"], "game.h"), points(game["v"], "game.v")
    final = point(game["final_point"], "game.final_point")
    need(h or v, "game", "h and v are empty, which claims nothing")
    check_move(h, "horizontal", witnesses["h"], "game.witnesses.h")
    check_move(v, "vertical", witnesses["v"], "game.witnesses.v")
    error = add(add(add(start(penalty), h), v), {final: Fraction(-1)})
    epsilon, bias = total(map(abs, error.values())), max(final) - penalty - HALF
    compare(game, "game", {"epsilon_approx": epsilon})
    figures.update(epsilon_approx=epsilon, game_bias=bias)
    claim = f"a valid game for Λ = {show(penalty)} with final point {show_point(final)}"
    return f"{claim} (bias {show(bias)}) and ε_approx = {show(epsilon)}"


def check_theorem(document: Record, penalty: Fraction, figures: Figures) -> str:
    """[Thm. 36, proved form] The hypotheses hold for the game, and each quantity is as stated."""
    keys = "c1 delta m1 m2 epsilon1 epsilon2 delta_min eta2 err"
    theorem = record(document["theorem"], "theorem", keys)
    c1, delta, m2, err = (number(theorem[k], f"theorem.{k}") for k in ("c1", "delta", "m2", "err"))
    need("game" in document, "theorem", "there is no game for it to speak of")
    h, v = points(document["game"]["h"], "game.h"), points(document["game"]["v"], "game.v")
    beta, alpha = final = point(document["game"]["final_point"], "game.final_point")

    net, ideal = add(dict(h), v), start(penalty)
    z = total(-w for w in net.values() if w < 0)
    need(z > 0, "theorem", "h + v is zero")
    source = {key: -w / z for key, w in net.items() if w < 0}
    epsilon1 = 1 - 2 * min(source.get(key, Fraction(0)) for key in ideal)
    epsilon2 = 1 - max(net.get(final, 0), 0) / z
    need(epsilon1 < 1 and epsilon2 < 1, "theorem", "h + v misses the start or the final point")
    catalyst = {key: -w / z for key, w in h.items() if w < 0}
    need(catalyst, "theorem", "the catalyst is empty")
    stray = add(source, ideal, epsilon1 - 1)  # ε₁·s_err
    m1 = min(penalty, *(c for key in [*catalyst, *stray] for c in key))
    need(m1 > 0, "theorem", "m1 is not positive")
    top = max(penalty + 1, *final, *(c for key in [*h, *v] for c in key))
    need(m2 >= top, "theorem.m2", "is below a coordinate of the game")

    w1, w2 = ((1 / c - 1 / m2) / (1 / m1 - 1 / m2) for c in (penalty + 1, penalty))
    need(0 < c1 <= w1 * w2, "theorem.c1", f"is not in (0, w1·w2], where w1·w2 = {show(w1 * w2)}")
    c3 = 1 / c1 - 1
    delta_min = (1 - epsilon2) * c3 * epsilon1 / (1 + c3 * epsilon1) + epsilon2
    need(delta_min < delta < 1, "theorem.delta", "is not between delta_min and 1")
    delta_c = 1 - (1 - epsilon1 + epsilon1 / c1) * (1 - delta) / (1 - epsilon2)
    eta2 = delta_c / total(catalyst.values()) * (c1 * (1 - epsilon1) + epsilon1) / (1 - delta_c)
    computed: Figures = {"m1": m1, "epsilon1": epsilon1, "epsilon2": epsilon2}
    compare(theorem, "theorem", computed | {"delta_min": delta_min, "eta2": eta2})
    need(0 <= err <= m2 - max(final), "theorem.err", "is not between 0 and m2 − max(α, β)")
    need(err**2 >= delta * (m2 - alpha) * (m2 - beta), "theorem.err", "is too small")
    figures.update(err=err)
    choice = f"c1 = {show(c1)}, δ = {show(delta)}, m2 = {show(m2)} and err = {show(err)}"
    return f"the hypotheses of Theorem 36 (proved form) hold for this game with {choice}"


def play(frame: Weights, repeat: int, moves: list[Weights], place: str) -> int:
    """Advance the frame through a block; return the most points that any of its frames holds.

    The weight at a point after a given move is affine in the lap number. If it is ≥ 0 in the first
    and the last lap, it is so in all, and each lap between them has the support of the second.
    """
    net: Weights = {}
    for move in moves:
        add(net, move)
    widest = played = 0
    for lap in sorted({0, min(1, repeat - 1), repeat - 1}):
        for change, times in [(net, lap - played), *((move, 1) for move in moves)]:
            add(frame, change, times)
            for key in change:
                if frame.get(key, 0) < 0:
                    raise Rejected(f"{place}: a frame is negative at {show_point(key)}")
            widest = max(widest, len(frame))
        played = lap + 1
    return widest


def check_protocol(document: Record, penalty: Fraction, figures: Figures) -> str:
    """[Def. 32] Valid moves lead from the start to one point of weight 1, through frames ≥ 0."""
    keys = "blocks final_point bias steps rounds qubits"
    protocol = record(document["protocol"], "protocol", keys)
    final = point(protocol["final_point"], "protocol.final_point")
    frame, steps, widest = start(penalty), 0, 2
    for item, place in array(protocol["blocks"], "protocol.blocks", MAX_POINTS):
        block = record(item, place, "repeat moves")
        repeat = number(block["repeat"], f"{place}.repeat")
        readable(repeat >= 1 and repeat.denominator == 1, place, "repeat is not a positive integer")
        moves = []
        for entry, here in array(block["moves"], f"{place}.moves", MAX_POINTS):
            move = record(entry, here, "direction points witnesses")
            moves.append(points(move["points"], f"{here}.points"))
            way = direction(move["direction"], f"{here}.direction")
            check_move(moves[-1], way, move["witnesses"], f"{here}.witnesses")
        readable(moves, place, "the block has no moves")
        widest = max(widest, play(frame, int(repeat), moves, place))
        steps += int(repeat) * len(moves)
    need(frame == {final: 1}, "protocol", f"the last frame is not weight 1 at {show_point(final)}")
    if "theorem" in document:
        aim = tuple(c + figures["err"] for c in point(document["game"]["final_point"], "game"))
        need(final == aim, "theorem.err", "disagrees with the protocol")
    bias = max(final) - penalty - HALF
    qubits = 3 * (2 * widest).bit_length()  # 3⌈log₂(2μ+1)⌉ [Thm. 34]
    computed: Figures = {"bias": bias, "steps": steps, "rounds": 2 * steps, "qubits": qubits}
    compare(protocol, "protocol", computed)
    figures.update(computed, widest_frame=widest)
    return (
        f"a protocol for Λ = {show(penalty)} with bias {show(bias)} in {show(2 * steps)} rounds "
        f"on {qubits} qubits (by Theorem 34, from a time-dependent game of {show(steps)} moves to "
        f"{show_point(final)} with at most {widest} points in a frame)"
    )


def check_counterexample(document: Record, penalty: Fraction, figures: Figures) -> str:
    """The line as listed is not valid."""
    place = "counterexample"
    found = record(document[place], place, "direction at line lambda")
    way = direction(found["direction"], f"{place}.direction")
    name = line_name(way, coordinate(found["at"], f"{place}.at"))
    line: dict[Fraction, Fraction] = {}
    for item, here in array(found["line"], f"{place}.line", MAX_LINE):
        x, a = row(item, here, 2)
        readable(coordinate(x, here) not in line, here, "this coordinate is listed twice")
        line[coordinate(x, here)] = number(a, here)
    if found["lambda"] is None:
        excess = total(line.values())
        need(excess != 0, place, "the line does sum to zero")
        return f"{name}, as listed, is invalid: its weights sum to {show(excess)}, not 0"
    lam = number(found["lambda"], f"{place}.lambda")
    need(lam > 0, f"{place}.lambda", "is not positive")
    value = total(-a / (lam + x) for x, a in line.items())
    need(value < 0, place, "the line's sum is not negative at this λ")
    return f"{name}, as listed, is invalid: Σ −a(x)/(λ+x) = {show(value)} at λ = {show(lam)}"


def check_obstruction(document: Record, penalty: Fraction, figures: Figures) -> str:
    """Each row and column of the potential F pairs non-negatively with any valid line. So for any
    game, r = h + v − (e − s), of sum 0, has F(s) − F(e) ≤ ⟨F,r⟩ ≤ ‖r‖₁(max F − min F)/2.
    """
    place = "obstruction"
    found = record(document[place], place, "grid final_point epsilon_at_least lines")
    grid = [coordinate(*item) for item in array(found["grid"], f"{place}.grid", MAX_GRID)]
    readable(len(set(grid)) == len(grid), f"{place}.grid", "a value is listed twice")
    final = point(found["final_point"], f"{place}.final_point")
    claimed = number(found["epsilon_at_least"], f"{place}.epsilon_at_least")
    lines = array(found["lines"], f"{place}.lines", MAX_GRID)
    need({penalty, penalty + 1, *final} <= set(grid), place, "the grid lacks Λ, Λ+1, β or α")
    need(len(lines) == len(grid), place, "there must be one line for each grid value")
    potential: dict[Point, Fraction] = {}
    for y, (item, here) in zip(grid, lines, strict=True):
        line = record(item, here, "constant atoms")
        values = [number(line["constant"], f"{here}.constant")] * len(grid)
        for atom, spot in array(line["atoms"], f"{here}.atoms", MAX_ATOMS):
            lam = None if row(atom, spot, 2)[0] == "inf" else number(atom[0], spot)
            u = number(atom[1], spot)
            need(u >= 0 and (lam is None or lam > 0), spot, "an atom needs λ > 0 and u ≥ 0")
            for index, x in enumerate(grid):
                values[index] = bounded(values[index] + (u * x if lam is None else -u / (lam + x)))
        potential.update(((x, y), value) for x, value in zip(grid, values, strict=True))
    need(all(f == potential[y, x] for (x, y), f in potential.items()), place, "F is not symmetric")
    gap = potential[penalty, penalty + 1] - potential[final]
    spread = max(potential.values()) - min(potential.values())
    need(claimed > 0, f"{place}.epsilon_at_least", "is not positive, which claims nothing")
    need(gap > 0 and claimed <= 2 * gap / spread, f"{place}.epsilon_at_least", "does not follow")
    figures.update(epsilon_at_least=claimed)
    games = f"every game for Λ = {show(penalty)} with final point {show_point(final)}"
    return f"{games} on the grid {{{', '.join(map(show, grid))}}} has ε_approx ≥ {show(claimed)}"


def check(data: bytes) -> Proved:
    """What the certificate proves. Raises Unreadable or Rejected unless all of it holds."""
    sections = {"game": check_game, "theorem": check_theorem, "protocol": check_protocol}
    sections |= {"counterexample": check_counterexample, "obstruction": check_obstruction}
    document = parse(data)
    ours = isinstance(document, dict) and document.get("format") == FORMAT
    readable(ours, "format", f'expected a certificate with "format": "{FORMAT}"')
    record(document, "certificate", "format penalty", optional=" ".join([*sections, "source"]))
    source = document.get("source", {})  # says where the file came from, and claims nothing
    flat = isinstance(source, dict) and all(isinstance(text, str) for text in source.values())
    readable(flat, "source", "expected an object of strings")
    penalty = coordinate(document["penalty"], "penalty")
    figures: Figures = {"penalty": penalty}
    claims = {k: run(document, penalty, figures) for k, run in sections.items() if k in document}
    need(claims, "certificate", "it claims nothing")
    return Proved(claims, figures, document)


# ---- Words ----
def show(value: Fraction | int) -> str:
    """A number in decimal: exact, or else its first nine digits and then "…"."""
    sign, size = "-" if value < 0 else "", abs(Fraction(value))
    if size.denominator == 1 and size < 10**24:
        return f"{sign}{size}"
    power = (size.numerator.bit_length() - size.denominator.bit_length()) * 30103 // 100000 - 2
    while size >= Fraction(10) ** (power + 1):
        power += 1
    leading, remainder = divmod(size * Fraction(10) ** (17 - power), 1)
    digits, more = (str(leading)[:9], "…") if remainder else (str(leading).rstrip("0"), "")
    if not -5 <= power < 9:
        return f"{sign}{digits[0]}.{digits[1:]}".rstrip(".") + f"{more}e{power}"
    digits, dot = "0" * max(-power, 0) + digits, max(power, 0) + 1
    return f"{sign}{digits[:dot]}.{digits[dot:]}".rstrip(".") + more


def show_point(where: Point) -> str:
    return f"[{show(where[0])}, {show(where[1])}]"


def line_name(way: str, at: Fraction) -> str:
    return f"the {way} line {'y' if way == 'horizontal' else 'x'} = {show(at)}"


def main(paths: list[str]) -> int:
    worst = 0 if paths else 2
    if not paths:
        print("usage: python checker.py CERTIFICATE.json...", file=sys.stderr)
    for path in paths:
        try:
            with open(path, "rb") as file:
                lines = [f"PROVED: {c}" for c in check(file.read(MAX_BYTES + 1)).claims.values()]
        except Rejected as error:
            worst, lines = max(worst, 1), [f"REJECTED: {error}"]
        except (Unreadable, OSError) as error:
            worst, lines = max(worst, 2), [f"UNREADABLE: {error}"]
        except Exception as error:  # a fault of ours must not pass for a verdict
            worst, lines = 3, [f"UNDECIDED: internal error: {error!r}"]
        for line in lines:
            sys.stdout.buffer.write(f"{path}: {line}\n".encode(errors="replace"))
    return worst


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
