"""The protocols of the literature: `baseline`."""

from fractions import Fraction

from certify.api import arguments
from certify.api.arguments import Number
from certify.errors import InputError
from certify.literature.catalogue import BEST, PAPER, Baseline, Name

# The options that only some baselines take.
_TAKEN_BY = {
    "--max-bias": (Name.MOCHON_LADDER,),
    "--messages": (Name.DIP_DIP_BOOM, Name.MOCHON_2004),
    "--delta": (Name.ABDR, Name.KERENIDIS_NAYAK),
    "--x": (Name.SPEKKENS_RUDOLPH,),
}


def baseline(
    name: str,
    *,
    penalty: Number = 0,
    messages: Number | None = None,
    delta: Number | None = None,
    x: Number | None = None,
    digits: int = 12,
    k: int = 2,
    omega: Number = "0.1",
    gamma: int = 30,
    max_bias: Number | None = None,
) -> Baseline:
    """Certify a protocol or game from the literature, or enclose a published formula.

    Args:
        name: "spekkens-rudolph", "mochon-ladder", "dip-dip-boom", "abdr", "ambainis",
            "kerenidis-nayak" or "mochon-2004".
        penalty: Λ.
        messages: The length of "dip-dip-boom", which without it gives the formulas for its limit,
            or of "mochon-2004", where it is 5 by default.
        delta: The δ of "abdr", which without it gives the published formula, or of
            "kerenidis-nayak". "best" balances the two cheaters, and "paper" is ABDR04's 2/√Λ.
        x: Analyse the turns of "spekkens-rudolph" with this x, or the "best". Without it, the
            certificate is of the point game.
        digits: Significant digits of the two bounds on each value of a formula.
        k: Each rung of Mochon's ladder has 2k points. Its bias tends to 1/(4k+2).
        omega: The distance ω between neighbouring coordinates of the ladder.
        gamma: The ladder's height Γ, in steps of ω.
        max_bias: The bias of the protocol that plays the ladder. By default 1.1 times the game's.

    Returns:
        The `certificate`, or for a formula its `values`, with `notes` on either.

    Raises:
        Refuted: There is no valid ladder of this shape, or none within `max_bias`.
        InputError: An argument cannot be read, or does not apply to this baseline.
        Undecided: A solver gave up.

    >>> found = baseline("abdr", penalty=9, delta=0.2)
    >>> round(float(found.certificate.figures["analysis_bias"]), 8)
    0.1
    >>> print(baseline("abdr", penalty=16).values["bias"])
    0.25
    """
    from certify.literature import baselines

    if name not in tuple(Name):
        raise InputError(f"name: expected one of {', '.join(Name)}, not {name!r}")
    name = Name(name)
    lam = arguments.number(penalty, "penalty")
    for (flag, names), given in zip(_TAKEN_BY.items(), (max_bias, messages, delta, x), strict=True):
        if given is not None and name not in names:
            raise InputError(f"{flag}: only {' and '.join(names)} can take it")
    if name is Name.MOCHON_LADDER:
        if lam:
            raise InputError("--penalty: Mochon's ladder is a game for Λ = 0")
        limit = arguments.optional(max_bias, "max_bias")
        return baselines.ladder(k, arguments.number(omega, "omega"), gamma, limit)
    if messages is None and delta is None and x is None:
        if name is Name.SPEKKENS_RUDOLPH:
            return baselines.cross_checked_spekkens_rudolph(lam)
        if name in (Name.ABDR, Name.DIP_DIP_BOOM):
            return baselines.formula(name, lam, digits)
    return _analysed(name, lam, messages, delta, x)


def _analysed(
    name: Name, penalty: Fraction, messages: Number | None, delta: Number | None, x: Number | None
) -> Baseline:
    from certify.literature import analysed

    length = arguments.whole(messages, "--messages")
    match name:
        case Name.SPEKKENS_RUDOLPH:
            return analysed.spekkens_rudolph(penalty, _choice(x, "--x"))
        case Name.AMBAINIS:
            return analysed.ambainis(penalty)
        case Name.ABDR if delta == PAPER:
            return analysed.abdr_as_published(penalty)
        case Name.ABDR | Name.KERENIDIS_NAYAK:
            return analysed.commitment(name, penalty, _choice(delta, "--delta"))
        case Name.DIP_DIP_BOOM if length is not None:
            return analysed.dip_dip_boom(penalty, length)
    return analysed.mochon_2004(penalty, length)


def _choice(given: Number | None, flag: str) -> Fraction | None:
    """A parameter's value, or None for the best."""
    return None if given == BEST else arguments.optional(given, flag)
