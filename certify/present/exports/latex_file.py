"""A game as a table for a paper, with every digit. It needs no LaTeX package.

Exact weights have too many digits for a matrix to fit a page. So the table lists the points, in as
many panels side by side as there is room for, and goes on in further tables if it is too tall. Its
caption gives Λ and the final point, in the words that `read/formats/latex/point_tables.py` knows.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from certify.certificate.claims import tex
from certify.model import Game
from certify.model.numbers import round_up
from certify.model.numerals import numeral

# Lengths are counted in digits of 8 pt type, each 4.25 pt wide.
_PAGE_WIDTH = 78  # the 345 pt of the article class, less a little for signs and rules
_COLUMN_GAP = 3
_POWER_EXTRA = 3  # "× 10" and a raised exponent take so much more than "E" and the exponent
_SHORTEST_PANEL = 8  # rows; a small game is not spread thin over the page
_LONGEST_IN_CAPTION = 12  # characters; a longer figure is rounded up, and a longer end may break
_CAPTION_DIGITS = 4
_TABLES_BETWEEN_FLUSHES = 10  # LaTeX holds back only a few dozen floats

Row = Sequence[str]
"""The numerals of x, y and the weights at one point."""


class Layout(NamedTuple):
    environment: str
    places: str
    type_size: str
    page_lines: int


ANY_CLASS = Layout(
    # A float with a star spans both columns, if there are two.
    "table*",
    "tp",
    # A class's own sizes and spacing could make a table too tall, and revtex then drops its end.
    r"\linespread{1}\fontsize{8}{9.5}\selectfont\setlength{\tabcolsep}{6pt}"
    r"\renewcommand{\arraystretch}{1}",
    page_lines=42,  # with the caption, these fit the short page of llncs
)
VERSION_0_1 = Layout("table", "htbp", r"\footnotesize", page_lines=48)
"""That of the first exports, by which one that nobody has edited is still known."""


def write_latex(game: Game, layout: Layout = ANY_CLASS) -> str:
    """The text of the file, for `\\input`."""
    moves = {"v": game.v} if game.symmetric else {"h": game.h, "v": game.v}
    rows = [
        [numeral(value) for value in (*point, *(move.at(point) for move in moves.values()))]
        for point in sorted({point for move in moves.values() for point in move})
    ]
    header = ["$x$", "$y$", *(f"${name}(x, y)$" for name in moves)]
    widths = _column_widths(rows)
    panel_width = sum(widths) + _COLUMN_GAP * len(widths)
    panels = max(1, min(_PAGE_WIDTH // panel_width, len(rows) // _SHORTEST_PANEL))

    lines = ["% Every number in the table is exact. To certify it: certify prove --as-is FILE"]
    for number, page in enumerate(_pages(rows, widths, layout.page_lines * panels)):
        if number and number % _TABLES_BETWEEN_FLUSHES == 0:
            lines.append(r"\clearpage")
        caption = "The point game, continued." if number else _caption(game)
        lines += [
            rf"\begin{{{layout.environment}}}[{layout.places}]",
            r"\centering",
            rf"\caption{{{caption}}}",
        ]
        lines += [r"\smallskip", layout.type_size, *_tabular(header, page, widths, panels)]
        lines.append(rf"\end{{{layout.environment}}}")
    return "\n".join(lines) + "\n"


def _caption(game: Game) -> str:
    penalty, beta, alpha = (
        _formula(numeral(value), _LONGEST_IN_CAPTION) for value in (game.penalty, *game.final_point)
    )
    weights = "$h(x, y) = v(y, x)$" if game.symmetric else "$h$ is horizontal and $v$ vertical"
    return (
        rf"A point game with penalty $\Lambda = {penalty}$ and final point $[{beta}, {alpha}]$."
        "\n"
        rf"It has bias $\varepsilon {_at_most(game.bias)}$ and"
        rf" $\varepsilon_{{\mathrm{{approx}}}} {_at_most(game.epsilon_approx)}$."
        "\n"
        f"The weights are exact, other points have none, and {weights}."
    )


def _at_most(value: Fraction) -> str:
    """An equality if the value is short, and otherwise a bound that is rounded up."""
    if len(numeral(value)) <= _LONGEST_IN_CAPTION:
        return f"= {_formula(numeral(value))}"
    return rf"\le {_formula(numeral(round_up(value, _CAPTION_DIGITS)))}"


def _formula(written: str, room: int | None = None) -> str:
    """A numeral in math mode. One that is wider than `room` may break across lines."""
    return tex.formula(written, breaks=room is not None and _width(written) > room)


def _width(written: str) -> int:
    """The room that a numeral takes, with a place for its sign."""
    return len(written.removeprefix("-")) + 1 + (_POWER_EXTRA if "E" in written else 0)


def _column_widths(rows: Sequence[Row]) -> list[int]:
    """What each column needs. If that is more than a page, the widest are cut down alike."""
    needs = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    needs[2:] = [max(need, len("v(x, y)")) for need in needs[2:]]
    room = _PAGE_WIDTH - _COLUMN_GAP * len(needs)
    most = next(n for n in range(room, 0, -1) if sum(min(need, n) for need in needs) <= room)
    return [min(need, most) for need in needs]


def _height(row: Row, widths: Sequence[int]) -> int:
    """At most so many lines of text does a row take."""
    return max(
        ceil(_width(written) / (width - tex.DIGITS_IN_A_PIECE)) if _width(written) > width else 1
        for written, width in zip(row, widths, strict=True)
    )


def _pages(rows: Sequence[Row], widths: Sequence[int], most_lines: int) -> Iterator[list[Row]]:
    page: list[Row] = []
    used = 0
    for row in rows:
        height = _height(row, widths)
        if page and used + height > most_lines:
            yield page
            page = []
            used = 0
        page.append(row)
        used += height
    yield page


def _tabular(header: Row, rows: Sequence[Row], widths: Sequence[int], panels: int) -> list[str]:
    """The rows run down the first panel, and then down the next."""
    wraps = [
        any(_width(row[column]) > width for row in rows) for column, width in enumerate(widths)
    ]
    panel = "".join(
        f"p{{{width / 2 + 1}em}}" if wrap else "l"  # a digit is half an em wide
        for width, wrap in zip(widths, wraps, strict=True)
    )
    cells = [
        [_cell(row[i], widths[i], wraps[i], is_weight=i >= 2) for i in range(len(row))]
        for row in rows
    ]
    panels = min(panels, len(rows))
    height = ceil(len(rows) / panels)
    cells += [[""] * len(header)] * (height * panels - len(rows))
    end = r" \tabularnewline" if any(wraps) else r" \\"  # \raggedright takes over \\
    body = [" & ".join(cell for row in cells[i::height] for cell in row) for i in range(height)]
    return [
        rf"\begin{{tabular}}{{{'|'.join([panel] * panels)}}}",
        r"\hline",
        " & ".join([*header] * panels) + end,
        r"\hline",
        *(line + end for line in body),
        r"\hline",
        r"\end{tabular}",
    ]


def _cell(written: str, width: int, wraps: bool, is_weight: bool) -> str:
    blank_sign = r"\phantom{-}" if is_weight and not written.startswith("-") else ""
    ragged = r"\raggedright " if wraps else ""
    return f"{ragged}${blank_sign}{_formula(written, width)}$"
