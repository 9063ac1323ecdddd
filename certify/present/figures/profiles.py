"""Each line's Σ −a(x)/(λ+x) over λ, which a valid line keeps at or above zero.

The sum dies away as λ grows, so what is drawn is its profile: the sum times (λ+x₀)(λ+xₙ), for the
line's least and greatest coordinates, scaled to a height of 1. The factor is positive, so the sign
is the sum's. If the weights do not add up to zero, the factor is λ+x₀ alone.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from flint import arb, arb_poly
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from certify.model import Counterexample, Direction, Line, Weights
from certify.precision import precision
from certify.present.figures.canvas import BLUE, GREEN, GREY, INK, PALE, PURPLE, RED, Drawing
from certify.present.figures.labels import Grid, log10, power_of_ten, short
from certify.present.figures.points import DiscScale
from certify.prover.lines.decide import line_sum
from certify.prover.numerics.enclosure import ball
from certify.prover.numerics.linear_program import Floats

_SAMPLES = 160
_MARGIN = 2  # powers of ten beyond the coordinates, after which a profile is level
_PRECISION = 256  # bits, for a line whose profile is lost to cancellation in doubles
_LEAST_HEIGHT = 1e-9  # as a share of the terms' size: below it, doubles have too few digits left
_GREATEST_POWER = 100  # of ten: a product of three such numbers still fits a double
_MOST_FADED = 12  # further lines would only darken the plot
_NAMED_LOOKS = ((BLUE, "-"), (GREEN, "--"), (PURPLE, "-."))  # they differ in grey print too
_FADED = "#aab1bc"


def _in_doubles(line: Line, powers: Floats) -> Floats | None:
    """The profile of a line that sums to zero, unscaled, or None where doubles will not do.

    It equals Σ a(x)·(x−x₀)·(λ+xₙ)/(λ+x), in which no term grows with λ.
    """
    if np.abs(powers).max() > _GREATEST_POWER:
        return None
    try:
        x, a = np.array(line, dtype=float).T
    except OverflowError:
        return None
    lambdas = 10 ** powers[:, np.newaxis]
    with np.errstate(all="ignore"):
        factors = (lambdas + x[-1]) / (lambdas + x)
        values = factors @ (a * (x - x[0]))
        sizes = factors @ np.abs(a * x)
    return values if np.abs(values).max() > _LEAST_HEIGHT * sizes.max() else None


def _in_balls(line: Line, powers: Floats, balanced: bool) -> Floats:
    """The profile from the sum's exact numerator and denominator, at any scale."""
    with precision(_PRECISION):
        top, bottom = map(arb_poly, line_sum(line))
        top *= arb_poly([ball(line[0][0]), 1])
        if balanced:
            top *= arb_poly([ball(line[-1][0]), 1])
        lambdas = (arb(10) ** float(power) for power in powers)
        values = [(top(lam) / bottom(lam)).mid() for lam in lambdas]
        height = max(map(abs, values))
        return np.array([float(value / height) if height else 0.0 for value in values])


def profile(line: Line, powers: Floats) -> Floats:
    """The line's profile at each λ = 10^power."""
    balanced = not sum(weight for _, weight in line)
    values = _in_doubles(line, powers) if balanced else None
    if values is None:
        return _in_balls(line, powers, balanced)
    return np.asarray(values / np.abs(values).max())


def _powers(lines: Iterable[Line], faults: Sequence[Counterexample]) -> Floats:
    """Where to sample log₁₀ λ: around all the coordinates, and at each fault."""
    scales = [log10(x) for line in lines for x, _ in (*line[:2], line[-1]) if x] or [0.0]
    marked = [log10(fault.lam) for fault in faults if fault.lam]
    low = min([min(scales) - _MARGIN, *(power - 1 for power in marked)])
    high = max([max(scales) + _MARGIN, *(power + 1 for power in marked)])
    return np.union1d(np.linspace(low, high, _SAMPLES), marked)


def _draw_valid(axes: Axes, powers: Floats, names: Mapping[Line, str]) -> None:
    """Name the lines that come closest to zero, and fade the rest."""
    curves = [(name, profile(line, powers)) for line, name in names.items()]
    curves.sort(key=lambda item: item[1].min())
    for (name, curve), (colour, dashes) in zip(curves, _NAMED_LOOKS, strict=False):
        axes.plot(powers, curve, dashes, color=colour, linewidth=1.3, label=name, zorder=3)

    rest = np.array([curve for _, curve in curves[len(_NAMED_LOOKS) :]])
    if not len(rest):
        return
    stride = -(-len(rest) // _MOST_FADED)
    label = f"{len(rest)} more" + (f" (1 in {stride} drawn)" if stride > 1 else "")
    first, *_ = axes.plot(powers, rest[::stride].T, color=_FADED, linewidth=0.5, zorder=2)
    first.set_label(label)


def _draw_faults(axes: Axes, powers: Floats, faults: Sequence[Counterexample]) -> None:
    """Each invalid line in red, with a cross at its λ or an arrowhead for a non-zero sum."""
    labels = {"X": "negative here", ">": "sum is not 0"}
    for fault in faults:
        curve = profile(fault.line, powers)
        index = int(np.searchsorted(powers, log10(fault.lam))) if fault.lam else -1
        marker = "X" if fault.lam else ">"
        axes.plot(
            powers,
            curve,
            color=RED,
            linewidth=1,
            marker=marker,
            markevery=[index],
            markeredgecolor="white",
            markersize=7,
            clip_on=False,
            zorder=4,
            label=labels.pop(marker, None),
        )


def _draw(
    title: str,
    names: Mapping[Line, str],
    faults: Sequence[Counterexample],
    axes: Axes,
    inches: float,
) -> None:
    failing = {fault.line for fault in faults}
    powers = _powers([*names, *failing], faults)
    _draw_faults(axes, powers, faults)
    _draw_valid(axes, powers, {line: name for line, name in names.items() if line not in failing})
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.xaxis.set_major_formatter(lambda power, _: power_of_ten(power))
    axes.set_yticks([-1, 0, 1] if faults else [0, 0.5, 1])
    axes.set(xlim=(powers[0], powers[-1]), ylim=(-1.08 if faults else -0.05, 1.05))
    axes.set(xlabel="λ", ylabel="profile, scaled")
    if names or faults:
        entries = len(axes.get_legend_handles_labels()[1])
        columns = 2 if inches >= 3 else 1  # two names need three inches
        axes.legend(loc="lower center", bbox_to_anchor=(0.45, 1), ncols=columns, borderaxespad=0)
        axes.set_title(title, y=1, pad=8 + 11 * -(-entries // columns))  # clear of the names
    else:
        axes.set_title(f"no {title}", color=GREY)


def _line_name(direction: Direction, at: Fraction) -> str:
    return f"{'y' if direction is Direction.HORIZONTAL else 'x'} = {short(at)}"


def of_moves(
    moves: Iterable[tuple[Direction, Weights]],
    faults: Sequence[Counterexample] = (),
    places: Sequence[str] = (),
) -> Drawing:
    """The horizontal lines beside the vertical ones. `places` may name each move."""
    moves = list(moves)

    def panel(direction: Direction, axes: Axes, inches: float) -> None:
        names: dict[Line, str] = {}
        for index, (played, move) in enumerate(moves):
            if played is direction:
                place = f", {places[index]}" if places else ""
                for at, line in move.lines(direction).items():
                    names.setdefault(line, _line_name(direction, at) + place)
        own_faults = [fault for fault in faults if fault.direction is direction]
        _draw(f"{direction} lines", names, own_faults, axes, inches)

    return Drawing([partial(panel, direction) for direction in Direction], shape=0.85)


def of_counterexample(fault: Counterexample) -> Drawing:
    """The line's weights as discs, beside its profile."""
    line = tuple(item for item in fault.line if item[1])
    grid = Grid(x for x, _ in line)
    heaviest = max(abs(weight) for _, weight in line)

    def weights_panel(axes: Axes, inches: float) -> None:
        scale = DiscScale.fitting(heaviest, grid, inches)
        scale.draw(axes, [((grid.rank[x], 0), weight) for x, weight in line])
        grid.label_axis(axes.xaxis, inches)
        axes.axhline(0, color=PALE, linewidth=0.6, zorder=1)
        axes.spines["left"].set_visible(False)
        along = "x" if fault.direction is Direction.HORIZONTAL else "y"
        axes.set(xlim=grid.limits, yticks=[], xlabel=along)
        axes.set_title(f"The {fault.direction} line {_line_name(fault.direction, fault.at)}")

    def key(inches: float) -> list[Artist]:
        return DiscScale.fitting(heaviest, grid, inches).key()

    if fault.lam:
        title = f"Invalid: negative at λ = {short(fault.lam)}"
    else:
        title = f"Invalid: the weights sum to {short(sum(weight for _, weight in line))}"
    shown = Counterexample(fault.direction, fault.at, line, fault.lam)
    return Drawing([weights_panel, partial(_draw, title, {}, [shown])], key, shape=0.7)
