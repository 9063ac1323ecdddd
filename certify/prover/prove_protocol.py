"""`prove` for a file that holds a time-dependent game: repair it if need be, and certify it."""

from certify.certificate.proof import Proof
from certify.errors import Refuted
from certify.model import Protocol
from certify.prover.attempt import Attempt
from certify.prover.certificate_writer import make_certificate
from certify.prover.frames import widest_frame
from certify.prover.refusal import beyond_repair
from certify.prover.repair.protocol import repair_protocol


def prove_protocol(protocol: Protocol, attempt: Attempt) -> Proof:
    """Raises `NotProved` if the protocol is beyond repair, or misses a requirement."""
    options = attempt.options
    if options.fixes_theorem:
        attempt.notes.append("c1 and δ are not used: the file already gives a protocol.")
    failures = attempt.find_invalid_lines(protocol.directed_moves())
    fault = _fault_in_frames(protocol)
    if fault:
        attempt.notes.append(f"As read, {fault}.")

    exact: Protocol | None = protocol
    if failures or fault:
        attempt.report("Repairing the protocol")
        exact = repair_protocol(protocol, options.max_change) if options.may_change else None
    if exact is None:
        raise beyond_repair(attempt, failures, fault)

    change = protocol.change_to(exact)
    if change:
        attempt.note_change(change)
    attempt.report("Writing and checking the certificate")
    certificate = make_certificate(exact.penalty, protocol=exact, source=attempt.source(change))
    return attempt.finish(certificate, change)


def _fault_in_frames(protocol: Protocol) -> str | None:
    """Why the frames do not lead from the start to the final point, if they do not."""
    try:
        widest_frame(protocol)
    except Refuted as error:
        return str(error)
    return None
