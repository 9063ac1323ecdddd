"""Analyse a quantum protocol as it was read, and hold the answer to every requirement."""

from collections.abc import Mapping
from fractions import Fraction

from certify.certificate.proof import NotProved, Proof
from certify.errors import InputError, Refuted
from certify.model import Requirements
from certify.prover.options import Options
from certify.prover.progress import Report, silent
from certify.read import Hints
from certify.read.protocols import ProtocolReading

_UNCHANGED = Fraction(0)  # the claim covers the protocol as given, so nothing has been moved


def analyse_as_required(
    reading: ProtocolReading,
    hints: Hints,
    wanted: Requirements,
    *,
    game: bool = False,
    report: Report = silent,
) -> Proof:
    """The certificate of the analysis, with the protocol's point game if `game` asks for it.

    `hints` has the penalty and the parameters with which the protocol was read. Raises `NotProved`
    for a no, with the analysis as its evidence.
    """
    from certify.prover.analysis.prove import analyse_protocol

    try:
        certificate = analyse_protocol(reading.protocol, _source(reading, hints), report)
    except InputError as error:
        raise InputError(f"{reading.name}: {error}") from None
    notes = reading.notes
    if game:
        from certify.prover.analysis.point_game import with_point_game

        report("Finding the point game")
        try:
            with_game = with_point_game(certificate)
        except Refuted as error:
            raise NotProved(str(error), notes, certificate) from None
        certificate = with_game.certificate
        notes += with_game.notes
    if unmet := certificate.unmet(wanted & reading.requirements, _UNCHANGED):
        raise NotProved("; ".join(unmet), notes, certificate)
    return Proof(certificate, _UNCHANGED, notes)


def _source(reading: ProtocolReading, hints: Hints) -> Mapping[str, str] | None:
    """What `check --source` needs to find the file and to read it again."""
    if reading.sha256 is None:
        return None
    options = Options(Hints(penalty=hints.penalty, parameters=hints.parameters))
    return {"sha256": reading.sha256, **options.hints_as_text(None)}
