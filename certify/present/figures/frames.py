"""A protocol's frames as a strip of panels, each with the arrows of the move that made it.

The report's player draws the same in the browser: see report/browser/board.js.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from certify.model import Move, Point, Protocol, Weights, start
from certify.present.figures.canvas import BLUE, INK, PALE, Drawing, key_mark
from certify.present.figures.labels import Grid, short
from certify.present.figures.points import DiscScale, ends_key, mark_ends

MOST_PANELS = 16
"""Four rows of four fill most of a journal's page."""

LEAST_ARROW = Fraction(1, 100)
"""An arrow is left out if it carries less than this share of what the move's largest does."""

_LEAST_PANEL_INCHES = 1.65  # two panels fit a column, and four a page
_LABELS_INCHES = 0.55  # the upright numbers below the last row
_LEAST_DIAMETER = 1.6  # in points; a frame has no negative weight, so no ring must stay open
_BEND = 0.22  # arrows on one line would hide each other if they were straight

Arrow = tuple[Point, Point, Fraction]
"""From where, to where, and how much weight."""


def arrows(move: Move) -> Iterator[Arrow]:
    """One way to carry a valid move's negative weights to its positive ones.

    On each line, the lowest weight that leaves goes to the lowest place that gains, and so on
    upwards. For a raise, a merge or a split, there is no other way.
    """
    for at, line in move.weights.lines(move.direction).items():
        room = {x: weight for x, weight in line if weight > 0}
        for source, weight in line:
            left = -weight
            while left > 0 and room:
                target = next(iter(room))
                carried = min(left, room[target])
                yield move.direction.point(at, source), move.direction.point(at, target), carried
                left -= carried
                room[target] -= carried
                if not room[target]:
                    del room[target]


def grid_of(protocol: Protocol) -> Grid:
    used = {value for _, move in protocol.directed_moves() for value in move.coordinates()}
    return Grid.with_ends(used, protocol.penalty, protocol.final_point)


def chosen_steps(protocol: Protocol) -> list[int]:
    """The start, and the frame after each move of each block's middle lap, thinned if need be.

    The last block is shown in its last lap, so that the strip ends where the protocol does.
    """
    steps = [0]
    played = 0
    for block in protocol.blocks:
        is_last = played + block.steps == protocol.steps
        laps_before = block.repeat - 1 if is_last else block.repeat // 2
        first = played + laps_before * len(block.moves) + 1
        steps += range(first, first + len(block.moves))
        played += block.steps
    if len(steps) <= MOST_PANELS:
        return steps
    return [steps[k * (len(steps) - 1) // (MOST_PANELS - 1)] for k in range(MOST_PANELS)]


def _move_at(protocol: Protocol, step: int) -> tuple[Move, str]:
    """The move of this number, counting from 1, and a title for it."""
    index = step - 1
    blocks = iter(protocol.blocks)
    while index >= (block := next(blocks)).steps:
        index -= block.steps
    lap, place = divmod(index, len(block.moves))
    move = block.moves[place]
    detail = f"lap {short(lap + 1)}" if block.repeat > 1 else move.direction
    return move, f"move {short(step)}\n{detail}"


def _draw_arrows(axes: Axes, move: Move, grid: Grid) -> None:
    found = list(arrows(move))
    largest = max((weight for _, _, weight in found), default=Fraction(1))
    for source, target, weight in found:
        if weight >= LEAST_ARROW * largest:
            strength = float(weight / largest) ** 0.5
            arrow = FancyArrowPatch(
                grid.place(source),
                grid.place(target),
                arrowstyle="-|>",
                connectionstyle=f"arc3,rad={_BEND}",
                mutation_scale=3.5 + 3 * strength,
                linewidth=0.25 + 0.85 * strength,
                alpha=0.45 + 0.55 * strength,
                color=INK,
                shrinkA=0,
                shrinkB=1.5,
                zorder=5,
                clip_on=False,
                in_layout=False,
            )
            axes.add_artist(arrow)


def strip(protocol: Protocol, steps: Sequence[int] | None = None) -> Drawing:
    """The frames after these numbers of moves, from 0 to `protocol.steps`."""
    grid = grid_of(protocol)

    def scale_for(inches: float) -> DiscScale:
        return replace(DiscScale.fitting(Fraction(1), grid, inches), least_diameter=_LEAST_DIAMETER)

    def placed(frame: Weights) -> list[tuple[tuple[int, int], Fraction]]:
        return [(grid.place(point), weight) for point, weight in frame.items()]

    def panel(step: int, axes: Axes, inches: float) -> None:
        scale = scale_for(inches)
        frame = protocol.frame(step)
        scale.draw(axes, placed(frame))
        title = "start"
        if step:
            move, title = _move_at(protocol, step)
            scale.scatter(axes, placed(frame - move.weights), PALE, PALE, zorder=2)
            _draw_arrows(axes, move, grid)
        starts = map(grid.place, start(protocol.penalty))
        mark_ends(axes, starts, grid.place(protocol.final_point), scale.greatest_diameter)
        grid.label_axes(axes, inches)
        axes.set_title(title)
        axes.label_outer()

    def key(inches: float) -> list[Artist]:
        return [
            key_mark("after the move", marker="o", color=BLUE),
            key_mark("before it", marker="o", color=PALE),
            key_mark("weight carried", marker=">", ms=4, color=INK, linestyle="-", linewidth=0.8),
            *scale_for(inches).size_key(),
            *ends_key(protocol.penalty, protocol.final_point),
        ]

    panels = [partial(panel, step) for step in steps or chosen_steps(protocol)]
    return Drawing(
        panels, key, shape=1.08, least_inches=_LEAST_PANEL_INCHES, foot_inches=_LABELS_INCHES
    )
