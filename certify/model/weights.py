"""Finitely many weighted points of the plane: the one type behind frames and moves."""

from collections.abc import ItemsView, Iterable, Iterator, Mapping, ValuesView
from enum import StrEnum
from fractions import Fraction

from certify.checker import show, show_point

Point = tuple[Fraction, Fraction]
"""(x, y)."""

Line = tuple[tuple[Fraction, Fraction], ...]
"""(coordinate, weight) pairs, by rising coordinate, each coordinate once."""

_ZERO = Fraction(0)
_MOST_POINTS_SHOWN = 6  # in a repr; dict(weights) shows them all, exactly


class Direction(StrEnum):
    """A horizontal move's lines have fixed y; a vertical move's have fixed x."""

    HORIZONTAL = "horizontal"
    VERTICAL = "vertical"

    @property
    def other(self) -> "Direction":
        return Direction.VERTICAL if self is Direction.HORIZONTAL else Direction.HORIZONTAL

    def point(self, at: Fraction, along: Fraction) -> Point:
        """The point at coordinate `along` of the line fixed at `at`."""
        return (along, at) if self is Direction.HORIZONTAL else (at, along)

    def locate(self, point: Point) -> tuple[Fraction, Fraction]:
        """The inverse of `point`: (at, along)."""
        return (point[1], point[0]) if self is Direction.HORIZONTAL else point


class Weights(Mapping[Point, Fraction]):
    """An immutable map from points to non-zero weights. Repeated points are added up.

    >>> one, two = Fraction(1), Fraction(2)
    >>> lift = Weights.unit((one, two)) - Weights.unit((one, one))
    >>> len(lift), lift.norm(), len(lift.lines(Direction.VERTICAL))
    (2, Fraction(2, 1), 1)
    """

    __slots__ = ("_weights",)

    def __init__(
        self, items: Mapping[Point, Fraction] | Iterable[tuple[Point, Fraction]] = ()
    ) -> None:
        weights: dict[Point, Fraction] = {}
        for point, weight in items.items() if isinstance(items, Mapping) else items:
            known = weights.get(point)
            weights[point] = weight if known is None else known + weight
        for point in [point for point, weight in weights.items() if not weight]:
            del weights[point]
        self._weights = weights

    @classmethod
    def unit(cls, point: Point) -> "Weights":
        return cls({point: Fraction(1)})

    def __getitem__(self, point: Point) -> Fraction:
        return self._weights[point]

    def __iter__(self) -> Iterator[Point]:
        return iter(self._weights)

    def __len__(self) -> int:
        return len(self._weights)

    def __repr__(self) -> str:
        if len(self) > _MOST_POINTS_SHOWN:
            return f"<Weights: {len(self)} points, of norm {show(self.norm())}>"
        terms = (f"{show(weight)} at {show_point(point)}" for point, weight in sorted(self.items()))
        return f"<Weights: {', '.join(terms) or 'none'}>"

    def items(self) -> ItemsView[Point, Fraction]:
        return self._weights.items()

    def values(self) -> ValuesView[Fraction]:
        return self._weights.values()

    def __add__(self, other: "Weights") -> "Weights":
        return Weights([*self.items(), *other.items()])

    def __sub__(self, other: "Weights") -> "Weights":
        return self + -other

    def __neg__(self) -> "Weights":
        return Weights((point, -weight) for point, weight in self.items())

    def __mul__(self, factor: Fraction | int) -> "Weights":
        return Weights((point, weight * factor) for point, weight in self.items())

    def at(self, point: Point) -> Fraction:
        """The weight at a point, 0 off the support."""
        return self._weights.get(point, _ZERO)

    def total(self) -> Fraction:
        return sum(self.values(), _ZERO)

    def norm(self) -> Fraction:
        """The ℓ₁ norm."""
        return sum(map(abs, self.values()), _ZERO)

    def positive(self) -> "Weights":
        return Weights((point, weight) for point, weight in self.items() if weight > 0)

    def negative(self) -> "Weights":
        """The negative part, as positive weights."""
        return Weights((point, -weight) for point, weight in self.items() if weight < 0)

    def transpose(self) -> "Weights":
        return Weights(((y, x), weight) for (x, y), weight in self.items())

    def coordinates(self) -> set[Fraction]:
        """Every coordinate in use, on either axis."""
        return {coordinate for point in self for coordinate in point}

    def lines(self, direction: Direction) -> dict[Fraction, Line]:
        """The non-empty lines of a move in this direction, by rising fixed coordinate."""
        lines: dict[Fraction, list[tuple[Fraction, Fraction]]] = {}
        for point, weight in self.items():
            at, along = direction.locate(point)
            lines.setdefault(at, []).append((along, weight))
        return {at: tuple(sorted(lines[at])) for at in sorted(lines)}
