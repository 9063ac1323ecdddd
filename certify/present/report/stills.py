"""A few frames of a protocol as small drawings, for paper and for a browser without JavaScript.

They are written as SVG directly, since matplotlib would take longer over them than over all the
rest of a page.
"""

import math
from typing import NamedTuple

from markupsafe import Markup

from certify.model import Point, Protocol, Weights, start
from certify.present.figures.frames import grid_of
from certify.present.figures.labels import Grid, short, short_point

_MOST_STILLS = 8  # two rows on paper
_SIDE = 100  # of a drawing, in its own units
_WIDEST_RADIUS = 9  # of a disc of weight 1
_LEAST_RADIUS = 0.6
_MARK_SIDE = 9


class Still(NamedTuple):
    title: str
    drawing: Markup


class Stills(NamedTuple):
    frames: list[Still]
    caption: str


def stills(protocol: Protocol) -> Stills:
    """Every frame of a short protocol, or else some that are evenly spread over its moves."""
    gaps = min(protocol.steps, _MOST_STILLS - 1)
    steps = [protocol.steps * k // gaps for k in range(gaps + 1)]
    grid = grid_of(protocol)
    frames = [
        Still(
            f"after move {short(step)}" if step else "the start",
            _drawing(protocol.frame(step), protocol, grid),
        )
        for step in steps
    ]
    which = "Every frame" if gaps == protocol.steps else f"{len(frames)} of the frames"
    starts = " and ".join(map(short_point, start(protocol.penalty)))
    caption = (
        f"{which}. A disc's area is its weight, down to a least size. The orange squares are the "
        f"start, {starts}, and the green one is the end, {short_point(protocol.final_point)}. "
        f"The {len(grid.values)} coordinates on each axis are evenly spaced, from "
        f"{short(grid.values[0])} to {short(grid.values[-1])}."
    )
    return Stills(frames, caption)


def _drawing(frame: Weights, protocol: Protocol, grid: Grid) -> Markup:
    """Only numbers go into it, so it needs no escaping."""

    def place(point: Point) -> tuple[float, float]:
        column, row = grid.place(point)
        step = _SIDE / (len(grid.values) + 1)
        return (column + 1) * step, _SIDE - (row + 1) * step

    shapes = []
    marks = [(point, "start") for point in start(protocol.penalty)]
    for point, kind in [*marks, (protocol.final_point, "end")]:
        left, top = (value - _MARK_SIDE / 2 for value in place(point))
        size = f'width="{_MARK_SIDE}" height="{_MARK_SIDE}"'
        shapes.append(f'<rect class="{kind}" x="{left:.1f}" y="{top:.1f}" {size}/>')
    for point, weight in sorted(frame.items()):
        x, y = place(point)
        radius = max(_WIDEST_RADIUS * math.sqrt(weight), _LEAST_RADIUS)
        shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"/>')
    return Markup(f'<svg viewBox="0 0 {_SIDE} {_SIDE}" aria-hidden="true">{"".join(shapes)}</svg>')
