"""`prove`: from a game as read to a certificate, or to the evidence that there is none."""

from certify.certificate.proof import NotProved, Proof
from certify.errors import InputError, Refuted
from certify.model import Protocol
from certify.prover.attempt import Attempt
from certify.prover.options import Options
from certify.prover.progress import Report, silent
from certify.prover.prove_game import prove_game
from certify.prover.prove_protocol import prove_protocol
from certify.read import Reading


def prove(reading: Reading, options: Options, report: Report = silent) -> Proof:
    """Raises `NotProved`, with any evidence, if the answer is no."""
    if options.max_change < 0:
        raise InputError("max_change: must not be negative")
    if options.as_is:
        reading = reading.as_written()
    attempt = Attempt(reading, options, report)
    try:
        if isinstance(reading.subject, Protocol):
            return prove_protocol(reading.subject, attempt)
        return prove_game(reading.subject, attempt)
    except NotProved:
        raise
    except Refuted as error:
        raise NotProved(str(error), attempt.notes) from None
