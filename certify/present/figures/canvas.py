"""What the figures share: colours, settings, the layout of panels, and saving."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from certify.present.figures.width import NAMED_WIDTHS

BLUE = "#1f5fa8"
RED = "#c5221f"
GREEN = "#1a7f4b"
ORANGE = "#b86a00"
PURPLE = "#7b3fa0"
GREY = "#6b7280"
PALE = "#d9dde3"
INK = "#1c2128"

TEXT_SIZE = 8
SMALL_TEXT_SIZE = 7
"""In points, at every width. Journals ask for no less than this."""

POINTS_IN_AN_INCH = 72
RASTER_FROM = 1500
"""Marks in one panel, beyond which they are kept as pixels so that the file stays small."""

_PIXELS_IN_AN_INCH = 300  # what journals ask of a bitmap
_NOTEBOOK_PIXELS_IN_AN_INCH = 130
_LONE_PANEL_INCHES = 4.5  # a single panel at a page's width would be needlessly large
_KEY_ROW_INCHES = 0.19
_KEY_MARK_INCHES = 0.5  # a mark, with the gaps on either side of it
_KEY_LETTER_INCHES = 0.054  # the mean width of a letter at SMALL_TEXT_SIZE
_NO_DATES = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}

_SETTINGS: dict[Any, Any] = {
    "svg.hashsalt": "certify",  # the same identifiers in every run
    "pdf.fonttype": 42,  # TrueType, which publishers ask for
    "font.size": TEXT_SIZE,
    "axes.titlesize": TEXT_SIZE,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.labelsize": SMALL_TEXT_SIZE,
    "ytick.labelsize": SMALL_TEXT_SIZE,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "legend.fontsize": SMALL_TEXT_SIZE,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.8,
}

Panel = Callable[[Axes, float], None]
"""Draws on the axes. It is told the panel's width in inches, to size its marks by."""

Key = Callable[[float], Sequence[Artist]]
"""From a panel's width in inches to the labelled marks that explain the panels."""


@contextmanager
def own_settings() -> Iterator[None]:
    """Draw with our settings and not the user's, which are put back afterwards.

    The user's could need LaTeX or a missing font, and would make the same report differ by machine.
    """
    defaults = matplotlib.rcParamsDefault
    settings: dict[Any, Any] = {key: defaults[key] for key in defaults if key != "backend"}
    with matplotlib.rc_context(settings | _SETTINGS):
        yield


class NotebookFigure(Figure):
    """A matplotlib figure that a notebook shows even if pyplot has never been imported."""

    def _repr_png_(self) -> bytes:
        return to_bytes(self, "png", _NOTEBOOK_PIXELS_IN_AN_INCH)


@dataclass(frozen=True)
class Drawing:
    """Panels and their key, not yet laid out."""

    panels: Sequence[Panel]
    key: Key | None = None
    shape: float = 1.0
    """A panel's height, as a share of its width."""
    least_inches: float = 2.5
    """The narrowest that a panel may get by sharing its row with others."""
    foot_inches: float = 0.0
    """The height of labels that only the last row of panels has."""

    @own_settings()
    def figure(self, width: float | None = None) -> Figure:
        """As many panels in a row as fit this width in inches, and the key below them."""
        if width is None:
            width = NAMED_WIDTHS["page"] if len(self.panels) > 1 else _LONE_PANEL_INCHES
        columns = max(1, min(len(self.panels), int(width / self.least_inches)))
        rows = -(-len(self.panels) // columns)
        columns = -(-len(self.panels) // rows)  # as few gaps as these rows allow
        panel_width = width / columns

        figure = NotebookFigure(layout="constrained")
        for number, panel in enumerate(self.panels, 1):
            panel(figure.add_subplot(rows, columns, number), panel_width)
        key_height = add_key(figure, self.key(panel_width), width) if self.key else 0
        panels_height = rows * panel_width * self.shape + self.foot_inches
        figure.set_size_inches(width, panels_height + key_height)
        return figure


def add_key(figure: Figure, marks: Sequence[Artist], width: float) -> float:
    """Put the marks at the foot of a figure of this width. Returns their height, in inches."""
    columns = len(marks)
    while columns > 1 and _key_width(marks, columns) > width:
        columns -= 1
    rows = -(-len(marks) // columns)
    columns = -(-len(marks) // rows)

    # A mark that is taller than a line of text needs taller rows.
    sizes = [mark.get_markersize() for mark in marks if isinstance(mark, Line2D)]
    row_height = max(_KEY_ROW_INCHES, max(sizes, default=0) / POINTS_IN_AN_INCH)
    spacing = row_height * POINTS_IN_AN_INCH / SMALL_TEXT_SIZE - 1
    place = "outside lower center" if figure.get_constrained_layout() else "center"
    figure.legend(handles=marks, loc=place, ncols=columns, labelspacing=spacing)  # type: ignore[call-overload,unused-ignore]
    return (rows + 0.5) * row_height


def _key_width(marks: Sequence[Artist], columns: int) -> float:
    """An estimate in inches. matplotlib fills a key column by column, the first ones longest."""
    letters = [len(str(mark.get_label())) for mark in marks]
    width = 0.0
    for left in range(columns, 0, -1):
        rows = -(-len(letters) // left)
        width += _KEY_MARK_INCHES + _KEY_LETTER_INCHES * max(letters[:rows])
        letters = letters[rows:]
    return width


def key_mark(label: str, **look: Any) -> Line2D:
    """An entry of a key. `look` has matplotlib's properties of a line; by default it has none."""
    look.setdefault("linestyle", "")
    return Line2D([], [], label=label, **look)


def to_bytes(figure: Figure, kind: str, pixels_in_an_inch: int = _PIXELS_IN_AN_INCH) -> bytes:
    """The figure as "svg", "pdf" or "png". The same figure gives the same bytes."""
    buffer = io.BytesIO()
    with own_settings():
        figure.savefig(buffer, format=kind, metadata=_NO_DATES[kind], dpi=pixels_in_an_inch)
    return buffer.getvalue()
