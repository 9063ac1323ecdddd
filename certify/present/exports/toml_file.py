"""The game file of docs/game-files.md, for a game or a protocol."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from certify.model import Game, Protocol, Weights
from certify.model.numerals import numeral

# A matrix is the form that solvers use, but where fewer than one entry in so many has weight, as in
# a ladder, a list of points is shorter and easier to read.
_SPARSEST_MATRIX = 4
# TOML's integers have 64 bits. One of more digits than this is written as a string.
_INTEGER_DIGITS = 18


def write_toml(subject: Game | Protocol) -> str:
    """The text of the file."""
    lines = [
        "# Every number is exact. To certify it again: certify prove --as-is FILE",
        f"penalty = {_value(subject.penalty)}",
        f"final_point = {_row(subject.final_point)}",
        *(_game(subject) if isinstance(subject, Game) else _protocol(subject)),
    ]
    return "\n".join(lines) + "\n"


def _game(game: Game) -> list[str]:
    moves = {"v": game.v} if game.symmetric else {"v": game.v, "h": game.h}
    remark = " h is the transpose of v." if game.symmetric else ""
    grid = sorted(game.coordinates())
    if max(len(game.h), len(game.v)) * _SPARSEST_MATRIX < len(grid) ** 2:
        lines = ["", f"# Each row is x, y and the weight there.{remark}"]
        for name, weights in moves.items():
            lines += _array(name, _points(weights))
        return lines
    lines = [
        f"grid = {_row(grid)}",
        "",
        f"# Row i, column j is the weight at x = grid[j], y = grid[i].{remark}",
    ]
    for name, weights in moves.items():
        lines += _array(name, ([weights.at((x, y)) for x in grid] for y in grid))
    return lines


def _protocol(protocol: Protocol) -> list[str]:
    lines = ["", "# Each block plays its moves `repeat` times. A point is x, y and its change."]
    for block in protocol.blocks:
        lines += ["[[blocks]]", f"repeat = {_value(block.repeat)}", ""]
        for move in block.moves:
            lines += ["[[blocks.moves]]", f'direction = "{move.direction}"']
            lines += [*_array("points", _points(move.weights)), ""]
    return lines[:-1]


def _points(weights: Weights) -> list[Sequence[Fraction]]:
    return [(x, y, weight) for (x, y), weight in sorted(weights.items())]


def _array(name: str, rows: Iterable[Sequence[Fraction]]) -> list[str]:
    return [f"{name} = [", *(f"  {_row(row)}," for row in rows), "]"]


def _row(values: Iterable[Fraction]) -> str:
    return f"[{', '.join(map(_value, values))}]"


def _value(value: Fraction | int) -> str:
    written = numeral(value)
    is_long_integer = value.denominator == 1 and len(written) > _INTEGER_DIGITS
    return f'"{written}"' if "/" in written or is_long_integer else written
