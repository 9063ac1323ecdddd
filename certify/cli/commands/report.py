"""`certify report`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.cli import common
from certify.errors import Exit
from certify.present.figures.width import inches
from certify.present.progress import progress_display


class Format(StrEnum):
    PDF = "pdf"
    SVG = "svg"
    PNG = "png"


def report(
    certificates: Annotated[
        list[Path],
        typer.Argument(metavar="CERT_OR_FOLDER...", help="A folder is searched for .json files."),
    ],
    output: Annotated[
        str, common.output_option("Where to write the page.", "FILE.html")
    ] = "report.html",
    figures: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also save each figure here.")
    ] = None,
    kind: Annotated[Format, typer.Option("--format", help="Of the saved figures.")] = Format.PDF,
    width: Annotated[
        str | None,
        typer.Option(
            metavar="LENGTH",
            help="Of the saved figures: column, page, or a length such as 8.5cm, 3.4in or 246pt.",
        ),
    ] = None,
    latex: Annotated[
        str | None, typer.Option(metavar="FILE.tex", help="Also write the summary as a table.")
    ] = None,
    jobs: Annotated[int | None, common.jobs_option(default="more for more files")] = None,
    as_json: common.Json = False,
) -> Exit:
    """Verify certificates, and then draw them on one self-contained page.

    Example: certify report CERT -o report.html --figures figures
    """
    figure_width = None if width is None else inches(width, "--width")
    with progress_display("Checking") as update:
        made = api.report(
            certificates,
            output=output,
            latex=latex or None,
            figures=figures,
            format=kind,
            width=figure_width,
            jobs=jobs,
            stages=update,
        )
    fields = {
        "claims": {name: dict(checked.claims) for name, checked in made.certificates.items()},
        "written": list(map(str, made.written)),
    }
    count = len(made.certificates)
    lines = [f"Wrote {path}." for path in made.written]
    last = f"Proved: every claim of the {count} certificate{'s' * (count > 1)} in {made.written[0]}"
    return common.emit(as_json, Exit.PROVED, fields, [*lines, last])
