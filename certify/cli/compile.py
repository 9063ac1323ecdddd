"""`certify compile`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from certify.certificate import Certificate
from certify.checker import show
from certify.cli import common
from certify.errors import Exit, InputError


def certificate_stem(path: Path) -> str:
    """A certificate's name without its ending."""
    return path.name.removesuffix(".json").removesuffix(".cert")


def compile(
    certificate: Annotated[
        Path, typer.Argument(metavar="CERT", help="A certificate that has a protocol.")
    ],
    output: common.Output = None,
    jobs: Annotated[
        int, typer.Option("--jobs", "-j", min=0, metavar="N", help="Processes; 0 for all cores.")
    ] = 1,
    as_json: common.Json = False,
) -> Exit:
    """Add the quantum protocol itself to a certificate, as exact matrices.

    The new certificate keeps every claim of CERT, which is left as it is. Unless -o names a file,
    NAME.cert.json gives NAME.compiled.cert.json.

    Example: certify compile certificates/baselines/spekkens-rudolph-0.1.cert.json
    """
    from certify import api

    stem = certificate_stem(certificate).removesuffix(".compiled")
    path = common.destination(output, f"{stem}.compiled", inputs=[certificate])
    with _progress_bar() as progress:
        checked = Certificate.load(certificate)
        try:
            compiled = api.compile(checked, jobs=jobs, progress=progress)
        except InputError as error:
            raise InputError(f"{certificate}: {error}") from None
    added = compiled.figures["quantum_bias"] - compiled.figures["bias"]
    notes = [f"Some lines needed slack, which adds {show(added)} to the bias."] if added else []
    return common.announce(as_json, compiled, path, notes)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    """On a terminal, a bar for the lines, which pulses while the checker runs before and after."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}"), BarColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Checking the certificate", total=None)

        def advance(done: int, lines: int) -> None:
            if done < lines:
                bar.update(task, description=f"Line {done} of {lines}", completed=done, total=lines)
            else:
                bar.remove_task(task)
                bar.add_task("Checking the matrices", total=None)

        yield advance
