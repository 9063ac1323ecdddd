"""`certify report`."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from certify.certificate import Certificate
from certify.cli import common
from certify.errors import Exit, InputError, Undecided
from certify.gate.collect import certificate_files, contents
from certify.present.figures.width import inches
from certify.present.progress import progress_display

_PAGE_MARKER = b"<!DOCTYPE html>"  # how an earlier page begins, which a second run may replace
# Without --jobs. A worker takes a second to start and holds its own matplotlib, of about 100 MB.
_FILES_FOR_A_WORKER = 8
_MOST_WORKERS = 8

_Map = Callable[..., Iterator[Any]]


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

    Example: certify report certificates/solver-8x8.cert.json -o report.html --figures figures
    """
    page = common.destination(output, "report", ".html")
    table = common.destination(latex, "summary", ".tex") if latex else None
    figure_width = None if width is None else inches(width, "--width")
    files = list(certificate_files(certificates))
    written = [page]
    with progress_display("Checking") as update, _workers(jobs, len(files)) as map_in_order:
        checked = {}
        for path, certificate in zip(files, _check_all(files, map_in_order), strict=True):
            checked[str(path)] = certificate
            update("Checking", len(checked), len(files))

        from certify.present.figures.canvas import to_bytes
        from certify.present.report import make_report
        from certify.present.report.latex import START

        update("Drawing", 0, len(files))
        drawn = partial(update, "Drawing")
        made = make_report(checked, width=figure_width, progress=drawn, map_in_order=map_in_order)
        common.save(page, made.html, files, _PAGE_MARKER)
        if table:
            common.save(table, made.latex.encode(), [*files, page], START.encode())
            written.append(table)
        if figures:
            kept = [*files, *written]
            for done, name in enumerate(made.figures):
                update("Saving figures", done, len(made.figures))
                path = figures / f"{name}.{kind}"
                common.save(path, to_bytes(made.figures[name], kind), kept)
                written.append(path)
    fields = {
        "claims": {name: dict(certificate.claims) for name, certificate in checked.items()},
        "written": list(map(str, written)),
    }
    last = f"Proved: every claim of the {len(files)} certificate{'s' * (len(files) > 1)} in {page}"
    return common.emit(as_json, Exit.PROVED, fields, [*(f"Wrote {p}." for p in written), last])


def _check_all(files: Sequence[Path], map_in_order: _Map) -> Iterator[Certificate]:
    """Each file's certificate. The first file to fail raises, however many processes check them.

    The files are read here, because a worker has neither our standard input nor our pipes.
    """
    data = []
    unreadable = None
    try:
        for path in files:
            data.append(contents(path, "certificate"))
    except InputError as error:
        unreadable = error
    yield from map_in_order(Certificate, data, map(str, files))
    if unreadable:
        raise unreadable


@contextmanager
def _workers(jobs: int | None, files: int) -> Iterator[_Map]:
    """A `map` that runs in as many processes as `--jobs` asks for, or else as the files repay."""
    from concurrent.futures import BrokenExecutor

    from certify.processes import process_pool, worker_count

    if jobs is None:
        workers = min(worker_count(0), files // _FILES_FOR_A_WORKER, _MOST_WORKERS)
    else:
        workers = min(worker_count(jobs), files)
    if workers <= 1:
        yield map
        return
    try:
        with process_pool(workers) as pool:
            yield pool.map
    except BrokenExecutor:
        raise Undecided("a worker process was lost, perhaps for lack of memory") from None
