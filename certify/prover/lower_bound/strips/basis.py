"""The functions 1, x and −1/(a+x), as rows of floats that test a combination for its sign."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_FAR = 1e9  # a sample so far beyond the poles stands for ∞, and its reciprocal for 0
_PHASE_TABLE = 2000  # values of x from which the phase is inverted, by interpolation


def values(poles: Floats, x: Floats | float) -> Floats:
    """The functions at x, along a new last axis."""
    column = np.asarray(x, float)[..., None]
    return np.concatenate([np.ones_like(column), column, -1 / (poles + column)], axis=-1)


def samples(poles: Floats, per_swing: int) -> Floats:
    """Values of x that follow a bounded combination's swings: so many for each.

    The combination that swings fastest is the cosine of the phase Σ 2·arctan √(x/a), and so the
    samples are evenly spaced in that phase. The function x counts as one more pole, at 1.
    """
    table = np.geomspace(1 / _FAR, _FAR, _PHASE_TABLE)
    phase = 2 * np.arctan(np.sqrt(table[:, None] / np.append(poles, 1))).sum(axis=1)
    swings = len(poles) + 1
    wanted = np.linspace(0, swings * math.pi, swings * per_swing + 1)
    return np.asarray(np.exp(np.interp(wanted, phase, np.log(table))))


def sign_rows(poles: Floats, x: Floats) -> Floats:
    """Rows on which a combination is ≥ 0 only if it is so, very nearly, on all of [0,∞).

    Plain samples would let it dip between them, by an eighth of their second difference. These
    take off a sixth, which makes them the control points of a cubic spline through the samples.
    Each sample is divided by 1+x. The quotient is even in the phase at both ends.
    """
    plain = values(poles, x) / (1 + x)[:, None]
    mirrored = np.vstack([plain[1], plain, plain[-2]])
    second_differences = np.diff(mirrored, n=2, axis=0)
    return np.vstack([plain[0], plain - second_differences / 6, plain[-1]])


def strip_rows(poles: Floats, low: float, high: float) -> tuple[Floats, Floats]:
    """The checker's test on the strip from low to high: a row for each power of t.

    The first array has a column for each function of y. The second has two, for the shares of the
    allowances at low and at high. A row is scaled as if it were a sample divided by 1+y.
    """
    top = np.array([low, 1.0 if high == math.inf else high])  # y = top(t)/bottom(t)
    bottom = np.array([1.0, 0.0 if high == math.inf else 1.0])
    product = np.ones(1)
    fractions: list[Floats] = []
    for pole in poles:
        factor = pole * bottom + top
        fractions = [np.convolve(each, factor) for each in fractions]
        fractions.append(-np.convolve(product, bottom))
        product = np.convolve(product, factor)
    functions = [np.convolve(product, bottom), np.convolve(product, top)]
    functions += [np.convolve(each, bottom) for each in fractions]
    shares = [np.convolve(product, [bottom[0], 0]), np.convolve(product, [0, bottom[1]])]
    scale = (functions[0] + functions[1])[:, None]
    return np.transpose(functions) / scale, np.transpose(shares) / scale
