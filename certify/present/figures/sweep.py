"""How Theorem 36's err and rounds depend on δ, with a curve for each c₁."""

from fractions import Fraction
from functools import partial
from itertools import cycle, groupby
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from certify.present.figures.canvas import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, Drawing, key_mark
from certify.present.figures.labels import log10, power_of_ten, short
from certify.prover.sweep import Sweep

_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, RED, GREY)
_MARKERS = "os^Dv"  # one fewer than the colours, so that thirty curves differ


def drawing(sweep: Sweep) -> Drawing:
    """The proved form. The axes hold logarithms, since the values may be too large for floats."""
    allowed = sorted((c for c in sweep.choices if c.bounds), key=lambda choice: choice[:2])
    curves = {c1: list(choices) for c1, choices in groupby(allowed, key=lambda choice: choice.c1)}
    looks: dict[Fraction, dict[str, Any]] = {
        c1: {"color": colour, "marker": marker, "markersize": 3, "linewidth": 0.9, "linestyle": "-"}
        for c1, colour, marker in zip(curves, cycle(_COLOURS), cycle(_MARKERS))
    }

    def panel(name: str, label: str, axes: Axes, inches: float) -> None:
        for c1, choices in curves.items():
            found = [(c.delta, c.bounds.figures[name].upper) for c in choices if c.bounds]
            axes.plot([log10(x) for x, _ in found], [log10(y) for _, y in found], **looks[c1])
        for axis in (axes.xaxis, axes.yaxis):
            low, high = axis.get_data_interval()
            axis.set_view_interval(low // 1 - 0.1, -(-high // 1) + 0.1)  # so that it has a tick
            axis.set_major_locator(MaxNLocator(7, integer=True, min_n_ticks=1))
            axis.set_major_formatter(lambda power, _: power_of_ten(power))
        axes.set(xlabel="δ", ylabel=label)

    def key(inches: float) -> list[Artist]:
        return [key_mark(f"c₁ = {short(c1)}", **look) for c1, look in looks.items()]

    labels = {"err": "err, which adds to the bias", "rounds": "rounds, by Theorem 34"}
    return Drawing([partial(panel, *each) for each in labels.items()], key, shape=0.8)
