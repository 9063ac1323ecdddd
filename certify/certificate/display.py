"""How a result shows itself in a notebook: a small table of HTML."""

from collections.abc import Iterable
from html import escape

from certify.certificate.claims import KINDS
from certify.certificate.claims.kind import Figures
from certify.certificate.claims.wording import grouped


def named_figures(figures: Figures) -> list[tuple[str, str]]:
    """A certificate's main figures, as pairs of a name and a value in words."""
    main = (each for kind in KINDS.values() for each in kind.figures if each.name in figures)
    rows = [(each.label, grouped(figures[each.name])) for each in main]
    return [("Penalty Λ", grouped(figures["penalty"])), *rows]


def html_table(rows: Iterable[tuple[str, str]]) -> str:
    """A table with a heading at the left of each row. All text is escaped."""
    left = 'style="text-align: left"'
    cells = "".join(
        f"<tr><th {left}>{escape(name)}</th><td {left}>{escape(value)}</td></tr>"
        for name, value in rows
    )
    return f"<table>{cells}</table>"
