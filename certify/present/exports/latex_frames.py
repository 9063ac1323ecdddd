"""A protocol as frames and arrows for a paper, with every digit. It needs no LaTeX package.

The frames are set as running text, so that they break across lines, columns and pages in any class.
"""

from fractions import Fraction
from itertools import groupby

from certify.certificate.claims import tex
from certify.checker import show
from certify.errors import InputError
from certify.model import Protocol, Weights
from certify.model.numerals import numeral

MOST_MOVES = 1000  # frames have no way to say that a block repeats, so every lap is written out
_LONGEST_STACKED = 12  # characters in a quotient that is set as a fraction


def distinct_frames(protocol: Protocol) -> list[Weights]:
    """The frames in order. A move that changes nothing gets no arrow."""
    if protocol.steps > MOST_MOVES:
        raise InputError(
            f"the protocol has {show(protocol.steps)} moves, and frames are written for at most "
            f"{MOST_MOVES:,}. Export it as TOML, which repeats blocks, or draw some frames with "
            "`certify report --figures`"
        )
    return [frame for frame, _ in groupby(protocol.frames())]


def write_frames(protocol: Protocol) -> str:
    """The text of the file, for `\\input`."""
    first, *others = ("\n  + ".join(_terms(frame)) for frame in distinct_frames(protocol))
    lines = [
        "% Every number in these frames is exact. To certify them: certify prove --as-is FILE",
        r"\begin{flushleft}\footnotesize",
        " \\\\[3pt]\n".join([f"${first}$", *(rf"$\to {frame}$" for frame in others)]),
        r"\end{flushleft}",
    ]
    return "\n".join(lines) + "\n"


def _terms(frame: Weights) -> list[str]:
    return [f"{_weight(weight)}{tex.point(point)}" for point, weight in sorted(frame.items())]


def _weight(weight: Fraction) -> str:
    written = numeral(weight)
    if weight == 1:
        return ""
    if "/" not in written:
        return rf"{tex.exact(weight)}\,\allowbreak "
    if len(written) <= _LONGEST_STACKED:
        return rf"\frac{{{weight.numerator}}}{{{weight.denominator}}}"
    return rf"({tex.exact(weight)})\allowbreak "
