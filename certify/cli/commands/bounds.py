"""`certify bounds`."""

from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.checker import show
from certify.cli import common
from certify.errors import Exit
from certify.present.terminal import columns, screen_width

_OTHER_PROTOCOL = (
    "These figures are the game's. The certificate's protocol does not come from this theorem, "
    "and has its own."
)


def bounds(
    certificate: Annotated[Path, typer.Argument(metavar="CERT", help="A game's certificate.")],
    c1: common.C1 = None,
    delta: common.Delta = None,
    digits: common.Digits = 12,
    as_json: common.Json = False,
) -> Exit:
    """Show the quantities of Theorem 36, as we prove it and as the paper prints it.

    That theorem turns a game into a protocol. Each quantity is shown between two bounds, by default
    at the certificate's own --c1 and --delta.

    Example: certify bounds CERT --delta 1e-6 --digits 30
    """
    chosen_c1 = common.optional(c1, "--c1")
    chosen_delta = common.optional(delta, "--delta")
    checked = api.check(certificate)
    found = api.bounds(checked, c1=chosen_c1, delta=chosen_delta, digits=digits)
    forms = {"proved": found.proved, "as_printed": found.as_printed}
    rows = [[name, *(str(table[name] or "-") for table in forms.values())] for name in found.proved]
    lines = [
        *_table(list(forms), rows),
        "",
        *([_OTHER_PROTOCOL] if checked.protocol and not checked.theorem else []),
        *(f"Printed form claims too much: {flag}." for flag in found.flags),
        f"Proved: each enclosure holds its formula's value at c1 = {show(found.c1)} and "
        f"δ = {show(found.delta)}. Only the proved form is ever certified.",
    ]
    return common.emit(as_json, Exit.PROVED, found.as_json(), lines)


def _table(forms: list[str], rows: list[list[str]]) -> list[str]:
    """The forms side by side, or one under the other where a terminal has no room for that."""
    side_by_side = columns([["", *forms], *rows])
    width = screen_width()
    if width is None or max(map(len, side_by_side)) <= width:
        return side_by_side
    stacked = []
    for name, *values in rows:
        for form, value in zip(forms, values, strict=True):
            stacked.append([name if form == forms[0] else "", form, value])
    return columns(stacked)
