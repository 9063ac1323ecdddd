"""`certify compile`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.checker import show
from certify.cli import common
from certify.errors import Exit, InputError
from certify.gate.outputs import destination
from certify.present.progress import Update, progress_display


def certificate_stem(path: Path) -> str:
    """A certificate's name without its ending."""
    return path.name.removesuffix(".json").removesuffix(".cert")


def compile(
    certificate: Annotated[
        Path, typer.Argument(metavar="CERT", help="A certificate that has a protocol.")
    ],
    output: common.Output = None,
    jobs: Annotated[int, common.jobs_option()] = 1,
    as_json: common.Json = False,
) -> Exit:
    """Add the quantum protocol itself to a certificate, as exact matrices.

    The new certificate keeps every claim of CERT, which is left as it is. Unless -o names a file,
    NAME.cert.json gives NAME.compiled.cert.json.

    Example: certify compile CERT --jobs 0
    """
    stem = certificate_stem(certificate).removesuffix(".compiled")
    path = destination(output, f"{stem}.compiled", inputs=[certificate])
    with progress_display("Checking the certificate") as update:
        checked = api.check(certificate)
        try:
            compiled = api.compile(checked, jobs=jobs, progress=partial(_show_lines, update))
        except InputError as error:
            raise InputError(f"{certificate}: {error}") from None
    added = compiled.figures["quantum_bias"] - compiled.figures["bias"]
    notes = [f"Some lines needed slack, which adds {show(added)} to the bias."] if added else []
    return common.announce(as_json, compiled, path, notes)


def _show_lines(update: Update, done: int, lines: int) -> None:
    if done < lines:
        update("Finding each line's matrix", done, lines)
    else:
        update("Checking the matrices")
