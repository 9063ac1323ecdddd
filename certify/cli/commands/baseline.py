"""`certify baseline`."""

from enum import StrEnum
from fractions import Fraction
from typing import Annotated, Any

import typer

from certify.certificate import Certificate
from certify.checker import show
from certify.cli import common
from certify.errors import Exit, InputError, Undecided
from certify.model import HALF
from certify.model.numbers import text
from certify.present.terminal import columns

_LADDER = "mochon-ladder"
_SDP_TOLERANCE = 1e-5
"""The SDP solver is good to about 10⁻⁷, so a greater difference than this is no rounding."""


class Name(StrEnum):
    SPEKKENS_RUDOLPH = "spekkens-rudolph"
    MOCHON_LADDER = "mochon-ladder"
    DIP_DIP_BOOM = "dip-dip-boom"
    ABDR = "abdr"


def baseline(
    name: Annotated[Name, typer.Argument(metavar="NAME", help=f"One of {', '.join(Name)}.")],
    penalty: Annotated[str, typer.Option(metavar="X", help=common.PENALTY_HELP)] = "0",
    output: common.Output = None,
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
    from certify.literature import baselines

    lam = common.number(penalty, "--penalty")
    path = common.destination(output, name)
    if max_bias is not None and name is not Name.MOCHON_LADDER:
        raise InputError(f"--max-bias: only {_LADDER} has a choice of protocols")
    if name is Name.SPEKKENS_RUDOLPH:
        certificate = baselines.certify_spekkens_rudolph(lam)
        notes, fields = _cross_check(lam)
        return common.announce(as_json, certificate, path, notes, **fields)
    if name is Name.MOCHON_LADDER:
        if lam:
            raise InputError("--penalty: Mochon's ladder is a game for Λ = 0")
        step = common.number(omega, "--omega")
        limit = common.optional(max_bias, "--max-bias")
        certificate = baselines.certify_ladder(k, step, gamma, limit)
        zeta = text((certificate.figures["game_bias"] + HALF) / step)
        notes = [f"The least ζ that works is {zeta}.", *_why_no_protocol(certificate)]
        return common.announce(as_json, certificate, path, notes, zeta=zeta)
    return _formula(name, lam, digits, output, as_json)


def _why_no_protocol(ladder: Certificate) -> list[str]:
    """A note for a ladder that is certified alone, and none for one with a protocol."""
    if "protocol" in ladder.claims:
        return []
    if ladder.figures["game_bias"] >= HALF:
        return ["No protocol: a bias of 1/2 or more is no result. Try a greater --gamma."]
    return ["No protocol: it would be past the limits of a certificate. Try a smaller --gamma."]


def _cross_check(penalty: Fraction) -> tuple[list[str], dict[str, Any]]:
    """Notes and JSON fields that compare the certified bias with the two cheating SDPs."""
    from certify.literature.spekkens_rudolph import best_bias, cheating_biases

    low, high = best_bias(penalty)
    notes = [f"This family's best bias lies between {show(low)} and {show(high)}."]
    try:
        alice, bob = cheating_biases(penalty, HALF + high)
    except Undecided as error:
        return [*notes, f"The SDP cross-check was not made: {error}."], {"sdp": None}
    agrees = max(abs(alice - high), abs(bob - high)) <= _SDP_TOLERANCE
    notes.append(
        f"Cross-check in floating point, at x = {show(HALF + high)}: the cheating SDPs give Alice "
        f"{alice:.7f} and Bob {bob:.7f}, which {'agrees' if agrees else 'DISAGREES'}."
    )
    return notes, {"sdp": {"alice": alice, "bob": bob, "agrees": agrees}}


def _formula(name: Name, penalty: Fraction, digits: int, output: str | None, as_json: bool) -> Exit:
    """Print enclosures of a published formula's values."""
    from certify.literature import formulas

    if output:
        raise InputError(f"-o: {name} is a published formula, so there is no certificate to write")
    formula = formulas.abdr if name is Name.ABDR else formulas.dip_dip_boom
    values = formula(penalty, digits)
    label = (
        f"These enclose the values of the published {name} formulas at Λ = {show(penalty)}. "
        "They are not a certificate of any protocol."
    )
    fields = {
        "verdict": "formula",
        "penalty": text(penalty),
        "values": {key: value and value.as_text() for key, value in values.items()},
        "notes": [label],
    }
    rows = [[key, str(value or "undefined")] for key, value in values.items()]
    return common.emit(as_json, Exit.PROVED, fields, [*columns(rows), label])
