"""Confirm that an analysis is of the quantum protocol in a file as that file now stands.

Anyone can copy a hash, so the file is read again, and its turns must lie within the certificate's
radius of the certified ones. The claim then holds for the file's own protocol, surds and all.
"""

from pathlib import Path

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Refuted
from certify.prover.analysis.cover import not_covered
from certify.prover.options import hints_from
from certify.read.protocols import ProtocolReading, read_protocol

# `analyse --game` adds the first of these, and `compile` then the second.
_MAY_STAND_BESIDE = ("protocol", "quantum")


def compare_analysis(
    certificate: Certificate, path: Path
) -> tuple[ProtocolReading, tuple[str, ...]]:
    """The file's protocol, and sentences on how the certificate stands to it. Raises `Refuted`."""
    assert certificate.analysis is not None
    hints = hints_from(certificate.source)
    reading = read_protocol(path, penalty=hints.penalty, parameters=hints.parameters)
    if cause := not_covered(reading.protocol, certificate.analysis.protocol):
        raise Refuted(cause)
    beside = [name for name in certificate.claims if name != "analysis"]
    if foreign := [name for name in beside if name not in _MAY_STAND_BESIDE]:
        raise Refuted(f"a protocol file gives no {foreign[0]} section")

    notes = [f"Made from {path} as it now stands.", "The analysis covers the file's protocol."]
    if hints.penalty is not None:
        notes.append(f"It was read with Λ = {show(hints.penalty)}.")
    if beside:
        notes.append("The point game is a claim of its own, and is not compared with the file.")
    return reading, tuple(notes)
