"""The paper's plots, drawn again. A mark's shape tells its series, and its colour how it stands."""

from functools import partial
from itertools import cycle
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from certify.literature.figures import Datum, PaperFigure, Plot, Status
from certify.present.figures.canvas import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    RED,
    SMALL_TEXT_SIZE,
    Drawing,
    key_mark,
)

_COLOURS = {
    Status.CERTIFIED: BLUE,
    Status.FORMULA: ORANGE,
    Status.REFUTED: RED,
    Status.OPEN: GREY,
}
_SHAPES: tuple[dict[str, Any], ...] = (
    {"marker": "o", "markersize": 3.5, "fillstyle": "none"},
    {"marker": "o", "markersize": 3.5},
    {"marker": "s", "markersize": 6, "fillstyle": "none"},
    {"marker": "^", "markersize": 5, "fillstyle": "none"},
    {"marker": "D", "markersize": 4, "fillstyle": "none"},
)
_LIMIT: dict[str, Any] = {"linestyle": "--", "linewidth": 0.8}
_CLAIM: dict[str, Any] = {"marker": "*", "markersize": 8}
_HEADROOM = 1.1
_LABEL_STEP = 9  # points, between the labels of marks that may coincide


def drawing(figure: PaperFigure) -> Drawing:
    data = [each for plot in figure.plots for each in plot.data]
    shapes = cycle(_SHAPES)
    looks: dict[str, dict[str, Any]] = {}
    for each in data:
        if each.series not in looks:
            looks[each.series] = (
                _LIMIT if each.x is None else _CLAIM if each.claimed else next(shapes)
            )

    def key(inches: float) -> list[Artist]:
        statuses = [status for status in Status if any(each.status is status for each in data)]
        return [
            *(key_mark(series, color=INK, **look) for series, look in looks.items()),
            *(Patch(color=_COLOURS[status], label=status) for status in statuses),
        ]

    return Drawing([partial(_panel, plot, looks) for plot in figure.plots], key, shape=0.8)


def _panel(plot: Plot, looks: dict[str, dict[str, Any]], axes: Axes, inches: float) -> None:
    groups: dict[tuple[str, Status], list[Datum]] = {}
    for each in plot.data:
        groups.setdefault((each.series, each.status), []).append(each)
    for (series, status), group in groups.items():
        look: dict[str, Any] = looks[series] | {"color": _COLOURS[status]}
        places = [(float(each.x), float(each.y)) for each in group if each.x is not None]
        if not places:
            axes.axhline(float(group[0].y), **look)
            continue
        line = "-" if plot.joined else ""
        axes.plot(*zip(*places, strict=True), linestyle=line, linewidth=0.7, **look)
        for number, (each, place) in enumerate(zip(group, places, strict=True), 1):
            offset = {"xytext": (0, number * _LABEL_STEP - 3), "textcoords": "offset points"}
            words: dict[str, Any] = {"ha": "center", "size": SMALL_TEXT_SIZE, **offset}
            if each.label:
                axes.annotate(each.label, place, color=_COLOURS[status], **words)
    axes.set(title=plot.title, xlabel=plot.x_label, ylabel=plot.y_label)
    if plot.joined and "y" not in plot.logarithmic:
        axes.set_ylim(0, _HEADROOM * max(float(each.y) for each in plot.data))
    if all(isinstance(each.x, int | None) for each in plot.data):
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.set(**{f"{axis}scale": "log" for axis in plot.logarithmic})
