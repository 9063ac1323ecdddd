"""A page for many results: `report`, and `reproduce` for the audit of the paper."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from certify.api import arguments, shown
from certify.api.arguments import File
from certify.api.shown import MapInOrder, Shown
from certify.errors import InputError, Undecided
from certify.gate.outputs import destination
from certify.gate.together import Output, save_together

if TYPE_CHECKING:
    from certify.literature.audit import Audit
    from certify.present.progress import Update
    from certify.present.report import Report

AUDIT_PAGE = "index.html"
FIGURE_FORMATS = ("pdf", "svg", "png")

_PAGE_MARKER = b"<!DOCTYPE html>"  # how an earlier page begins, which a second run may replace
# With jobs=None. A worker takes a second to start and holds its own matplotlib, of about 100 MB.
_FILES_FOR_A_WORKER = 8
_MOST_WORKERS = 8


def report(
    results: Shown | Iterable[Shown] | Mapping[str, Shown],
    *,
    output: File | None = None,
    latex: File | None = None,
    figures: File | None = None,
    format: str = "pdf",
    width: str | float | None = None,
    jobs: int | None = 1,
    progress: Callable[[int, int], None] | None = None,
    stages: "Update | None" = None,
) -> "Report":
    """Verify results, and draw them on one self-contained page, with a player for each protocol.

    Args:
        results: A certificate, its path or its bytes, a folder of certificates, a `Proof`, or a
            `NotProved` with evidence. It may also be a list of these, or a mapping to them from the
            file names that the page should give.
        output: Save the page here. All outputs are put in place together, at the end.
        latex: Save the summary here, as a table.
        figures: Save each figure in this folder.
        format: That of the saved figures: "pdf", "svg" or "png".
        width: The width of the report's `figures`, as for `plot`.
        jobs: How many processes check and draw; 0 for all cores, and None for more with more files.
        progress: Called with the number of certificates drawn and the number of all, after each.
        stages: Called like `progress` throughout the work, with the stage's name first.

    Returns:
        A report, which a notebook shows as the page. `save(path)` writes the page, `html` is its
        bytes, `latex` is the summary as a table, and `figures` maps names to matplotlib figures.
        `written` lists the files that were saved.

    Raises:
        InputError: There is no result, or one cannot be read, or an argument is out of range, or
            an output cannot go where it is asked to.
        Refuted: A claim of a certificate does not follow.

    >>> from certify import prove
    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> list(report({"raise.cert.json": proof}).figures)[:2]
    ['raise-game', 'raise-profiles']
    """
    page = None if output is None else destination(os.fspath(output), "report", ".html")
    table = None if latex is None else destination(os.fspath(latex), "summary", ".tex")
    if page and table and os.path.realpath(page) == os.path.realpath(table):
        raise InputError(f"{table}: the table would overwrite the page; give it another name")
    if format not in FIGURE_FORMATS:
        raise InputError(f"format: expected one of {', '.join(FIGURE_FORMATS)}, not {format!r}")
    inches = shown.inches(width)
    listed = shown.listed(results)
    tell = stages or _tell_nobody

    def drawn(done: int, total: int) -> None:
        tell("Drawing", done, total)
        if progress:
            progress(done, total)

    with _workers(jobs, len(listed)) as map_in_order:
        certificates = {}
        for name, certificate in shown.checked(listed, map_in_order):
            certificates[name] = certificate
            tell("Checking", len(certificates), len(listed))

        from certify.present.figures.canvas import to_bytes
        from certify.present.report import make_report
        from certify.present.report.latex import STARTS

        tell("Drawing", 0, len(listed))
        made = make_report(certificates, width=inches, progress=drawn, map_in_order=map_in_order)

    outputs = [Output(page, made.html, _PAGE_MARKER)] if page else []
    if table:
        outputs.append(Output(table, made.latex.encode(), STARTS))
    if figures is not None:
        for done, name in enumerate(made.figures):
            tell("Saving figures", done, len(made.figures))
            path = Path(figures, f"{name}.{format}")
            outputs.append(Output(path, to_bytes(made.figures[name], format)))
    save_together(outputs, [result for result in listed.values() if isinstance(result, Path)])
    return replace(made, written=tuple(each.path for each in outputs))


def reproduce(
    output: File | None = None, *, progress: Callable[[str], None] | None = None
) -> "Audit":
    """Audit arXiv:2510.03218v1 claim by claim. It needs no network, and takes some seconds.

    Args:
        output: A folder for the page, the table, the paper's figures and the evidence, which are
            written all or none. By default nothing is written.
        progress: Is called with a few words after each claim.

    Returns:
        The `findings`, each with its verdict, and the `certificates` that they point to, by name.

    Raises:
        InputError: An output would overwrite a game, or cannot be written.
        Undecided: A solver gave up, so some claim has no verdict.

    >>> found = reproduce("audit")  # doctest: +SKIP
    >>> found.certificates["protocol-i-bound.cert.json"].lower_bound  # doctest: +SKIP
    <StepBound: ...>
    """
    if output is not None and os.path.exists(output) and not os.path.isdir(output):
        raise InputError(f"-o {output}: this is a file; give a folder")
    tell = progress or _tell_nobody

    from certify.literature.audit import audit

    found = audit(lambda finding: tell(f"Audited {finding.place}: {finding.claim}"))
    if output is not None:
        from certify.literature.figures import CSV_MARKER

        files = _audit_files(found, tell)
        markers = {".csv": CSV_MARKER}  # a table of ours is no game file, whatever its ending
        outputs = [
            Output(Path(output, name), data, markers.get(Path(name).suffix))
            for name, data in files.items()
        ]
        save_together(outputs)
    return found


def _audit_files(found: "Audit", tell: Callable[[str], None]) -> dict[str, bytes]:
    from certify.literature.figures import paper_figures
    from certify.literature.published import GAMES
    from certify.present import audit_table
    from certify.present.figures import canvas, paper
    from certify.present.report import make_report

    tell("Working out the paper's figures")
    plotted = paper_figures(found)
    tell("Drawing the page")
    certificates = {**found.certificates, **plotted.certificates}
    files = {name: certificate.data for name, certificate in certificates.items()}
    for figure in plotted.figures:
        files[f"figures/{figure.name}.csv"] = figure.csv.encode()
        files[f"figures/{figure.name}.pdf"] = canvas.to_bytes(paper.drawing(figure).figure(), "pdf")
    files |= {f"games/{game.name}.toml": game.data for game in GAMES.values()}
    files["audit.md"] = audit_table.markdown(found.findings).encode()
    files[AUDIT_PAGE] = make_report(found.certificates, found.findings, plotted.figures).html
    return files


def _tell_nobody(message: str, done: int | None = None, total: int | None = None) -> None:
    """Stands in for a `progress` that was not given."""


@contextmanager
def _workers(jobs: int | None, files: int) -> Iterator[MapInOrder]:
    """A `map` that runs in as many processes as `jobs` asks for, or else as the files repay."""
    from concurrent.futures import BrokenExecutor

    from certify.processes import process_pool, worker_count

    if jobs is None:
        workers = min(worker_count(0), files // _FILES_FOR_A_WORKER, _MOST_WORKERS)
    else:
        workers = min(worker_count(arguments.jobs(jobs)), files)
    if workers <= 1:
        yield map
        return
    try:
        with process_pool(workers) as pool:
            yield pool.map
    except BrokenExecutor:
        raise Undecided("a worker process was lost, perhaps for lack of memory") from None
