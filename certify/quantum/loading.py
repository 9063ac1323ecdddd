"""From a compiled certificate to its operators, refusing at once what is too large."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from certify import checker
from certify.certificate import Certificate
from certify.certificate.files import read_limited
from certify.errors import InputError
from certify.quantum.limits import Limit

if TYPE_CHECKING:
    from certify.quantum.operators import Operators


@dataclass(frozen=True)
class Loaded:
    certificate: Certificate
    operators: "Operators"


def load(given: str | PathLike[str] | bytes | Certificate, limit: Limit, name: str = "") -> Loaded:
    """Check a certificate, and write out its turns. Raises `InputError` past the limit.

    `name` is that of the file which bytes were read from, for the messages.
    """
    if not isinstance(given, bytes | Certificate):
        name = str(given)
    place = name or "the certificate"
    if isinstance(given, Certificate):
        certificate = given
    else:
        data = given if isinstance(given, bytes) else read_limited(Path(given))
        limit.refuse_moves(_stated_moves(data), place)  # the checker is slow on a long protocol
        certificate = Certificate(data, name)
    if certificate.protocol is None:
        raise InputError(f"{place} has no protocol, only: {', '.join(certificate.claims)}")
    limit.refuse_moves(certificate.protocol.steps, place)
    limit.refuse_points(int(certificate.figures["widest_frame"]), place)
    if certificate.quantum is None:
        raise InputError(f"{place} has no quantum protocol yet; add it with `certify compile`")

    from certify.quantum.operators import operators_of

    return Loaded(certificate, operators_of(certificate.protocol, certificate.quantum))


def _stated_moves(data: bytes) -> int:
    """The moves that a certificate states, unchecked. Where it is malformed, the checker speaks."""
    try:
        return int(checker.number(checker.parse(data)["protocol"]["steps"], "protocol.steps"))
    except (checker.Unreadable, LookupError, TypeError):
        return 0
