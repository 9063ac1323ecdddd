"""The summary as a tabular that needs no package."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from certify.certificate import Certificate
from certify.certificate.claims import KINDS
from certify.certificate.claims.kind import Column
from certify.present.latex_text import latex_text
from certify.present.report import summary
from certify.present.report.summary import Row, ShortFigures

_SETTINGS = (
    r"{\linespread{1}\fontsize{8}{9.5}\selectfont\setlength{\tabcolsep}{2pt}"
    r"\renewcommand{\arraystretch}{1}%"
)
"""The size of the type and the gaps are ours, so that the table is alike in every class."""

STARTS = (_SETTINGS.encode(), rb"\begin{tabular}{llr")
"""How such a table begins, and how one of version 0.1 does."""

_GAP_POINTS = 4  # between two columns
_SIGN_POINTS = 4.4  # the room for one sign of a number, with a share of the room for ≤ and ×
_LEAST_COLUMN_POINTS = 30  # for a heading
_NAME_SHARE = 0.58  # of the width that the numbers leave. The rest is for what a certificate holds
_MOST_LINES = 20  # in one tabular, which cannot break across pages. A line may wrap
_UNBROKEN = re.compile(r"([^- ]{10})(?=[^- ]{2})")  # so many letters of a name fit any column

_SYMBOLS = {
    "ε_approx": r"\varepsilon_{\mathrm{approx}}",
    "Λ": r"\Lambda",
    "≤": r"\le",
    "≥": r"\ge",
    "×": r"\times",
    "…": r"\ldots",
    ",": "{,}",
}
_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_PLAIN_DIGITS = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_FORMULA = re.compile(rf"(ε_approx )?([≤≥] )?-?[0-9](,?[0-9.×…{_SUPERSCRIPTS}])*|ε_approx|Λ")
_CITED = r"\rlap{$^*$}"
_CITED_NOTE = "$^*$By Theorem 34 of arXiv:2510.03218v1."
_OF_GAME = r"\rlap{$^\dagger$}"
_OF_GAME_NOTE = r"$^\dagger$The game's own bias. No protocol is certified for it."


def _typeset(words: str) -> str:
    r"""The summary's own words, with their numbers and symbols as mathematics.

    >>> print(_typeset("bias ≤ 2.5×10⁻⁹ needs ≥ 1,000 moves"))
    bias $\le 2.5\times10^{-9}$ needs $\ge 1{,}000$ moves
    """

    def formula(match: re.Match[str]) -> str:
        text = re.sub(f"[{_SUPERSCRIPTS}]+", r"^{\g<0>}", match[0]).translate(_PLAIN_DIGITS)
        for symbol, command in _SYMBOLS.items():
            text = text.replace(symbol, command)
        return f"${text}$"

    return _FORMULA.sub(formula, words)


def _line(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \\"


def _across(columns: Mapping[str, Column], text: str) -> str:
    """A line whose one cell spans the table."""
    cell = rf"\multicolumn{{{len(columns) + 2}}}{{@{{}}p{{\linewidth}}@{{}}}}{{{text}}}"
    return _line([cell])


def _name(name: str) -> str:
    """LaTeX breaks it at hyphens and spaces, and here it is given further places."""
    pieces = _UNBROKEN.sub("\\1\0", unicodedata.normalize("NFC", name)).split("\0")
    return r"\allowbreak{}".join(map(latex_text, pieces))


def _body(row: Row, certificate: Certificate, columns: Mapping[str, Column]) -> list[str]:
    cells = [_name(row.name), row.holds]
    for figure in columns:
        cell = row.cells.get(figure)
        cells.append(_typeset(cell.text) + _OF_GAME * cell.of_game if cell else "--")
    in_words = [
        kind.columns_in_words(certificate.figures, ShortFigures(certificate.figures))
        for kind in certificate.kinds
        if kind.columns_in_words
    ]
    remarks = [rf"\quad {_typeset(remark)}" for remark in [*in_words, *row.remarks]]
    return [_line(cells), *(_across(columns, remark) for remark in remarks)]


def _column_types(rows: Sequence[Row], columns: Mapping[str, Column]) -> str:
    """The numbers take what they need, and the two columns of words share the rest of the line."""
    taken = _GAP_POINTS * (len(columns) + 1)
    for figure in columns:
        signs = max(len(row.cells[figure].text) for row in rows if figure in row.cells)
        taken += round(max(_SIGN_POINTS * signs, _LEAST_COLUMN_POINTS * (figure != "penalty"))) + 2
    rest = rf"\dimexpr\linewidth-{taken}pt\relax"
    words = "".join(f"p{{{share:.2f}{rest}}}" for share in (_NAME_SHARE, 1 - _NAME_SHARE))
    return f"@{{}}{words}{'r' * len(columns)}@{{}}"


def table(certificates: Mapping[str, Certificate]) -> str:
    """A row for each certificate, with a line below it for what fits no column.

    A long table is several tabulars, between which a page may end.
    """
    rows = summary.rows(certificates)
    in_words = {f.name for kind in KINDS.values() if kind.columns_in_words for f in kind.figures}
    columns = {name: each for name, each in summary.columns(rows).items() if name not in in_words}
    headings = [_typeset(each.heading) + _CITED * bool(each.group) for each in columns.values()]
    notes = []
    if any(column.group for column in columns.values()):
        notes.append(_CITED_NOTE)
    if any(cell.of_game for row in rows for cell in row.cells.values()):
        notes.append(_OF_GAME_NOTE)

    parts: list[list[str]] = [[]]
    for row in rows:
        body = _body(row, certificates[row.path], columns)
        if len(parts[-1]) + len(body) > _MOST_LINES:
            parts.append([])
        parts[-1] += body
    opening = [
        rf"\noindent\begin{{tabular}}{{{_column_types(rows, columns)}}}",
        r"\hline",
        _line(["Certificate", "Holds", *headings]),
        r"\hline",
    ]
    lines = [_SETTINGS]
    for part in parts:
        below = [_across(columns, note) for note in notes] if part is parts[-1] else []
        lines += [*opening, *part, r"\hline", *below, r"\end{tabular}\par"]
    return "\n".join([*lines, "}"]) + "\n"
