"""From the errors of a turn's entries to a bound in operator norm."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from fractions import Fraction

from certify.model.numbers import sqrt_up

_DIGITS = 2  # significant digits of a radius, which is rounded up


def norm_bound(errors: Iterable[tuple[Hashable, Hashable, Fraction]]) -> Fraction:
    """A bound on the norm of every matrix whose entry at each (row, column) is within this size.

    By Schur's test, the norm's square is at most the greatest sum along a row times the greatest
    sum along a column.

    >>> norm_bound([(0, 0, Fraction(1)), (1, 0, Fraction(1))])
    Fraction(3, 2)
    """
    rows: dict[Hashable, Fraction] = defaultdict(Fraction)
    columns: dict[Hashable, Fraction] = defaultdict(Fraction)
    for row, column, error in errors:
        if error:
            rows[row] += error
            columns[column] += error
    if not rows:
        return Fraction(0)
    return sqrt_up(max(rows.values()) * max(columns.values()), _DIGITS)
