"""The public functions. A no is always an exception, so it cannot be mistaken for a yes.

Python's own numbers, arrays and paths go in, and certificates come out. Each function imports what
it needs only when it is called, which keeps `certify check` quick. Read them in any order:

    proving.py      prove, bounds, decide_line
    checking.py     check
    searching.py    search
    ruling_out.py   obstruct, lower_bound
    quantum.py      compile, simulate
    exporting.py    export, arrays
    drawing.py      plot, report
    arguments.py    how all of them read their arguments
"""

from certify.api.arguments import File, Number
from certify.api.checking import check
from certify.api.drawing import plot, report
from certify.api.exporting import arrays, export
from certify.api.proving import bounds, decide_line, prove
from certify.api.quantum import compile, simulate
from certify.api.ruling_out import lower_bound, obstruct
from certify.api.searching import search

__all__ = [
    "File",
    "Number",
    "arrays",
    "bounds",
    "check",
    "compile",
    "decide_line",
    "export",
    "lower_bound",
    "obstruct",
    "plot",
    "prove",
    "report",
    "search",
    "simulate",
]
