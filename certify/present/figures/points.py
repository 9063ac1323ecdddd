"""Weights as discs, and an obstruction's potential as shades."""

from collections.abc import Mapping
from fractions import Fraction

from matplotlib.figure import Figure

from certify.model import Counterexample, Direction, Obstruction, Point, Weights, start
from certify.present.figures.canvas import BLUE, GREEN, ORANGE, RASTER_FROM, RED, panels, rank_axes

_SQUARE = {"marker": "s", "facecolors": "none", "linewidths": 1.2}


def discs(
    moves: Mapping[Direction, Weights],
    penalty: Fraction,
    final_point: Point,
    fault: Counterexample | None = None,
) -> Figure:
    """h beside v. A filled disc is positive, a hollow one negative, and its area is its weight."""
    ends = {"start": (list(start(penalty)), ORANGE), "end": ([final_point], GREEN)}
    used = {c for move in moves.values() for c in move.coordinates()}
    grid = sorted({*used, penalty, penalty + 1, *final_point})
    rank = {value: place for place, value in enumerate(grid)}
    heaviest = max((abs(w) for move in moves.values() for w in move.values()), default=1)
    area = max(215 / len(grid), 9) ** 2
    figure, both = panels(len(moves), 4.4, 4.5)
    for axes, (direction, move) in zip(both, moves.items(), strict=True):
        for part, face in ((move.positive(), BLUE), (move.negative(), "white")):
            axes.scatter(
                [rank[x] for x, _ in part],
                [rank[y] for _, y in part],
                [max(area * float(weight / heaviest), 1.0) for weight in part.values()],
                facecolors=face,
                edgecolors=BLUE,
                linewidths=0.9,
                zorder=3,
                rasterized=len(part) > RASTER_FROM,
            )
        for label, (points, colour) in ends.items():
            xs, ys = ([rank[point[axis]] for point in points] for axis in (0, 1))
            axes.scatter(xs, ys, 1.25 * area, edgecolors=colour, label=label, zorder=4, **_SQUARE)  # type: ignore[arg-type]
        if fault and fault.direction is direction and fault.at in rank:
            band = axes.axhspan if direction is Direction.HORIZONTAL else axes.axvspan
            place = rank[fault.at]
            band(place - 0.45, place + 0.45, color=RED, alpha=0.15, linewidth=0)
        rank_axes(axes, grid, grid)
        axes.grid(axis="y" if direction is Direction.HORIZONTAL else "x", color="#d9dde3")
        axes.set_title(f"{direction[0]}: {direction} lines", fontsize=10)
    handles, labels = both[0].get_legend_handles_labels()
    scale = 9 / area**0.5
    figure.legend(
        handles, labels, loc="outside lower center", ncols=2, frameon=False, markerscale=scale
    )
    return figure


def potential(obstruction: Obstruction) -> Figure:
    """F over the grid, from 0 at its least to 1 at its greatest."""
    order = sorted(range(len(obstruction.grid)), key=obstruction.grid.__getitem__)
    grid = [obstruction.grid[place] for place in order]
    values = [[obstruction.lines[place].at(x) for x in grid] for place in order]
    least, most = min(map(min, values)), max(map(max, values))
    shades = [[float((value - least) / (most - least)) for value in row] for row in values]
    figure, (axes,) = panels(1, 5.2, 4.3)
    image = axes.imshow(shades, origin="lower", cmap="Blues", interpolation="none")
    figure.colorbar(image, ax=axes, label="F, scaled")
    rank_axes(axes, grid, grid)
    return figure
