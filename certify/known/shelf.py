"""Where the shipped certificates are, and how each is checked against its fact."""

import json
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from certify.certificate import Certificate
from certify.certificate.files import read_limited
from certify.certificate.layout import to_bytes
from certify.errors import InputError, Refuted
from certify.known import matrices
from certify.known.facts import Basis, Fact, proved_by
from certify.model.numbers import text

_HERE = Path(__file__).resolve().parent
_IN_A_WHEEL = _HERE / "certificates"

FOLDER = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else _HERE.parents[1] / "certificates"
SHIPPED = ("records", "lower-bounds", "analysed")
"""The folders of certificates that a wheel holds, beside `MATRICES`."""
MATRICES = "matrices"
REMEDY = "install certify again, or in a checkout run `make docs`"

# What putting a certificate together from damaged files can raise.
_GARBLED = (ValueError, LookupError, TypeError, ZeroDivisionError, RecursionError)


@dataclass(frozen=True)
class Evidence:
    """A fact, with the certificate that has just proved it. An argument has none."""

    fact: Fact
    certificate: Certificate | None = None

    @property
    def path(self) -> Path | None:
        """The shipped file. A compiled record's matrices are not in it."""
        return None if self.fact.name is None else FOLDER / self.fact.name

    @property
    def is_as_stored(self) -> bool:
        """Whether the file at `path` is the whole of `certificate`, unchanged."""
        return bool(self.fact.name) and not self.fact.widened and self.fact.basis != Basis.COMPILED


def matrices_of(name: str) -> Path:
    """Where the matrices of the record of this name are."""
    within = Path(*Path(name).parts[1:])
    return FOLDER / MATRICES / within.with_name(within.name.replace(".cert.json", ".txt"))


def with_matrices(record: bytes, packed: bytes) -> bytes:
    """The compiled certificate."""
    return to_bytes(matrices.unpack(json.loads(record), packed))


def with_bias(bound: bytes, bias: Fraction) -> bytes:
    """The same potential, claiming another bias. Only the checker can say whether it holds."""
    document = json.loads(bound)
    document["lower_bound"]["bias"] = text(bias)
    document.pop("source", None)  # its command proves the bound as it is stored
    return to_bytes(document)


def confirm(fact: Fact) -> Evidence:
    """Run the checker on the fact's certificate, which must prove exactly that fact.

    Otherwise it raises `InputError`, and never `Refuted`: damage must not pass for a no.
    """
    if fact.name is None:
        return Evidence(fact)
    path = FOLDER / fact.name
    try:
        certificate = Certificate(_assembled(fact, fact.name), str(path))
    except (InputError, Refuted) as error:
        raise InputError(f"a shipped certificate is damaged: {error}; {REMEDY}") from None
    if proved_by(certificate, fact.name, fact.widened) != fact:
        raise InputError(f"{path}: it does not prove what the index says of it; {REMEDY}")
    return Evidence(fact, certificate)


def _assembled(fact: Fact, name: str) -> bytes:
    data = read_limited(FOLDER / name)
    try:
        if fact.basis == Basis.COMPILED:
            return with_matrices(data, read_limited(matrices_of(name)))
        return with_bias(data, fact.bias) if fact.widened else data
    except _GARBLED:
        also = f", or {matrices_of(name)}" if fact.basis == Basis.COMPILED else ""
        raise InputError(f"{FOLDER / name}{also}: cannot be read") from None
