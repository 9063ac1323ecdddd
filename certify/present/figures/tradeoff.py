"""Bias against rounds, for each penalty, beside the baselines and the paper's claims."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter

from certify.certificate import Certificate
from certify.literature import formulas, spekkens_rudolph
from certify.literature.published import CLAIMED_PROTOCOLS
from certify.present.figures.canvas import BLUE, GREEN, GREY, ORANGE, RED, panels, short

_RANGE = Fraction(10) ** 100  # what a logarithmic axis in doubles can hold, with room to spare
_ABDR_MESSAGES = 3
_LOOKS: dict[str, dict[str, Any]] = {
    "certified": {"marker": "o", "color": BLUE, "markersize": 4.5, "zorder": 4},
    "Spekkens–Rudolph": {"marker": "s", "color": GREEN, "markersize": 9, "fillstyle": "none"},
    "ABDR (formula)": {"marker": "^", "color": ORANGE, "fillstyle": "none"},
    "claimed in the paper": {"marker": "x", "color": RED},
}
_LIMIT = "Dip-Dip-Boom's limit (formula)"


def tradeoff(certificates: Iterable[Certificate]) -> Figure | None:
    """None if no certificate holds a protocol that the axes can show."""
    points: dict[Fraction, list[tuple[float, float]]] = {}
    for certificate in certificates:
        rounds, bias = (certificate.figures.get(key, 0) for key in ("rounds", "bias"))
        if all(1 / _RANGE < value < _RANGE for value in (rounds, bias, certificate.penalty or 1)):
            points.setdefault(certificate.penalty, []).append((float(rounds), float(bias)))
    if not points:
        return None
    figure, found = panels(len(points), 4.4 if len(points) > 1 else 6.5, 3.4)
    shown: dict[str, Line2D] = {}
    for axes, penalty in zip(found, sorted(points), strict=True):
        shown |= _panel(axes, penalty, points[penalty])
    figure.legend(shown.values(), shown, loc="outside lower center", ncols=2, frameon=False)
    return figure


def _panel(axes: Axes, penalty: Fraction, ours: list[tuple[float, float]]) -> dict[str, Line2D]:
    simplest = spekkens_rudolph.protocol(penalty, spekkens_rudolph.best_bias(penalty)[1])
    marks = {"certified": ours}
    marks["Spekkens–Rudolph"] = [(simplest.rounds, float(simplest.bias))]
    if penalty >= 4 and (bias := formulas.abdr(penalty)["bias"]):
        marks["ABDR (formula)"] = [(_ABDR_MESSAGES, float(bias.upper))]
    claimed = [(c.rounds, float(c.bias)) for c in CLAIMED_PROTOCOLS if c.penalty == penalty]
    # A claim far below everything else would flatten the rest, so it is only named.
    floor = min(bias for _, bias in ours) / 1000
    if near := [point for point in claimed if point[1] > floor]:
        marks["claimed in the paper"] = list(near)
    if far := [f"{b:.0e} in {r:.0e} rounds".replace("e+", "e") for r, b in claimed if b <= floor]:
        note = "\n".join(["claimed, off this scale:", *far]).replace("e-0", "e-")
        axes.text(0.03, 0.03, note, transform=axes.transAxes, color=RED, fontsize=7.5)
    shown = {}
    for label, points in marks.items():
        (shown[label],) = axes.loglog(*zip(*points, strict=True), linestyle="", **_LOOKS[label])
    heights = [bias for points in marks.values() for _, bias in points]
    if limit := formulas.dip_dip_boom(penalty)["bias"]:
        shown[_LIMIT] = axes.axhline(float(limit.upper), color=GREY, linestyle="--", linewidth=1)
        heights.append(float(limit.upper))
    axes.set_ylim(min(heights) / (1.6 if far else 1.25), max(heights) * 1.25)
    if max(heights) < 300 * min(heights):
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
        axes.yaxis.set_major_formatter(lambda value, _: f"{value:g}")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_minor_formatter(NullFormatter())
    axes.set(xlim=(2, max(axes.get_xlim()[1], 150)), xlabel="rounds", ylabel="bias")
    axes.set_title(f"Λ = {short(penalty)}", fontsize=10)
    return shown
