"""Hold the answer of any prover to every requirement, compiling it where one needs that."""

from collections.abc import Callable
from dataclasses import replace

from certify.certificate.proof import NotProved, Proof
from certify.checker import show
from certify.model import Game
from certify.model.protocol import rounds_for
from certify.prover.options import Options
from certify.read import Reading


def prove_as_required(
    prover: Callable[[Reading, Options], Proof], reading: Reading, options: Options
) -> Proof:
    """The prover's answer, compiled if messages or register qubits are limited.

    The prover aims at the requirements that it can influence. All of them are tested here, on the
    final certificate, since compiling may add a little to the bias. Raises `NotProved` for a no.
    """
    wanted = reading.requirements & options.requirements
    penalty = reading.subject.penalty
    if wanted.max_penalty is not None and penalty > wanted.max_penalty:  # no work can change it
        limit = show(wanted.max_penalty)
        reason = f"max_penalty = {limit} is not met: the game has Λ = {show(penalty)}"
        raise NotProved(reason, reading.notes)
    if wanted.max_change is not None:
        options = replace(options, max_change=min(options.max_change, wanted.max_change))
    aims = replace(wanted, max_penalty=None, max_change=None, max_messages=None)
    if wanted.max_messages is not None and isinstance(reading.subject, Game):
        rounds = rounds_for(wanted.max_messages)
        if aims.max_rounds is None or rounds < aims.max_rounds:
            aims = replace(aims, max_rounds=rounds)
            note = f"max_messages = {show(wanted.max_messages)} allows {show(rounds)} rounds."
            reading = replace(reading, notes=(*reading.notes, note))
    proof = prover(replace(reading, requirements=aims), replace(options, requirements=aims))
    if wanted.max_messages is not None:
        proof = _compiled(proof, "max_messages is not met: ", ", to count its messages")
    elif wanted.max_register_qubits is not None:
        proof = _compiled(proof, "max_register_qubits is not met: ", ", to count its qubits")
    if unmet := proof.certificate.unmet(wanted, proof.change):
        raise NotProved("; ".join(unmet), proof.notes)
    return proof


def prove_and_compile(
    prover: Callable[[Reading, Options], Proof], reading: Reading, options: Options
) -> Proof:
    """The prover's answer, with the quantum protocol added."""
    return _compiled(prover(reading, options))


def _compiled(proof: Proof, failure: str = "", purpose: str = "") -> Proof:
    """`failure` begins the reason for a no, and `purpose` ends the note on a yes."""
    from certify.prover.quantum import compile_certificate

    if "quantum" in proof.claims:
        return proof
    if "protocol" not in proof.claims:
        raise NotProved(f"{failure}there is no protocol to compile", proof.notes)
    notes = (*proof.notes, f"Compiled to the quantum protocol{purpose}.")
    return replace(proof, certificate=compile_certificate(proof.certificate), notes=notes)
