"""`certify bounds`."""

from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.api.reporting import FIGURE_FORMATS
from certify.checker import show
from certify.cli import common
from certify.errors import Exit, InputError
from certify.gate.outputs import destination
from certify.gate.together import Output, save_together
from certify.model.numbers import text
from certify.present.progress import progress_display
from certify.present.terminal import columns, screen_width

_OTHER_PROTOCOL = (
    "These figures are the game's. The certificate's protocol does not come from this theorem, "
    "and has its own. So c1 and δ, unless given, are chosen as plain `certify prove` would."
)
_SWEEP = "A sweep"
_DIGITS = 12
_SWEEP_DIGITS = 4
_PLOT_ENDINGS = [f".{name}" for name in FIGURE_FORMATS]


def bounds(
    certificate: Annotated[Path, typer.Argument(metavar="CERT", help="A game's certificate.")],
    c1: common.C1 = None,
    delta: common.Delta = None,
    digits: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="Significant digits of the two bounds between which each value is shown to lie. "
            f"By default {_DIGITS}, and {_SWEEP_DIGITS} in a sweep.",
        ),
    ] = None,
    sweep: Annotated[
        bool,
        typer.Option(
            "--sweep",
            help="Show a table over many choices. --c1 and --delta may then be lists, as X,X,...",
            rich_help_panel=_SWEEP,
        ),
    ] = False,
    csv: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Also write the table here.", rich_help_panel=_SWEEP),
    ] = None,
    plot: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="Also draw it, as .pdf, .svg or .png.", rich_help_panel=_SWEEP
        ),
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Show the quantities of Theorem 36, as we prove it and as the paper prints it.

    That theorem turns a game into a protocol. Each quantity is shown between two bounds, by default
    at the certificate's own --c1 and --delta.

    Example: certify bounds CERT --delta 1e-6 --digits 30
    """
    if sweep or csv or plot:
        places = _SWEEP_DIGITS if digits is None else digits
        return _sweep(certificate, c1, delta, places, csv, plot, as_json)
    digits = _DIGITS if digits is None else digits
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


def _sweep(
    certificate: Path,
    c1: str | None,
    delta: str | None,
    digits: int,
    csv: str | None,
    plot: str | None,
    as_json: bool,
) -> Exit:
    from certify.prover.sweep import COLUMNS

    table = csv and destination(csv, "sweep", ".csv", [certificate])
    picture = plot and destination(plot, "sweep", ".pdf", [certificate])
    if picture and picture.suffix not in _PLOT_ENDINGS:
        raise InputError(f"--plot: the name must end in one of {', '.join(_PLOT_ENDINGS)}")
    c1s = None if c1 is None else common.grid_values(c1, "--c1")
    deltas = None if delta is None else common.grid_values(delta, "--delta")
    with progress_display("Sweeping"):
        found = api.sweep(certificate, c1=c1s, delta=deltas, digits=digits)
        outputs = []
        if table:
            outputs.append(Output(table, found.csv.encode(), ",".join(COLUMNS).encode()))
        if picture:
            from certify.present.figures.canvas import to_bytes

            outputs.append(Output(picture, to_bytes(api.plot(found), picture.suffix[1:])))
    save_together(outputs, [certificate])
    refusals = dict.fromkeys(choice.refusal for choice in found.choices if choice.refusal)
    lines = [
        *columns([COLUMNS, *(choice.cells() for choice in found.choices)]),
        "",
        *(f"Not allowed: {refusal}." for refusal in refusals),
        *(f"Wrote {output.path}." for output in outputs),
        "Proved: each value is at least its formula's. `certify prove --c1 X --delta X` certifies "
        "the protocol of one choice.",
    ]
    choices = [
        each.bounds.as_json()
        if each.bounds
        else {"c1": text(each.c1), "delta": text(each.delta), "refused": each.refusal}
        for each in found.choices
    ]
    fields = {"choices": choices, "written": [str(output.path) for output in outputs]}
    return common.emit(as_json, Exit.PROVED, fields, lines)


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
