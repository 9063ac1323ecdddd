"""The summary as a tabular that needs no package."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from certify.certificate import Certificate
from certify.present.report import summary
from certify.present.report.summary import Column, Row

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


def _spanning(count: int, alignment: str, text: str) -> str:
    return rf"\multicolumn{{{count}}}{{{alignment}}}{{{text}}}"


def _header(columns: Sequence[Column]) -> list[str]:
    headings = _line(["Certificate", "Holds", *(_typeset(column.heading) for column in columns)])
    if not any(column.group for column in columns):
        return [headings]
    groups = ["", ""]
    for group, members in groupby(columns, key=lambda column: column.group):
        groups.append(_spanning(len(list(members)), "c", group.capitalize()))
    return [_line(groups), headings]


def _body(row: Row, columns: Sequence[Column]) -> list[str]:
    cells = [latex_text(row.name), row.holds]
    for column in columns:
        cell = row.cells.get(column.figure)
        cells.append(_typeset(cell.text) + _OF_GAME * cell.of_game if cell else "--")
    width = len(columns) + 2
    remarks = [_spanning(width, "l", rf"\quad {_typeset(remark)}") for remark in row.remarks]
    return [_line(cells), *(_line([remark]) for remark in remarks)]


def table(certificates: Mapping[str, Certificate]) -> str:
    rows = summary.rows(certificates)
    columns = summary.columns(rows)
    lines = [START + "r" * (len(columns) - 1) + "}", r"\hline", *_header(columns), r"\hline"]
    for row in rows:
        lines += _body(row, columns)
    lines.append(r"\hline")
    if any(cell.of_game for row in rows for cell in row.cells.values()):
        lines.append(_line([_spanning(len(columns) + 2, "l", rf"\footnotesize {_OF_GAME_NOTE}")]))
    return "\n".join([*lines, r"\end{tabular}", ""])
