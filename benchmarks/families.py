"""The lines that every tool is asked to decide. They are seeded, so each run has the same."""

import random
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import prod

from flint import fmpq, fmpq_poly

from benchmarks.process import CERTIFICATES
from certify import Certificate
from certify.literature.mochon import best_ladder
from certify.model import Direction, Line

SIZES = (8, 16, 32, 64)
_COUNT = 4  # lines of each family and size
_LAMBDA = fmpq_poly([0, 1])


def _line_with(numerator: fmpq_poly, size: int) -> Line:
    """The line on 0.1, 0.2, … whose N is this polynomial, by partial fractions."""
    grid = [fmpq(k, 10) for k in range(1, size + 1)]
    weights = (-numerator(-x) / prod(y - x for y in grid if y != x) for x in grid)
    return tuple(
        (Fraction(int(x.p), int(x.q)), Fraction(int(a.p), int(a.q)))
        for x, a in zip(grid, weights, strict=True)
    )


@cache
def _certified_lines() -> list[Line]:
    lines: set[Line] = set()
    for path in sorted(CERTIFICATES.rglob("*.json")):
        certificate = Certificate.load(path)
        for subject in (certificate.game, certificate.protocol):
            for direction, move in subject.directed_moves() if subject else ():
                lines.update(move.lines(direction).values())
    return sorted(lines)


def certified(size: int) -> list[Line]:
    """Lines of the committed certificates or, where few are so long, axes of Mochon's ladder."""
    lines = [line for line in _certified_lines() if len(line) == size]
    if len(lines) >= _COUNT:
        return random.Random(size).sample(lines, min(len(lines), 4 * _COUNT))
    for k in range(1, _COUNT + 1):
        games = (best_ladder(k, Fraction(1, 4), gamma) for gamma in range(size, size + 9))
        axes = (game.h.lines(Direction.HORIZONTAL)[Fraction(0)] for game in games)
        lines.append(next(axis for axis in axes if len(axis) >= size))
    return lines


def near_double(size: int) -> list[Line]:
    """N = Π ((λ − r)² + 10⁻²⁰) over random r. In every second line one factor has −10⁻²⁰."""
    generator, lines = random.Random(size), []
    for index in range(_COUNT):
        roots = generator.sample(range(10**5, 10**7), size // 2 - 1)
        signs = [-1 if index % 2 and k == 0 else 1 for k in range(len(roots))]
        factors = (
            (_LAMBDA - fmpq(root, 10**6)) ** 2 + fmpq(sign, 10**20)
            for root, sign in zip(roots, signs, strict=True)
        )
        lines.append(_line_with(prod(factors), size))
    return lines


def mignotte(size: int) -> list[Line]:
    """N = 2(101λ − 1)² + λᵈ, which is valid, and N − λᵈ⁻¹, which dips below 0 near 1/101.

    Both come again with λ² in the square, so that the dip is at an irrational λ.
    """
    top = _LAMBDA ** (size - 3)
    return [
        _line_with(2 * (101 * _LAMBDA**power - 1) ** 2 + top * (_LAMBDA - dent), size)
        for power in (1, 2)
        for dent in (0, 1)
    ]


FAMILIES: dict[str, Callable[[int], list[Line]]] = {
    "certificates": certified,
    "near-double": near_double,
    "Mignotte": mignotte,
}
