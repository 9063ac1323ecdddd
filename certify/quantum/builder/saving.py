"""A protocol as a file, which reads back as the very same protocol."""

import json
from decimal import Decimal
from fractions import Fraction
from typing import Any

from certify.errors import InputError
from certify.model.numbers import text
from certify.model.quantum_protocol import Amplitude, Player, QuantumProtocol
from certify.quantum.builder.rounding import PLACES


def file_text(protocol: QuantumProtocol, suffix: str) -> str:
    """The protocol file in the format that the `suffix` names."""
    if suffix.lower() not in (".toml", ".json"):
        raise InputError("a protocol is saved as .toml or .json")
    document = _document(protocol)
    if suffix.lower() == ".json":
        turns = ",\n".join(f"  {json.dumps(turn)}" for turn in document.pop("turns"))
        return f'{json.dumps(document)[:-1]},\n "turns": [\n{turns}]}}\n'
    lines = ["# An entry is [own out, message out, own in, message in, amplitude]."]
    lines += [f'{key} = "{document[key]}"' for key in ("penalty", "radius")]
    for table in ("levels", "verdicts"):
        lines += ["", f"[{table}]"]
        lines += [f"{key} = {json.dumps(value)}" for key, value in document[table].items()]
    for turn in document["turns"]:
        lines += ["", "[[turns]]", f'player = "{turn["player"]}"', "entries = ["]
        lines += [*(f"  {json.dumps(entry)}," for entry in turn["entries"]), "]"]
    return "\n".join([*lines, ""])


def _document(protocol: QuantumProtocol) -> dict[str, Any]:
    alice, bob = (protocol.levels[player] for player in Player)
    return {
        "penalty": _real(protocol.penalty),
        "radius": _real(protocol.radius),
        "levels": {"alice": alice, "message": protocol.message_levels, "bob": bob},
        "verdicts": {player: protocol.verdicts[player] for player in Player},
        "turns": [
            {
                "player": turn.player,
                "entries": [
                    [*at, _complex(value)] for at, value in sorted(turn.amplitudes.items())
                ],
            }
            for turn in protocol.turns
        ],
    }


def _real(value: Fraction) -> str:
    """A decimal if one is exact, and else a quotient.

    >>> [_real(Fraction(each)) for each in ("1", "-0.250", "1/3", "2e-45")]
    ['1', '-0.25', '1/3', '2e-45']
    """
    for places in range(PLACES + 1):
        if 10**places % value.denominator == 0:
            return str(Decimal(f"{text(value * 10**places)}e-{places}")).lower()
    return text(value)


def _complex(value: Amplitude) -> str:
    if not value.imag:
        return _real(value.real)
    return f"{_real(value.real)} {'-' if value.imag < 0 else '+'} {_real(abs(value.imag))}*i"
