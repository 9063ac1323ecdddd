"""Put exact results, with their witnesses, into a certificate, and pass it through the checker."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from certify import checker
from certify.certificate import Certificate, claims
from certify.certificate.claims.fields import Section
from certify.certificate.layout import to_bytes
from certify.errors import InputError, Refuted
from certify.model import (
    Counterexample,
    Direction,
    Game,
    LowerBound,
    Obstruction,
    Protocol,
    Quantum,
    Theorem,
    Violation,
    Weights,
    Witness,
)
from certify.model.numbers import text
from certify.prover.frames import widest_frame
from certify.prover.lines.decide import decide


def make_certificate(
    penalty: Fraction,
    *,
    game: Game | None = None,
    theorem: Theorem | None = None,
    protocol: Protocol | None = None,
    counterexample: Counterexample | None = None,
    obstruction: Obstruction | None = None,
    lower_bound: LowerBound | None = None,
    source: Mapping[str, str] | None = None,
) -> Certificate:
    """The certificate of these sections. Raises `Refuted` if any of them is not true."""
    document: dict[str, Any] = {"format": checker.FORMAT, "penalty": text(penalty)}
    if source:
        document["source"] = dict(source)
    if game:
        document["game"] = claims.game.write(game, _witnesses)
    if theorem:
        document["theorem"] = claims.theorem.write(theorem)
    if protocol:
        document["protocol"] = _protocol(protocol)
    if counterexample:
        document["counterexample"] = claims.counterexample.write(counterexample)
    if obstruction:
        document["obstruction"] = claims.obstruction.write(obstruction)
    if lower_bound:
        document["lower_bound"] = claims.lower_bound.write(lower_bound)
    return with_sections(document)


def with_protocol(certificate: Certificate, protocol: Protocol) -> Certificate:
    """The certificate with a `protocol` section. Raises `Refuted` if a move is not valid."""
    return with_sections(certificate.document, protocol=_protocol(protocol))


def with_quantum(certificate: Certificate, quantum: Quantum) -> Certificate:
    """The certificate with a `quantum` section. Raises `Refuted` if the matrices do not hold."""
    if "protocol" not in certificate.document:
        raise InputError("the certificate has no protocol for the matrices to belong to")
    protocol = certificate.document["protocol"]
    try:
        figures = checker.quantum_figures(protocol, certificate.penalty, quantum.slack)
    except checker.Rejected as error:
        raise Refuted(str(error)) from None
    return with_sections(certificate.document, quantum=claims.quantum.write(quantum, figures))


def with_sections(document: Mapping[str, Any], **sections: Section) -> Certificate:
    """The document with these sections added, in the earliest format that can hold them all."""
    whole = {**document, **sections}
    return Certificate(to_bytes({**whole, "format": checker.format_of(whole)}))


def _protocol(protocol: Protocol) -> Section:
    return claims.protocol.write(protocol, widest_frame(protocol), _witnesses)


def _witnesses(weights: Weights, direction: Direction) -> dict[Fraction, Witness]:
    """The witness of each line of a move. Raises `Refuted` at a line that is not valid."""
    witnesses = {}
    for at, line in weights.lines(direction).items():
        verdict = decide(line)
        if isinstance(verdict, Violation):
            raise Refuted(f"{checker.line_name(direction, at)} is not valid")
        witnesses[at] = verdict
    return witnesses
