"""The trusted core: check a certificate from its contents alone.

    python checker.py CERTIFICATE.json...

Exit 0: every claim follows. 1: one does not. 2: unreadable, or past a limit. 3: an internal error.
This file stands alone. It uses the standard library, integers and rationals, and never searches.

Read it from top to bottom beside docs/certificate-format.md, which has the same order and proves
why each rule is enough. Brackets cite arXiv:2510.03218v1. Each part begins with "# ----". After the
first four, each section of a certificate has parts of its own, which can be read alone.

    Syntax                  JSON, numbers and lists
    Weights                 points, their sums and their lines
    Witnesses               that a polynomial is never negative
    Valid lines             the one rule of point games
    "game"                  a time-independent game, and its ε_approx
    "theorem"               the hypotheses of Theorem 36 for that game
    "protocol"              a time-dependent game, with its bias, rounds and qubits
    "counterexample"        a line that is not valid
    "obstruction"           no game on one grid does better
    "lower_bound"           no game on any grid does better: by a potential, then by strips
    "quantum"               the quantum protocol of a time-dependent game
    "analysis"              the best attacks on any quantum protocol: its matrices, then its rules
    The whole certificate   the formats, and `check`
    Words                   numbers as text, and the command line
"""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import groupby, pairwise
from math import gcd, lcm
from typing import Any, NamedTuple, NoReturn

FORMAT = "pentipg-certificate/1"
FORMAT_2 = "pentipg-certificate/2"  # for a certificate with one of SECTIONS_OF_FORMAT_2
FORMAT_3 = "pentipg-certificate/3"  # for one with an analysis, or a drifting allowance
FORMATS = (FORMAT, FORMAT_2, FORMAT_3)
SECTIONS_OF_FORMAT_2 = ("lower_bound", "quantum")

# Past any of these limits a certificate is refused quickly, as unreadable.
MAX_BYTES = 64 * 2**20  # in a file
MAX_DIGITS = 100_000  # in a numerator or a denominator
MAX_POINTS = 500_000  # in one list
MAX_LINE = 4_000  # points in a line; also cuts, or coefficients, in its witness
MAX_WORK = 10**11  # for one line or one matrix: see line_work and matrix_work
MAX_GRID = 128  # values in an obstruction's grid
MAX_ATOMS = 512  # in one line of an obstruction
MAX_SUM_BITS = 2**20  # in the denominator of any running sum
MAX_POLES = 256  # in a lower bound's potential
MAX_WINDOWS = 10_000  # in a lower bound on points
MAX_COEFFICIENT_DIGITS = 5_000  # in a lower bound's coefficients and claims
MAX_PARAMETER_DIGITS = 200  # in every other number of a lower bound, and in its penalty
MAX_STRIPS = 128  # in a lower bound by strips
MAX_STRIP_POLES = 24  # in such a bound
MAX_STRIP_CUTS = 32  # in one of its lists of cuts
MAX_MESH_DIGITS = 20  # in its poles, edges and cuts. Its other numbers count as parameters
MAX_MATRIX_LINE = 256  # points in a line that has a matrix
MAX_FRAME_POINTS = 5_000_000  # in all the frames from which the registers' levels are counted
MAX_TURNS = 2_048  # in an analysed protocol
MAX_LEVELS = 2**14  # in one of its registers, or in a cheater's memory
MAX_JOINT_LEVELS = 2**16  # in an honest player's register and the message together
MAX_STEPS = 4  # in one turn of an attack
MAX_ENTRY_DIGITS = 500  # in any number of an analysis
MAX_ANALYSIS_WORK = 3 * 10**10  # products of 64-bit words, in a whole analysis: see Meter
MAX_MATRIX_WORDS = 10**8  # in any one matrix that an analysis forms
WORDS_OF_OVERHEAD = 64  # added for each product and each entry, which cost even when they are short
PRODUCTS_PER_ENTRY = 16  # forming an entry of a sparse matrix takes as long as so many products

# An analysis states a bias only if the honest odds are this near to ½, after multiplying by Λ+1.
FAIR_SLACK = Fraction(1, 10**9)  # beyond what its radius explains
FAIR_AT_WORST = Fraction(1, 10**4)  # whatever its radius

HALF = Fraction(1, 2)
NUMBER = re.compile(r"0|(-?)([1-9][0-9]*)(?:/([1-9][0-9]*))?")
Point = tuple[Fraction, Fraction]
Weights = dict[Point, Fraction]  # never holds a zero
Line = tuple[tuple[Fraction, Fraction], ...]  # (coordinate, weight)
Polynomial = list[int]  # the constant first
Matrix = list[list[Fraction]]  # by rows
Figures = dict[str, Fraction | int]
Record = dict[str, Any]


class Unreadable(Exception):
    """The file is not a certificate of this format, or is past a limit."""


class Rejected(Exception):
    """A claim does not follow from the certificate."""


class Proved(NamedTuple):
    """What an accepted certificate proves."""

    claims: dict[str, str]  # by section, in words
    figures: Figures  # as recomputed here
    document: Record


def need(condition: object, place: str, cause: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise Rejected(f"{place}: {cause}")


def readable(condition: object, place: str, cause: str) -> None:
    """Call the certificate unreadable unless the condition holds."""
    if not condition:
        raise Unreadable(f"{place}: {cause}")


# ---- Syntax. Nothing is optional unless it says so, and nothing unknown is let through. ----
def parse(data: bytes) -> Any:
    """The JSON of a file, refused if it repeats a key or has a number outside a string."""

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
    """An object with all of `keys` and perhaps some of `optional`, each a list of words."""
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


def number(value: Any, place: str, digits: int = MAX_DIGITS) -> Fraction:
    """The rational in a string, with at most so many digits above and below the line."""
    match = NUMBER.fullmatch(value) if isinstance(value, str) else None
    if match is None:
        raise Unreadable(f'{place}: expected a number in its shortest form, "p" or "p/q"')
    top = match[2] or "0"
    bottom = match[3] or "1"
    readable(max(len(top), len(bottom)) <= digits, place, f"past the {digits}-digit limit")
    p = integer(top)
    q = integer(bottom)
    readable(gcd(p, q) == 1 and match[3] != "1", place, "the fraction is not in lowest terms")
    return Fraction(-p if match[1] else p, q)


def coordinate(value: Any, place: str, digits: int = MAX_DIGITS) -> Fraction:
    """A number that is not negative."""
    result = number(value, place, digits)
    readable(result >= 0, place, "must not be negative")
    return result


def count(value: Any, place: str, digits: int = MAX_DIGITS) -> int:
    """A whole number that is not negative."""
    result = coordinate(value, place, digits)
    readable(result.denominator == 1, place, "must be a whole number")
    return int(result)


def row(value: Any, place: str, length: int) -> list[Any]:
    """A list of exactly this length."""
    readable(isinstance(value, list) and len(value) == length, place, f"expected {length} items")
    return list(value)


def point(value: Any, place: str) -> Point:
    x, y = row(value, place, 2)
    return coordinate(x, place), coordinate(y, place)


def points(value: Any, place: str) -> Weights:
    """The weights in a list of rows [x, y, weight]."""
    found: Weights = {}
    for item, here in array(value, place, MAX_POINTS):
        *where, weight = row(item, here, 3)
        key = point(where, here)
        readable(key not in found, here, "this point is listed twice")
        found[key] = number(weight, here)
    return {key: weight for key, weight in found.items() if weight}


def direction(value: Any, place: str) -> str:
    readable(value in ("horizontal", "vertical"), place, 'expected "horizontal" or "vertical"')
    return str(value)


def compare(section: Record, place: str, computed: Figures) -> None:
    """Each figure that the section states is the one that was computed here."""
    for key, value in computed.items():
        stated = number(section[key], f"{place}.{key}")
        need(stated == value, f"{place}.{key}", f"states {show(stated)}, but it is {show(value)}")


# ---- Weights ----
def bounded(value: Fraction) -> Fraction:
    """The same value, if it is within the limit. Unbounded sums could take hours."""
    fits = value.denominator.bit_length() <= MAX_SUM_BITS
    readable(fits, "arithmetic", f"a sum is past the limit of {MAX_SUM_BITS} bits")
    return value


def total(values: Iterable[Fraction]) -> Fraction:
    return reduce(lambda so_far, value: bounded(so_far + value), values, Fraction(0))


def common_denominator(values: Iterable[Fraction]) -> int:
    result = 1
    for value in values:
        result = lcm(result, value.denominator)
        bounded(Fraction(1, result))
    return result


def add(into: Weights, other: Weights, times: Fraction | int = 1) -> Weights:
    """Add `times` · `other` to `into`, in place, and return it."""
    for key, weight in other.items():
        new = bounded(into.pop(key, 0) + times * weight)
        if new:
            into[key] = new
    return into


def start(penalty: Fraction) -> Weights:
    return {(penalty, penalty + 1): HALF, (penalty + 1, penalty): HALF}


def lines_of(move: Weights, way: str) -> dict[Fraction, Line]:
    """The lines of a move, by their fixed coordinate."""
    lines: dict[Fraction, list[tuple[Fraction, Fraction]]] = {}
    for (x, y), weight in move.items():
        if way == "horizontal":
            lines.setdefault(y, []).append((x, weight))
        else:
            lines.setdefault(x, []).append((y, weight))
    return {at: tuple(line) for at, line in lines.items()}


# ---- Witnesses that a polynomial is ≥ 0 on [0,∞) ----
def times_linear(poly: Polynomial, constant: int, slope: int) -> Polynomial:
    """poly(t) · (constant + slope·t)."""
    return [constant * a + slope * b for a, b in zip([*poly, 0], [0, *poly], strict=True)]


def quotient(poly: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """poly/divisor if the division leaves no remainder, in integers."""
    rest = list(poly)
    result = []
    for shift in reversed(range(len(poly) - len(divisor) + 1)):
        term = rest[shift + len(divisor) - 1] // divisor[-1]
        result.append(term)
        for index, coefficient in enumerate(divisor):
            rest[shift + index] -= term * coefficient
    return None if any(rest) else result[::-1]


def on_piece(poly: Polynomial, low: tuple[int, int], high: tuple[int, int]) -> Polynomial:
    """(q₀+q₁t)ᵈ·poly(λ) at λ = (p₀+p₁t)/(q₀+q₁t), which runs over [p₀/q₀, p₁/q₁) for t ≥ 0."""
    p0, q0 = low
    p1, q1 = high
    result: Polynomial = []
    power = [1]
    for c in reversed(poly):  # Horner's rule
        result = [r + c * w for r, w in zip(times_linear(result, p0, p1), power, strict=True)]
        power = times_linear(power, q0, q1)
    return result


def sign_flaw(poly: Polynomial, square: tuple[int, ...], cuts: tuple[Fraction, ...]) -> str | None:
    """None only if poly ≥ 0 on [0,∞): it is Q²·R, and R ≥ 0 on each piece between the cuts."""
    once = quotient(poly, list(square))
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


def square_and_cuts(witness: Record, place: str) -> tuple[tuple[int, ...], tuple[Fraction, ...]]:
    """Read the two parts of a witness."""
    cuts = tuple(number(*cut) for cut in array(witness["cuts"], f"{place}.cuts", MAX_LINE))
    square = [number(*c) for c in array(witness.get("square", ["1"]), f"{place}.square", MAX_LINE)]
    in_integers = all(c.denominator == 1 for c in square)
    readable(square and square[-1] and in_integers, place, "malformed square")
    return tuple(map(int, square)), cuts


# ---- Valid lines [Def. 31]: Σ a(x) = 0, and Σ −a(x)/(λ+x) ≥ 0 for every real λ > 0. ----
# The definition's third condition, Σ x·a(x) ≥ 0, is the limit of the second as λ → ∞.
def numerator(line: Line, constant: Fraction | None = None) -> Polynomial:
    """N(λ), an integer polynomial with the sign of constant + Σ −a(x)/(λ+x) for λ > 0.

    Without a constant it is a positive multiple of −Σᵢ aᵢ Πⱼ≠ᵢ (λ+xⱼ).
    """
    scale = lcm(*(a.denominator for _, a in line))
    top: Polynomial = []
    if constant is not None:
        scale = lcm(scale, constant.denominator)
        top = [int(constant * scale)]
    bottom = [1]
    for x, a in line:  # subtract scale·a/(λ+x) from top/bottom, where 1/(λ+x) = q/(p+qλ)
        p, q = x.as_integer_ratio()
        weight = int(a * scale) * q
        top = times_linear(top, p, q)
        for index, coefficient in enumerate(bottom):
            top[index] -= weight * coefficient
        bottom = times_linear(bottom, p, q)
    return top


@lru_cache(maxsize=64)  # the lines of h are often those of v
def flaw(line: Line, square: tuple[int, ...], cuts: tuple[Fraction, ...]) -> str | None:
    """None only if the line is valid."""
    if total(a for _, a in line) != 0:
        return "its weights do not sum to zero"
    return sign_flaw(numerator(line), square, cuts)


def bits(values: Iterable[Fraction | int]) -> list[int]:
    """The length in bits of each number's numerator or denominator, whichever is longer."""
    return [max(abs(value.numerator), value.denominator).bit_length() for value in values]


def line_work(line: Line, square: tuple[int, ...] = (1,), cuts: tuple[Fraction, ...] = ()) -> int:
    """About how many products of 64-bit words `flaw` needs. It only decides what is refused."""
    weight_bits = common_denominator(a for _, a in line).bit_length()
    weight_bits += max((abs(int(a)).bit_length() for _, a in line), default=0)
    coordinate_bits = bits(x for x, _ in line)
    witness_bits = len(line) * (max(bits([1, *cuts, *square])) - 1)
    coefficient_bits = weight_bits + sum(coordinate_bits) + witness_bits
    factor_bits = max(weight_bits, witness_bits, *coordinate_bits)
    products = len(line) ** 2 * (len(cuts) + 1)
    return products * (coefficient_bits // 64 + 1) * (factor_bits // 64 + 1)


def check_move(move: Weights, way: str, witnesses: Any, place: str) -> None:
    """Every line of the move is valid. The lines come from the move, never from the witnesses."""
    lines = lines_of(move, way)
    for item, here in array(witnesses, place, MAX_POINTS):
        witness = record(item, here, "at cuts", optional="square")
        at = coordinate(witness["at"], f"{here}.at")
        square, cuts = square_and_cuts(witness, here)
        need(at in lines, here, "no line is left for this witness")
        line = lines.pop(at)
        readable(len(line) <= MAX_LINE, here, f"past the limit of {MAX_LINE} points in a line")
        readable(line_work(line, square, cuts) <= MAX_WORK, here, "past the limit on a line's work")
        cause = flaw(line, square, cuts)
        if cause:
            raise Rejected(f"{here}: {line_name(way, at)} is not shown valid: {cause}")
    if lines:
        raise Rejected(f"{place}: {line_name(way, min(lines))} has no witness")


# Each check_SECTION below returns its claim in words, and adds what it computed to `figures`.


# ---- The section "game" ----
def check_game(document: Record, penalty: Fraction, figures: Figures) -> str:
    """[Def. 35] h and v are valid, and ε_approx = ‖h + v − (e − s)‖₁."""
    game = record(document["game"], "game", "h v final_point epsilon_approx witnesses")
    witnesses = record(game["witnesses"], "game.witnesses", "h v")
    h = points(game["h"], "game.h")
    v = points(game["v"], "game.v")
    final = point(game["final_point"], "game.final_point")
    need(h or v, "game", "h and v are empty, which claims nothing")
    check_move(h, "horizontal", witnesses["h"], "game.witnesses.h")
    check_move(v, "vertical", witnesses["v"], "game.witnesses.v")

    error = add(add(add(start(penalty), h), v), {final: Fraction(-1)})
    epsilon = total(map(abs, error.values()))
    bias = max(final) - penalty - HALF
    compare(game, "game", {"epsilon_approx": epsilon})
    figures.update(epsilon_approx=epsilon, game_bias=bias)
    return (
        f"a valid game for Λ = {show(penalty)} with final point {show_point(final)} "
        f"(bias {show(bias)}) and ε_approx = {show(epsilon)}"
    )


# ---- The section "theorem" ----
def check_theorem(document: Record, penalty: Fraction, figures: Figures) -> str:
    """[Thm. 36, proved form] The hypotheses hold for the game, and each quantity is as stated."""
    keys = "c1 delta m1 m2 epsilon1 epsilon2 delta_min eta2 err"
    theorem = record(document["theorem"], "theorem", keys)
    c1 = number(theorem["c1"], "theorem.c1")
    delta = number(theorem["delta"], "theorem.delta")
    m2 = number(theorem["m2"], "theorem.m2")
    err = number(theorem["err"], "theorem.err")
    need("game" in document, "theorem", "there is no game for it to speak of")
    h = points(document["game"]["h"], "game.h")
    v = points(document["game"]["v"], "game.v")
    final = point(document["game"]["final_point"], "game.final_point")
    beta, alpha = final

    # Scaled by Z, the game takes (1−ε₁)·s + ε₁·s_err to (1−ε₂)·e + ε₂·e_err.
    net = add(dict(h), v)
    z = total(-w for w in net.values() if w < 0)
    need(z > 0, "theorem", "h + v is zero")
    taken = {key: -w / z for key, w in net.items() if w < 0}
    epsilon1 = 1 - 2 * min(taken.get(key, Fraction(0)) for key in start(penalty))
    epsilon2 = 1 - max(net.get(final, 0), 0) / z
    need(epsilon1 < 1 and epsilon2 < 1, "theorem", "h + v misses the start or the final point")

    # The catalyst and s_err are raised from (m₁,m₁). What is left over is raised to (m₂,m₂).
    catalyst = {key: -w / z for key, w in h.items() if w < 0}
    need(catalyst, "theorem", "the catalyst is empty")
    stray = add(taken, start(penalty), epsilon1 - 1)  # ε₁·s_err
    m1 = min(penalty, *(c for key in [*catalyst, *stray] for c in key))
    need(m1 > 0, "theorem", "m1 is not positive")
    top = max(penalty + 1, *final, *(c for key in [*h, *v] for c in key))
    need(m2 >= top, "theorem.m2", "is below a coordinate of the game")

    w1 = (1 / (penalty + 1) - 1 / m2) / (1 / m1 - 1 / m2)
    w2 = (1 / penalty - 1 / m2) / (1 / m1 - 1 / m2)
    need(0 < c1 <= w1 * w2, "theorem.c1", f"is not in (0, w1·w2], where w1·w2 = {show(w1 * w2)}")
    c3 = 1 / c1 - 1
    delta_min = (1 - epsilon2) * c3 * epsilon1 / (1 + c3 * epsilon1) + epsilon2
    need(delta_min < delta < 1, "theorem.delta", "is not between delta_min and 1")
    delta_c = 1 - (1 - epsilon1 + epsilon1 / c1) * (1 - delta) / (1 - epsilon2)
    eta2 = delta_c / total(catalyst.values()) * (c1 * (1 - epsilon1) + epsilon1) / (1 - delta_c)
    compare(theorem, "theorem", {"m1": m1, "epsilon1": epsilon1, "epsilon2": epsilon2})
    compare(theorem, "theorem", {"delta_min": delta_min, "eta2": eta2})
    need(0 <= err <= m2 - max(final), "theorem.err", "is not between 0 and m2 − max(α, β)")
    need(err**2 >= delta * (m2 - alpha) * (m2 - beta), "theorem.err", "is too small")
    figures.update(err=err)
    return (
        "the hypotheses of Theorem 36 (proved form) hold for this game with "
        f"c1 = {show(c1)}, δ = {show(delta)}, m2 = {show(m2)} and err = {show(err)}"
    )


# ---- The section "protocol" ----
class Move(NamedTuple):
    way: str
    weights: Weights
    witnesses: Any
    place: str


class Block(NamedTuple):
    repeat: int
    moves: list[Move]
    place: str


def blocks_of(protocol: Record) -> Iterator[Block]:
    """Read a protocol's blocks, one by one."""
    for item, place in array(protocol["blocks"], "protocol.blocks", MAX_POINTS):
        block = record(item, place, "repeat moves")
        repeat = number(block["repeat"], f"{place}.repeat")
        readable(repeat >= 1 and repeat.denominator == 1, place, "repeat is not a positive integer")
        moves = []
        for entry, here in array(block["moves"], f"{place}.moves", MAX_POINTS):
            move = record(entry, here, "direction points witnesses")
            weights = points(move["points"], f"{here}.points")
            way = direction(move["direction"], f"{here}.direction")
            moves.append(Move(way, weights, move["witnesses"], here))
        readable(moves, place, "the block has no moves")
        yield Block(int(repeat), moves, place)


def frames(frame: Weights, repeat: int, moves: list[Weights], place: str) -> Iterator[Weights]:
    """Advance the frame through a block, in place. Yield it in the first, second and last lap.

    The weight at a point after a given move is affine in the lap number. If it is ≥ 0 in the first
    and the last lap, it is so in all, and each lap between them has the support of the second.
    """
    net: Weights = {}
    for move in moves:
        add(net, move)
    played = 0
    for lap in sorted({0, min(1, repeat - 1), repeat - 1}):
        skipped_laps = (net if lap > played else {}, lap - played)
        for change, times in [skipped_laps, *((move, 1) for move in moves)]:
            add(frame, change, times)
            for key in change:
                if frame.get(key, 0) < 0:
                    raise Rejected(f"{place}: a frame is negative at {show_point(key)}")
            yield frame
        played = lap + 1


def play(frame: Weights, repeat: int, moves: list[Weights], place: str) -> int:
    """Advance the frame through a block, and return the most points in any of its frames."""
    return max(len(each) for each in frames(frame, repeat, moves, place))


def check_protocol(document: Record, penalty: Fraction, figures: Figures) -> str:
    """[Def. 32] Valid moves lead from the start to one point of weight 1, through frames ≥ 0."""
    keys = "blocks final_point bias steps rounds qubits"
    protocol = record(document["protocol"], "protocol", keys)
    final = point(protocol["final_point"], "protocol.final_point")
    frame = start(penalty)
    steps = 0
    widest = len(frame)
    for block in blocks_of(protocol):
        for move in block.moves:
            check_move(move.weights, move.way, move.witnesses, f"{move.place}.witnesses")
        lap = [move.weights for move in block.moves]
        widest = max(widest, play(frame, block.repeat, lap, block.place))
        steps += block.repeat * len(lap)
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


# ---- The section "counterexample" ----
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


# ---- The section "obstruction" ----
def values_on_grid(value: Any, place: str, grid: list[Fraction]) -> list[Fraction]:
    """One line of the potential: a constant, plus atoms that no valid line can lower."""
    line = record(value, place, "constant atoms")
    values = [number(line["constant"], f"{place}.constant")] * len(grid)
    for atom, here in array(line["atoms"], f"{place}.atoms", MAX_ATOMS):
        pole, multiplier = row(atom, here, 2)
        lam = None if pole == "inf" else number(pole, here)
        u = number(multiplier, here)
        need(u >= 0 and (lam is None or lam > 0), here, "an atom needs λ > 0 and u ≥ 0")
        for index, x in enumerate(grid):
            values[index] = bounded(values[index] + (u * x if lam is None else -u / (lam + x)))
    return values


def check_obstruction(document: Record, penalty: Fraction, figures: Figures) -> str:
    """No game on the grid has an ε_approx below the bound.

    Each row and column of the potential F pairs non-negatively with any valid line. So for any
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
        for x, value in zip(grid, values_on_grid(item, here, grid), strict=True):
            potential[x, y] = value
    need(all(f == potential[y, x] for (x, y), f in potential.items()), place, "F is not symmetric")

    gap = potential[penalty, penalty + 1] - potential[final]
    spread = max(potential.values()) - min(potential.values())
    need(claimed > 0, f"{place}.epsilon_at_least", "is not positive, which claims nothing")
    need(gap > 0 and claimed <= 2 * gap / spread, f"{place}.epsilon_at_least", "does not follow")
    figures.update(epsilon_at_least=claimed)
    return (
        f"every game for Λ = {show(penalty)} with final point {show_point(final)} "
        f"on the grid {{{', '.join(map(show, grid))}}} has ε_approx ≥ {show(claimed)}"
    )


# ---- The section "lower_bound" ----
# With c the sum of a start point's coordinates, each pole a > 0 has two symmetric functions:
#     P_a = 1/((a+x)(a+y))        F_a = (x+y)/a − (x+y−c)²·P_a
# The potential Φ = Σ (γ·F_a + α·P_a) must fall by `gain` on the way from the start to the end.
# A valid line can lower it only inside a window, and there by no more than the line's norm.
class Pole(NamedTuple):
    a: Fraction
    gamma: Fraction
    alpha: Fraction
    w: Fraction


class Ends(NamedTuple):
    """A start point, and the greatest coordinate that the final point may have."""

    start: Point
    beta: Fraction

    @property
    def c(self) -> Fraction:
        return self.start[0] + self.start[1]


def parameter(value: Any, place: str) -> Fraction:
    return coordinate(value, place, MAX_PARAMETER_DIGITS)


def coefficient(value: Any, place: str) -> Fraction:
    return number(value, place, MAX_COEFFICIENT_DIGITS)


def gain(poles: list[Pole], ends: Ends) -> Fraction:
    """Φ at the start, less Φ at (β,β)."""

    def term(pole: Pole, x: Fraction, y: Fraction) -> Fraction:
        p = 1 / ((pole.a + x) * (pole.a + y))
        f = (x + y) / pole.a - (x + y - ends.c) ** 2 * p
        return pole.gamma * f + pole.alpha * p

    return total(term(pole, *ends.start) - term(pole, ends.beta, ends.beta) for pole in poles)


def least_excess(pole: Pole, c: Fraction, low: Fraction, high: Fraction | None) -> Fraction:
    """The least value of γ(y−a−c)² − α − w·(a+y) for low ≤ y ≤ high, given that γ ≥ 0.

    A convex quadratic is least at an end or at its vertex. `high` may be None, for ∞, if w = 0.
    """
    candidates = [low] if high is None else [low, high]
    if pole.gamma > 0:
        vertex = pole.a + c + pole.w / (2 * pole.gamma)
        if low <= vertex and (high is None or vertex <= high):
            candidates.append(vertex)
    return min(
        pole.gamma * (y - pole.a - c) ** 2 - pole.alpha - pole.w * (pole.a + y) for y in candidates
    )


def check_pole(pole: Pole, c: Fraction, low: Fraction, high: Fraction, place: str) -> None:
    """Along the line y, Φ holds −1/(a+x) with the coefficient U(y) = (γ(y−a−c)² − α)/(a+y).

    It must be ≥ w inside the window, and ≥ 0 outside.
    """
    need(pole.a > 0 and pole.gamma >= 0, place, "a pole needs a > 0 and γ ≥ 0")
    outside = pole._replace(w=Fraction(0))
    need(least_excess(outside, c, Fraction(0), low) >= 0, place, "U is negative below the window")
    need(least_excess(outside, c, high, None) >= 0, place, "U is negative above the window")
    need(least_excess(pole, c, low, high) >= 0, place, "U is below w inside the window")


def check_unit_bound(poles: list[Pole], constant: Fraction, value: Any, place: str) -> None:
    """R(x) = constant − Σ w/(a+x) lies between −1 and 1 for every x ≥ 0."""
    witnesses = record(value, place, "upper lower")
    for side, sign, claim in [("upper", -1, "R ≤ 1"), ("lower", 1, "R ≥ −1")]:
        here = f"{place}.{side}"
        square, cuts = square_and_cuts(record(witnesses[side], here, "cuts", "square"), here)
        line = tuple((pole.a, sign * pole.w) for pole in poles)
        work = line_work((*line, (Fraction(0), constant)), square, cuts)
        readable(work <= MAX_WORK, here, "past the limit on a line's work")
        cause = sign_flaw(numerator(line, 1 + sign * constant), square, cuts)  # of 1 + sign·R
        need(cause is None, here, f"{claim} is not shown: {cause}")


def check_potential(value: Any, ends: Ends) -> tuple[list[Pole], Fraction]:
    """A valid line t has ⟨Φ,t⟩ ≥ −‖t‖₁ inside the window, and ⟨Φ,t⟩ ≥ 0 outside.

    The window lies above β, so no final point has a greater Φ than (β,β). Returns the poles, and
    the window's lower end.
    """
    place = "lower_bound.potential"
    potential = record(value, place, "window constant poles witnesses")
    here = f"{place}.window"
    low, high = (parameter(end, here) for end in row(potential["window"], here, 2))
    need(ends.beta < low <= high, here, "must be an interval above the final point")
    poles = []
    for item, here in array(potential["poles"], f"{place}.poles", MAX_POLES):
        a, *coefficients = row(item, here, 4)
        pole = Pole(parameter(a, here), *(coefficient(each, here) for each in coefficients))
        check_pole(pole, ends.c, low, high, here)
        poles.append(pole)
    constant = coefficient(potential["constant"], f"{place}.constant")
    check_unit_bound(poles, constant, potential["witnesses"], f"{place}.witnesses")
    return poles, low


def weight_in_window(b: Fraction, bias: Fraction, c: Fraction, low: Fraction) -> Fraction:
    """ω, the most weight that a frame can hold where one coordinate is ≥ low.

    Every frame has ⟨D_b, frame⟩ ≤ 2·bias/b for D_b = (x+y−c)²·P_b, which is never negative, and
    is at least 4(low−c−b)/(b+low) there.
    """
    need(0 < b < low - c, "lower_bound.frame_pole", "must lie between 0 and low − c")
    return min(Fraction(1), bias * (b + low) / (2 * b * (low - c - b)))


def claim_on_moves(penalty: Fraction, bias: Fraction, steps: int, figures: Figures) -> str:
    figures.update(lower_bound_bias=bias, steps_at_least=steps)
    return (
        f"every time-dependent game for Λ = {show(penalty)} with bias at most {show(bias)}, "
        f"on any coordinates, has at least {show(steps)} moves"
    )


def check_bound_on_moves(value: Any, penalty: Fraction, figures: Figures) -> str:
    """A move's lines in the window have a norm of at most 2ω, so it takes gain/(2ω) moves."""
    place = "lower_bound"
    bound = record(value, place, "bias steps_at_least potential", optional="frame_pole")
    bias = parameter(bound["bias"], f"{place}.bias")
    steps = count(bound["steps_at_least"], f"{place}.steps_at_least", MAX_COEFFICIENT_DIGITS)
    need(steps > 0, f"{place}.steps_at_least", "is not positive, which claims nothing")
    ends = Ends((penalty, penalty + 1), penalty + HALF + bias)
    poles, low = check_potential(bound["potential"], ends)
    omega = Fraction(1)
    if "frame_pole" in bound:
        b = parameter(bound["frame_pole"], f"{place}.frame_pole")
        omega = weight_in_window(b, bias, ends.c, low)

    fewer_moves_fall_short = 2 * omega * (steps - 1) < gain(poles, ends)
    need(fewer_moves_fall_short, f"{place}.steps_at_least", "does not follow")
    return claim_on_moves(penalty, bias, steps, figures)


def net_gain(poles: list[Pole], ends: Ends, ceiling: Fraction, epsilon: Fraction) -> Fraction:
    """The gain, less what an error of norm ε_approx can supply: ε_approx·(max Φ − min Φ)/2.

    On [0, ceiling]², −c²/a² ≤ F_a ≤ 2·ceiling/a and 0 ≤ P_a ≤ 1/a².
    """
    spread = total(
        gamma * (2 * ceiling / a + ends.c**2 / a**2) + abs(alpha) / a**2
        for a, gamma, alpha, _ in poles
    )
    return gain(poles, ends) - epsilon * spread / 2


def count_windows(value: Any, ends: Ends, ceiling: Fraction, epsilon: Fraction) -> int:
    """Count disjoint windows, in each of which every game must have a line.

    Only a line within r of a + c can lower F_a/r² + P_a, and its net gain must come from somewhere.
    """
    windows = array(value, "lower_bound.windows", MAX_WINDOWS)
    taken_up_to = ends.beta
    for item, here in windows:
        a, r = (parameter(each, here) for each in row(item, here, 2))
        need(a > 0 and r > 0, here, "a window needs a > 0 and r > 0")
        need(a + ends.c - r > taken_up_to, here, "is not above the final point and the last window")
        pole = Pole(a, gamma=1 / r**2, alpha=Fraction(1), w=Fraction(0))
        need(net_gain([pole], ends, ceiling, epsilon) > 0, here, "its net gain is not positive")
        taken_up_to = a + ends.c + r
    return len(windows)


def check_bound_on_games(value: Any, penalty: Fraction, figures: Figures) -> str:
    """Every game within ε_approx has a large norm, or many points, or both."""
    place = "lower_bound"
    keys = "bias epsilon_approx norm_at_least points_at_least ceiling windows"
    bound = record(value, place, keys, optional="potential")
    bias = parameter(bound["bias"], f"{place}.bias")
    epsilon = parameter(bound["epsilon_approx"], f"{place}.epsilon_approx")
    ceiling = parameter(bound["ceiling"], f"{place}.ceiling")
    norm = coordinate(bound["norm_at_least"], f"{place}.norm_at_least", MAX_COEFFICIENT_DIGITS)
    size = count(bound["points_at_least"], f"{place}.points_at_least", MAX_COEFFICIENT_DIGITS)
    need(ceiling > 0, f"{place}.ceiling", "is not positive")
    need(norm > 0 or size > 0, place, "both bounds are 0, which claims nothing")

    def squeezed(x: Fraction) -> Fraction:
        """A new coordinate, below the ceiling, so that Φ is bounded. Valid lines stay valid."""
        return ceiling * x / (ceiling + x)

    ends = Ends((squeezed(penalty), squeezed(penalty + 1)), squeezed(penalty + HALF + bias))
    both_norms = Fraction(0)  # ‖h‖₁ + ‖v‖₁ is at least this
    if "potential" in bound:
        poles, _ = check_potential(bound["potential"], ends)
        both_norms = net_gain(poles, ends, ceiling, epsilon)
    need(2 * norm <= both_norms, f"{place}.norm_at_least", "does not follow")
    # Half of the windows have their line in h, or half in v, and a line has two points or more.
    windows = count_windows(bound["windows"], ends, ceiling, epsilon)
    need(size <= windows, f"{place}.points_at_least", "is more than the number of windows")

    figures.update(lower_bound_bias=bias, lower_bound_epsilon=epsilon)
    figures.update(norm_at_least=norm, points_at_least=size)
    results = [f"at least {size} points"] if size else []
    results += [f"a norm max(‖h‖₁, ‖v‖₁) of at least {show(norm)}"] if norm else []
    return (
        f"every game for Λ = {show(penalty)} with bias at most {show(bias)} and "
        f"ε_approx at most {show(epsilon)}, on any coordinates, has {' and '.join(results)}"
    )


def check_lower_bound(document: Record, penalty: Fraction, figures: Figures) -> str:
    """A bound on every grid: for games if it names an ε_approx, or else for time-dependent ones."""
    bound = document["lower_bound"]
    parameter(document["penalty"], "penalty")  # it enters every pole, so it must be short too
    if isinstance(bound, dict) and "epsilon_approx" in bound:
        return check_bound_on_games(bound, penalty, figures)
    if isinstance(bound, dict) and "strips" in bound:
        return check_bound_by_strips(bound, penalty, figures)
    return check_bound_on_moves(bound, penalty, figures)


# ---- The section "lower_bound", by strips ----
# The basis is 1, x, and −1/(a+x) for each pole a. A vector is a combination of those functions,
# and a matrix one of their products in x and y. A and W are matrices, and W is symmetric. G has a
# vector at each edge y, and is linear in y between edges. For j = 0…n, no valid horizontal move
# lowers H_j = A + j·W − G. As 0 ≤ G ≤ W + A − Aᵀ, a change of direction costs no more than going on
# to H_(j+1). With an "allowance_drift" G is linear in j. Without, it is fixed and A is symmetric.
Vector = list[int]
Ratio = tuple[int, int]  # (1, 0) is ∞


class Strip(NamedTuple):
    """The heights y from `low` to the next strip's, or to ∞."""

    low: Fraction
    allowance: Vector  # G at y = low
    lower_cuts: tuple[Fraction, ...]
    upper_cuts: tuple[Fraction, ...]
    place: str


def mesh_numbers(value: Any, place: str, most: int) -> tuple[Fraction, ...]:
    return tuple(number(item, here, MAX_MESH_DIGITS) for item, here in array(value, place, most))


def vector(value: Any, place: str, length: int) -> Vector:
    entries = [number(item, place, MAX_PARAMETER_DIGITS) for item in row(value, place, length)]
    readable(all(entry.denominator == 1 for entry in entries), place, "expected whole numbers")
    return [int(entry) for entry in entries]


def symmetric_matrix(value: Any, place: str, size: int) -> list[Vector]:
    """A whole matrix, from its rows up to the diagonal."""
    rows = [vector(item, f"{place}[{k}]", k + 1) for k, item in enumerate(row(value, place, size))]
    return [[rows[max(i, k)][min(i, k)] for i in range(size)] for k in range(size)]


def vectors(value: Any, place: str, length: int, size: int) -> list[Vector]:
    return [vector(item, f"{place}[{k}]", size) for k, item in enumerate(row(value, place, length))]


def initial_matrix(bound: dict[str, Any], size: int) -> list[Vector]:
    if "allowance_drift" in bound:
        return vectors(bound["initial"], "lower_bound.initial", size, size)
    return symmetric_matrix(bound["initial"], "lower_bound.initial", size)


def ceiling_matrix(initial: list[Vector], drift: list[Vector]) -> list[Vector]:
    """W + A − Aᵀ."""
    indices = range(len(drift))
    return [[drift[k][i] + initial[k][i] - initial[i][k] for i in indices] for k in indices]


def strips_of(value: Any, place: str, size: int) -> list[Strip]:
    strips = []
    for item, here in array(value, place, MAX_STRIPS):
        strip = record(item, here, "from allowance lower_cuts upper_cuts")
        low = number(strip["from"], f"{here}.from", MAX_MESH_DIGITS)
        allowance = vector(strip["allowance"], f"{here}.allowance", size)
        lower_cuts = mesh_numbers(strip["lower_cuts"], f"{here}.lower_cuts", MAX_STRIP_CUTS)
        upper_cuts = mesh_numbers(strip["upper_cuts"], f"{here}.upper_cuts", MAX_STRIP_CUTS)
        strips.append(Strip(low, allowance, lower_cuts, upper_cuts, here))
    return strips


def with_above(strips: list[Strip]) -> Iterator[tuple[Strip, Strip | None]]:
    """Each strip with the next, which the last does not have."""
    return zip(strips, [*strips[1:], None], strict=True)


def strips_after(moves: int, strips: list[Strip], rates: list[Vector]) -> list[Strip]:
    """The strips of G_j for j = `moves`, if each allowance changes at its rate."""
    return [
        strip._replace(allowance=combination([1, moves], [strip.allowance, rate]))
        for strip, rate in zip(strips, rates, strict=True)
    ]


def basis_on(poles: Iterable[Fraction], low: Ratio, high: Ratio) -> list[Polynomial]:
    """The basis at y = (p₀+p₁t)/(q₀+q₁t), and then the shares of G's vectors at low and at high.

    The shares are q₀/(q₀+q₁t) and q₁t/(q₀+q₁t). All are multiplied by one polynomial in t, which
    is positive for t ≥ 0 and clears their denominators. From 0 to ∞, t is y itself.
    """
    p0, q0 = low
    p1, q1 = high
    bottom = [1]
    tops: list[Polynomial] = []  # top/bottom is −1/(a+y), for each pole so far
    for pole in poles:
        p, q = pole.as_integer_ratio()
        factor = (p * q0 + q * p0, p * q1 + q * p1)  # (a+y)·q·(q₀+q₁t)
        tops = [times_linear(top, *factor) for top in tops]
        tops.append(times_linear(bottom, -q * q0, -q * q1))
        bottom = times_linear(bottom, *factor)
    one = times_linear(bottom, q0, q1)
    y = times_linear(bottom, p0, p1)
    shares = [times_linear(bottom, q0, 0), times_linear(bottom, 0, q1)]
    return [one, y, *(times_linear(top, q0, q1) for top in tops), *shares]


def combination(coefficients: Iterable[int], polys: list[Polynomial]) -> Polynomial:
    """Σ coefficient·poly, for polynomials of one length."""
    terms = ([c * entry for entry in poly] for c, poly in zip(coefficients, polys, strict=True))
    return [sum(column) for column in zip(*terms, strict=True)]


def sections(
    poles: Iterable[Fraction], matrix: list[Vector], strip: Strip, above: Strip | None
) -> list[Vector]:
    """A vector in x for each power of t. On the strip, matrix − G is a sum of them, weighted ≥ 0.

    On the last strip the share of `above` is 0, so G does not depend on y there.
    """
    high = above.low.as_integer_ratio() if above else (1, 0)
    in_y = basis_on(poles, strip.low.as_integer_ratio(), high)
    by_function = zip(matrix, strip.allowance, (above or strip).allowance, strict=True)
    in_t = [combination([*each, -below, -beyond], in_y) for each, below, beyond in by_function]
    return [list(column) for column in zip(*in_t, strict=True)]


def check_allowance(
    poles: tuple[Fraction, ...], ceiling: list[Vector], strips: list[Strip], names: tuple[str, str]
) -> None:
    """0 ≤ G ≤ ceiling on every strip. `names` are those of G and of the ceiling."""
    name, limit = names
    in_x = basis_on(poles, (0, 1), (1, 0))[:-2]
    for strip, above in with_above(strips):
        cause = sign_flaw(combination(strip.allowance, in_x), (1,), strip.lower_cuts)
        need(cause is None, strip.place, f"{name} ≥ 0 is not shown: {cause}")
        for section in sections(poles, ceiling, strip, above):
            cause = sign_flaw(combination(section, in_x), (1,), strip.upper_cuts)
            need(cause is None, strip.place, f"{name} ≤ {limit} is not shown: {cause}")


def check_climbing(
    poles: tuple[Fraction, ...], matrix: list[Vector], strips: list[Strip], name: str
) -> None:
    """No valid horizontal line lowers matrix − G, which has this name."""
    for strip, above in with_above(strips):
        for _, *coefficients in sections(poles, matrix, strip, above):  # any constant will do
            need(min(coefficients) >= 0, strip.place, f"{name} is not shown to rise on valid lines")


def less_allowance(
    poles: tuple[Fraction, ...], matrix: list[Vector], strips: list[Strip], where: Point
) -> Fraction:
    """The value of matrix − G at a point."""

    def value(coefficients: Iterable[Fraction | int], z: Fraction) -> Fraction:
        basis = [Fraction(1), z, *(-1 / (a + z) for a in poles)]
        return total(c * function for c, function in zip(coefficients, basis, strict=True))

    x, y = where
    below = [strip for strip in strips if strip.low <= y][-1]
    above = next((strip for strip in strips if strip.low > y), None)
    allowance = value(below.allowance, x)
    if above:
        share = (y - below.low) / (above.low - below.low)
        allowance = (1 - share) * allowance + share * value(above.allowance, x)
    return value((value(each, y) for each in matrix), x) - allowance


def check_bound_by_strips(value: Any, penalty: Fraction, figures: Figures) -> str:
    """A game of at most n moves would make Hₙ(β,β) at least the mean of H₀ over the start."""
    place = "lower_bound"
    keys = "bias steps_at_least poles initial drift strips"
    bound = record(value, place, keys, optional="allowance_drift")
    bias = parameter(bound["bias"], f"{place}.bias")
    steps = count(bound["steps_at_least"], f"{place}.steps_at_least", MAX_PARAMETER_DIGITS)
    poles = mesh_numbers(bound["poles"], f"{place}.poles", MAX_STRIP_POLES)
    size = len(poles) + 2
    initial = initial_matrix(bound, size)
    drift = symmetric_matrix(bound["drift"], f"{place}.drift", size)
    strips = last_strips = strips_of(bound["strips"], f"{place}.strips", size)
    if "allowance_drift" in bound:
        rates = vectors(bound["allowance_drift"], f"{place}.allowance_drift", len(strips), size)
        last_strips = strips_after(steps - 1, strips, rates)
    need(steps >= 2, f"{place}.steps_at_least", "must be at least 2")
    need(all(a > 0 for a in poles), f"{place}.poles", "must be positive")
    edges = [strip.low for strip in strips]
    rising = all(low < high for low, high in pairwise(edges))
    need(edges[:1] == [0] and rising, f"{place}.strips", "must begin at 0 and rise")

    final = [combination([1, steps - 1], [a, w]) for a, w in zip(initial, drift, strict=True)]
    ceiling = ceiling_matrix(initial, drift)
    limit = "W" if ceiling == drift else "W + A − Aᵀ"
    check_allowance(poles, ceiling, strips, ("G", limit))
    if last_strips != strips:
        check_allowance(poles, ceiling, last_strips, ("Gₙ", limit))
    check_climbing(poles, initial, strips, "A − G")
    check_climbing(poles, final, last_strips, "A + n·W − G")
    beta = penalty + HALF + bias
    at_start = total(less_allowance(poles, initial, strips, each) for each in start(penalty)) / 2
    at_end = less_allowance(poles, final, last_strips, (beta, beta))
    need(at_start > at_end, f"{place}.steps_at_least", "does not follow")
    return claim_on_moves(penalty, bias, steps, figures)


# ---- The section "quantum" ----
# Each line of the protocol has a matrix S, from which a player's operation on that line is built.
# The line's negative points have weights p at x, and its positive points have weights q at y.
def is_semidefinite(matrix: list[list[int]]) -> bool:
    """Whether a symmetric matrix is positive semidefinite, by elimination in integers (Bareiss).

    After each step the matrix is a positive multiple of the Schur complement. Its entries are
    minors of the original, which is why the division is exact.
    """
    previous_pivot = 1
    while matrix:
        pivot, *edge = matrix[0]
        if pivot < 0 or (pivot == 0 and any(edge)):
            return False
        matrix = [each[1:] for each in matrix[1:]]
        if pivot == 0:
            continue
        for i in range(len(matrix)):
            for j in range(i + 1):
                entry = (pivot * matrix[i][j] - edge[i] * edge[j]) // previous_pivot
                matrix[i][j] = entry
                matrix[j][i] = entry
        previous_pivot = pivot
    return True


def matrix_work(rows: int, columns: int, entry_bits: int) -> int:
    """About how many products of 64-bit words `dominates` needs. It only decides what is refused.

    Each step of the elimination makes the entries longer by their original length.
    """
    words = entry_bits // 64 + 1
    return (rows * columns**2 + columns**5 // 10) * words**2


def dominates(upper: list[Fraction], matrix: Matrix, lower: list[Fraction], place: str) -> bool:
    """Whether Sᵀ·diag(lower)·S ⪯ diag(upper), where no weight is negative."""
    if len(matrix) == 1 and min(upper) > 0:
        # A split, which may be very wide. By Cauchy–Schwarz one inequality decides it.
        return lower[0] * total(s * s / u for s, u in zip(matrix[0], upper, strict=True)) <= 1

    # Scale both sides to integers, and eliminate.
    weight_scale = common_denominator([*upper, *lower])
    matrix_scale = common_denominator(entry for each in matrix for entry in each)
    entry_bits = weight_scale.bit_length() + max(bits(map(int, [*upper, *lower])))
    entry_bits += 2 * matrix_scale.bit_length() + 2 * max(max(bits(map(int, r))) for r in matrix)
    work = matrix_work(len(lower), len(upper), entry_bits)
    readable(work <= MAX_WORK, place, "past the limit on a matrix's work")

    size = len(upper)
    difference = [[0] * size for _ in range(size)]
    for i, weight in enumerate(upper):
        difference[i][i] = int(weight * weight_scale) * matrix_scale**2
    for weight, each in zip(lower, matrix, strict=True):
        scaled_weight = int(weight * weight_scale)
        entries = [int(entry * matrix_scale) for entry in each]
        for i, left in enumerate(entries):
            weighted = scaled_weight * left
            for j, right in enumerate(entries):
                difference[i][j] -= weighted * right
    return is_semidefinite(difference)


def matrix_flaw(
    line: Line, matrix: Iterable[Iterable[Fraction]], slack: Fraction, place: str = "matrix"
) -> str | None:
    """None only if S meets the three conditions for a line that is not empty and sums to zero."""
    s = [list(each) for each in matrix]
    negative = [(x, -a) for x, a in sorted(line) if a < 0]
    positive = [(y, a) for y, a in sorted(line) if a > 0]
    if len(s) != len(negative) or any(len(each) != len(positive) for each in s):
        return f"it must have {len(negative)} rows and {len(positive)} columns"
    if any(total(each) != 1 for each in s):
        return "a row does not sum to 1"
    if not dominates([q for _, q in positive], s, [p for _, p in negative], place):
        return "Sᵀ·diag(p)·S ⪯ diag(q) does not hold"
    allowed = [(1 + slack) * y * q for y, q in positive]
    if not dominates(allowed, s, [x * p for x, p in negative], place):
        return "Sᵀ·diag(x·p)·S ⪯ (1+τ)·diag(y·q) does not hold"
    return None


def check_matrices(move: Move, value: Any, slack: Fraction, place: str) -> None:
    """Every line of the move has its matrix. The lines come from the move."""
    lines = lines_of(move.weights, move.way)
    for item, here in array(value, place, MAX_POINTS):
        entry = record(item, here, "at matrix")
        at = coordinate(entry["at"], f"{here}.at")
        need(at in lines, here, "no line is left for this matrix")
        line = lines.pop(at)
        fits = len(line) <= MAX_MATRIX_LINE
        readable(fits, here, f"past the limit of {MAX_MATRIX_LINE} points in a line with a matrix")
        matrix = [
            [number(*cell) for cell in array(*each, MAX_MATRIX_LINE)]
            for each in array(entry["matrix"], f"{here}.matrix", MAX_MATRIX_LINE)
        ]
        cause = matrix_flaw(line, matrix, slack, here)
        if cause:
            raise Rejected(f"{here}: the matrix of {line_name(move.way, at)} fails: {cause}")
    if lines:
        raise Rejected(f"{place}: {line_name(move.way, min(lines))} has no matrix")


def count_messages(blocks: list[Block]) -> int:
    """The message changes hands whenever two neighbouring moves differ in direction."""
    messages = 0
    for block in blocks:
        ways = [move.way for move in block.moves]
        messages += block.repeat * sum(one != other for one, other in pairwise(ways))
        messages += (block.repeat - 1) * (ways[-1] != ways[0])
    for before, after in pairwise(blocks):
        messages += before.moves[-1].way != after.moves[0].way
    return messages


def count_levels(penalty: Fraction, blocks: list[Block]) -> tuple[int, int, int]:
    """The levels of the registers A, M and B: the most x, points and y in any one frame."""
    frame = start(penalty)
    alice = 0
    message = 0
    bob = 0
    counted = 0
    for block in blocks:
        lap = [move.weights for move in block.moves]
        for each in frames(frame, block.repeat, lap, block.place):
            counted += len(each)
            fits = counted <= MAX_FRAME_POINTS
            readable(fits, "quantum", f"past the limit of {MAX_FRAME_POINTS} points in all frames")
            alice = max(alice, len({x for x, _ in each}))
            message = max(message, len(each))
            bob = max(bob, len({y for _, y in each}))
    return alice, message, bob


def quantum_figures(protocol: Record, penalty: Fraction, slack: Fraction) -> Figures:
    """The bias, messages and qubits of the quantum protocol built on a checked `protocol`.

    Each of the n moves multiplies a cheater's reward by at most 1+τ, and (1+τ)ⁿ ≤ 1/(1−nτ).
    """
    blocks = list(blocks_of(protocol))
    steps = sum(block.repeat * len(block.moves) for block in blocks)
    need(steps * slack < 1, "quantum.slack", "must be less than 1/steps")
    final = point(protocol["final_point"], "protocol.final_point")
    return {
        "bias": max(final) / (1 - steps * slack) - penalty - HALF,
        "messages": count_messages(blocks),
        "qubits": sum((levels - 1).bit_length() for levels in count_levels(penalty, blocks)),
    }


def check_quantum(document: Record, penalty: Fraction, figures: Figures) -> str:
    """The matrices make a fair quantum protocol, in which no cheater gains more than the bias."""
    place = "quantum"
    quantum = record(document[place], place, "slack bias messages qubits blocks")
    slack = coordinate(quantum["slack"], f"{place}.slack")
    need("protocol" in document, place, "there is no protocol for it to speak of")
    computed = quantum_figures(document["protocol"], penalty, slack)
    compare(quantum, place, computed)

    blocks = list(blocks_of(document["protocol"]))
    by_block = array(quantum["blocks"], f"{place}.blocks", MAX_POINTS)
    need(len(by_block) == len(blocks), f"{place}.blocks", "must have one list for each block")
    for block, (item, here) in zip(blocks, by_block, strict=True):
        by_move = array(item, here, MAX_POINTS)
        need(len(by_move) == len(block.moves), here, "must have one list for each move")
        for move, (matrices, spot) in zip(block.moves, by_move, strict=True):
            check_matrices(move, matrices, slack, spot)

    figures.update(slack=slack, quantum_bias=computed["bias"])
    figures.update(messages=computed["messages"], quantum_qubits=computed["qubits"])
    return (
        f"a fair quantum protocol for Λ = {show(penalty)} with bias at most "
        f"{show(computed['bias'])} in {show(computed['messages'])} messages on "
        f"{computed['qubits']} register qubits (compiled: it does not rest on Theorem 34)"
    )


# ---- The section "analysis": its matrices ----
# A complex number is two real ones, so a place in a vector is (own level, message level, part), and
# the entry x + iy of a matrix is the block [[x, −y], [y, x]]. The transpose is then the adjoint.
Index = tuple[int, int, int]
Rows = dict[Index, dict[Index, int]]  # never holds a zero, or an empty row
PARTS = (0, 1)  # real and imaginary


class Sparse(NamedTuple):
    """A matrix of integers over one denominator."""

    rows: Rows
    denominator: int


class Meter:
    """Counts the work of one analysis before each step does it. It only decides what is refused."""

    def __init__(self) -> None:
        self.work = 0

    def spend(self, products: int, left_words: int = 1, right_words: int = 1) -> None:
        self.work += products * (left_words * right_words + WORDS_OF_OVERHEAD)
        readable(self.work <= MAX_ANALYSIS_WORK, "analysis", "past the limit on its work")

    def hold(self, entries: int, words: int) -> None:
        fits = entries * (words + WORDS_OF_OVERHEAD) <= MAX_MATRIX_WORDS
        readable(fits, "analysis", "past the limit on the size of a matrix")


def words(matrix: Sparse) -> int:
    """The length of a matrix's longest integer, in 64-bit words."""
    lengths = (value.bit_length() for each in matrix.rows.values() for value in each.values())
    return max([matrix.denominator.bit_length(), *lengths]) // 64 + 1


def from_cells(cells: Iterable[tuple[Index, Index, int]], denominator: int) -> Sparse:
    rows: Rows = {}
    for i, j, value in cells:
        if value:
            rows.setdefault(i, {})[j] = value
    return Sparse(rows, denominator)


def cells_of(matrix: Sparse) -> Iterator[tuple[Index, Index, int]]:
    return ((i, j, value) for i, each in matrix.rows.items() for j, value in each.items())


def from_complex(entries: dict[tuple[int, ...], tuple[int, int]], denominator: int) -> Sparse:
    """The matrix with (x + iy)/denominator at each (own out, message out, own in, message in)."""
    cells = (
        ((a, m, part_out), (b, n, part_in), value)
        for (a, m, b, n), (x, y) in entries.items()
        for part_out, part_in, value in [(0, 0, x), (0, 1, -y), (1, 0, y), (1, 1, x)]
    )
    return from_cells(cells, denominator)


def scalar(value: Fraction, indices: Iterable[Index]) -> Sparse:
    """A multiple of the identity on these indices."""
    return from_cells(((i, i, value.numerator) for i in indices), value.denominator)


def adjoint(matrix: Sparse) -> Sparse:
    return from_cells(((j, i, value) for i, j, value in cells_of(matrix)), matrix.denominator)


def product(left: Sparse, right: Sparse, meter: Meter) -> Sparse:
    sizes = (words(left), words(right))
    meter.spend(sum(1 + len(right.rows.get(j, ())) for _, j, _ in cells_of(left)), *sizes)
    rows: Rows = {}
    entries = 0
    for i, each in left.rows.items():
        sums: dict[Index, int] = {}
        for j, first in each.items():
            for k, second in right.rows.get(j, {}).items():
                sums[k] = sums.get(k, 0) + first * second
        entries += len(sums)
        meter.hold(entries, sum(sizes))
        if any(sums.values()):
            rows[i] = {k: value for k, value in sums.items() if value}
    meter.spend(PRODUCTS_PER_ENTRY * entries)
    return Sparse(rows, left.denominator * right.denominator)


def coupled_parts(matrix: Sparse) -> Iterator[list[Index]]:
    """The indices of each diagonal block into which a symmetric matrix falls."""
    seen: set[Index] = set()
    for first in matrix.rows:
        if first not in seen:
            seen.add(first)
            part = [first]
            for i in part:  # it grows as we go
                part += [j for j in matrix.rows[i] if j not in seen]
                seen.update(matrix.rows[i])
            yield part


def has_positive_pivots(matrix: list[list[int]], shift: int) -> bool:
    """Whether matrix + shift·I has only positive pivots, when every quotient is rounded down.

    These are the exact pivots of matrix + shift·I + E for some symmetric E. Each of n steps adds
    less than 1 to an entry of E, so ‖E‖ < n².
    """
    lower = [[*each[:i], each[i] + shift] for i, each in enumerate(matrix)]
    while lower:
        *edge, pivot = lower.pop()
        if pivot <= 0:
            return False
        for i, left in enumerate(edge):
            lower[i] = [old - left * edge[j] // pivot for j, old in enumerate(lower[i])]
    return True


def is_below(lower: Sparse, upper: Sparse, meter: Meter) -> bool:
    """Whether lower ⪯ upper, for symmetric matrices. Only a near tie needs exact elimination."""
    meter.spend(sum(1 for _ in cells_of(lower)), words(lower), words(upper))
    meter.spend(sum(1 for _ in cells_of(upper)), words(lower), words(upper))
    sums = {(i, j): value * lower.denominator for i, j, value in cells_of(upper)}
    for i, j, value in cells_of(lower):
        sums[i, j] = sums.get((i, j), 0) - value * upper.denominator
    difference = from_cells(((i, j, value) for (i, j), value in sums.items()), 1)

    length = words(difference)
    for part in coupled_parts(difference):
        size = len(part)
        meter.spend(size**3 // 3, length, 2 * length)
        block = [[difference.rows[i].get(j, 0) for j in part] for i in part]
        if has_positive_pivots(block, -(size**2)):
            continue
        if not has_positive_pivots(block, size**2):
            return False
        meter.spend(1, matrix_work(0, size, 64 * length))
        if not is_semidefinite(block):
            return False
    return True


def has_norm_at_most(matrix: Sparse, bound: Fraction, meter: Meter) -> bool:
    """Whether ‖T‖ ≤ bound, given that bound ≥ 0. Of T·T† and T†·T, the smaller decides it."""
    wide, tall = sorted([matrix, adjoint(matrix)], key=lambda each: len(each.rows))
    return is_below(product(wide, tall, meter), scalar(bound**2, wide.rows), meter)


def beside_message(matrix: Sparse, indices: set[Index], meter: Meter) -> Sparse:
    """Z ⊗ I on these indices, for a matrix Z that is written at the message's level 0."""
    entries = sum(1 + len(matrix.rows.get((own, 0, part), ())) for own, _, part in indices)
    meter.spend(PRODUCTS_PER_ENTRY * entries)
    meter.hold(entries, words(matrix))
    cells = (
        ((own, message, part), (other, message, other_part), value)
        for own, message, part in sorted(indices)
        for (other, _, other_part), value in matrix.rows.get((own, 0, part), {}).items()
        if (other, message, other_part) in indices
    )
    return from_cells(cells, matrix.denominator)


# ---- The section "analysis": its rules ----
OPPONENT = {"alice": "bob", "bob": "alice"}
Turns = list[tuple[str, Sparse]]  # each with its player


class Listed(NamedTuple):
    """The quantum protocol that an analysis lists."""

    penalty: Fraction
    levels: dict[str, int]  # of "alice", "message" and "bob"
    verdicts: dict[str, list[str]]
    turns: Turns

    def pay(self, cheater: str) -> list[Fraction]:
        """What the cheater earns at each of the honest player's last levels."""
        worth = {cheater: self.penalty + 1, OPPONENT[cheater]: self.penalty, "abort": Fraction(0)}
        return [worth[verdict] for verdict in self.verdicts[OPPONENT[cheater]]]


def level_count(value: Any, place: str) -> int:
    result = count(value, place)
    readable(1 <= result <= MAX_LEVELS, place, f"must be from 1 to the limit of {MAX_LEVELS}")
    return result


def complex_entries(
    value: Any, place: str, sizes: tuple[int, ...]
) -> tuple[dict[tuple[int, ...], tuple[int, int]], int]:
    """A matrix's entries and denominator. A row has a level below each size, then x, perhaps y."""
    matrix = record(value, place, "denominator entries")
    denominator = count(matrix["denominator"], f"{place}.denominator", MAX_ENTRY_DIGITS)
    readable(denominator > 0, f"{place}.denominator", "must be positive")
    entries = {}
    for item, here in array(matrix["entries"], f"{place}.entries", MAX_POINTS):
        numbers = [number(each, here, MAX_ENTRY_DIGITS) for each, _ in array(item, here, 6)]
        readable(len(numbers) - len(sizes) in (1, 2), here, f"expected {len(sizes)} levels, x, y")
        readable(all(each.denominator == 1 for each in numbers), here, "expected whole numbers")
        where = tuple(map(int, numbers[: len(sizes)]))
        x, y, *_ = [*map(int, numbers[len(sizes) :]), 0]
        in_range = all(0 <= level < size for level, size in zip(where, sizes, strict=True))
        readable(in_range, here, "a level is out of range")
        readable(where not in entries, here, "this entry is listed twice")
        entries[where] = (x, y)
    return entries, denominator


def contraction(value: Any, place: str, own: int, message: int, meter: Meter) -> Sparse:
    """An operator on a register and the message, which never lengthens a vector."""
    matrix = from_complex(*complex_entries(value, place, (own, message, own, message)))
    need(has_norm_at_most(matrix, Fraction(1), meter), place, "is not a contraction")
    return matrix


def hermitian(value: Any, place: str, own: int) -> Sparse:
    """A matrix on one register, from its entries up to the diagonal."""
    lower, denominator = complex_entries(value, place, (own, own))
    entries: dict[tuple[int, ...], tuple[int, int]] = {}
    for (i, j), (x, y) in lower.items():
        readable(j < i or (j == i and y == 0), place, "expected a real diagonal, and nothing above")
        entries[i, 0, j, 0] = (x, y)
        entries[j, 0, i, 0] = (x, -y)
    return from_complex(entries, denominator)


def listed_protocol(analysis: Record, penalty: Fraction, meter: Meter) -> Listed:
    sizes = record(analysis["levels"], "analysis.levels", "alice message bob")
    levels = {name: level_count(size, f"analysis.levels.{name}") for name, size in sizes.items()}
    verdicts = record(analysis["verdicts"], "analysis.verdicts", "alice bob")
    for player in OPPONENT:
        here = f"analysis.verdicts.{player}"
        for verdict in row(verdicts[player], here, levels[player]):
            readable(verdict in ("alice", "bob", "abort"), here, "expected alice, bob or abort")
        fits = levels[player] * levels["message"] <= MAX_JOINT_LEVELS
        readable(fits, "analysis.levels", f"past the limit of {MAX_JOINT_LEVELS} in a turn")
    turns = []
    for item, here in array(analysis["turns"], "analysis.turns", MAX_TURNS):
        turn = record(item, here, "player operator")
        player = turn["player"]
        readable(player in ("alice", "bob"), f"{here}.player", 'expected "alice" or "bob"')
        sides = (levels[player], levels["message"])
        turns.append((player, contraction(turn["operator"], f"{here}.operator", *sides, meter)))
    return Listed(penalty, levels, verdicts, turns)


def expectation(
    turns: Turns, worth: Callable[[dict[str, int]], Fraction], meter: Meter
) -> Fraction:
    """Play the turns exactly. The mean of `worth`, given each player's last level. An abort is 0.

    The state is a matrix. Its rows are those of the player who holds the message, and the other
    player's level is the column.
    """
    holder = "alice"
    state = scalar(Fraction(1), [(0, 0, 0)])
    for player, operator in turns:
        if player != holder:
            swapped = (((b, m, p), (a, 0, 0), x) for (a, m, p), (b, _, _), x in cells_of(state))
            state = from_cells(swapped, state.denominator)
            holder = player
        state = product(operator, state, meter)

    meter.spend(1 + sum(1 for _ in cells_of(state)), words(state), words(state))
    mean = sum(
        worth({holder: own, OPPONENT[holder]: other}) * amplitude**2
        for (own, _, _), (other, _, _), amplitude in cells_of(state)
    )
    return mean / Fraction(state.denominator**2)


def honest_odds(listed: Listed, winner: str, meter: Meter) -> Fraction:
    """The probability that both honest players name this winner."""

    def agreed(last: dict[str, int]) -> Fraction:
        return Fraction(all(listed.verdicts[player][last[player]] == winner for player in last))

    return expectation(listed.turns, agreed, meter)


def reward_of_attack(listed: Listed, cheater: str, value: Any, meter: Meter) -> Fraction:
    """What the cheater earns by playing some contractions in place of each of their turns."""
    place = f"analysis.attacks.{cheater}"
    attack = record(value, place, "memory turns")
    sides = (level_count(attack["memory"], f"{place}.memory"), listed.levels["message"])
    own_turns = array(attack["turns"], f"{place}.turns", MAX_TURNS)
    expected = sum(player == cheater for player, _ in listed.turns)
    need(len(own_turns) == expected, f"{place}.turns", "must have a list for each of their turns")
    played = []
    for player, operator in listed.turns:
        if player == cheater:
            steps = array(*own_turns.pop(0), MAX_STEPS)
            played += [(player, contraction(*step, *sides, meter)) for step in steps]
        else:
            played.append((player, operator))
    pay = listed.pay(cheater)
    return expectation(played, lambda last: pay[last[OPPONENT[cheater]]], meter)


def stages(listed: Listed, honest: str, meter: Meter) -> Iterator[tuple[set[Index], Sparse]]:
    """For each run of the honest player's turns: the indices that can arrive, and its product."""
    reached = {0}
    for position, (player, run) in enumerate(groupby(listed.turns, lambda turn: turn[0])):
        if player == honest:
            messages = range(listed.levels["message"] if position else 1)
            arriving = {(own, m, part) for own in reached for m in messages for part in PARTS}
            passed = scalar(Fraction(1), arriving)
            for _, operator in run:
                passed = product(operator, passed, meter)
            yield arriving, passed
            reached = {own for own, _, _ in passed.rows}


def stage_holds(
    stage: tuple[set[Index], Sparse], before: Sparse, after: Sparse, meter: Meter
) -> bool:
    """Whether T†·(after ⊗ I)·T ⪯ before ⊗ I, on the indices that can arrive."""
    arriving, passed = stage
    leaving = product(beside_message(after, set(passed.rows), meter), passed, meter)
    owed = product(adjoint(passed), leaving, meter)
    return is_below(owed, beside_message(before, arriving, meter), meter)


def pay_matrix(listed: Listed, cheater: str) -> Sparse:
    """R, which has the cheater's pay on its diagonal."""
    scale = listed.penalty.denominator
    pay = enumerate(listed.pay(cheater))
    return from_complex({(own, 0, own, 0): (int(x * scale), 0) for own, x in pay}, scale)


def bound_on_attacks(listed: Listed, cheater: str, value: Any, meter: Meter) -> Fraction:
    """⟨0|Z₀|0⟩. No turn of either player raises the mean of Z, and at the end Z is the pay."""
    place = f"analysis.bounds.{cheater}"
    honest = OPPONENT[cheater]
    items = array(value, place, MAX_TURNS)
    runs = [player for player, _ in groupby(player for player, _ in listed.turns)].count(honest)
    need(len(items) == runs, place, "must have a matrix for each run of the honest player's turns")
    chain = [*(hermitian(*item, listed.levels[honest]) for item in items)]
    chain.append(pay_matrix(listed, cheater))
    for index, stage in enumerate(stages(listed, honest, meter)):
        holds = stage_holds(stage, chain[index], chain[index + 1], meter)
        need(holds, f"{place}[{index}]", "Z ⊗ I ⪰ T†·(the next Z ⊗ I)·T does not hold")
    return Fraction(chain[0].rows.get((0, 0, 0), {}).get((0, 0, 0), 0), chain[0].denominator)


def widened(low: Fraction, high: Fraction, most: Fraction, drift: Fraction) -> Point:
    """The ends for a mean of values from 0 to `most`, if the last state may move by `drift`."""
    return max(Fraction(0), low - 2 * most * drift), min(most, high + 2 * most * drift)


def check_enclosure(analysis: Record, key: str, player: str, ends: Point, figures: Figures) -> None:
    """The stated interval holds the one that was computed here."""
    place = f"analysis.{key}.{player}"
    stated = row(record(analysis[key], f"analysis.{key}", "alice bob")[player], place, 2)
    low, high = (coordinate(end, place, MAX_ENTRY_DIGITS) for end in stated)
    need(low <= ends[0], place, f"the lower end does not follow: it may be {show(ends[0])}")
    need(high >= ends[1], place, f"the upper end does not follow: it may be {show(ends[1])}")
    figures.update({f"{key}_{player}_low": low, f"{key}_{player}_high": high})


def check_analysis(document: Record, penalty: Fraction, figures: Figures) -> str:
    """The honest odds and each cheater's best reward lie as stated, throughout the radius."""
    keys = "honest reward radius levels verdicts turns bounds attacks"
    analysis = record(document["analysis"], "analysis", keys)
    parameter(document["penalty"], "penalty")  # it enters the matrices, so it must be short
    radius = coordinate(analysis["radius"], "analysis.radius", MAX_ENTRY_DIGITS)
    bounds = record(analysis["bounds"], "analysis.bounds", "alice bob")
    attacks = record(analysis["attacks"], "analysis.attacks", "alice bob")
    meter = Meter()
    listed = listed_protocol(analysis, penalty, meter)
    players = [player for player, _ in listed.turns]
    for player, opponent in OPPONENT.items():
        odds = honest_odds(listed, player, meter)
        ends = widened(odds, odds, Fraction(1), len(players) * radius)
        check_enclosure(analysis, "honest", player, ends, figures)
        low = reward_of_attack(listed, player, attacks[player], meter)
        high = bound_on_attacks(listed, player, bounds[player], meter)
        ends = widened(low, high, penalty + 1, players.count(opponent) * radius)
        check_enclosure(analysis, "reward", player, ends, figures)

    figures["radius"] = radius
    figures["analysis_messages"] = sum(one != other for one, other in pairwise(players))
    figures["analysis_qubits"] = sum((size - 1).bit_length() for size in listed.levels.values())
    add_bias_if_fair(penalty, len(players) * radius, figures)
    return claim_of_analysis(figures)


def add_bias_if_fair(penalty: Fraction, drift: Fraction, figures: Figures) -> None:
    """An abort lowers a cheater's reward, so a bias means nothing unless honest play is fair."""
    odds = [figures[f"honest_{player}_{end}"] for player in OPPONENT for end in ("low", "high")]
    tolerance = max(abs(each - HALF) for each in odds)
    unexplained = tolerance - 4 * drift
    if (penalty + 1) * unexplained <= FAIR_SLACK and (penalty + 1) * tolerance <= FAIR_AT_WORST:
        figures["fair_within"] = tolerance
        for name, end in [("analysis_bias_at_least", "low"), ("analysis_bias", "high")]:
            best = max(figures[f"reward_{player}_{end}"] for player in OPPONENT)
            figures[name] = best - penalty - HALF


def claim_of_analysis(figures: Figures) -> str:
    def interval(name: str) -> str:
        return f"[{show(figures[f'{name}_low'])}, {show(figures[f'{name}_high'])}]"

    verdict = "is not shown to be fair, so no bias is claimed"
    if "fair_within" in figures:
        verdict = (
            f"is fair to within {show(figures['fair_within'])}, with a bias from "
            f"{show(figures['analysis_bias_at_least'])} to {show(figures['analysis_bias'])}"
        )
    messages = figures["analysis_messages"]
    nearby = (
        f" (so too for every protocol whose turns lie within {show(figures['radius'])} of these)"
    )
    return (
        f"the listed quantum protocol for Λ = {show(figures['penalty'])}, in {messages} "
        f"message{'s' * (messages != 1)} on {figures['analysis_qubits']} register qubits, "
        f"{verdict}: honest players agree on Alice with a probability in "
        f"{interval('honest_alice')} and on Bob in {interval('honest_bob')}; a cheating Alice's "
        f"best reward is in {interval('reward_alice')} and Bob's in {interval('reward_bob')}"
        f"{nearby if figures['radius'] else ''}"
    )


# ---- The whole certificate ----
# In the order of checking: "theorem" relies on "game", and "quantum" on "protocol".
SECTIONS: dict[str, Callable[[Record, Fraction, Figures], str]] = {
    "game": check_game,
    "theorem": check_theorem,
    "protocol": check_protocol,
    "counterexample": check_counterexample,
    "obstruction": check_obstruction,
    "lower_bound": check_lower_bound,
    "quantum": check_quantum,
    "analysis": check_analysis,
}


def format_of(sections: Iterable[str]) -> str:
    """The earliest format that has all of these sections: a certificate's, or only their names."""
    names = set(sections)
    bound = sections.get("lower_bound") if isinstance(sections, dict) else None
    if "analysis" in names or (isinstance(bound, dict) and "allowance_drift" in bound):
        return FORMAT_3
    return FORMAT if names.isdisjoint(SECTIONS_OF_FORMAT_2) else FORMAT_2


def check(data: bytes) -> Proved:
    """What the certificate proves. Raises Unreadable or Rejected unless all of it holds."""
    document = parse(data)
    ours = isinstance(document, dict) and document.get("format") in FORMATS
    readable(ours, "format", f'expected a certificate with "format": "{FORMAT}", or /2, or /3')
    record(document, "certificate", "format penalty", optional=" ".join([*SECTIONS, "source"]))
    fitting = format_of(document)
    cause = f'expected a certificate with "format": "{fitting}" for these sections'
    readable(document["format"] == fitting, "format", cause)
    source = document.get("source", {})  # says where the file came from, and claims nothing
    flat = isinstance(source, dict) and all(isinstance(text, str) for text in source.values())
    readable(flat, "source", "expected an object of strings")

    penalty = coordinate(document["penalty"], "penalty")
    figures: Figures = {"penalty": penalty}
    claims = {}
    for name, check_section in SECTIONS.items():
        if name in document:
            claims[name] = check_section(document, penalty, figures)
    need(claims, "certificate", "it claims nothing")
    return Proved(claims, figures, document)


# ---- Words ----
def show(value: Fraction | int) -> str:
    """A number in decimal: exact if 18 digits hold it, or else its first nine and then "…"."""
    sign = "-" if value < 0 else ""
    size = abs(Fraction(value))
    if size.denominator == 1 and size < 10**24:
        return f"{sign}{size}"

    # Find the power of ten of the first digit, from just below it. log₁₀ 2 is about 0.30103.
    power = (size.numerator.bit_length() - size.denominator.bit_length()) * 30103 // 100000 - 2
    while size >= Fraction(10) ** (power + 1):
        power += 1
    leading, remainder = divmod(size * Fraction(10) ** (17 - power), 1)
    digits = str(leading)[:9] if remainder else str(leading).rstrip("0")
    more = "…" if remainder else ""

    if not -5 <= power < 9:
        return f"{sign}{digits[0]}.{digits[1:]}".rstrip(".") + f"{more}e{power}"
    digits = "0" * max(-power, 0) + digits
    dot = max(power, 0) + 1
    return f"{sign}{digits[:dot]}.{digits[dot:]}".rstrip(".") + more


def show_point(where: Point) -> str:
    return f"[{show(where[0])}, {show(where[1])}]"


def line_name(way: str, at: Fraction) -> str:
    return f"the {way} line {'y' if way == 'horizontal' else 'x'} = {show(at)}"


def verdict(path: str) -> tuple[int, list[str]]:
    """The exit code for one file, and the lines to print."""
    try:
        with open(path, "rb") as file:
            proved = check(file.read(MAX_BYTES + 1))
    except Rejected as error:
        return 1, [f"REJECTED: {error}"]
    except (Unreadable, OSError) as error:
        return 2, [f"UNREADABLE: {error}"]
    except Exception as error:  # a fault of ours must not pass for a verdict
        return 3, [f"UNDECIDED: internal error: {error!r}"]
    return 0, [f"PROVED: {claim}" for claim in proved.claims.values()]


def main(paths: list[str]) -> int:
    """Print a verdict for each file, and return the worst exit code."""
    if not paths:
        print("usage: python checker.py CERTIFICATE.json...", file=sys.stderr)
        return 2
    worst = 0
    for path in paths:
        code, lines = verdict(path)
        worst = max(worst, code)
        for line in lines:
            sys.stdout.buffer.write(f"{path}: {line}\n".encode(errors="replace"))
    return worst


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
