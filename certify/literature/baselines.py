"""The baselines that are point games, and those that are formulas."""

from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import InputError, Undecided
from certify.literature import formulas, mochon, spekkens_rudolph
from certify.literature.catalogue import Baseline, Name
from certify.model import HALF, Requirements
from certify.model.numbers import text
from certify.prover.certificate_writer import make_certificate
from certify.prover.theorem36.construct import construct

_SDP_TOLERANCE = 1e-5
"""The SDP solver is good to about 10⁻⁷, so a greater difference than this is no rounding."""


def certify_spekkens_rudolph(penalty: Fraction) -> Certificate:
    """The 8-round protocol for this penalty, at about the least bias of its family."""
    command = f"certify baseline spekkens-rudolph --penalty {text(penalty)}"
    _, bias = spekkens_rudolph.best_bias(penalty)
    protocol = spekkens_rudolph.protocol(penalty, bias)
    return make_certificate(penalty, protocol=protocol, source={"command": command})


def cross_checked_spekkens_rudolph(penalty: Fraction) -> Baseline:
    """That protocol, with notes that compare its certified bias with the two cheating SDPs."""
    certificate = certify_spekkens_rudolph(penalty)
    low, high = spekkens_rudolph.best_bias(penalty)
    best = f"This family's best bias lies between {show(low)} and {show(high)}."
    try:
        alice, bob = spekkens_rudolph.cheating_biases(penalty, HALF + high)
    except Undecided as error:
        skipped = f"The SDP cross-check was not made: {error}."
        return Baseline(certificate, (best, skipped), {"sdp": None})
    agrees = max(abs(alice - high), abs(bob - high)) <= _SDP_TOLERANCE
    compared = (
        f"Cross-check in floating point, at x = {show(HALF + high)}: the cheating SDPs give Alice "
        f"{alice:.7f} and Bob {bob:.7f}, which {'agrees' if agrees else 'DISAGREES'}."
    )
    details = {"sdp": {"alice": alice, "bob": bob, "agrees": agrees}}
    return Baseline(certificate, (best, compared), details)


def certify_ladder(
    k: int, omega: Fraction, gamma: int, max_bias: Fraction | None = None
) -> Certificate:
    """Mochon's ladder, and the protocol with the fewest rounds that plays it within `max_bias`.

    By default that is 1.1 times the ladder's bias. The ladder is then certified alone if its bias
    is the trivial ½ or more, or if its protocol is past the limits of a certificate.
    """
    command = f"certify baseline mochon-ladder --k {k} --omega {text(omega)} --gamma {gamma}"
    if max_bias is not None:
        command += f" --max-bias {text(max_bias)}"
    source = {"command": command}
    game = mochon.best_ladder(k, omega, gamma)
    if game.bias < HALF or max_bias is not None:
        protocol = construct(game, Requirements(max_bias=max_bias)).protocol
        try:
            return make_certificate(game.penalty, game=game, protocol=protocol, source=source)
        except InputError:
            if max_bias is not None:
                raise
    return make_certificate(game.penalty, game=game, source=source)


def ladder(k: int, omega: Fraction, gamma: int, max_bias: Fraction | None) -> Baseline:
    """`certify_ladder`, with notes on where the ladder ends and on why it may have no protocol."""
    certificate = certify_ladder(k, omega, gamma, max_bias)
    zeta = text((certificate.figures["game_bias"] + HALF) / omega)
    notes = (f"The least ζ that works is {zeta}.", *_why_no_protocol(certificate))
    return Baseline(certificate, notes, {"zeta": zeta})


def _why_no_protocol(certificate: Certificate) -> list[str]:
    """A note for a ladder that is certified alone, and none for one with a protocol."""
    if "protocol" in certificate.claims:
        return []
    if certificate.figures["game_bias"] >= HALF:
        return ["No protocol: a bias of 1/2 or more is no result. Try a greater --gamma."]
    return ["No protocol: it would be past the limits of a certificate. Try a smaller --gamma."]


def formula(name: Name, penalty: Fraction, digits: int) -> Baseline:
    """Enclosures of the values of the published formulas for ABDR04 or Dip-Dip-Boom."""
    enclose = formulas.abdr if name is Name.ABDR else formulas.dip_dip_boom
    label = (
        f"These enclose the values of the published {name} formulas at Λ = {show(penalty)}. "
        "They are not a certificate of any protocol."
    )
    return Baseline(None, (label,), values=enclose(penalty, digits))
