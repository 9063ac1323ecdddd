"""`certify reproduce`."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.api.reporting import AUDIT_PAGE
from certify.cli import common
from certify.errors import Exit
from certify.present.progress import progress_display
from certify.present.terminal import screen_width


def reproduce(
    output: Annotated[
        Path,
        common.output_option("Where to put the page and the certificates.", "FOLDER"),
    ] = Path("audit"),
    verbose: Annotated[
        bool,
        typer.Option(
            "--verbose",
            "-v",
            help="Show each claim's figures, assumptions and evidence, as a pipe always gets.",
        ),
    ] = False,
    as_json: common.Json = False,
) -> Exit:
    """Audit arXiv:2510.03218v1 claim by claim, and write the evidence. It needs no network.

    Exit 0 means that the audit ran, whatever it found. One that is cut short writes nothing.

    Example: certify reproduce -o audit
    """
    with progress_display("Auditing the printed games") as update:
        found = api.reproduce(output, progress=update)

    from certify.literature.audit import Standing
    from certify.present import audit_table

    page = output / AUDIT_PAGE
    counts = Counter(finding.verdict for finding in found.findings)
    tally = {standing.value: counts[standing] for standing in Standing}
    width = screen_width()
    if width and not verbose:
        lines = audit_table.brief_lines(found.findings, width)
        lines.append("--verbose shows the figures, the assumptions and the evidence of each.")
    else:
        lines = [line for each in found.findings for line in (*audit_table.lines(each, width), "")]
    lines += [
        f"Wrote {page} and {len(found.certificates)} certificates beside it.",
        f"Drew the paper's figures, with their data, in {output / 'figures'}.",
        f"Audited {len(found.findings)} claims: "
        + "; ".join(f"{words}, {count}" for words, count in tally.items())
        + ".",
    ]
    fields = {
        "verdict": "audited",
        "findings": [asdict(finding) for finding in found.findings],
        "summary": tally,
        "folder": str(output),
        "report": str(page),
    }
    return common.emit(as_json, Exit.PROVED, fields, lines)
