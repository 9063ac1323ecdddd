"""An exact certifier for the point games behind cheat-penalised weak coin flipping.

See docs/python-api.md. Importing this package loads no numerical library.
"""

from certify.api import (
    analyse,
    arrays,
    baseline,
    bounds,
    check,
    check_files,
    compile,
    decide_line,
    export,
    lower_bound,
    obstruct,
    plot,
    prove,
    prove_files,
    report,
    reproduce,
    search,
    simulate,
)
from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.errors import CertifyError, InputError, Refuted, Undecided
from certify.model import Violation, Witness

analyze = analyse

__version__ = "0.3.0"

__all__ = [
    "Certificate",
    "CertifyError",
    "InputError",
    "NotProved",
    "Proof",
    "Refuted",
    "Undecided",
    "Violation",
    "Witness",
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
    "lower_bound",
    "obstruct",
    "plot",
    "prove",
    "prove_files",
    "report",
    "reproduce",
    "search",
    "simulate",
]
