"""A tight game of 1,000 moves, as printed: `prove` with its repair, beside `check`."""

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import certify
from benchmarks.process import CERTIFY, side_by_side
from certify.model import Weights

HEADER = ("Moves", "Digits", "Rise of the bias", "`prove`", "`check`", "Ratio")

_MOVES = 1000
_DIGITS = (17, 8, 6)


def rows(folder: Path) -> Iterator[Sequence[str]]:
    """Both as whole commands. `prove` includes reading the file, and checking its own result."""
    for digits in _DIGITS:
        game = dip_dip_boom(_MOVES, digits)
        source = folder / f"tight-{digits}.json"
        source.write_text(json.dumps(game))
        result = folder / f"tight-{digits}.cert.json"
        prove = (CERTIFY, "prove", source, "-o", result)
        proved, checked = side_by_side(prove, (CERTIFY, "check", result), runs=3)
        printed_bias = Fraction(max(game["final_point"], key=float)) - Fraction(1, 2)
        rise = certify.check(result).figures["bias"] - printed_bias
        ratio = f"{proved.seconds / checked.seconds:.1f}×"
        yield f"{_MOVES:,}", str(digits), f"{float(rise):.1e}", str(proved), str(checked), ratio


def dip_dip_boom(moves: int, digits: int) -> dict[str, Any]:
    """The game file of Mochon's Dip-Dip-Boom (arXiv:0711.4114), printed to so many digits.

    With s₋₁ = s₀ = 1 > s₁ > … > sₙ = 0, piece i has the weight sᵢ₋₁·(sᵢ₋₂ − sᵢ). The start is split
    into these pieces, at R/sᵢ₋₁ on the two axes in turn. The last piece is raised, and is then
    merged with each of the others, to end at [R, R]. Every merge is tight, and so is one split.
    """
    n = moves - 1
    s = {-1: Fraction(1)} | {i: 1 - Fraction(i, n) for i in range(n + 1)}

    def weight(i: int) -> Fraction:
        return s[i - 1] * (s[i - 2] - s[i])

    sides = (range(n, 0, -2), range(n - 1, 0, -2))  # the pieces on the x axis, and on the y axis
    s[1] += (sum(map(weight, range(1, n + 1, 2))) - Fraction(1, 2)) / (s[0] - s[2])  # for fairness
    reward = max(2 * sum(weight(i) * s[i - 1] for i in side) for side in sides)

    def place(i: int) -> Fraction:
        return reward / s[i - 1]

    def printed(value: Fraction | int) -> str:
        return f"{float(value):.{digits}g}"

    def move(horizontal: bool, points: Sequence[Sequence[Any]]) -> dict[str, Any]:
        """Each point is the coordinate along its line, that of the line, and the weight."""
        rounded = (
            ((Fraction(printed(a)), Fraction(printed(b))), Fraction(w)) for a, b, w in points
        )
        weights = Weights(rounded)  # which adds up the points that meet once they are rounded
        listed = (weights if horizontal else weights.transpose()).items()
        return {
            "direction": "horizontal" if horizontal else "vertical",
            "points": [list(map(printed, (*point, weight))) for point, weight in listed],
        }

    first, second = ([(1, 0, -0.5), *((place(i), 0, weight(i)) for i in side)] for side in sides)
    lift = [(0, place(n), -weight(n)), (place(n - 1), place(n), weight(n))]
    listed = [move(True, first), move(False, second + lift)]
    for i in range(n - 1, 0, -1):
        merge = [
            (0, place(i), -weight(i)),
            (place(i + 1), place(i), -s[i] * s[i - 1]),
            (reward / s[i - 2], place(i), s[i - 1] * s[i - 2]),
        ]
        listed.append(move((n - i) % 2 == 1, merge))
    blocks = [{"repeat": 1, "moves": listed}]
    return {"penalty": 0, "final_point": [printed(reward)] * 2, "blocks": blocks}
