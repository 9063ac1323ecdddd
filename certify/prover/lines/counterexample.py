"""Find the invalid lines of some moves, and pick the one that best shows what is wrong."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from certify.model import Counterexample, Direction, Line, Violation, Weights
from certify.model.numbers import round_down
from certify.prover.lines.decide import decide
from certify.prover.repair.line_sums import balance_line


def invalid_lines(moves: Iterable[tuple[Direction, Weights]]) -> Iterator[Counterexample]:
    for direction, move in moves:
        for at, line in move.lines(direction).items():
            verdict = decide(line)
            if isinstance(verdict, Violation):
                yield Counterexample(direction, at, line, verdict.lam)


def most_telling(failures: Sequence[Counterexample]) -> Counterexample:
    """The worst sum, unless the sums are mere rounding beside a line that fails at some λ.

    Of near mirror images it takes the vertical line, since papers print v.
    """
    ranked = []
    for failure in failures:
        favour = Fraction(101, 100) if failure.direction is Direction.VERTICAL else 1
        if excess := sum(a for _, a in failure.line):
            ranked.append((10 * abs(excess) * favour, failure))
        verdict = decide(balance_line(failure.line))
        if isinstance(verdict, Violation) and verdict.lam is not None:
            depth, lam = _deepest(failure.line, verdict.lam)
            if _sum_at(failure.line, lam) < 0:
                ranked.append((depth * favour, replace(failure, lam=lam)))
    return max(ranked, key=lambda item: item[0])[1]


def _sum_at(line: Line, lam: Fraction) -> Fraction:
    return sum((-a / (lam + x) for x, a in line), Fraction(0))


def _deepest(line: Line, failing: Fraction) -> tuple[Fraction, Fraction]:
    """How far below zero the balanced line's scaled profile gets among a few λ, and where."""
    balanced, low, high = balance_line(line), line[0][0], line[-1][0]

    def depth(lam: Fraction) -> Fraction:
        return -_sum_at(balanced, lam) * (lam + low) * (lam + high) / (high - low)

    best = max([failing, *(Fraction(10) ** power for power in range(-2, 3))], key=depth)
    decimals = (round_down(best, digits) for digits in range(1, 10))  # these are easier to retype
    return depth(best), next((lam for lam in decimals if 2 * depth(lam) > depth(best)), best)
