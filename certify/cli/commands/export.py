"""`certify export`."""

import re
import shlex
from pathlib import Path
from typing import Annotated, Any

import typer

from certify.api.export_formats import FORMATS, Request, write_export
from certify.certificate import Certificate
from certify.checker import show
from certify.cli import common
from certify.cli.commands.compile import certificate_stem
from certify.errors import CertifyError, Exit, InputError
from certify.gate.outputs import destination
from certify.gate.verdict import Verdict
from certify.quantum.limits import ARRAYS, CIRCUIT


def _format(name: str, help: str) -> Any:
    return typer.Option(name, help=help, rich_help_panel="Formats (choose one)")


def export(
    certificate: Annotated[Path, typer.Argument(metavar="CERT", help="A certificate.")],
    toml: Annotated[
        bool, _format("--toml", "The repaired game, or else the protocol, as a game file.")
    ] = False,
    csv: Annotated[bool, _format("--csv", "The repaired game, with a row for each point.")] = False,
    latex: Annotated[
        bool,
        _format("--latex", "For a paper: the game as a table, or else the protocol as frames."),
    ] = False,
    statement: Annotated[
        bool, _format("--statement", "The claims as a LaTeX theorem, with the certificate's hash.")
    ] = False,
    for_coq: Annotated[
        bool, _format("--coq", "The claims as theorems for Coq, with their proofs.")
    ] = False,
    npz: Annotated[
        bool,
        _format(
            "--npz",
            "A compiled protocol's initial state, unitaries and measurements, for NumPy. "
            f"At most {ARRAYS.moves} moves. For an analysed protocol, its turns and both attacks.",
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
        typer.Option(
            "--protocol", help="With --toml or --latex, take the protocol even if there is a game."
        ),
    ] = False,
    output: Annotated[
        str | None,
        common.output_option(
            "The file, or a folder/ to put it in. By default it goes into the current folder.",
            "FILE",
        ),
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Write what a certificate holds in a form that other programs read.

    A file from --toml, --csv or --latex has every digit, so `certify prove --as-is` reads it as the
    same game. With --coq it prints the command that compiles the file. The first run builds the Coq
    library for that.

    Example: certify export --latex CERT -o game.tex
    """
    asked = {
        "toml": toml,
        "csv": csv,
        "latex": latex,
        "statement": statement,
        "coq": for_coq,
        "npz": npz,
        "qasm": qasm,
    }
    chosen = [name for name in asked if asked[name]]
    if len(chosen) != 1:
        raise InputError(f"choose one format: {', '.join(f'--{name}' for name in asked)}")
    if protocol and not (toml or latex):
        raise InputError("--protocol: it goes with --toml or --latex, which can hold a protocol")
    (name,) = chosen
    stem = _coq_module(certificate) if for_coq else certificate_stem(certificate)
    path = destination(output, stem, FORMATS[name].suffix, [certificate])
    done = write_export(name, Request(certificate, path, protocol))
    assert done.certificate is not None
    details = dict(done.details)
    lines = _WORDS.get(name, _of_game_file)(path, done.certificate, details)
    lines[1:1] = done.left_out  # after the line that says what was written
    fields = Verdict(certificate).record(done.certificate).as_json()
    return common.emit(as_json, Exit.PROVED, fields | {"output": str(path), **details}, lines)


def _coq_module(certificate: Path) -> str:
    module = re.sub(r"[^A-Za-z0-9]", "_", certificate_stem(certificate))
    return module if module[:1].isalpha() else f"certificate_{module}"


def _of_game_file(path: Path, certificate: Certificate, details: dict[str, Any]) -> list[str]:
    section = details["exported"]
    return [
        f"Wrote {path}, with the exact {section}. To certify it again:",
        f"  certify prove --as-is {shlex.quote(str(path))}",
        f"Proved by the Python checker: {certificate.claims[section]}",
    ]


def _of_statement(path: Path, certificate: Certificate, details: dict[str, Any]) -> list[str]:
    proved = (f"Proved by the Python checker: {claim}" for claim in certificate.claims.values())
    return [f"Wrote {path}, with the claims as a theorem for \\input.", *proved]


def _of_coq(path: Path, certificate: Certificate, details: dict[str, Any]) -> list[str]:
    """It adds to the details the command that compiles the file."""
    from certify import coq

    sections = list(details["statements"])
    lines = [f"Wrote {path}, with a theorem for the {' and the '.join(sections)}."]
    try:
        details["compile"] = coq.compile_command(path)
        lines += ["Coq has not run on it yet. To compile it:", f"  {details['compile']}"]
    except CertifyError as error:
        details["compile"] = None
        lines.append(f"It cannot be compiled here. {error}. Then export again, for the command.")
    proved = [f"Proved by the Python checker: {certificate.claims[name]}" for name in sections]
    return [*lines, *proved]


def _of_arrays(path: Path, certificate: Certificate, details: dict[str, Any]) -> list[str]:
    if "memory" in details:
        memory = details["memory"]
        wrote = (
            f"Wrote {path}, with the protocol's {details['turns']} turns and both attacks. A "
            f"cheating Alice's memory has {memory['alice']} levels, and Bob's {memory['bob']}."
        )
        return [wrote, *_rounded_from(certificate, "analysis")]
    alice, message, bob = details["dimensions"]
    wrote = (
        f"Wrote {path}, with the initial state, the unitaries of {details['turns']} turns and the "
        f"measurements. The registers A, M and B have {alice}, {message} and {bob} levels."
    )
    return [wrote, *_rounded_from(certificate)]


def _of_circuit(path: Path, certificate: Certificate, details: dict[str, Any]) -> list[str]:
    wrote = (
        f"Wrote {path}, with {details['turns']} turns and {show(details['cx_gates'])} CX gates on "
        f"{details['circuit_qubits']} circuit qubits: the registers, one for work, and a flag for "
        "each turn."
    )
    return [wrote, *_rounded_from(certificate)]


def _rounded_from(certificate: Certificate, section: str = "quantum") -> list[str]:
    return [
        "Its numbers are rounded to floating point. The certificate has the exact ones.",
        f"Proved by the Python checker: {certificate.claims[section]}",
    ]


_WORDS = {"statement": _of_statement, "coq": _of_coq, "npz": _of_arrays, "qasm": _of_circuit}
