"""Bias against moves, for each penalty, beside the baselines and the published claims.

Certified protocols and lower bounds both count the moves of a point game. A protocol that is given
by its n messages, which the paper calls rounds, stands at the n + 1 moves of its point game.

Given lower bounds too, it shades what is possible and what is not. The band between is open.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator, NullLocator

from certify.certificate import Certificate
from certify.literature import formulas, spekkens_rudolph
from certify.literature.published import CLAIMED_PROTOCOLS, ClaimedProtocol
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
_MOVES_SHOWN = (1.5, 75)  # the axis covers at least this
_INSET = (0.65, 0.58, 0.33, 0.39)  # left, bottom, width and height, in the corner that is empty
_MOST_TICKS = 9  # matplotlib would leave so small an axis fewer
_INSET_ROOM = 1e2  # around the claims, on either axis
_INSET_TICKS = (1e10, 1e5)  # the ratio from tick to tick, in moves and in bias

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
_POSSIBLE = "possible"
_IMPOSSIBLE = "impossible"
_SHADES: dict[str, dict[str, Any]] = {
    _POSSIBLE: {"facecolor": "#dde9f6", "edgecolor": BLUE, "linewidth": 0.5},
    _IMPOSSIBLE: {"facecolor": "#f8e0df", "edgecolor": RED, "linewidth": 0.5},
}

_EXPLANATIONS = {
    _POSSIBLE: "In the blue region a certified protocol is at least as good.",
    _IMPOSSIBLE: "The red region is ruled out by a certified lower bound, and the white is open.",
    _CERTIFIED: "The dots are the protocols certified here.",
    _SIMPLEST: "The square is Spekkens and Rudolph's protocol.",
    _ABDR: "The triangle is the published formula of Ambainis, Buhrman, Dodis and Röhrig.",
    _CLAIMED: "A cross is a claim of arXiv:2510.03218v1.",
    _LIMIT: "The dashed line is the formula that Mochon's Dip-Dip-Boom nears as its messages grow.",
}

Mark = tuple[float, float]
"""(moves, bias)."""


def tradeoff(certificates: Iterable[Certificate]) -> Drawing | None:
    """A panel for each penalty, or None if no certificate has a protocol that the axes can show."""
    certified: dict[Fraction, list[Mark]] = {}
    bounds: list[tuple[Fraction, Mark]] = []
    for certificate in certificates:
        if "steps_at_least" in certificate.figures:
            bounds.append((certificate.penalty, _corner(certificate)))
        moves = certificate.figures.get("steps", 0)
        bias = certificate.figures.get("bias", 0)
        if all(1 / _RANGE < value < _RANGE for value in (moves, bias, certificate.penalty or 1)):
            certified.setdefault(certificate.penalty, []).append((float(moves), float(bias)))
    if not certified:
        return None
    marks = {penalty: _marks(penalty, certified[penalty]) for penalty in sorted(certified)}
    # A bound holds at every smaller penalty too.
    ruled_out = {penalty: [mark for up_to, mark in bounds if penalty <= up_to] for penalty in marks}

    def key(inches: float) -> list[Artist]:
        used = {label for found in marks.values() for label in found}
        if any(_limit(penalty) for penalty in marks):
            used.add(_LIMIT)
        entries: list[Artist] = []
        if any(ruled_out.values()):
            entries += [Patch(label=label, **look) for label, look in _SHADES.items()]
        if any(ruled_out[penalty] and _claims(penalty) for penalty in marks):
            used.add(_CLAIMED)
        return entries + [
            key_mark(label, **look) for label, look in _LOOKS.items() if label in used
        ]

    def possible(penalty: Fraction) -> list[Mark]:
        """A protocol serves every greater penalty too."""
        return [mark for least in certified if least <= penalty for mark in certified[least]]

    panels = [partial(_panel, p, marks[p], possible(p), ruled_out[p]) for p in marks]
    return Drawing(panels, key, shape=0.8)


def caption_of(chart: Drawing) -> str:
    """A sentence for each entry of this trade-off's key, and for nothing else."""
    assert chart.key is not None
    explained = (_EXPLANATIONS[str(mark.get_label())] for mark in chart.key(chart.least_inches))
    return (
        "Bias against moves. Lower and further left is better, and a protocol of n messages stands "
        f"at n + 1 moves. {' '.join(explained)}"
    )


def _corner(bound: Certificate) -> Mark:
    """No game has fewer moves and at most this bias."""
    moves = min(bound.figures["steps_at_least"], _RANGE)
    bias = min(bound.figures["lower_bound_bias"], _RANGE)
    return float(moves), float(max(bias, 1 / _RANGE))


def _claims(penalty: Fraction) -> dict[Mark, ClaimedProtocol]:
    return {(c.rounds + 1, float(c.bias)): c for c in CLAIMED_PROTOCOLS if c.penalty == penalty}


def _limit(penalty: Fraction) -> float | None:
    """The bias that Dip-Dip-Boom nears as its messages grow."""
    bias = formulas.dip_dip_boom(penalty)["bias"]
    return float(bias.upper) if bias else None


def _marks(penalty: Fraction, certified: list[Mark]) -> dict[str, list[Mark]]:
    """All that is plotted for one penalty, by its label."""
    simplest = spekkens_rudolph.protocol(penalty, spekkens_rudolph.best_bias(penalty)[1])
    marks = {_CERTIFIED: certified}
    marks[_SIMPLEST] = [(simplest.steps, float(simplest.bias))]
    if penalty >= _ABDR_LEAST_PENALTY and (bias := formulas.abdr(penalty)["bias"]):
        marks[_ABDR] = [(_ABDR_MESSAGES + 1, float(bias.upper))]
    floor = min(bias for _, bias in certified) / _OFF_SCALE
    if near := [(moves, bias) for moves, bias in _claims(penalty) if bias > floor]:
        marks[_CLAIMED] = near
    return marks


def _panel(
    penalty: Fraction,
    marks: dict[str, list[Mark]],
    possible: list[Mark],
    ruled_out: list[Mark],
    axes: Axes,
    inches: float,
) -> None:
    for label, points in marks.items():
        axes.loglog(*zip(*points, strict=True), linestyle="", **_LOOKS[label])
    heights = [bias for points in marks.values() for _, bias in points]
    if limit := _limit(penalty):
        axes.axhline(limit, **_LOOKS[_LIMIT])
        heights.append(limit)

    off_scale = [claim for claim in _claims(penalty) if claim not in marks.get(_CLAIMED, [])]
    noted = bool(off_scale and not ruled_out)
    lowest = min(heights) / (_NOTE_ROOM if noted else _HEADROOM)
    _label_axes(axes, lowest, max(heights) * _HEADROOM)
    axes.set_title(f"Λ = {short(penalty)}")
    _name_claims(axes, penalty, marks.get(_CLAIMED, []))
    if ruled_out:
        _shade(axes, possible, ruled_out)
    if noted:
        _note_claims(axes, off_scale)
    elif off_scale:
        _far_view(axes.inset_axes(_INSET), penalty, off_scale, possible, ruled_out)


def _shade(axes: Axes, certified: Sequence[Mark], ruled_out: Sequence[Mark]) -> None:
    """Two staircases, which claim nothing between their corners. The limits must be set."""
    left, right = axes.get_xlim()
    bottom, top = axes.get_ylim()
    # They reach past the axes, so that only their steps have an outline.
    beyond = {_POSSIBLE: (2 * right, 2 * top), _IMPOSSIBLE: (left / 2, bottom / 2)}
    corners = {_POSSIBLE: sorted(certified), _IMPOSSIBLE: sorted(ruled_out, reverse=True)}
    for label, better in ((_POSSIBLE, min), (_IMPOSSIBLE, max)):
        far_moves, bias = beyond[label]
        outline = [(far_moves, bias)]
        for moves, reached in corners[label]:
            outline.append((moves, bias))
            bias = better(bias, reached)
            outline.append((moves, bias))
        outline.append((far_moves, bias))
        axes.fill(*zip(*outline, strict=True), label=label, zorder=0, **_SHADES[label])


def _far_view(
    inset: Axes,
    penalty: Fraction,
    claims: Sequence[Mark],
    certified: Sequence[Mark],
    ruled_out: Sequence[Mark],
) -> None:
    """The same panel, out to the claims that are off its scale."""
    moves, biases = zip(*claims, strict=True)
    inset.loglog(moves, biases, linestyle="", markersize=4, **_LOOKS[_CLAIMED])
    inset.set(xlim=(1, max(moves) * _INSET_ROOM**3), ylim=(min(biases) / _INSET_ROOM, 1))
    for axis, ratio in zip((inset.xaxis, inset.yaxis), _INSET_TICKS, strict=True):
        axis.set_major_locator(LogLocator(base=ratio, numticks=_MOST_TICKS))
    _label_by_powers(inset)
    inset.spines[:].set_visible(True)
    _shade(inset, certified, ruled_out)
    _name_claims(inset, penalty, claims)


def _name_claims(axes: Axes, penalty: Fraction, claims: Sequence[Mark]) -> None:
    look: dict[str, Any] = {
        "color": RED,
        "fontsize": SMALL_TEXT_SIZE,
        "va": "center",
        "ha": "right",
    }
    for mark in claims:
        name = f"({_claims(penalty)[mark].label})"
        axes.annotate(name, mark, xytext=(-5, 0), textcoords="offset points", **look)


def _note_claims(axes: Axes, claims: Sequence[Mark]) -> None:
    lines = ["claimed, off this scale:"]
    for moves, bias in claims:
        lines.append(
            f"{bias:.0e} in {moves - 1:.0e} rounds".replace("e+", "e").replace("e-0", "e-")
        )
    note = "\n".join(lines)
    axes.text(0.03, 0.03, note, transform=axes.transAxes, color=RED, fontsize=SMALL_TEXT_SIZE)


def _label_by_powers(axes: Axes) -> None:
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _: power_of_ten(math.log10(value)))
        axis.set_minor_locator(NullLocator())


def _label_axes(axes: Axes, lowest: float, highest: float) -> None:
    fewest, most = _MOVES_SHOWN
    axes.set(xlim=(fewest, max(axes.get_xlim()[1], most)), ylim=(lowest, highest))
    axes.set(xlabel="moves, or messages + 1", ylabel="bias")
    _label_by_powers(axes)
    if highest < _FINE_TICKS_RANGE * lowest:
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
        axes.yaxis.set_major_formatter(lambda value, _: f"{value:g}")
