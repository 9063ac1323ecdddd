"""`certify baseline`."""

from typing import Annotated

import typer

from certify.api import baselines
from certify.cli import common
from certify.errors import Exit, InputError
from certify.gate.outputs import destination
from certify.literature.catalogue import Name
from certify.model.numbers import text
from certify.present.terminal import columns

_LADDER = "mochon-ladder"
_TURNS = "Analyse the quantum protocol, in place of a point game or a formula"


def baseline(
    name: Annotated[Name, typer.Argument(metavar="NAME", help=f"One of {', '.join(Name)}.")],
    penalty: Annotated[str, typer.Option(metavar="X", help=common.PENALTY_HELP)] = "0",
    output: common.Output = None,
    messages: Annotated[
        str | None,
        common.number_option(
            "--messages", "The length of dip-dip-boom, or of mochon-2004 (5).", "N", _TURNS
        ),
    ] = None,
    delta: Annotated[
        str | None,
        common.number_option(
            "--delta",
            "The δ of abdr or kerenidis-nayak: a number, best, or for abdr paper (2/√Λ).",
            panel=_TURNS,
        ),
    ] = None,
    x: Annotated[
        str | None,
        common.number_option("--x", "The x of spekkens-rudolph: a number, or best.", panel=_TURNS),
    ] = None,
    digits: common.Digits = 12,
    k: Annotated[
        int,
        typer.Option(
            "--k",
            "-k",
            metavar="N",
            help="Each rung has 2N points. The bias tends to 1/(4N+2).",
            rich_help_panel=_LADDER,
        ),
    ] = 2,
    omega: Annotated[
        str,
        typer.Option(
            metavar="X",
            help="The distance ω between neighbouring coordinates.",
            rich_help_panel=_LADDER,
        ),
    ] = "0.1",
    gamma: Annotated[
        int,
        typer.Option(
            metavar="N", help="The ladder's height Γ, in steps of ω.", rich_help_panel=_LADDER
        ),
    ] = 30,
    max_bias: Annotated[
        str | None,
        common.number_option(
            "--max-bias", "The protocol's bias: by default 1.1 times the game's.", "X", _LADDER
        ),
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Certify a protocol or game from the literature, or enclose a published formula.

    Example: certify baseline spekkens-rudolph --penalty 1
    """
    lam = common.number(penalty, "--penalty")
    path = destination(output, name)
    found = baselines.baseline(
        name,
        penalty=lam,
        messages=messages,
        delta=delta,
        x=x,
        digits=digits,
        k=k,
        omega=common.number(omega, "--omega"),
        gamma=gamma,
        max_bias=common.optional(max_bias, "--max-bias"),
    )
    if found.certificate:
        return common.announce(as_json, found.certificate, path, found.notes, **found.details)
    if output:
        option = "--delta" if name is Name.ABDR else "--messages"
        raise InputError(
            f"-o: without {option}, {name} is a published formula, "
            "so there is no certificate to write"
        )
    fields = {
        "verdict": "formula",
        "penalty": text(lam),
        "values": {key: value and value.as_text() for key, value in found.values.items()},
        "notes": list(found.notes),
    }
    rows = [[key, str(value or "undefined")] for key, value in found.values.items()]
    return common.emit(as_json, Exit.PROVED, fields, [*columns(rows), *found.notes])
