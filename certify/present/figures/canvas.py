"""What the figures share: colours, axes by rank, and saving."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from certify.checker import show

BLUE, RED, GREEN, ORANGE, GREY = "#1f5fa8", "#c5221f", "#1a7f4b", "#b86a00", "#6b7280"
RASTER_FROM = 1500
"""Marks in one panel, beyond which they are kept as pixels so that the file stays small."""

_NO_DATES = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_MOST_TICKS = 16


@contextmanager
def own_settings() -> Iterator[None]:
    """Draw with matplotlib's defaults and not the user's, which are put back afterwards.

    The user's could need LaTeX or a missing font, and would make the same report differ by machine.
    """
    defaults = matplotlib.rcParamsDefault
    settings: dict[Any, Any] = {key: defaults[key] for key in defaults if key != "backend"}
    settings["svg.hashsalt"] = "certify"  # the same identifiers in every run
    settings["pdf.fonttype"] = 42  # TrueType, which publishers ask for
    with matplotlib.rc_context(settings):
        yield


def panels(count: int, width: float, height: float, across: int = 2) -> tuple[Figure, list[Axes]]:
    """So many panels, each of this size in inches."""
    columns = min(count, across)
    rows = -(-count // columns)
    figure = Figure(figsize=(width * columns, height * rows), layout="constrained")
    found = [figure.add_subplot(rows, columns, index + 1) for index in range(count)]
    for axes in found:
        axes.tick_params(labelsize=8)
        axes.spines[["top", "right"]].set_visible(False)
    return figure, found


def short(value: Fraction) -> str:
    """A label of about seven digits at most.

    >>> short(Fraction(1, 3)), short(Fraction("0.51000000000001")), short(Fraction(5, 4))
    ('0.33333…', '0.51000…', '1.25')
    """
    digits, _, power = show(value).partition("e")
    keep = max(7, digits.find(".") + 1, len(digits) - len(digits.lstrip("0.")) + 3)
    cut = digits if len(digits) <= keep + 1 or "." not in digits else f"{digits[:keep]}…"
    return f"{cut}e{power}" if power else cut


def rank_axes(axes: Axes, xs: Sequence[Fraction], ys: Sequence[Fraction]) -> None:
    """Put the k-th of these rising values at k, since grids span many scales."""
    for axis, values, turn in ((axes.xaxis, xs, 60), (axes.yaxis, ys, 0)):
        places = range(0, len(values), -(-len(values) // _MOST_TICKS))
        axis.set_ticks(places, [short(values[place]) for place in places], rotation=turn)
    axes.set(xlim=(-0.7, len(xs) - 0.3), ylim=(-0.7, len(ys) - 0.3), xlabel="x", ylabel="y")


def to_bytes(figure: Figure, kind: str) -> bytes:
    """The figure as "svg", "pdf" or "png". The same figure gives the same bytes."""
    buffer = io.BytesIO()
    with own_settings():
        figure.savefig(buffer, format=kind, metadata=_NO_DATES[kind], dpi=150)
    return buffer.getvalue()
