"""The formats of `export`. To add one, write its function and give it a row of `FORMATS`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from certify import checker
from certify.api import arguments
from certify.api.arguments import Result
from certify.certificate import Certificate
from certify.certificate.files import read_limited
from certify.errors import InputError
from certify.gate.outputs import save
from certify.model import Game, Protocol

Exportable = Result | Game | Protocol


@dataclass(frozen=True)
class Exported:
    data: bytes
    certificate: Certificate | None
    """What it was made from, unless that was a bare game."""
    details: Mapping[str, Any] = field(default_factory=dict)
    """What the file holds, as `certify export --json` has it."""
    marker: bytes | None = None
    """How an earlier export begins that this one may replace, whatever its name."""
    left_out: Sequence[str] = ()
    """A sentence for each thing that the certificate claims and the file does not."""


class Request(NamedTuple):
    result: Exportable
    path: Path | None
    protocol: bool
    """Take the protocol even if there is a game."""


def write_export(name: str, request: Request) -> Exported:
    """Make the export in the format of this name, and save it if the request has a path."""
    if name not in FORMATS:
        raise InputError(f"format: expected one of {', '.join(FORMATS)}, not {name!r}")
    done = FORMATS[name].make(request)
    if request.path is not None:
        inputs = [Path(request.result)] if isinstance(request.result, str | PathLike) else []
        save(request.path, done.data, inputs, done.marker)
    return done


def _game_file(name: str, request: Request) -> Exported:
    from certify.present import exports

    result = request.result
    given = result if isinstance(result, Game | Protocol) else arguments.load(result)
    try:
        subject = exports.subject_of(given, protocol=request.protocol)
        data = exports.to_text(subject, name).encode()
    except InputError as error:
        place = f"{result}: " if isinstance(result, str | PathLike) else ""
        raise InputError(f"{place}{error}") from None
    path = request.path
    earlier = path.read_bytes() if path and exports.is_unedited_export(path, name) else None
    section = "game" if isinstance(subject, Game) else "protocol"
    certificate = given if isinstance(given, Certificate) else None
    return Exported(data, certificate, {"exported": section}, earlier)


def _certified(request: Request) -> Result:
    if isinstance(request.result, Game | Protocol):
        raise InputError("result: this format is made from a certificate, not from a bare game")
    return request.result


def _coq(request: Request) -> Exported:
    from certify.coq.source import translate

    if request.path and request.path.suffix != ".v":
        raise InputError(f"-o: Coq reads only files whose names end in .v, not {request.path}")
    certificate = arguments.load(_certified(request))
    source = translate(certificate.document)
    details = {"statements": source.statements, "corollaries": source.corollaries}
    return Exported(source.text.encode(), certificate, details, left_out=source.unchecked)


def _statement(request: Request) -> Exported:
    from certify.present.exports.statement import is_unedited_statement, write_statement

    result = _certified(request)
    certificate = arguments.load(result)
    name = Path(result).name if isinstance(result, str | PathLike) else "CERTIFICATE"
    path = request.path
    earlier = path.read_bytes() if path and is_unedited_statement(path) else None
    return Exported(write_statement(certificate, name).encode(), certificate, marker=earlier)


def _npz(request: Request) -> Exported:
    from certify.quantum import limits, loading

    given = arguments.unwrapped(_certified(request))
    name = ""
    if not isinstance(given, bytes | Certificate):
        name = str(given)
        given = read_limited(Path(given))  # only once, since it may be a pipe
    if _is_only_analysed(given):
        return _attacks(given if isinstance(given, Certificate) else Certificate(given, name))
    loaded = loading.load(given, limits.ARRAYS, name)

    from certify.quantum import arrays  # only now, so that a refusal comes at once

    operators = loaded.operators
    levels = [operators.own_levels("alice"), operators.message_levels, operators.own_levels("bob")]
    details = {"turns": len(operators.turns), "dimensions": levels}
    return Exported(arrays.to_npz(operators), loaded.certificate, details, arrays.marker())


def _is_only_analysed(given: bytes | Certificate) -> bool:
    """Whether it has an analysis and no compiled protocol. Bytes are not checked for this."""
    if isinstance(given, Certificate):
        sections = given.document
    else:
        try:
            sections = checker.parse(given)
        except checker.Unreadable:
            return False
    return isinstance(sections, Mapping) and "analysis" in sections and "quantum" not in sections


def _attacks(certificate: Certificate) -> Exported:
    from certify.quantum import attack_arrays

    analysis = certificate.analysis
    assert analysis is not None
    details = {
        "turns": len(analysis.protocol.turns),
        "memory": {str(cheater): attack.memory for cheater, attack in analysis.attacks.items()},
    }
    return Exported(attack_arrays.to_npz(analysis), certificate, details, attack_arrays.marker())


def _qasm(request: Request) -> Exported:
    from certify.quantum import limits, loading

    loaded = loading.load(arguments.unwrapped(_certified(request)), limits.CIRCUIT)

    from certify.quantum.circuit import to_qasm

    circuit = to_qasm(loaded.operators)
    details = {
        "turns": len(loaded.operators.turns),
        "circuit_qubits": circuit.qubits,
        "cx_gates": circuit.cx_gates,
    }
    return Exported(circuit.text.encode(), loaded.certificate, details)


class Format(NamedTuple):
    suffix: str
    make: Callable[[Request], Exported]
    is_text: bool = True


FORMATS = {
    "toml": Format(".toml", partial(_game_file, "toml")),
    "csv": Format(".csv", partial(_game_file, "csv")),
    "latex": Format(".tex", partial(_game_file, "latex")),
    "statement": Format(".statement.tex", _statement),
    "coq": Format(".v", _coq),
    "npz": Format(".npz", _npz, is_text=False),
    "qasm": Format(".qasm", _qasm),
}
