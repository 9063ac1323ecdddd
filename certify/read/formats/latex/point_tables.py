"""What a paper adds to a table of points: a caption, panels side by side, and a second page.

`certify export --latex` writes all three.
"""

import re
from dataclasses import replace

from certify.read.draft.fields import Field, items
from certify.read.draft.table_headers import names_points
from certify.read.syntax import latex_markup
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Table
from certify.read.syntax.numbers import looks_numeric

_ENDS = re.compile(
    r"penalty\s++\$\\Lambda\s*+=([^$]++)\$\s++and\s++final\s++point\s++\$\[([^$,]++),([^$,\]]++)\]\$"
)
_PANEL_WIDTHS = (3, 4)  # x, y and one weight or two


def own_caption(text_before: str) -> str:
    """The caption that stands above a table in the same environment, or else nothing."""
    _, found, caption = text_before.rpartition("\\caption")
    return caption if found and "\\end{" not in caption else ""


def stated_ends(caption: str, line: int) -> list[tuple[str, Field]]:
    r"""Λ and the final point, from "penalty $\Lambda = 1$ and final point $[1.6, 1.6]$"."""
    matches = _ENDS.findall(caption)
    if len(matches) != 1:
        return []
    penalty, beta, alpha = (latex_markup.cell(entry, line) for entry in matches[0])
    if not all(looks_numeric(cell.text) for cell in (penalty, beta, alpha)):
        return []
    return [
        ("penalty", Field(penalty, "the caption's penalty")),
        ("final_point", Field([beta, alpha], "the caption's final point")),
    ]


def is_continued(caption: str) -> bool:
    """Whether a caption says that its table goes on from the last one."""
    return bool(re.search(r"\bcontinued\b", caption, re.IGNORECASE))


def joined(
    earlier: list[tuple[str, Field]], further: list[tuple[str, Field]]
) -> list[tuple[str, Field]]:
    """The variables, with each further list of points added to the last list of its name."""
    variables = list(earlier)
    for name, more in further:
        places = [i for i, (known, _) in enumerate(variables) if known == name]
        first = variables[places[-1]][1] if places else None
        if first and first.points and replace(more, value=first.value) == first:
            rows = items(first.value, first.place) + items(more.value, more.place)
            variables[places[-1]] = (name, replace(first, value=rows))
        else:
            variables.append((name, more))
    return variables


def one_panel(header: list[Cell], rows: Table) -> tuple[list[Cell], Table]:
    """A table whose header repeats x, y and the weights, with its panels one under another."""
    names = [cell.text for cell in header]
    if any(len(row) != len(names) for row in rows):
        return header, rows
    for width in _PANEL_WIDTHS:
        panels = len(names) // width
        if panels > 1 and names == names[:width] * panels and names_points(" ".join(names[:width])):
            starts = range(0, len(names), width)
            points = (row[start : start + width] for start in starts for row in rows)
            return header[:width], [point for point in points if any(cell.text for cell in point)]
    return header, rows
