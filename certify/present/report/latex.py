"""The summary as a tabular that needs no package."""

import re
from collections.abc import Mapping, Sequence

from certify.certificate import Certificate
from certify.certificate.claims import KINDS
from certify.certificate.claims.kind import Column
from certify.present.report import summary
from certify.present.report.summary import Row, ShortFigures

START = r"\begin{tabular}{llr"
"""How every such table begins."""

_ESCAPES = {
    **{sign: rf"\{sign}" for sign in "&%$#{}"},
    "_": r"\_",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # after the \\ that ends a row, LaTeX would take either of these for an option
    "*": "{*}",
}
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


def latex_text(text: str) -> str:
    r"""Text from a file, with nothing that LaTeX would act on.

    >>> print(latex_text(r"50%_\input{x} é"))
    50\%\_\textbackslash{}input\{x\} ?
    """
    return "".join(_ESCAPES.get(c, c if c.isascii() and c.isprintable() else "?") for c in text)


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
    return _line([rf"\multicolumn{{{len(columns) + 2}}}{{l}}{{{text}}}"])


def _body(row: Row, certificate: Certificate, columns: Mapping[str, Column]) -> list[str]:
    cells = [latex_text(row.name), row.holds]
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


def table(certificates: Mapping[str, Certificate]) -> str:
    """A row for each certificate, with a line below it for what fits no column."""
    rows = summary.rows(certificates)
    in_words = {f.name for kind in KINDS.values() if kind.columns_in_words for f in kind.figures}
    columns = {name: each for name, each in summary.columns(rows).items() if name not in in_words}
    headings = [_typeset(each.heading) + _CITED * bool(each.group) for each in columns.values()]
    notes = []
    if any(column.group for column in columns.values()):
        notes.append(_CITED_NOTE)
    if any(cell.of_game for row in rows for cell in row.cells.values()):
        notes.append(_OF_GAME_NOTE)
    lines = [
        START + "r" * (len(columns) - 1) + "}",
        r"\hline",
        _line(["Certificate", "Holds", *headings]),
        r"\hline",
        *(line for row in rows for line in _body(row, certificates[row.path], columns)),
        r"\hline",
        *(_across(columns, rf"\footnotesize {note}") for note in notes),
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"
