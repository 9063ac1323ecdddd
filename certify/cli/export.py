"""`certify export`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from certify.certificate import Certificate
from certify.cli import common
from certify.errors import CertifyError, Exit, InputError
from certify.gate.verdict import Verdict


def _destination(output: Path | None, certificate: Path) -> Path:
    """-o, or else the certificate's name as a Coq module's, in the folder that -o names or here."""
    if output is not None and not output.is_dir():
        return output
    stem = re.sub(r"[^A-Za-z0-9]", "_", re.sub(r"(\.cert)?\.json$", "", certificate.name))
    return (output or Path()) / f"{stem if stem[:1].isalpha() else f'certificate_{stem}'}.v"


def export(
    certificate: Annotated[Path, typer.Argument(metavar="CERT", help="A certificate.")],
    for_coq: Annotated[bool, typer.Option("--coq", help="Write for Coq 8.16. Required.")] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE.v",
            help="Where to write the file. By default it goes into the current folder.",
        ),
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Write a certificate's claims as Coq theorems, with their proofs.

    It prints the command that compiles the file. The first run builds the Coq library for that.

    Example: certify export --coq certificates/solver-8x8.cert.json -o game.v
    """
    from certify import coq

    if not for_coq:
        raise InputError("--coq: name the proof assistant; Coq is the only one")
    path = _destination(output, certificate)
    if path.suffix != ".v":
        raise InputError(f"-o: Coq reads only files whose names end in .v, not {path}")
    checked = Certificate.load(certificate)
    common.save(path, coq.export(checked.document).encode(), [certificate])
    statements = coq.statements(checked.document)

    lines = [f"Wrote {path}, with a theorem for the {' and the '.join(statements)}."]
    if checked.theorem:
        lines.append("The hypotheses of Theorem 36 are left out: Coq does not check that section.")
    try:
        command = coq.compile_command(path)
        lines += ["Coq has not run on it yet. To compile it:", f"  {command}"]
    except CertifyError as error:
        command = None
        lines.append(f"It cannot be compiled here. {error}. Then export again, for the command.")
    lines += [f"Proved by the Python checker: {checked.claims[name]}" for name in statements]
    fields = Verdict(certificate).record(checked).as_json()
    fields |= {"output": str(path), "statements": statements, "compile": command}
    return common.emit(as_json, Exit.PROVED, fields, lines)
