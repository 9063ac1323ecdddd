"""Weights as discs, and an obstruction's potential as shades."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Patch

from certify.model import Counterexample, Direction, Obstruction, Point, Weights, start
from certify.model.numbers import round_down, round_up
from certify.present.figures.canvas import BLUE, PALE, RASTER_FROM, RED, Drawing, key_mark
from certify.present.figures.labels import END_COLOUR, START_COLOUR, Grid, short, short_point

LEAST_DIAMETER = 3.2
"""In points. A smaller ring would close up, and a negative weight would look positive."""

_RING_WIDTH = 0.7
_GREATEST_DIAMETERS = (10.0, 17.0)  # the heaviest disc fills its cell, but stays in this range
_CELL_SHARE = 0.85
_SQUARE_MARGIN = 2.5  # by how many points the square around an end is wider than any disc
_SHADES = LinearSegmentedColormap.from_list("shades", ["white", "#6f9fd3"])  # the ends show on all
_FAULT_LOOK: dict[str, Any] = {"color": RED, "alpha": 0.15, "linewidth": 0}

Placed = Sequence[tuple[tuple[float, float], Fraction]]
"""Weights, each with its place in the panel."""


@dataclass(frozen=True)
class DiscScale:
    """A disc's area is its weight, down to the least size at which its sign can be read."""

    heaviest: Fraction
    greatest_diameter: float
    least_diameter: float = LEAST_DIAMETER

    @classmethod
    def fitting(cls, heaviest: Fraction, grid: Grid, inches: float) -> "DiscScale":
        least, most = _GREATEST_DIAMETERS
        return cls(heaviest, min(max(_CELL_SHARE * grid.step(inches), least), most))

    def diameter(self, weight: Fraction) -> float:
        share = float(abs(weight) / self.heaviest)
        return float(max(self.greatest_diameter * share**0.5, self.least_diameter))

    def scatter(self, axes: Axes, weights: Placed, face: str, edge: str, zorder: int = 3) -> None:
        """Discs of these colours. A filled one has no outline, which would add to its area."""
        axes.scatter(
            [x for (x, _), _ in weights],
            [y for (_, y), _ in weights],
            [self.diameter(weight) ** 2 for _, weight in weights],
            facecolors=face,
            edgecolors=edge,
            linewidths=0 if face == edge else _RING_WIDTH,
            zorder=zorder,
            clip_on=False,
            rasterized=len(weights) > RASTER_FROM,
        )

    def draw(self, axes: Axes, weights: Placed) -> None:
        """Positive weights are filled and blue. Negative ones are hollow and red."""
        self.scatter(axes, [item for item in weights if item[1] > 0], BLUE, BLUE)
        self.scatter(axes, [item for item in weights if item[1] < 0], "white", RED)

    def size_key(self) -> list[Artist]:
        """A large disc, a middling one, and the least."""
        large = round_down(self.heaviest, 1)
        least = self.heaviest * Fraction(self.least_diameter / self.greatest_diameter) ** 2
        sizes = {f"weight {short(large)}": self.diameter(large)}
        if (middling := round_up(large / 4, 1)) > 2 * least:
            sizes[f"weight {short(middling)}"] = self.diameter(middling)
        sizes[f"{short(round_down(least, 1))} or less"] = self.least_diameter
        return [_disc_mark(label, BLUE, BLUE, size) for label, size in sizes.items()]

    def key(self) -> list[Artist]:
        signs = [_disc_mark("positive", BLUE, BLUE), _disc_mark("negative", "white", RED)]
        return [*signs, *self.size_key()]


def _disc_mark(label: str, face: str, edge: str, diameter: float = 6) -> Artist:
    ring = 0 if face == edge else _RING_WIDTH
    return key_mark(label, marker="o", ms=diameter, mfc=face, mec=edge, mew=ring)


def _square(colour: str, size: float) -> dict[str, Any]:
    return {"marker": "s", "ms": size, "mfc": "none", "mec": colour, "mew": 1, "linestyle": ""}


def mark_ends(
    axes: Axes,
    starts: Iterable[tuple[float, float]],
    end: tuple[float, float],
    around: float,
) -> None:
    """Put a square at each end, large enough to go `around` a disc of that diameter."""
    size = around + _SQUARE_MARGIN
    axes.plot(*zip(*starts, strict=True), zorder=4, clip_on=False, **_square(START_COLOUR, size))
    axes.plot(*end, zorder=4, clip_on=False, **_square(END_COLOUR, size))


def ends_key(penalty: Fraction, final_point: Point, end: str = "end") -> list[Artist]:
    starts = ", ".join(map(short_point, start(penalty)))
    return [
        key_mark(f"start {starts}", **_square(START_COLOUR, 7)),
        key_mark(f"{end} {short_point(final_point)}", **_square(END_COLOUR, 7)),
    ]


def discs(
    moves: Mapping[Direction, Weights],
    penalty: Fraction,
    final_point: Point,
    fault: Counterexample | None = None,
) -> Drawing:
    """A panel for each move. The line of `fault` is shaded."""
    used = {value for move in moves.values() for value in move.coordinates()}
    grid = Grid.with_ends(used, penalty, final_point)
    sizes = (abs(weight) for move in moves.values() for weight in move.values())
    heaviest = max(sizes, default=Fraction(1))

    def panel(direction: Direction, axes: Axes, inches: float) -> None:
        horizontal = direction is Direction.HORIZONTAL
        scale = DiscScale.fitting(heaviest, grid, inches)
        scale.draw(axes, [(grid.place(point), w) for point, w in moves[direction].items()])
        starts = map(grid.place, start(penalty))
        mark_ends(axes, starts, grid.place(final_point), scale.greatest_diameter)
        if fault and fault.direction is direction and fault.at in grid.rank:
            band = axes.axhspan if horizontal else axes.axvspan
            band(grid.rank[fault.at] - 0.45, grid.rank[fault.at] + 0.45, **_FAULT_LOOK)
        rule = axes.hlines if horizontal else axes.vlines
        rule(range(len(grid.values)), *grid.limits, color=PALE, linewidth=0.6, zorder=1)
        grid.label_axes(axes, inches)
        axes.set_title(f"{direction[0]}: {direction} lines")

    def key(inches: float) -> list[Artist]:
        marks = DiscScale.fitting(heaviest, grid, inches).key() + ends_key(penalty, final_point)
        if fault:
            marks.append(Patch(label="the invalid line", **_FAULT_LOOK))
        return marks

    return Drawing([partial(panel, direction) for direction in moves], key)


def potential(obstruction: Obstruction, penalty: Fraction) -> Drawing:
    """F over the grid, from 0 at its least to 1 at its greatest."""
    end = obstruction.final_point
    grid = Grid.with_ends(obstruction.grid, penalty, end)
    lines = dict(zip(obstruction.grid, obstruction.lines, strict=True))

    def panel(axes: Axes, inches: float) -> None:
        values = [[lines[y].at(x) for x in grid.values] for y in grid.values]
        least = min(map(min, values))
        spread = max(map(max, values)) - least
        shades = [[float((value - least) / spread) for value in row] for row in values]
        image = axes.imshow(shades, origin="lower", cmap=_SHADES, interpolation="none")
        axes.figure.colorbar(image, ax=axes, label="F, scaled", shrink=0.8)
        mark_ends(axes, map(grid.place, start(penalty)), grid.place(end), around=5)
        grid.label_axes(axes, inches * 0.8)  # the colour bar takes the rest
        axes.set_title("The potential F")

    return Drawing([panel], lambda _: ends_key(penalty, end), shape=0.9)
