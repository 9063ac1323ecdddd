"""`certify report`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from certify.certificate import Certificate
from certify.cli import common
from certify.errors import Exit
from certify.gate.collect import certificate_files, contents

# How an earlier page and an earlier table begin, so that a second run may replace them.
_PAGE_MARKER = b"<!DOCTYPE html>"
_TABLE_MARKER = b"\\begin{tabular}{llr"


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
        str, typer.Option("--output", "-o", metavar="FILE.html", help="Where to write the page.")
    ] = "report.html",
    figures: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Also save each figure here.")
    ] = None,
    kind: Annotated[Format, typer.Option("--format", help="Of the saved figures.")] = Format.PDF,
    latex: Annotated[
        str | None, typer.Option(metavar="FILE.tex", help="Also write the summary as a table.")
    ] = None,
    as_json: common.Json = False,
) -> Exit:
    """Verify certificates, and then draw them on one self-contained page.

    Example: certify report certificates/solver-8x8.cert.json -o report.html --figures figures
    """
    page = common.destination(output, "report", ".html")
    table = common.destination(latex, "summary", ".tex") if latex else None
    files = list(certificate_files(certificates))
    checked = {str(path): Certificate(contents(path, "certificate"), str(path)) for path in files}

    from certify.present.figures.canvas import to_bytes
    from certify.present.report import make_report, summary

    made = make_report(checked)
    written = [page]
    common.save(page, made.html, files, _PAGE_MARKER)
    if table:
        common.save(table, summary.latex(checked).encode(), [*files, page], _TABLE_MARKER)
        written.append(table)
    documents = [*files, *written]
    if figures:
        for name, figure in made.figures.items():
            path = figures / f"{name}.{kind}"
            common.save(path, to_bytes(figure, kind), documents)
            written.append(path)
    fields = {
        "claims": {name: dict(certificate.claims) for name, certificate in checked.items()},
        "written": list(map(str, written)),
    }
    last = f"Proved: every claim of the {len(files)} certificate{'s' * (len(files) > 1)} in {page}"
    return common.emit(as_json, Exit.PROVED, fields, [*(f"Wrote {p}." for p in written), last])
