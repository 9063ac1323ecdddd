"""The same command by the released version and by this one, in turn."""

import subprocess
import sys
from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from benchmarks.process import ROOT, cost, side_by_side
from certify import Certificate

_RELEASE = "547ebe8"
_RUN_FROM = """
import runpy, sys
sys.path.insert(0, sys.argv.pop(1))
runpy.run_module("certify", run_name="__main__")
"""
SEARCH_HEADER = ("Λ", "Bias", "Released: rounds", "Seconds", "Now: rounds", "Seconds", "Ratio")
_GOALS = (("0", "0.15"), ("1", "0.09"), ("1", "0.05"), ("1", "0.025"), ("5", "0.03"))
REPORT_HEADER = ("`report`", "Seconds", "Ratio", "MB", "Ratio")
_REPORT_TURNS = 3


def _released(folder: Path) -> Path:
    """A folder with the release's source and certificates."""
    archive = ["git", "-C", str(ROOT), "archive", "--format=zip", _RELEASE]
    ZipFile(BytesIO(subprocess.check_output(archive))).extractall(folder / "release")
    return folder / "release"


def _certify(source: Path, *arguments: object) -> tuple[object, ...]:
    """The command that runs the `certify` in this folder."""
    return (sys.executable, "-c", _RUN_FROM, source, *arguments)


def search_rows(folder: Path) -> Iterator[Sequence[str]]:
    """On one core and 24 qubits."""
    sources = (_released(folder), ROOT)
    output = folder / "search.cert.json"
    for penalty, bias in _GOALS:
        options = f"search --penalty {penalty} --bias {bias} --max-qubits 24 --jobs 1 --quiet"
        row = [penalty, bias]
        seconds = []
        for source in sources:
            spent = cost(*_certify(source, *options.split(), "-o", output))
            seconds.append(spent.seconds)
            row += [str(Certificate.load(output).figures["rounds"]), f"{spent.seconds:.0f}"]
        yield *row, f"{seconds[0] / seconds[1]:.1f}×"


def report_rows(folder: Path) -> Iterator[Sequence[str]]:
    """The page for the release's certificates, which both versions can read."""
    release = _released(folder)
    runs = {
        "Released": (release, ()),
        "Now": (ROOT, ()),
        "Now, with `--jobs 1`": (ROOT, ("--jobs", 1)),
    }
    pages = [folder / f"report-{number}.html" for number in range(len(runs))]
    commands = [
        _certify(source, "report", release / "certificates", "-o", page, *options)
        for (source, options), page in zip(runs.values(), pages, strict=True)
    ]
    seconds = [spent.seconds for spent in side_by_side(*commands, runs=_REPORT_TURNS)]
    sizes = [page.stat().st_size / 10**6 for page in pages]
    for name, time, size in zip(runs, seconds, sizes, strict=True):
        ratios = (f"{seconds[0] / time:.1f}×", f"{sizes[0] / size:.1f}×")
        yield name, f"{time:.1f}", ratios[0], f"{size:.1f}", ratios[1]
