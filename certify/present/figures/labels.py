"""Short numbers for labels, and axes on which a grid's values are evenly spaced."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction

from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis

from certify.checker import show
from certify.model import Point
from certify.model.numbers import magnitude
from certify.present.figures.canvas import GREEN, ORANGE, POINTS_IN_AN_INCH

START_COLOUR = ORANGE
END_COLOUR = GREEN

GREATEST_PLAIN = 10**12  # from here on, a number is written with a power of ten
_LEAST_PLAIN = Fraction(1, 10**4)  # and so is one below this
_KEY_LETTERS = 12  # enough for a bias of 10⁻¹⁰
_LABEL_LETTERS = 6  # a number is cut after so many, unless that hides its leading digits
_LEAST_DIGITS = 3
_MARGIN_INCHES = 0.65  # what a panel's labels take of its width
_TICK_POINTS = 8.5  # the room that one label needs along its axis
_LETTER_POINTS = 4.8  # and that each of its letters needs, if it lies along the axis
_MARKED_SQUEEZE = 0.7  # marked labels may stand so much closer, and touch
_EDGE = 0.7  # the room around the outermost values, in steps of the grid
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def written(value: Fraction | int) -> str:
    """A decimal with its thousands set apart, or with a power of ten.

    >>> written(219999226), written(Fraction(11, 100)), written(Fraction("2.5e-9")), written(10**20)
    ('219,999,226', '0.11', '2.5×10⁻⁹', '10²⁰')
    """
    if not value or _LEAST_PLAIN <= abs(Fraction(value)) < GREATEST_PLAIN:
        return f"{value.numerator:,}" if value.denominator == 1 else show(value)
    power = magnitude(Fraction(value))
    leading = show(value / Fraction(10) ** power)
    return power_of_ten(power) if leading == "1" else f"{leading}×{power_of_ten(power)}"


def short(value: Fraction | int, letters: int = _LABEL_LETTERS) -> str:
    """The number as `written`, but cut after about so many letters. "…" marks the cut.

    >>> short(Fraction(1, 3)), short(Fraction("0.51000000000001")), short(Fraction(-5, 4))
    ('0.3333…', '0.5100…', '−1.25')
    """
    digits, times, power = written(value).partition("×")
    leading_zeros = len(digits) - len(digits.lstrip("-0."))
    kept = max(letters, digits.find(".") + 2, leading_zeros + _LEAST_DIGITS)
    if "." in digits and "e" not in digits and len(digits) > kept + 1:
        digits = digits[:kept] + "…"
    return digits.replace("-", "−") + times + power


def short_point(point: Point) -> str:
    """A point for a key, which has room to give more coordinates in full than an axis has."""
    texts = [written(x) if len(written(x)) <= _KEY_LETTERS else short(x) for x in point]
    return f"[{', '.join(texts)}]"


def log10(value: Fraction) -> float:
    """The logarithm of a positive number, even one that is too large or too small for a float."""
    return math.log10(value.numerator) - math.log10(value.denominator)


def power_of_ten(power: float) -> str:
    """A whole power of ten, as plain text.

    >>> power_of_ten(-2), power_of_ten(0)
    ('10⁻²', '1')
    """
    plain = {0: "1", 1: "10"}
    return plain.get(round(power), "10" + str(round(power)).translate(_SUPERSCRIPTS))


class Grid:
    """Rising coordinates, of which the k-th is drawn at k, since a game's span many scales.

    `marked` gives a colour to the values that must have a label, the most needed first.
    """

    def __init__(
        self, values: Iterable[Fraction], marked: Mapping[Fraction, str] | None = None
    ) -> None:
        self.marked = marked or {}
        self.values = sorted({*values, *self.marked})
        self.rank = {value: place for place, value in enumerate(self.values)}

    @classmethod
    def with_ends(cls, values: Iterable[Fraction], penalty: Fraction, end: Point) -> "Grid":
        """The grid on which the coordinates of the start and of the end are marked."""
        marked = dict.fromkeys((penalty, penalty + 1), START_COLOUR)
        return cls(values, marked | dict.fromkeys(end, END_COLOUR))

    def place(self, point: Point) -> tuple[int, int]:
        return self.rank[point[0]], self.rank[point[1]]

    def step(self, inches: float) -> float:
        """The distance between neighbours in a panel of this width, in points."""
        return (inches - _MARGIN_INCHES) * POINTS_IN_AN_INCH / (len(self.values) - 1 + 2 * _EDGE)

    def labelled(self, least_gap: float) -> list[int]:
        """The places that get a label, with at least `least_gap` places between two of them.

        The marked values come first. The key names those that lie too close to each other.
        """
        chosen: list[int] = []
        for value in (*self.marked, *self.values):
            place = self.rank[value]
            gap = least_gap * _MARKED_SQUEEZE if value in self.marked else least_gap
            if all(abs(place - other) >= max(gap, 1) for other in chosen):
                chosen.append(place)
        return sorted(chosen)

    def label_axis(self, axis: Axis, inches: float) -> None:
        places = self.labelled(_TICK_POINTS / self.step(inches))
        values = [self.values[place] for place in places]
        texts = [short(value) for value in values]
        crowded = _LETTER_POINTS * max(map(len, texts), default=0) > self.step(inches)
        axis.set_ticks(places, texts, rotation=90 if crowded and isinstance(axis, XAxis) else 0)
        for value, label in zip(values, axis.get_majorticklabels(), strict=True):
            if value in self.marked:
                label.set(color=self.marked[value], fontweight="bold")

    def label_axes(self, axes: Axes, inches: float) -> None:
        """Make both axes show this grid."""
        self.label_axis(axes.xaxis, inches)
        self.label_axis(axes.yaxis, inches)
        axes.set(xlim=self.limits, ylim=self.limits, xlabel="x", ylabel="y")

    @property
    def limits(self) -> tuple[float, float]:
        return -_EDGE, len(self.values) - 1 + _EDGE
