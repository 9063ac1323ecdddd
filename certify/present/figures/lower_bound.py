"""A lower bound: where its windows lie, its poles, and the function R that they make.

docs/certificate-format.md defines each of these. A bound on games is drawn in its own
coordinates, x′ = bx/(b+x).
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from flint import arb
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from certify.model import GameBound, StepBound, WindowPotential, final_point_for, start
from certify.precision import precision
from certify.present.figures.canvas import BLUE, GREY, PALE, PURPLE, RED, Drawing, Panel, key_mark
from certify.present.figures.labels import Grid, log10, power_of_ten, short
from certify.present.figures.points import ends_key, mark_ends
from certify.present.figures.width import NAMED_WIDTHS
from certify.prover.numerics.enclosure import ball

_SAMPLES = 400  # R swings between −1 and 1 about once for each pole
_MARGIN = 2  # powers of ten beyond the poles, after which R is level
_SPARE_BITS = 64  # R's terms cancel down to about 1, so it takes their size and these
_LINEAR_RANGE = 30  # past this ratio of the windows to the start, the plane is logarithmic
_POTENTIAL_WINDOW = PURPLE
_COUNTED_WINDOWS = (BLUE, "#8fb4dc")  # in turns, since neighbours may touch

Window = tuple[Fraction, Fraction]


def drawing(bound: StepBound | GameBound, penalty: Fraction) -> Drawing:
    """The plane with the windows, and then the poles behind each kind of window."""

    def moved(x: Fraction) -> Fraction:
        return bound.ceiling * x / (bound.ceiling + x) if isinstance(bound, GameBound) else x

    counted: list[Window] = []
    panels: list[Panel] = []
    if isinstance(bound, GameBound) and bound.windows:
        shift = moved(penalty) + moved(penalty + 1)
        counted = [(a + shift - radius, a + shift + radius) for a, radius in bound.windows]
        panels.append(partial(_counted_windows, bound, counted))
    if bound.potential:
        panels += [partial(_poles, bound.potential), partial(_remainder, bound.potential)]

    def key(inches: float) -> list[Artist]:
        marks = ends_key(penalty, final_point_for(penalty, bound.bias), "end, at most")
        if counted:
            marks.append(Patch(color=BLUE, alpha=0.5, label="windows that need a line"))
        if bound.potential:
            low, high = map(short, bound.potential.window)
            marks += [
                Patch(color=_POTENTIAL_WINDOW, alpha=0.6, label=f"window of Φ: {low} to {high}"),
                key_mark("w > 0", marker="o", ms=4, color=BLUE),
                key_mark("w < 0", marker="o", ms=4, mfc="white", mec=RED),
                key_mark("γ", marker="_", ms=8, mew=1.5, color=GREY),
            ]
        return marks

    panels.insert(0, partial(_plane, bound, penalty, moved, counted))
    if len(panels) == 3:  # they fill one row of a page, where a second row would have a gap
        return Drawing(panels, key, least_inches=NAMED_WIDTHS["page"] / 3.1)
    return Drawing(panels, key, shape=0.85)


def _plane(
    bound: StepBound | GameBound,
    penalty: Fraction,
    moved: Callable[[Fraction], Fraction],
    counted: Sequence[Window],
    axes: Axes,
    inches: float,
) -> None:
    """The start, the end, and each window as a band across either axis."""
    bands = [(window, _COUNTED_WINDOWS[index % 2], 0.35, 0) for index, window in enumerate(counted)]
    if bound.potential:  # its outline keeps it in sight, however thin it is
        bands.append((bound.potential.window, _POTENTIAL_WINDOW, 0.7, 1))
    for (low, high), colour, alpha, outline in bands:
        for band in (axes.axhspan, axes.axvspan):
            band(float(low), float(high), color=colour, alpha=alpha, linewidth=outline)

    starts = [(float(moved(x)), float(moved(y))) for x, y in start(penalty)]
    end = float(moved(final_point_for(penalty, bound.bias)[0]))
    mark_ends(axes, starts, (end, end), around=4)

    highest_start = max(starts[0])
    top = max([highest_start, *(float(window[1]) for window, *_ in bands)])
    if top > _LINEAR_RANGE * highest_start:
        axes.set_xscale("symlog", linthresh=highest_start)
        axes.set_yscale("symlog", linthresh=highest_start)
        limits = (-0.2 * highest_start, 2 * top)
    else:
        limits = (-0.05 * top, 1.15 * top)
    prime = "′" if isinstance(bound, GameBound) else ""
    axes.set(xlim=limits, ylim=limits, xlabel=f"x{prime}", ylabel=f"y{prime}")
    axes.set_title(_claim(bound, penalty))


def _claim(bound: StepBound | GameBound, penalty: Fraction) -> str:
    """The bound in two lines. A number that is cut ends in "…", so it keeps its value."""
    given = f"Λ = {short(penalty)}, bias ≤ {short(bound.bias)}"
    if isinstance(bound, StepBound):
        return f"{given}:\nmoves ≥ {short(bound.steps_at_least)}"
    needs = []
    if bound.points_at_least:
        needs.append(f"points ≥ {short(bound.points_at_least)}")
    if bound.norm_at_least:
        needs.append(f"norm ≥ {short(bound.norm_at_least)}")
    return f"{given}, ε ≤ {short(bound.epsilon_approx)}:\n{', '.join(needs)}"


def _counted_windows(
    bound: GameBound, counted: Sequence[Window], axes: Axes, inches: float
) -> None:
    """Each window as a bar, at the height of its pole."""
    poles = [float(pole) for pole, _ in bound.windows]
    lows = [float(low) for low, _ in counted]
    highs = [float(high) for _, high in counted]
    axes.hlines(poles, lows, highs, color=BLUE, linewidth=2)
    axes.plot(lows, poles, "|", color=BLUE, markersize=2)  # a very thin window still shows
    if highs[-1] > _LINEAR_RANGE * lows[0]:
        axes.set(xscale="log", yscale="log")
    axes.set(xlabel="window, in x′ or y′", ylabel="its pole a")
    axes.set_title(f"{len(counted)} disjoint window{'s' * (len(counted) > 1)}")


def _poles(potential: WindowPotential, axes: Axes, inches: float) -> None:
    """Each pole's w as a stem and its γ as a dash, both as shares of the greatest."""
    grid = Grid(pole.at for pole in potential.poles)
    greatest_w = max((abs(pole.weight) for pole in potential.poles), default=0) or 1
    greatest_gamma = max((pole.gamma for pole in potential.poles), default=0) or 1
    for pole in potential.poles:
        place = grid.rank[pole.at]
        height = float(pole.weight / greatest_w)
        if pole.gamma:
            axes.plot(place, float(pole.gamma / greatest_gamma), "_", ms=9, mew=1.5, color=GREY)
        if pole.weight:
            colour, face = (BLUE, BLUE) if pole.weight > 0 else (RED, "white")
            look = {"color": colour, "mfc": face, "ms": 4, "linewidth": 0.8}
            axes.plot([place, place], [0, height], "-o", markevery=[1], **look)  # type: ignore[arg-type]
    axes.axhline(0, color=PALE, linewidth=0.6, zorder=1)
    grid.label_axis(axes.xaxis, inches)
    axes.set(xlim=grid.limits, ylim=(-1.1, 1.1), yticks=[-1, 0, 1])
    axes.set(xlabel="pole a", ylabel="share of the greatest")
    axes.set_title(f"The poles of the potential Φ\ngreatest |w|: {short(greatest_w, letters=4)}")


def remainder(potential: WindowPotential, powers: Sequence[float]) -> list[float]:
    """R(x) = constant − Σ w/(a+x) at each x = 10^power."""
    sizes = (int(abs(pole.weight) / pole.at).bit_length() for pole in potential.poles)
    with precision(max(sizes, default=0) + _SPARE_BITS):
        constant = ball(potential.constant)
        terms = [(ball(pole.at), ball(pole.weight)) for pole in potential.poles]
        xs = (arb(10) ** power for power in powers)
        return [float(constant - sum(weight / (at + x) for at, weight in terms)) for x in xs]


def _remainder(potential: WindowPotential, axes: Axes, inches: float) -> None:
    scales = [log10(pole.at) for pole in potential.poles] or [0.0]
    margin = _MARGIN + 2 * np.log10(len(scales))  # many poles push R's last swings further out
    powers = np.linspace(min(scales) - margin, max(scales) + margin, _SAMPLES).tolist()
    axes.plot(powers, remainder(potential, powers), color=_POTENTIAL_WINDOW, linewidth=1)
    for limit in (-1, 1):
        axes.axhline(limit, color=GREY, linewidth=0.6, linestyle="--")
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.xaxis.set_major_formatter(lambda power, _: power_of_ten(power))
    axes.set(xlim=(powers[0], powers[-1]), ylim=(-1.1, 1.1), yticks=[-1, 0, 1])
    axes.set(xlabel="coordinate along a line", ylabel="R")
    axes.set_title("R = constant − Σ w/(a+x)\nstays within ±1")
