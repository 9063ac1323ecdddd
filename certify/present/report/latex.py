"""The summary as a tabular that needs no package."""

import re
from collections.abc import Mapping, Sequence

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


def _across(columns: Sequence[Column], text: str) -> str:
    """A line whose one cell spans the table."""
    return _line([rf"\multicolumn{{{len(columns) + 2}}}{{l}}{{{text}}}"])


def _compiled(row: Row) -> list[str]:
    """The compiled protocol's figures in words, since three more columns would not fit a page."""
    if "messages" not in row.cells:
        return []
    bias = row.cells["quantum_bias"].text.removeprefix("≤ ")
    messages = row.cells["messages"]
    sent = f"{messages.text} message{'s' * (messages.value != 1)}"
    return [f"compiled: bias ≤ {bias}, {sent}, {row.cells['quantum_qubits'].text} register qubits"]


def _body(row: Row, columns: Sequence[Column]) -> list[str]:
    cells = [latex_text(row.name), row.holds]
    for column in columns:
        cell = row.cells.get(column.figure)
        cells.append(_typeset(cell.text) + _OF_GAME * cell.of_game if cell else "--")
    remarks = [rf"\quad {_typeset(remark)}" for remark in [*_compiled(row), *row.remarks]]
    return [_line(cells), *(_across(columns, remark) for remark in remarks)]


def table(certificates: Mapping[str, Certificate]) -> str:
    """A row for each certificate, with a line below it for what fits no column."""
    rows = summary.rows(certificates)
    columns = [column for column in summary.columns(rows) if column.group != summary.COMPILED]
    headings = [_typeset(column.heading) + _CITED * bool(column.group) for column in columns]
    notes = []
    if any(column.group for column in columns):
        notes.append(_CITED_NOTE)
    if any(cell.of_game for row in rows for cell in row.cells.values()):
        notes.append(_OF_GAME_NOTE)
    lines = [
        START + "r" * (len(columns) - 1) + "}",
        r"\hline",
        _line(["Certificate", "Holds", *headings]),
        r"\hline",
        *(line for row in rows for line in _body(row, columns)),
        r"\hline",
        *(_across(columns, rf"\footnotesize {note}") for note in notes),
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"
