"""Refresh what `certify frontier` needs beside the certificates: their matrices and their index.

`make docs` runs this first. Only the certificates that have changed are checked and compiled again.
"""

import hashlib
from fractions import Fraction
from pathlib import Path

import certify
from certify import Certificate, InputError, Refuted
from certify.certificate.files import write_atomically
from certify.known import index, matrices, shelf
from certify.known.facts import Basis, Fact, proved_by
from certify.known.index import Row

MOST_ROUNDS = 800
"""Of a record that ships with its matrices. Those of all records would take the wheel past 5 MB."""

_WIDENING = 1 + Fraction(1, 10**6)  # a potential's margin has room for this share more bias


def names() -> list[str]:
    """Every shipped certificate but the bounds on points, which say nothing of messages."""
    paths = (path for part in shelf.SHIPPED for path in (shelf.FOLDER / part).rglob("*.cert.json"))
    useful = (path for path in paths if b'"points_at_least"' not in path.read_bytes())
    return sorted(path.relative_to(shelf.FOLDER).as_posix() for path in useful)


def digest(name: str) -> str:
    """The hash of a certificate, with its matrices if it has any."""
    files = shelf.FOLDER / name, shelf.matrices_of(name)
    return hashlib.sha256(
        b"".join(path.read_bytes() for path in files if path.exists())
    ).hexdigest()


def wants_matrices(fact: Fact) -> bool:
    return fact.basis == Basis.THEOREM_34 and fact.messages <= MOST_ROUNDS


def facts_of(name: str) -> list[Fact]:
    """Check one certificate, and compile it or widen it. Its matrices are written or removed."""
    stored = Certificate.load(shelf.FOLDER / name)
    shelf.matrices_of(name).unlink(missing_ok=True)
    fact = proved_by(stored, name)
    if fact is None:
        raise InputError(f"{name}: it proves neither a fair protocol nor a bound on moves")
    if fact.basis == Basis.COMPILED:
        raise InputError(f"{name}: store it without its `quantum` section, which is kept apart")
    stronger = None
    if wants_matrices(fact):
        stronger = proved_by(_compiled(stored, shelf.matrices_of(name)), name)
    elif fact.is_bound:
        try:
            widened = Certificate(shelf.with_bias(stored.data, fact.bias * _WIDENING))
            stronger = proved_by(widened, name, widened=True)
        except Refuted:
            print(f"{name}: it has no margin, so it does not cover its own bias")
    return [fact, stronger] if stronger else [fact]


def _compiled(record: Certificate, path: Path) -> Certificate:
    compiled = certify.compile(record)
    packed = matrices.pack(compiled.document)
    if shelf.with_matrices(record.data, packed) != compiled.data:
        raise InputError(f"{path}: these matrices would not give the compiled certificate back")
    write_atomically(path, packed)
    return compiled


def is_current(name: str, rows: list[Row]) -> bool:
    """Whether the index has this certificate as it now is, with matrices if it should have them."""
    own = [row for row in rows if row.fact.name == name]
    wanted = any(wants_matrices(row.fact) for row in own)
    compiled = any(row.fact.basis == Basis.COMPILED for row in own)
    return {row.sha256 for row in own} == {digest(name)} and wanted == compiled


def refresh() -> None:
    """Bring the matrices and the index up to date, and remove the matrices of lost records."""
    try:
        old = index.read()
    except InputError:
        old = []
    rows = []
    for name in names():
        if is_current(name, old):
            rows += [row for row in old if row.fact.name == name]
        else:
            print(f"Indexing {name}", flush=True)
            rows += [Row(fact, digest(name)) for fact in facts_of(name)]
    index.write(rows)
    kept = set(map(shelf.matrices_of, names()))
    for path in set((shelf.FOLDER / shelf.MATRICES).rglob("*.txt")) - kept:
        path.unlink()


if __name__ == "__main__":
    refresh()
