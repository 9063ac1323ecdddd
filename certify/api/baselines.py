"""The protocols of the literature: `baseline`."""

from certify.api import arguments
from certify.api.arguments import Number
from certify.errors import InputError
from certify.literature.catalogue import Baseline, Name


def baseline(
    name: str,
    *,
    penalty: Number = 0,
    digits: int = 12,
    k: int = 2,
    omega: Number = "0.1",
    gamma: int = 30,
    max_bias: Number | None = None,
) -> Baseline:
    """Certify a protocol or game from the literature, or enclose a published formula.

    Args:
        name: "spekkens-rudolph", "mochon-ladder", "dip-dip-boom" or "abdr".
        penalty: Λ.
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

    >>> baseline("spekkens-rudolph", penalty=1).certificate.figures["rounds"]
    8
    >>> print(baseline("abdr", penalty=16).values["bias"])
    0.25
    """
    from certify.literature import baselines

    if name not in tuple(Name):
        raise InputError(f"name: expected one of {', '.join(Name)}, not {name!r}")
    lam = arguments.number(penalty, "penalty")
    limit = arguments.optional(max_bias, "max_bias")
    if limit is not None and name != Name.MOCHON_LADDER:
        raise InputError(f"--max-bias: only {Name.MOCHON_LADDER} has a choice of protocols")
    if name == Name.SPEKKENS_RUDOLPH:
        return baselines.cross_checked_spekkens_rudolph(lam)
    if name == Name.MOCHON_LADDER:
        if lam:
            raise InputError("--penalty: Mochon's ladder is a game for Λ = 0")
        return baselines.ladder(k, arguments.number(omega, "omega"), gamma, limit)
    return baselines.formula(Name(name), lam, digits)
