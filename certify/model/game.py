"""Time-independent point games (penTIPG, Definition 35 of arXiv:2510.03218)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from certify.checker import show, show_point
from certify.model.weights import Direction, Point, Weights

HALF = Fraction(1, 2)


def start(penalty: Fraction) -> Weights:
    """The start s = ½[Λ,Λ+1] + ½[Λ+1,Λ]."""
    return Weights({(penalty, penalty + 1): HALF, (penalty + 1, penalty): HALF})


def bias_of(penalty: Fraction, final_point: Point) -> Fraction:
    return max(final_point) - penalty - HALF


def final_point_for(penalty: Fraction, bias: Fraction) -> Point:
    """The point of the diagonal that has this bias."""
    return (penalty + HALF + bias,) * 2


@dataclass(frozen=True)
class Game:
    """A pair (h, v) that aims from the start to `final_point`. It need not be valid."""

    penalty: Fraction
    h: Weights
    v: Weights
    final_point: Point

    def __repr__(self) -> str:
        return (
            f"<Game: Λ = {show(self.penalty)}, to {show_point(self.final_point)}, "
            f"{len(self.h)} points in h and {len(self.v)} in v>"
        )

    @property
    def moves(self) -> dict[Direction, Weights]:
        return {Direction.HORIZONTAL: self.h, Direction.VERTICAL: self.v}

    def directed_moves(self) -> list[tuple[Direction, Weights]]:
        return list(self.moves.items())

    @property
    def bias(self) -> Fraction:
        return bias_of(self.penalty, self.final_point)

    @property
    def target(self) -> Weights:
        """e − s."""
        return Weights.unit(self.final_point) - start(self.penalty)

    @cached_property
    def epsilon_approx(self) -> Fraction:
        """‖h + v − (e − s)‖₁."""
        return (self.h + self.v - self.target).norm()

    @property
    def symmetric(self) -> bool:
        return self.final_point[0] == self.final_point[1] and self.h == self.v.transpose()

    def coordinates(self) -> set[Fraction]:
        """Every coordinate of h, v, the start and the final point."""
        ends = {self.penalty, self.penalty + 1, *self.final_point}
        return self.h.coordinates() | self.v.coordinates() | ends

    def change_to(self, other: "Game") -> Fraction:
        """How far the weights move on the way to `other`, as a share of their ℓ₁ norm."""
        moved = (other.h - self.h).norm() + (other.v - self.v).norm()
        return moved / (self.h.norm() + self.v.norm()) if moved else moved
