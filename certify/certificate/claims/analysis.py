"""The claim that a quantum protocol's honest odds and best attacks lie between two ends."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import Any

from certify.certificate.claims.fields import Section, number, texts
from certify.certificate.claims.kind import ClaimKind
from certify.model.analysis import Analysis, Enclosure, Operator, Strategy
from certify.model.numbers import text
from certify.model.quantum_protocol import Amplitude, Entry, Outcome, Player, QuantumProtocol, Turn


def read(section: Section, penalty: Fraction) -> Analysis:
    protocol = QuantumProtocol(
        penalty,
        {player: int(section["levels"][player]) for player in Player},
        int(section["levels"]["message"]),
        {player: tuple(map(Outcome, section["verdicts"][player])) for player in Player},
        tuple(
            Turn(Player(turn["player"]), _operator(turn["operator"])) for turn in section["turns"]
        ),
        number(section["radius"]),
    )
    return Analysis(
        protocol,
        {player: Enclosure(*map(number, section["honest"][player])) for player in Player},
        {player: Enclosure(*map(number, section["reward"][player])) for player in Player},
        {player: _read_attack(section["attacks"][player]) for player in Player},
        {
            player: tuple(_read_matrix(each, 2) for each in section["bounds"][player])
            for player in Player
        },
    )


def write(analysis: Analysis) -> Section:
    protocol = analysis.protocol
    return {
        "honest": {player.value: texts(analysis.honest[player]) for player in Player},
        "reward": {player.value: texts(analysis.reward[player]) for player in Player},
        "radius": text(protocol.radius),
        **write_protocol(protocol),
        "attacks": {player.value: write_attack(analysis.attacks[player]) for player in Player},
        "bounds": {
            player.value: list(map(write_matrix, analysis.bounds[player])) for player in Player
        },
    }


def write_protocol(protocol: QuantumProtocol) -> Section:
    return {
        "levels": {
            "alice": text(protocol.levels[Player.ALICE]),
            "message": text(protocol.message_levels),
            "bob": text(protocol.levels[Player.BOB]),
        },
        "verdicts": {player.value: list(map(str, protocol.verdicts[player])) for player in Player},
        "turns": [
            {"player": turn.player.value, "operator": write_matrix(turn.amplitudes)}
            for turn in protocol.turns
        ],
    }


def write_attack(attack: Strategy) -> Section:
    turns = [list(map(write_matrix, steps)) for steps in attack.turns]
    return {"memory": text(attack.memory), "turns": turns}


def write_matrix(matrix: Mapping[Any, Amplitude]) -> Section:
    denominator = lcm(*{part.denominator for value in matrix.values() for part in value})
    entries = []
    for place, value in sorted(matrix.items()):
        parts = value if value.imag else [value.real]
        entries.append(texts([*place, *(part * denominator for part in parts)]))
    return {"denominator": text(denominator), "entries": entries}


def _read_attack(attack: Section) -> Strategy:
    turns = tuple(tuple(map(_operator, steps)) for steps in attack["turns"])
    return Strategy(int(attack["memory"]), turns)


def _operator(matrix: Section) -> Operator:
    return {Entry(*place): value for place, value in _read_matrix(matrix, 4).items()}


def _read_matrix(matrix: Section, levels: int) -> dict[Any, Amplitude]:
    """Each entry has so many levels in front of its amplitude."""
    denominator = number(matrix["denominator"])
    found = {}
    for entry in matrix["entries"]:
        value = Amplitude(*(number(part) / denominator for part in entry[levels:]))
        if any(value):
            found[tuple(map(int, entry[:levels]))] = value
    return found


KIND = ClaimKind(section="analysis", heading="Analysed protocol", name="analysed protocol", rank=7)
