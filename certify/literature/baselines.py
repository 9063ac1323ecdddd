"""Certificates for the baselines that are point games."""

from fractions import Fraction

from certify.certificate import Certificate
from certify.literature import mochon, spekkens_rudolph
from certify.model.numbers import text
from certify.prover.certificate_writer import make_certificate


def certify_spekkens_rudolph(penalty: Fraction) -> Certificate:
    command = f"certify baseline spekkens-rudolph --penalty {text(penalty)}"
    protocol = spekkens_rudolph.protocol(penalty, spekkens_rudolph.best_bias(penalty)[1])
    return make_certificate(penalty, protocol=protocol, source={"command": command})


def certify_ladder(k: int, omega: Fraction, gamma: int) -> Certificate:
    command = f"certify baseline mochon-ladder --k {k} --omega {text(omega)} --gamma {gamma}"
    game = mochon.best_ladder(k, omega, gamma)
    return make_certificate(game.penalty, game=game, source={"command": command})
