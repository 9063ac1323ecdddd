"""Find the invalid lines of some moves, and pick the one that best shows what is wrong."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from certify.model import Counterexample, Direction, Game, Line, Violation, Weights
from certify.model.numbers import round_down
from certify.prover.lines.decide import decide

_FAVOUR_FOR_VERTICAL = Fraction(101, 100)
"""Of two lines that are near mirror images, the vertical one wins, since papers print v."""

_FAVOUR_FOR_A_SUM = 10
"""A wrong sum is far easier to confirm by hand than a wrong sign, so it counts for more."""

_ROUND_LAMBDAS = tuple(Fraction(10) ** power for power in range(-2, 3))
"""Values that are easy to retype. They are tried beside the λ at which a line was seen to fail."""

_MOST_DIGITS_TO_RETYPE = 9


def invalid_lines(moves: Iterable[tuple[Direction, Weights]]) -> Iterator[Counterexample]:
    """Each line that is not valid, with the reason, in order. Lines are decided as they come."""
    for direction, move in moves:
        for at, line in move.lines(direction).items():
            verdict = decide(line)
            if isinstance(verdict, Violation):
                yield Counterexample(direction, at, line, verdict.lam)


def is_valid(game: Game) -> bool:
    """Whether every line of h and of v is valid."""
    return next(invalid_lines(game.directed_moves()), None) is None


def balance_line(line: Line) -> Line:
    """The line with its sum taken from its largest weight."""
    largest, _ = max(line, key=lambda item: abs(item[1]))
    excess = sum(weight for _, weight in line)
    return tuple((x, weight - excess if x == largest else weight) for x, weight in line)


def most_telling(failures: Sequence[Counterexample]) -> Counterexample:
    """The worst sum, unless the sums are mere rounding beside a line that fails at some λ."""
    scored = []
    for failure in failures:
        favour = _FAVOUR_FOR_VERTICAL if failure.direction is Direction.VERTICAL else 1
        if excess := sum(weight for _, weight in failure.line):
            scored.append((_FAVOUR_FOR_A_SUM * abs(excess) * favour, failure))
        verdict = decide(balance_line(failure.line))
        if isinstance(verdict, Violation) and verdict.lam is not None:
            depth, lam = _deepest(failure.line, verdict.lam)
            if _sum_at(failure.line, lam) < 0:
                scored.append((depth * favour, replace(failure, lam=lam)))
    _, best = max(scored, key=lambda item: item[0])
    return best


def _sum_at(line: Line, lam: Fraction) -> Fraction:
    """Σ −a(x)/(λ+x)."""
    return sum((-weight / (lam + x) for x, weight in line), Fraction(0))


def _deepest(line: Line, failing: Fraction) -> tuple[Fraction, Fraction]:
    """How far below zero the balanced line's profile gets among a few λ, and a short λ near there.

    The profile is scaled as in `float_profile`, so that depths of different lines compare.
    """
    balanced = balance_line(line)
    lowest, _ = line[0]
    highest, _ = line[-1]

    def depth(lam: Fraction) -> Fraction:
        return -_sum_at(balanced, lam) * (lam + lowest) * (lam + highest) / (highest - lowest)

    best = max([failing, *_ROUND_LAMBDAS], key=depth)
    for digits in range(1, _MOST_DIGITS_TO_RETYPE + 1):
        short = round_down(best, digits)
        if depth(short) > depth(best) / 2:
            return depth(best), short
    return depth(best), best
