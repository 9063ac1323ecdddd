"""From a quantum protocol to its best attacks: `analyse`."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify.api import arguments
from certify.api.arguments import File, Number
from certify.certificate.proof import Proof
from certify.errors import InputError
from certify.gate.collect import contents
from certify.model import Requirements
from certify.model.quantum_protocol import QuantumProtocol

if TYPE_CHECKING:
    from certify.quantum.builder import Builder
    from certify.read import Hints
    from certify.read.protocols import ProtocolReading


def analyse(
    protocol: "File | Builder | Mapping[str, Any] | QuantumProtocol",
    *,
    penalty: Number | None = None,
    parameters: Mapping[str, Number] | None = None,
    game: bool = False,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_messages: Number | None = None,
    max_register_qubits: Number | None = None,
    progress: Callable[[str], None] | None = None,
) -> Proof:
    """Enclose each cheater's best reward against a quantum protocol, exactly and from both sides.

    Args:
        protocol: The path of a file of docs/protocol-files.md, a mapping with the keys of such a
            file, a `Builder`, or the `protocol` of an earlier analysis.
        penalty: Λ, in place of the protocol's own.
        parameters: Numbers or expressions that replace some of the file's parameters, by name.
        game: Also certify the protocol's point game, as a `protocol` section.
        max_epsilon: As for `check`. It speaks of a time-independent game, so no analysis meets it.
        max_bias: Require that the protocol is fair, and that no attack has a greater bias.
        max_rounds: Require at most so many of Theorem 34's rounds of the point game, with `game`.
        max_qubits: Require at most so many qubits: in the registers, and by Theorem 34 with `game`.
        max_penalty: Require a Λ of at most this.
        max_messages: Require at most so many messages.
        max_register_qubits: Require at most so many register qubits.
        progress: Is called with a few words as each stage begins.

    Returns:
        The certificate, and notes on how the protocol was read. Its `analysis` has the enclosures
        and both attacks. The figures `analysis_bias_at_least` and `analysis_bias` are the two ends
        of the bias, and are there only if the protocol is fair.

    Raises:
        NotProved: A requirement is not met, or `game` is asked of an unfair protocol. Its
            `evidence` is the analysis, with the attacks.
        InputError: The protocol cannot be read or is past a limit, or a turn is no contraction.
        Undecided: The solver gave up. That proves nothing.

    >>> announce = {  # Alice flips a coin and tells Bob
    ...     "penalty": 0,
    ...     "levels": {"alice": 2, "message": 2, "bob": 2},
    ...     "verdicts": {"alice": ["alice", "bob"], "bob": ["alice", "bob"]},
    ...     "turns": [
    ...         {"player": "alice", "entries": [[k, k, 0, 0, "sqrt(1/2)"] for k in (0, 1)]},
    ...         {"player": "bob", "entries": [[k, k, 0, k, 1] for k in (0, 1)]},
    ...     ],
    ... }
    >>> round(float(analyse(announce).figures["analysis_bias_at_least"]), 6)
    0.5
    """
    from certify.gate.analysed import analyse_as_required
    from certify.prover.progress import silent
    from certify.read import Hints

    hints = Hints(
        penalty=arguments.optional(penalty, "penalty"),
        parameters=arguments.parameters(parameters),
    )
    wanted = arguments.requirements(
        max_epsilon,
        max_bias,
        max_rounds,
        max_qubits,
        max_penalty,
        messages=max_messages,
        register_qubits=max_register_qubits,
    )
    reading = _read(protocol, hints)
    return analyse_as_required(reading, hints, wanted, game=game, report=progress or silent)


def _read(protocol: object, hints: "Hints") -> "ProtocolReading":
    from certify.read import protocols

    if isinstance(protocol, str | PathLike):
        data = contents(Path(protocol), "protocol")
        return protocols.read_protocol_bytes(
            data, str(protocol), penalty=hints.penalty, parameters=hints.parameters
        )
    if isinstance(protocol, Mapping):
        return protocols.read_protocol_values(
            protocol, penalty=hints.penalty, parameters=hints.parameters
        )
    from certify.quantum.builder import Builder

    built = protocol.build() if isinstance(protocol, Builder) else protocol
    if not isinstance(built, QuantumProtocol):
        expected = "a path, a mapping or a Builder"
        raise InputError(f"protocol: expected {expected}, not {type(protocol).__name__}")
    if hints.parameters:
        raise InputError("parameters: only a protocol file, or a mapping like one, has any")
    if hints.penalty is not None:
        built = replace(built, penalty=hints.penalty)
    return protocols.ProtocolReading(built, Requirements(), (), "the protocol", None)
