"""A compiled record's `quantum` section as short text, so that the record is stored only once.

The first line has the section's figures, as JSON. Each further line is one matrix, in the order of
the protocol's witnesses, with semicolons between its rows. A row sums to 1, so it is written as the
whole numbers to which it is proportional. That takes a third off its compressed size.

None of this is trusted: what `unpack` returns goes through the checker.
"""

import json
from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import Any

from certify import checker
from certify.model.numbers import text


def pack(document: Mapping[str, Any]) -> bytes:
    """The `quantum` section of this compiled certificate."""
    figures = dict(document["quantum"])
    by_block = figures.pop("blocks")
    lines = [json.dumps(figures)]
    for block, by_move in zip(document["protocol"]["blocks"], by_block, strict=True):
        for move, matrices in zip(block["moves"], by_move, strict=True):
            by_place = {each["at"]: each["matrix"] for each in matrices}
            for witness in move["witnesses"]:
                lines.append(";".join(map(_pack_row, by_place[witness["at"]])))
    return "".join(f"{line}\n" for line in lines).encode("ascii")


def unpack(record: Mapping[str, Any], packed: bytes) -> dict[str, Any]:
    """The record's document with its `quantum` section."""
    figures, *lines = packed.decode("ascii").splitlines()
    lines.reverse()

    def of_move(move: Mapping[str, Any]) -> list[dict[str, Any]]:
        return [
            {"at": witness["at"], "matrix": list(map(_unpack_row, lines.pop().split(";")))}
            for witness in move["witnesses"]
        ]

    by_block = [list(map(of_move, block["moves"])) for block in record["protocol"]["blocks"]]
    whole = {**record, "quantum": {**json.loads(figures), "blocks": by_block}}
    return {**whole, "format": checker.format_of(whole)}


def _pack_row(row: list[str]) -> str:
    entries = list(map(Fraction, row))
    scale = lcm(*(entry.denominator for entry in entries))
    return " ".join(text(entry * scale) for entry in entries)


def _unpack_row(row: str) -> list[str]:
    parts = list(map(int, row.split()))
    total = sum(parts)
    return [text(Fraction(part, total)) for part in parts]
