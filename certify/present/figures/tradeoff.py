"""Bias against rounds, for each penalty, beside the baselines and the published claims."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullLocator

from certify.certificate import Certificate
from certify.literature import formulas, spekkens_rudolph
from certify.literature.published import CLAIMED_PROTOCOLS
from certify.present.figures.canvas import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    SMALL_TEXT_SIZE,
    Drawing,
    key_mark,
)
from certify.present.figures.labels import power_of_ten, short

_RANGE = Fraction(10) ** 100  # what a logarithmic axis in doubles can hold, with room to spare
_ABDR_MESSAGES = 3
_ABDR_LEAST_PENALTY = 4  # their formula holds from here on
_OFF_SCALE = 1000  # a claim so many times below our least bias would flatten the rest
_FINE_TICKS_RANGE = 300  # up to this ratio of biases, there is room for ticks within a decade
_HEADROOM = 1.25
_NOTE_ROOM = 1.8  # below the lowest mark, for the note on claims that are off the scale
_ROUNDS_SHOWN = (2, 150)  # the axis covers at least this

_CERTIFIED = "certified"
_SIMPLEST = "Spekkens–Rudolph"
_ABDR = "ABDR (formula)"
_CLAIMED = "claimed in arXiv:2510.03218v1"
_LIMIT = "Dip-Dip-Boom's limit (formula)"
_LOOKS: dict[str, dict[str, Any]] = {
    _CERTIFIED: {"marker": "o", "color": BLUE, "markersize": 3.5, "zorder": 4},
    _SIMPLEST: {"marker": "s", "color": GREEN, "markersize": 7, "fillstyle": "none"},
    _ABDR: {"marker": "^", "color": ORANGE, "fillstyle": "none"},
    _CLAIMED: {"marker": "x", "color": RED},
    _LIMIT: {"color": GREY, "linestyle": "--", "linewidth": 0.8},
}

Mark = tuple[float, float]
"""(rounds, bias)."""


def tradeoff(certificates: Iterable[Certificate]) -> Drawing | None:
    """A panel for each penalty, or None if no certificate has a protocol that the axes can show."""
    certified: dict[Fraction, list[Mark]] = {}
    for certificate in certificates:
        rounds = certificate.figures.get("rounds", 0)
        bias = certificate.figures.get("bias", 0)
        if all(1 / _RANGE < value < _RANGE for value in (rounds, bias, certificate.penalty or 1)):
            certified.setdefault(certificate.penalty, []).append((float(rounds), float(bias)))
    if not certified:
        return None
    marks = {penalty: _marks(penalty, certified[penalty]) for penalty in sorted(certified)}

    def key(inches: float) -> list[Artist]:
        used = {label for found in marks.values() for label in found}
        if any(_limit(penalty) for penalty in marks):
            used.add(_LIMIT)
        return [key_mark(label, **look) for label, look in _LOOKS.items() if label in used]

    return Drawing([partial(_panel, *item) for item in marks.items()], key, shape=0.8)


def _claims(penalty: Fraction) -> list[Mark]:
    return [(c.rounds, float(c.bias)) for c in CLAIMED_PROTOCOLS if c.penalty == penalty]


def _limit(penalty: Fraction) -> float | None:
    """The bias that Dip-Dip-Boom nears as its rounds grow."""
    bias = formulas.dip_dip_boom(penalty)["bias"]
    return float(bias.upper) if bias else None


def _marks(penalty: Fraction, certified: list[Mark]) -> dict[str, list[Mark]]:
    """All that is plotted for one penalty, by its label."""
    simplest = spekkens_rudolph.protocol(penalty, spekkens_rudolph.best_bias(penalty)[1])
    marks = {_CERTIFIED: certified}
    marks[_SIMPLEST] = [(simplest.rounds, float(simplest.bias))]
    if penalty >= _ABDR_LEAST_PENALTY and (bias := formulas.abdr(penalty)["bias"]):
        marks[_ABDR] = [(_ABDR_MESSAGES, float(bias.upper))]
    floor = min(bias for _, bias in certified) / _OFF_SCALE
    if near := [(rounds, bias) for rounds, bias in _claims(penalty) if bias > floor]:
        marks[_CLAIMED] = near
    return marks


def _panel(penalty: Fraction, marks: dict[str, list[Mark]], axes: Axes, inches: float) -> None:
    for label, points in marks.items():
        axes.loglog(*zip(*points, strict=True), linestyle="", **_LOOKS[label])
    heights = [bias for points in marks.values() for _, bias in points]
    if limit := _limit(penalty):
        axes.axhline(limit, **_LOOKS[_LIMIT])
        heights.append(limit)

    off_scale = [claim for claim in _claims(penalty) if claim not in marks.get(_CLAIMED, [])]
    if off_scale:
        _note_claims(axes, off_scale)
    lowest = min(heights) / (_NOTE_ROOM if off_scale else _HEADROOM)
    _label_axes(axes, lowest, max(heights) * _HEADROOM)
    axes.set_title(f"Λ = {short(penalty)}")


def _note_claims(axes: Axes, claims: Sequence[Mark]) -> None:
    lines = ["claimed, off this scale:"]
    for rounds, bias in claims:
        lines.append(f"{bias:.0e} in {rounds:.0e} rounds".replace("e+", "e").replace("e-0", "e-"))
    note = "\n".join(lines)
    axes.text(0.03, 0.03, note, transform=axes.transAxes, color=RED, fontsize=SMALL_TEXT_SIZE)


def _label_axes(axes: Axes, lowest: float, highest: float) -> None:
    def as_power(value: float, _: object) -> str:
        return power_of_ten(math.log10(value))

    fewest, most = _ROUNDS_SHOWN
    axes.set(xlim=(fewest, max(axes.get_xlim()[1], most)), ylim=(lowest, highest))
    axes.set(xlabel="rounds, by Theorem 34", ylabel="bias")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(as_power)
        axis.set_minor_locator(NullLocator())
    if highest < _FINE_TICKS_RANGE * lowest:
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
        axes.yaxis.set_major_formatter(lambda value, _: f"{value:g}")
