"""`prove` for a file that holds a time-dependent game: repair it if need be, and certify it."""

from collections.abc import Sequence
from fractions import Fraction

from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.errors import Refuted
from certify.model import Counterexample, Protocol
from certify.model.numbers import round_up, text
from certify.prover.attempt import FLAG_DIGITS, Attempt
from certify.prover.certificate_writer import make_certificate
from certify.prover.frames import widest_frame
from certify.prover.lines.counterexample import most_telling
from certify.prover.refusal import beyond_repair, refusal
from certify.prover.repair.tight.choice import ProtocolRepair, Repair
from certify.prover.repair.tight.distance import drift_in_words
from certify.prover.repair.tight.precision import (
    FEWEST_DIGITS,
    NotRounding,
    has_rounded_decimals,
    precision_of,
)
from certify.read import Reading


def prove_protocol(protocol: Protocol, attempt: Attempt) -> Proof:
    """Raises `NotProved` if the protocol is beyond repair, or misses a requirement."""
    if attempt.options.fixes_theorem:
        attempt.notes.append("c1 and δ are not used: the file already gives a protocol.")
    if attempt.options.few_decimals:
        attempt.notes.append(
            "The weights keep their digits: only those of h and v can be shortened."
        )
    failures = attempt.find_invalid_lines(protocol.directed_moves())
    fault = _fault_in_frames(protocol)
    if fault:
        attempt.notes.append(f"As read, {fault}.")

    change = Fraction(0)
    source = attempt.source(change)
    if failures or fault:
        repair = _repair(protocol, attempt, failures, fault)
        change = repair.distance.change
        source = attempt.source(change)
        if repair.drift is not None:
            source["drift"] = text(repair.drift)
        if repair.drift is None and not _is_from_a_paper(attempt.reading):
            attempt.note_change(change)
        else:
            words = drift_in_words(protocol, repair.protocol, repair.distance)
            kept = "move or qubit" if repair.keeps_width else "move"
            attempt.notes.append(f"Repaired the rounding, with no further {kept}: {words}.")
        protocol = repair.protocol

    attempt.report("Writing and checking the certificate")
    certificate = make_certificate(protocol.penalty, protocol=protocol, source=source)
    return attempt.finish(certificate, change)


def _fault_in_frames(protocol: Protocol) -> str | None:
    """Why the frames do not lead from the start to the final point, if they do not."""
    try:
        widest_frame(protocol)
    except Refuted as error:
        return str(error)
    return None


def _is_from_a_paper(reading: Reading) -> bool:
    """Frames and exact surds come from no solver, so they have no error to mend but rounding."""
    return bool(reading.places) or (reading.surds and not has_rounded_decimals(reading))


def _repair(
    protocol: Protocol, attempt: Attempt, failures: Sequence[Counterexample], fault: str | None
) -> Repair:
    """The repair of a protocol that has these failures or this fault. Raises `NotProved`."""
    options = attempt.options
    strict = _is_from_a_paper(attempt.reading)
    if not options.may_change:
        failures, place = _to_blame(protocol, attempt, failures, None)
        raise _placed(beyond_repair(attempt, failures, fault), place)

    attempt.report("Repairing the protocol")
    precision = precision_of(attempt.reading)
    repairs = ProtocolRepair(protocol, precision, strict=strict)
    if repair := repairs.within(options.max_change, attempt.wanted.max_bias):
        if repairs.fault or precision is None:
            _, place = _to_blame(protocol, attempt, failures, repairs.fault)
            attempt.notes.append(f"Rounding does not explain the fault in {place or 'the frames'}.")
        return repair

    if needed := repairs.needed_change:
        flag = f"--max-change {show(round_up(needed, FLAG_DIGITS))}"
        attempt.notes.append(f"The faults are only rounding, which {flag} would repair.")
    failures, place = _to_blame(protocol, attempt, failures, repairs.fault)
    if repairs.fault:
        fault = str(repairs.fault)
    if strict and not needed:
        raise _placed(refusal(attempt, _why_not_rounding(attempt.reading), failures, fault), place)
    raise _placed(beyond_repair(attempt, failures, fault), place)


def _why_not_rounding(reading: Reading) -> str:
    if has_rounded_decimals(reading):
        return f"rounding to {reading.digits} digits does not explain that"
    if reading.digits is not None:
        return f"decimals of fewer than {FEWEST_DIGITS} digits count as exact, and are not repaired"
    return "the numbers are exact, so this is no rounding error"


def _to_blame(
    protocol: Protocol,
    attempt: Attempt,
    failures: Sequence[Counterexample],
    fault: NotRounding | None,
) -> tuple[list[Counterexample], str | None]:
    """The one invalid line that best shows what is wrong, if any does, and the place of its move.

    Among lines that fail by a hair, that is the one that rounding does not explain. In exact
    frames it is on the first wrong arrow, since later ones may only follow from it.
    """
    moves = protocol.directed_moves()
    places = attempt.reading.places or [
        f"blocks[{i}].moves[{j}]"
        for i, block in enumerate(protocol.blocks)
        for j in range(len(block.moves))
    ]

    def failures_of(index: int) -> list[Counterexample]:
        direction, move = moves[index]
        lines = move.lines(direction)
        return [f for f in failures if f.direction == direction and lines.get(f.at) == f.line]

    if fault:
        listed = _listed_index(protocol, fault.move)
        return [f for f in failures_of(listed) if f.at == fault.at], places[listed]
    if not failures:
        return [], None
    if not attempt.reading.places or precision_of(attempt.reading):
        failures = [most_telling(failures)]
    first = next(index for index in range(len(moves)) if failures_of(index))
    return failures_of(first), places[first]


def _listed_index(protocol: Protocol, step: int) -> int:
    """Which of the listed moves is played at this step."""
    listed = 0
    for block in protocol.blocks:
        if step < block.steps:
            break
        step -= block.steps
        listed += len(block.moves)
    return listed + step % len(block.moves)


def _placed(no: NotProved, place: str | None) -> NotProved:
    return NotProved(f"{place}: {no}", no.notes, no.evidence) if place else no
