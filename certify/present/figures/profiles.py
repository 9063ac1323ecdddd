"""Each line's Σ −a(x)/(λ+x) over λ, which a valid line keeps at or above zero."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np
from flint import arb, arb_poly, ctx
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from certify.checker import show
from certify.model import Counterexample, Direction, Line, Weights
from certify.model.numbers import magnitude
from certify.present.figures.canvas import BLUE, GREY, RED, panels, rank_axes, short
from certify.prover.lines.decide import line_sum
from certify.prover.numerics.enclosure import ball

_SAMPLES = 160
_PRECISION = 256  # bits: in doubles, a tight line's profile is lost to cancellation
_VECTOR_LINES = 60


def _log10(value: Fraction) -> float:
    return float(ball(value).log() / arb(10).log())


def _curve(line: Line, lambdas: Sequence[arb]) -> list[float]:
    """The sum, times a positive factor that levels its ends, and scaled to a height of 1.

    If the weights do not sum to zero, it tends to a multiple of −Σ a(x) as λ grows.
    """
    top, bottom = map(arb_poly, line_sum(line))
    ends = [line[0][0]] if sum(a for _, a in line) else [line[0][0], line[-1][0]]
    for end in ends:
        top *= arb_poly([ball(end), 1])
    values = [(top(lam) / bottom(lam)).mid() for lam in lambdas]
    height = max(map(abs, values))
    return [float(value / height) if height else 0.0 for value in values]


def _draw(axes: Axes, lines: Sequence[Line], faults: Sequence[Counterexample]) -> None:
    failing = {fault.line: fault.lam for fault in faults}
    scales = [magnitude(x) for line in lines for x, _ in line if x] or [0]
    marked = [_log10(lam) for lam in failing.values() if lam]
    low, high = min([min(scales) - 1, *marked]) - 1, max([max(scales) + 2, *marked]) + 1
    powers = np.union1d(np.linspace(low, high, _SAMPLES), marked)
    lambdas = [arb(10) ** float(power) for power in powers]
    curves = {line: np.column_stack([powers, _curve(line, lambdas)]) for line in lines}
    many = len(lines) > _VECTOR_LINES
    for colour, wanted in ((BLUE, False), (RED, True)):
        chosen = [curve for line, curve in curves.items() if (line in failing) == wanted]
        look = {"linewidths": 0.6, "alpha": 0.35} if many else {"linewidths": 1.2, "alpha": 0.8}
        axes.add_collection(LineCollection(chosen, colors=colour, rasterized=many, **look))
    for line, lam in failing.items():
        x, y = curves[line][int(np.searchsorted(powers, _log10(lam))) if lam else -1]
        axes.plot(
            x,
            y,
            "X" if lam else ">",
            color=RED,
            markeredgecolor="white",
            markersize=9,
            clip_on=False,
        )
        if len(failing) == 1:
            total = show(sum(a for _, a in line))
            why = f"negative at λ = {short(lam)}" if lam else f"the weights sum to {total}"
            axes.set_title(f"Invalid: {why}", color=RED, fontsize=10)
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True))
    axes.xaxis.set_major_formatter(lambda power, _: f"$10^{{{power:.0f}}}$")
    axes.set(xlim=(low, high), ylim=(-1.08 if failing else -0.08, 1.08))
    axes.set(xlabel="λ", ylabel="profile, scaled")


def of_moves(
    moves: Iterable[tuple[Direction, Weights]], faults: Sequence[Counterexample] = ()
) -> Figure:
    """The horizontal lines beside the vertical ones. Faults are red, and marked."""
    lines: dict[Direction, dict[Line, None]] = {direction: {} for direction in Direction}
    for direction, move in moves:
        lines[direction] |= dict.fromkeys(move.lines(direction).values())
    figure, both = panels(2, 4.4, 3.0)
    with ctx.workprec(_PRECISION):
        for axes, (direction, found) in zip(both, lines.items(), strict=True):
            axes.set_title(f"{direction} lines", fontsize=10)
            _draw(axes, list(found), [fault for fault in faults if fault.direction is direction])
    return figure


def of_counterexample(fault: Counterexample) -> Figure:
    """The line's weights as discs, beside its profile."""
    line = tuple(item for item in fault.line if item[1])
    figure, (left, right) = panels(2, 4.4, 3.0)
    heaviest, area = max(abs(a) for _, a in line), min(max(230 / len(line), 6), 40) ** 2
    sizes = [max(area * float(abs(a) / heaviest), 1.0) for _, a in line]
    faces = [BLUE if a > 0 else "white" for _, a in line]
    left.scatter(
        range(len(line)), [0] * len(line), sizes, facecolors=faces, edgecolors=BLUE, zorder=3
    )
    values = [x for x, _ in line]
    across = fault.direction is Direction.HORIZONTAL
    rank_axes(left, values, [fault.at])
    left.set(xlabel="x" if across else "y", ylabel="y" if across else "x")
    left.grid(axis="y", color="#d9dde3")
    with ctx.workprec(_PRECISION):
        _draw(right, [line], [Counterexample(fault.direction, fault.at, line, fault.lam)])
    return figure
