"""What a certificate proves, as an aligned summary for a terminal.

Each claim keeps its own figures, so that Theorem 34's counts never mix with a compiled protocol's.
"""

from collections.abc import Mapping

from certify.certificate.claims import KINDS
from certify.certificate.claims.kind import Figures
from certify.checker import show
from certify.present.terminal import beside

_HEADING_WIDTH = 27
_NAME_WIDTH = 17


def summary_lines(claims: Mapping[str, str], figures: Figures, width: int) -> list[str]:
    """The summary of a certificate's `claims` and `figures`, in lines of at most `width`."""
    lines = [f"Proved, for the penalty Λ = {show(figures['penalty'])}:"]
    for section, claim in claims.items():
        kind = KINDS[section]
        margin = f"  {kind.heading}"
        for row in kind.summary(figures) if kind.summary else [claim]:
            name, text = ("", row) if isinstance(row, str) else (row[0].ljust(_NAME_WIDTH), row[1])
            lines += beside(margin.ljust(_HEADING_WIDTH) + name, text, width)
            margin = ""
    return lines
