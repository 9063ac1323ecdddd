"""The public functions. A no is always an exception, so it cannot be mistaken for a yes.

Python's own numbers, arrays and paths go in, and certificates come out. Each function imports what
it needs only when it is called, which keeps `certify check` quick. Read them in any order:

    proving.py      prove, decide_line
    theorem.py      bounds, sweep
    analysing.py    analyse
    checking.py     check
    asking.py       frontier
    searching.py    search
    ruling_out.py   obstruct, lower_bound
    baselines.py    baseline
    quantum.py      compile, simulate
    exporting.py    export, arrays
    drawing.py      plot
    reporting.py    report, reproduce
    gating.py       prove_files, check_files

`arguments.py` is how all of them read their arguments. `prove_options.py`, `export_formats.py` and
`shown.py` hold what two of them share with each other or with a command.
"""

from certify.api.analysing import analyse
from certify.api.arguments import File, Number
from certify.api.asking import frontier
from certify.api.baselines import baseline
from certify.api.checking import check
from certify.api.drawing import plot
from certify.api.exporting import arrays, export
from certify.api.gating import check_files, prove_files
from certify.api.proving import decide_line, prove
from certify.api.quantum import compile, simulate
from certify.api.reporting import report, reproduce
from certify.api.ruling_out import lower_bound, obstruct
from certify.api.searching import search
from certify.api.theorem import bounds, sweep

analyze = analyse

__all__ = [
    "File",
    "Number",
    "analyse",
    "analyze",
    "arrays",
    "baseline",
    "bounds",
    "check",
    "check_files",
    "compile",
    "decide_line",
    "export",
    "frontier",
    "lower_bound",
    "obstruct",
    "plot",
    "prove",
    "prove_files",
    "report",
    "reproduce",
    "search",
    "simulate",
    "sweep",
]
