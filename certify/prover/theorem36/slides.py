"""The two steps from which the moves around the laps are built: sliding and splitting points."""

from collections.abc import Mapping
from fractions import Fraction

from certify.model import Direction, Weights


def slid(frame: Weights, direction: Direction, to: Fraction) -> Weights:
    """The frame with each point slid along its line to the coordinate `to`."""
    points = []
    for point, weight in frame.items():
        at, _ = direction.locate(point)
        points.append((direction.point(at, to), weight))
    return Weights(points)


def low_share(source: Fraction, low: Fraction, high: Fraction) -> Fraction:
    """The greatest share of the weight at `source` that a valid split can send down to `low`.

    The rest goes up to `high`. A split is valid when it does not raise the mean of 1/x.

    >>> low_share(Fraction(1), Fraction(1, 2), Fraction(2))
    Fraction(1, 3)
    """
    return (1 / source - 1 / high) / (1 / low - 1 / high)


def split(
    frame: Weights,
    direction: Direction,
    shares: Mapping[Fraction, Fraction],
    low: Fraction,
    high: Fraction,
) -> Weights:
    """The move that sends a share of each point to `low`, and the rest to `high`.

    `shares` gives that share by the point's coordinate along its line.
    """
    points = []
    for point, weight in frame.items():
        _, along = direction.locate(point)
        points.append((point, weight * shares[along]))
    lowered = Weights(points)
    return slid(lowered, direction, low) + slid(frame - lowered, direction, high) - frame
