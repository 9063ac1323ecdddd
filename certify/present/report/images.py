"""A drawing as images for the page: one for each panel, so that a narrow screen can stack them."""

import base64
import io
import re
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from certify.present.figures.canvas import Drawing, add_key, own_settings

_PANEL_INCHES = 3.4  # a phone shows this at about its true size, so the labels can be read
_PIXELS_IN_AN_INCH = 200  # for marks that are too many to keep as shapes
_SMALL_FILES: dict[Any, Any] = {
    "svg.fonttype": "none",  # letters stay text, and are not traced
    "font.sans-serif": ["DejaVu Sans", "Verdana"],  # alike in width; matplotlib lists each in full
    "path.simplify_threshold": 0.15,  # in points: a curve drops the samples that add less
}
_PATH = re.compile(r' d="[^"]*"')
_LONG_DECIMAL = re.compile(r"(\.[0-9]{2})[0-9]+")
_UNUSED = re.compile(r'<metadata>.*?</metadata>|<!DOCTYPE[^>]*>|(?<=<g) id="[^"]*"', re.DOTALL)


@dataclass(frozen=True)
class Images:
    """Each is a `data:` address."""

    panels: list[str]
    key: str | None


@own_settings()
def images(drawing: Drawing) -> Images:
    with matplotlib.rc_context(_SMALL_FILES):
        panels = []
        for panel in drawing.panels:
            size = (_PANEL_INCHES, _PANEL_INCHES * drawing.shape)
            figure = Figure(figsize=size, layout="constrained")
            panel(figure.add_subplot(), _PANEL_INCHES)
            panels.append(_address(figure))
        if not drawing.key:
            return Images(panels, None)
        figure = Figure()
        height = add_key(figure, drawing.key(_PANEL_INCHES), _PANEL_INCHES)
        figure.set_size_inches(_PANEL_INCHES, height)
        return Images(panels, _address(figure))


def _address(figure: Figure) -> str:
    """The figure as SVG, less the digits, names and spaces that change nothing on a screen."""
    buffer = io.StringIO()
    figure.set_dpi(_PIXELS_IN_AN_INCH)
    # `savefig` would draw everything twice.
    FigureCanvasSVG(figure).print_svg(buffer)  # type: ignore[no-untyped-call,unused-ignore]
    svg = _UNUSED.sub("", buffer.getvalue())
    svg = _PATH.sub(lambda path: _LONG_DECIMAL.sub(r"\1", path[0]), svg)
    svg = re.sub(r"\s*\n\s*", " ", svg).replace("> <", "><")
    # An image is a document of its own, which a browser's automatic dark mode would recolour.
    svg = svg.replace("<svg ", '<svg style="color-scheme: only light" ', 1)
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
