"""`certify export`.

Each format is one function from the certificate's path and -o to an `Exported`. To add a format,
write that function, and give it a flag and a row of `formats` in `export`.
"""

import re
import shlex
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from certify.certificate import Certificate
from certify.checker import show
from certify.cli import common
from certify.cli.commands.compile import certificate_stem
from certify.errors import CertifyError, Exit, InputError
from certify.gate.verdict import Verdict
from certify.model import Game
from certify.quantum.limits import ARRAYS, CIRCUIT
from certify.quantum.loading import load


@dataclass(frozen=True)
class Exported:
    """A file that has been written, and what to say about it."""

    certificate: Certificate
    path: Path
    lines: list[str]
    fields: dict[str, Any]
    """For --json, beside the certificate's verdict and `output`."""


def _format(name: str, help: str) -> Any:
    return typer.Option(name, help=help, rich_help_panel="Formats (choose one)")


def export(
    certificate: Annotated[Path, typer.Argument(metavar="CERT", help="A certificate.")],
    toml: Annotated[
        bool, _format("--toml", "The repaired game, or else the protocol, as a game file.")
    ] = False,
    csv: Annotated[bool, _format("--csv", "The repaired game, with a row for each point.")] = False,
    latex: Annotated[
        bool, _format("--latex", "The repaired game, as a table for a paper.")
    ] = False,
    for_coq: Annotated[
        bool, _format("--coq", "The claims as theorems for Coq, with their proofs.")
    ] = False,
    npz: Annotated[
        bool,
        _format(
            "--npz",
            "A compiled protocol's initial state, unitaries and measurements, for NumPy. "
            f"At most {ARRAYS.moves} moves.",
        ),
    ] = False,
    qasm: Annotated[
        bool,
        _format(
            "--qasm",
            "A compiled protocol's honest play, as an OpenQASM 2 circuit. Needs Qiskit. "
            f"At most {CIRCUIT.moves} moves, and {CIRCUIT.points} points in a frame.",
        ),
    ] = False,
    protocol: Annotated[
        bool,
        typer.Option("--protocol", help="With --toml, take the protocol even if there is a game."),
    ] = False,
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="The file, or a folder/ to put it in. By default it goes into the current folder.",
        ),
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Write what a certificate holds in a form that other programs read.

    A file from --toml, --csv or --latex has every digit, so `certify prove --as-is` reads it as the
    same game. With --coq it prints the command that compiles the file. The first run builds the Coq
    library for that.

    Example: certify export --latex certificates/solver-8x8.cert.json -o game.tex
    """
    formats: dict[str, tuple[bool, Callable[[Path, str | None], Exported]]] = {
        "--toml": (toml, partial(_game_file, "toml", protocol)),
        "--csv": (csv, partial(_game_file, "csv", False)),
        "--latex": (latex, partial(_game_file, "latex", False)),
        "--coq": (for_coq, _coq),
        "--npz": (npz, _npz),
        "--qasm": (qasm, _qasm),
    }
    chosen = [write for asked, write in formats.values() if asked]
    if len(chosen) != 1:
        raise InputError(f"choose one format: {', '.join(formats)}")
    if protocol and not toml:
        raise InputError("--protocol: it goes with --toml, the one game file that holds a protocol")
    done = chosen[0](certificate, output)
    fields = Verdict(certificate).record(done.certificate).as_json()
    fields |= {"output": str(done.path), **done.fields}
    return common.emit(as_json, Exit.PROVED, fields, done.lines)


def _game_file(name: str, protocol: bool, certificate: Path, output: str | None) -> Exported:
    from certify.present import exports

    suffix = exports.FORMATS[name].suffix
    path = common.destination(output, certificate_stem(certificate), suffix, [certificate])
    checked = Certificate.load(certificate)
    try:
        subject = exports.subject_of(checked, protocol=protocol)
        data = exports.to_text(subject, name).encode()
    except InputError as error:
        raise InputError(f"{certificate}: {error}") from None
    earlier = path.read_bytes() if exports.is_unedited_export(path, name) else None
    common.save(path, data, [certificate], marker=earlier)
    section = "game" if isinstance(subject, Game) else "protocol"
    lines = [
        f"Wrote {path}, with the exact {section}. To certify it again:",
        f"  certify prove --as-is {shlex.quote(str(path))}",
        f"Proved by the Python checker: {checked.claims[section]}",
    ]
    return Exported(checked, path, lines, {"exported": section})


def _coq(certificate: Path, output: str | None) -> Exported:
    from certify import coq

    module = re.sub(r"[^A-Za-z0-9]", "_", certificate_stem(certificate))
    if not module[:1].isalpha():
        module = f"certificate_{module}"
    path = common.destination(output, module, ".v")
    if path.suffix != ".v":
        raise InputError(f"-o: Coq reads only files whose names end in .v, not {path}")
    checked = Certificate.load(certificate)
    common.save(path, coq.export(checked.document).encode(), [certificate])
    statements = coq.statements(checked.document)

    lines = [f"Wrote {path}, with a theorem for the {' and the '.join(statements)}."]
    lines += coq.unchecked(checked.document)
    try:
        command = coq.compile_command(path)
        lines += ["Coq has not run on it yet. To compile it:", f"  {command}"]
    except CertifyError as error:
        command = None
        lines.append(f"It cannot be compiled here. {error}. Then export again, for the command.")
    lines += [f"Proved by the Python checker: {checked.claims[name]}" for name in statements]
    return Exported(checked, path, lines, {"statements": statements, "compile": command})


def _npz(certificate: Path, output: str | None) -> Exported:
    path = common.destination(output, certificate_stem(certificate), ".npz", [certificate])
    loaded = load(certificate, ARRAYS)

    from certify.quantum import arrays

    operators = loaded.operators
    common.save(path, arrays.to_npz(operators), [certificate], arrays.marker())
    turns = len(operators.turns)
    levels = [operators.own_levels("alice"), operators.message_levels, operators.own_levels("bob")]
    wrote = (
        f"Wrote {path}, with the initial state, the unitaries of {turns} turns and the "
        f"measurements. The registers A, M and B have {levels[0]}, {levels[1]} and {levels[2]} "
        "levels."
    )
    lines = [wrote, *_rounded_from(loaded.certificate)]
    return Exported(loaded.certificate, path, lines, {"turns": turns, "dimensions": levels})


def _qasm(certificate: Path, output: str | None) -> Exported:
    path = common.destination(output, certificate_stem(certificate), ".qasm", [certificate])
    loaded = load(certificate, CIRCUIT)

    from certify.quantum.circuit import to_qasm

    circuit = to_qasm(loaded.operators)
    common.save(path, circuit.text.encode(), [certificate])
    turns = len(loaded.operators.turns)
    wrote = (
        f"Wrote {path}, with {turns} turns and {show(circuit.cx_gates)} CX gates on "
        f"{circuit.qubits} circuit qubits: the registers, one for work, and a flag for each turn."
    )
    fields = {"turns": turns, "circuit_qubits": circuit.qubits, "cx_gates": circuit.cx_gates}
    return Exported(loaded.certificate, path, [wrote, *_rounded_from(loaded.certificate)], fields)


def _rounded_from(certificate: Certificate) -> list[str]:
    return [
        "Its numbers are rounded to floating point. The certificate has the exact ones.",
        f"Proved by the Python checker: {certificate.claims['quantum']}",
    ]
