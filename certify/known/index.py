"""The list of the shipped certificates' facts. It only says which certificate to check.

A row that says too much is caught when its certificate is checked. One that says too little, or is
lost, would leave a settled question open, so the rows carry a checksum.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from certify.certificate.files import read_limited, write_atomically
from certify.errors import InputError
from certify.known.facts import Basis, Fact
from certify.known.shelf import REMEDY
from certify.model.numbers import from_text, text

PATH = Path(__file__).with_name("index.txt")


class Row(NamedTuple):
    fact: Fact
    sha256: str
    """Of the files that the fact was found from, so that a refresh can skip those unchanged."""


def read() -> list[Row]:
    """The first line is the checksum of the others, which are one row each, as JSON."""
    try:
        checksum, *lines = read_limited(PATH).decode("ascii").splitlines()
        if checksum == _checksum(lines):
            return [_row(json.loads(line)) for line in lines]
    except (ValueError, LookupError, TypeError, ArithmeticError, InputError):
        pass
    raise InputError(f"{PATH}: the index of shipped certificates is damaged or missing; {REMEDY}")


def write(rows: Sequence[Row]) -> None:
    lines = [json.dumps(_fields(row)) for row in rows]
    write_atomically(PATH, "\n".join([_checksum(lines), *lines, ""]).encode("ascii"))


def _checksum(lines: Sequence[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode("ascii")).hexdigest()


def _fields(row: Row) -> dict[str, Any]:
    fact = row.fact
    exact = {"penalty": text(fact.penalty), "bias": text(fact.bias)}
    return asdict(fact) | exact | {"sha256": row.sha256}


def _row(fields: Mapping[str, Any]) -> Row:
    fact = Fact(
        Basis(fields["basis"]),
        from_text(fields["penalty"]),
        from_text(fields["bias"]),
        int(fields["messages"]),
        fields["register_qubits"],
        str(fields["name"]),  # never None, which would let a row pass for an argument
        bool(fields["widened"]),
    )
    return Row(fact, fields["sha256"])
