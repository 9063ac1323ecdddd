"""Certificates for the baselines that are point games."""

from fractions import Fraction

from certify.certificate import Certificate
from certify.errors import InputError
from certify.literature import mochon, spekkens_rudolph
from certify.model import HALF, Requirements
from certify.model.numbers import text
from certify.prover.certificate_writer import make_certificate
from certify.prover.theorem36.construct import construct


def certify_spekkens_rudolph(penalty: Fraction) -> Certificate:
    """The 8-round protocol for this penalty, at about the least bias of its family."""
    command = f"certify baseline spekkens-rudolph --penalty {text(penalty)}"
    _, bias = spekkens_rudolph.best_bias(penalty)
    protocol = spekkens_rudolph.protocol(penalty, bias)
    return make_certificate(penalty, protocol=protocol, source={"command": command})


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
