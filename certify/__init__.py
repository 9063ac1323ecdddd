"""An exact certifier for the point games behind cheat-penalised weak coin flipping.

See docs/python-api.md. Each name is loaded when it is first used, so the import itself is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from certify.api import (
        analyse,
        analyze,
        arrays,
        baseline,
        bounds,
        check,
        check_files,
        compile,
        decide_line,
        export,
        frontier,
        lower_bound,
        obstruct,
        plot,
        prove,
        prove_files,
        report,
        reproduce,
        search,
        simulate,
        sweep,
    )
    from certify.certificate import Certificate
    from certify.certificate.proof import NotProved, Proof
    from certify.errors import CertifyError, InputError, Refuted, Undecided
    from certify.model import Violation, Witness
    from certify.quantum.builder import Builder

__version__ = "0.3.0"

__all__ = [
    "Builder",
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

# The module of each name that is not a function of `certify.api`.
_HOMES = {
    "Builder": "quantum.builder",
    "Certificate": "certificate",
    **dict.fromkeys(["NotProved", "Proof"], "certificate.proof"),
    **dict.fromkeys(["CertifyError", "InputError", "Refuted", "Undecided"], "errors"),
    **dict.fromkeys(["Violation", "Witness"], "model"),
}
_PARTS = ("api", "certificate", "checker", "errors", "model")  # these need no import of their own

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of ours

    def __getattr__(name: str) -> object:
        if name in _PARTS:
            return import_module(f"certify.{name}")
        if name not in __all__:
            raise AttributeError(f"module 'certify' has no attribute {name!r}")
        return getattr(import_module(f"certify.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
