"""Verifying a certificate: `check`."""

from dataclasses import replace
from pathlib import Path

from certify.api import arguments
from certify.api.arguments import File, Number, Result
from certify.certificate import Certificate


def check(
    certificate: Result,
    *,
    source: File | None = None,
    coq: bool = False,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_change: Number | None = None,
    max_messages: Number | None = None,
    max_register_qubits: Number | None = None,
    complete: bool = False,
) -> Certificate:
    """Verify a certificate with the trusted checker, and hold it to the given requirements.

    Args:
        certificate: A path, the bytes of a file, a `Certificate`, or the `Proof` from `prove`.
        source: A game file, or a folder of them, that the certificate must have come from.
        coq: Have Coq check the certificate too.
        max_epsilon: Require a game with an ε_approx of at most this.
        max_bias: Require a protocol of at most this bias.
        max_rounds: Require a protocol of at most so many rounds, as Theorem 34 counts them.
        max_qubits: Require a protocol on at most so many qubits, as Theorem 34 counts them.
        max_penalty: Require a Λ of at most this.
        max_change: Require that the weights lie within this share of the ℓ₁ norm of those in
            `source`.
        max_messages: Require a compiled or analysed protocol of at most so many messages.
        max_register_qubits: Require a compiled or analysed protocol on at most so many register
            qubits.
        complete: Require that no game in `source` is left without a certificate.

    Returns:
        The certificate, whose `claims` and `figures` say what it proves.

    Raises:
        Refuted: A claim does not follow, a requirement is not met, or the source is another game.
        InputError: A file or an argument cannot be read or is past a limit, or Coq is missing.
        Undecided: Coq crashed or ran out of time.

    >>> import certify
    >>> proof = certify.prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> check(proof, max_epsilon=0).figures["game_bias"]
    Fraction(1, 2)
    """
    from certify.gate.judge import check_one

    checked = arguments.load(certificate)
    wanted = arguments.requirements(
        max_epsilon,
        max_bias,
        max_rounds,
        max_qubits,
        max_penalty,
        max_change,
        max_messages,
        max_register_qubits,
    )
    sources = [] if source is None else [Path(source)]
    check_one(checked, replace(wanted, complete=complete), sources, coq)
    return checked
