"""`prove` with a limit on messages, which only a compiled certificate can meet."""

from collections.abc import Callable
from dataclasses import replace

from certify.certificate.proof import NotProved, Proof
from certify.prover.options import Options
from certify.read import Reading


def prove_and_compile(
    prover: Callable[[Reading, Options], Proof], reading: Reading, options: Options
) -> Proof:
    """The prover's answer, compiled if `max_messages` is set. Raises `NotProved` for a no.

    Compiling may add a little to the bias, so every requirement is tested again afterwards.
    """
    wanted = reading.requirements & options.requirements
    if wanted.max_messages is None:
        return prover(reading, options)
    from certify.prover.quantum import compile_certificate

    others = replace(wanted, max_messages=None)
    proof = prover(replace(reading, requirements=others), replace(options, requirements=others))
    if proof.certificate.protocol is None:
        raise NotProved("max_messages is not met: there is no protocol to compile", proof.notes)
    compiled = compile_certificate(proof.certificate)
    notes = (*proof.notes, "Compiled to the quantum protocol, to count its messages.")
    if unmet := wanted.unmet(compiled.figures, proof.change):
        raise NotProved("; ".join(unmet), notes)
    return Proof(compiled, proof.change, notes)
