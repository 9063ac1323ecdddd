"""When two values differ only by float rounding, as 0.1 and 1.6 - 1 - 0.5 do.

A game is exact, so a final point that misses its grid value by 10⁻¹⁶ is another point, and all
the weight arrives at the wrong one. Such values are made one, with a note. This only decides
which game is read: whatever is then proved is proved of that game, and states its own Λ and end.
"""

import struct
from collections.abc import Collection, Iterable
from fractions import Fraction
from itertools import pairwise

from certify.checker import show
from certify.model import Weights

# Each operation on floats errs by at most half an ulp, and these values take only a few.
_ULPS = 4
_DOUBLE_ULP = Fraction(1, 2**52)
_SINGLE_ULP = Fraction(1, 2**23)
# A decimal of at most so many digits comes back unchanged from a double, so it shows no rounding.
_CLEAN_DIGITS = 15
# Coordinates beyond this size, or below its inverse, are not compared with floats.
_FLOAT_RANGE = 10**30
# So many moved values get a note each.
_MAX_NOTES = 4

Replacements = dict[Fraction, Fraction]
"""For each coordinate that moves, where it goes."""


class Rounding:
    """Finds values that differ only by rounding. If not `enabled`, it finds only equal ones."""

    def __init__(self, enabled: bool, notes: list[str]) -> None:
        self._enabled = enabled
        self._notes = notes
        self.undone = 0
        """How many values were replaced."""

    def is_close(self, first: Fraction, second: Fraction, size: Fraction | int = 1) -> bool:
        """Whether two values are a few ulps apart, if made from numbers as large as `size`."""
        if first == second or not self._enabled:
            return first == second
        gap = abs(first - second) / max(abs(first), abs(second), size)
        if gap <= _ULPS * _DOUBLE_ULP:
            return True
        return gap <= _ULPS * _SINGLE_ULP and any(map(_is_widened_single, (first, second)))

    def nearest(
        self, value: Fraction, known: Collection[Fraction], size: Fraction | int = 1
    ) -> Fraction:
        """The known value that differs from this one only by rounding, or else this one."""
        if not self._enabled or value in known:
            return value
        best = min(known, key=lambda other: abs(other - value), default=value)
        return best if self.is_close(value, best, size) else value

    def replace(self, what: str, old: Fraction, new: Fraction) -> Fraction:
        """Give the new value, with a note if it is not the old one."""
        if old != new:
            self.undone += 1
            if self.undone <= _MAX_NOTES:
                self._notes.append(
                    f"{what} is {show(abs(old - new))} away from {show(new)}, which is float "
                    f"rounding, and is read as {show(new)}. --as-is keeps it as written."
                )
        return new

    def onto(self, values: Iterable[Fraction], grid: Collection[Fraction]) -> Replacements:
        """Move values onto the grid. It stops at the first that is not close to any grid value."""
        known = set(grid)
        moved = {}
        for value in sorted(set(values) - known):
            target = self.nearest(value, known, size=0)
            if target == value:
                break
            moved[value] = self.replace("A coordinate", value, target)
        return moved

    def twins(self, values: Iterable[Fraction]) -> Replacements:
        """Merge neighbours such as 0.3 and 0.30000000000000004, each pair into its plainer value.

        Both must be floats as Python prints them, since exact coordinates may lie as close.
        """
        moved: Replacements = {}
        for pair in pairwise(sorted(values)):
            if self.is_close(*pair, size=0) and all(map(_is_printed_double, pair)):
                plain, noisy = sorted(pair, key=lambda value: value.denominator)
                if _shows_rounding(noisy) and not _shows_rounding(plain):
                    moved[noisy] = self.replace("A coordinate", noisy, plain)
        return moved


def relocate(weights: Weights, moved: Replacements) -> Weights:
    """The same weights, at the replaced coordinates."""
    if not moved:
        return weights
    return Weights(((moved.get(x, x), moved.get(y, y)), w) for (x, y), w in weights.items())


def _is_printed_double(value: Fraction) -> bool:
    in_range = 1 < abs(value) * _FLOAT_RANGE < _FLOAT_RANGE**2
    return in_range and Fraction(repr(float(value))) == value


def _shows_rounding(value: Fraction) -> bool:
    """Whether a printed double needs more digits than a person's decimal would have."""
    return Fraction(f"{float(value):.{_CLEAN_DIGITS}g}") != value


def _is_widened_single(value: Fraction) -> bool:
    """Whether this is a float32 printed as a double, as 0.01 becomes 0.009999999776482582."""
    if not _is_printed_double(value):
        return False
    (single,) = struct.unpack("f", struct.pack("f", float(value)))
    return bool(single == float(value)) and Fraction(f"{single:.9g}") != value
