"""A lower bound by strips: its drift W, and how much of that the allowance G takes up.

docs/certificate-format.md defines each of these. The numbers cancel to many digits, so every value
is found exactly, and only then made a float.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from flint import fmpq_mat
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from numpy.typing import NDArray

from certify.checker import ceiling_matrix
from certify.model import StripBound, final_point_for, start
from certify.present.figures.canvas import GREY, Drawing, key_mark
from certify.present.figures.labels import log10, power_of_ten, short
from certify.present.figures.points import ends_key, mark_ends
from certify.prover.numerics.flint_fractions import to_flint

_CELLS = 120  # along each axis
_REACH = 30  # the axes end at so many times 2Λ+1. They are linear up to 2Λ+1 itself
_LINEAR_CELLS = 45
_DECADES = 4  # of W that the colours tell apart, below its greatest value in view

Floats = NDArray[np.float64]


def drawing(bound: StripBound, penalty: Fraction) -> Drawing:
    """The plane twice: coloured by W, and by G/W with the strips' edges."""
    unit = 2 * penalty + 1
    borders = np.append(
        np.linspace(0, 1, _LINEAR_CELLS, endpoint=False),
        np.geomspace(1, _REACH, _CELLS - _LINEAR_CELLS + 1),
    )
    middles = [Fraction(x).limit_denominator(1000) * unit for x in (borders[1:] + borders[:-1]) / 2]
    drift, share = drift_and_share(bound, middles)
    plane = partial(_plane, bound, penalty, borders)

    def drift_panel(axes: Axes, inches: float) -> None:
        norm = LogNorm(10.0**-_DECADES, 1, clip=True)
        plane(axes, np.maximum(drift, 10.0**-_DECADES), norm, "Blues")
        given = f"Λ = {short(penalty)}, bias ≤ {short(bound.bias)}"
        axes.set_title(f"{given}: moves ≥ {short(bound.steps_at_least)}\nW, over its greatest here")

    def share_panel(axes: Axes, inches: float) -> None:
        plane(axes, share, Normalize(0, 1), "Purples")
        edges = [float(strip.low / unit) for strip in bound.strips if strip.low <= _REACH * unit]
        axes.plot([0] * len(edges), edges, "_", color=GREY, mew=0.5, clip_on=False)
        name = "G₀ over W + A − Aᵀ" if bound.allowance_drift else "G over W"
        axes.set_title(f"{len(bound.poles)} poles and {len(bound.strips)} strips\n{name}")

    def key(inches: float) -> list[Artist]:
        marks = ends_key(penalty, final_point_for(penalty, bound.bias), "end, at most")
        return [*marks, key_mark("edge of a strip", marker="_", color=GREY)]

    return Drawing([drift_panel, share_panel], key, shape=0.9)


def drift_and_share(bound: StripBound, places: Sequence[Fraction]) -> tuple[Floats, Floats]:
    """W over its greatest value, and G over its ceiling. Rows are for y, and columns for x."""
    basis = fmpq_mat(
        [[1, to_flint(x), *(to_flint(-1 / (a + x)) for a in bound.poles)] for x in places]
    )
    allowances = fmpq_mat([list(map(to_flint, _allowance(bound, y))) for y in places])
    matrices = [list(map(list, matrix)) for matrix in (bound.initial, bound.drift)]
    drift, ceiling = (
        (basis * fmpq_mat(matrix).transpose() * basis.transpose()).entries()
        for matrix in (matrices[1], ceiling_matrix(*matrices))
    )
    allowed = (allowances * basis.transpose()).entries()
    shares = [float(g / most) if most else 0 for g, most in zip(allowed, ceiling, strict=True)]
    greatest = max(drift) or 1
    shape = (len(places), len(places))
    return (
        np.reshape([float(w / greatest) for w in drift], shape),
        np.reshape(shares, shape),
    )


def _allowance(bound: StripBound, y: Fraction) -> list[Fraction]:
    """G's coefficients at the height y."""
    index = bisect_right([strip.low for strip in bound.strips], y) - 1
    below = bound.strips[index]
    if index == len(bound.strips) - 1:
        return list(map(Fraction, below.allowance))
    above = bound.strips[index + 1]
    share = (y - below.low) / (above.low - below.low)
    pairs = zip(below.allowance, above.allowance, strict=True)
    return [(1 - share) * low + share * high for low, high in pairs]


def _plane(
    bound: StripBound,
    penalty: Fraction,
    borders: Floats,
    axes: Axes,
    values: Floats,
    norm: Normalize,
    colours: str,
) -> None:
    unit = 2 * penalty + 1
    mesh = axes.pcolormesh(borders, borders, values, norm=norm, cmap=colours, rasterized=True)
    bar = axes.figure.colorbar(mesh, ax=axes)
    if isinstance(norm, LogNorm):
        bar.ax.yaxis.set_major_formatter(lambda value, _: power_of_ten(log10(Fraction(value))))
    starts = [(float(x / unit), float(y / unit)) for x, y in start(penalty)]
    end = float(min(final_point_for(penalty, bound.bias)[0] / unit, Fraction(_REACH)))
    mark_ends(axes, starts, (end, end), around=4)
    axes.set_xscale("symlog", linthresh=1, linscale=0.8)
    axes.set_yscale("symlog", linthresh=1, linscale=0.8)
    ticks = [0, 0.5, 1, 3, 10, _REACH]
    for axis, name in ((axes.xaxis, "x"), (axes.yaxis, "y")):
        axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
        axis.set_label_text(f"{name}/(2Λ+1)" if penalty else name)
    axes.set(xlim=(0, _REACH), ylim=(0, _REACH))
