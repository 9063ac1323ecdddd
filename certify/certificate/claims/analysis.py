"""The claim that a quantum protocol's honest odds and best attacks lie between two ends."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import Any

from certify.certificate.claims import tex
from certify.certificate.claims.fields import Section, number, texts
from certify.certificate.claims.kind import (
    ClaimKind,
    Column,
    Figure,
    Figures,
    Rounded,
    Row,
    limit_on,
)
from certify.certificate.claims.wording import at_least, between, exact_or_above
from certify.model import HALF
from certify.model.analysis import Analysis, Enclosure, Operator, Strategy
from certify.model.numbers import text
from certify.model.quantum_protocol import Amplitude, Entry, Outcome, Player, QuantumProtocol, Turn

_ANALYSED = "analysed"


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


def _summary(figures: Figures) -> list[Row]:
    rows: list[Row] = ["not shown to be fair, so it has no bias"]
    if _is_fair(figures):
        rows = [
            ("bias", between(figures["analysis_bias_at_least"], figures["analysis_bias"])),
            ("fair to within", exact_or_above(figures["fair_within"])),
        ]
    else:
        rows += [(f"{p.title()} wins", between(*_ends(figures, "honest", p))) for p in Player]
    rows += [(f"{p.title()} can earn", between(*_ends(figures, "reward", p))) for p in Player]
    return [
        *rows,
        ("messages", exact_or_above(figures["analysis_messages"])),
        ("register qubits", exact_or_above(figures["analysis_qubits"])),
        ("within radius", at_least(figures["radius"])),
    ]


def _ends(figures: Figures, name: str, player: Player) -> tuple[Fraction | int, Fraction | int]:
    return figures[f"{name}_{player}_low"], figures[f"{name}_{player}_high"]


def _is_fair(figures: Figures) -> bool:
    return "analysis_bias" in figures


def _remark(section: Section, figures: Figures, rounded: Rounded) -> str:
    if _is_fair(figures):
        return f"an attack reaches bias ≥ {rounded.down('analysis_bias_at_least')}"
    return "not shown to be fair, so it has no bias"


def _columns_in_words(figures: Figures, rounded: Rounded) -> str:
    bias = f"bias ≤ {rounded.up('analysis_bias')}, " if _is_fair(figures) else ""
    count = figures["analysis_messages"]
    sent = f"{count} message{'s' * (count != 1)}"
    return f"{_ANALYSED}: {bias}{sent}, {figures['analysis_qubits']} register qubits"


def _consequences(section: Section, penalty: Fraction, figures: Figures) -> list[str]:
    if not _is_fair(figures):
        return []
    honest = penalty + HALF
    biases = [between(*(end - honest for end in _ends(figures, "reward", p))) for p in Player]
    return [f"A cheating Alice's bias is {biases[0]}, and Bob's {biases[1]}."]


def _limit_on_bias(figures: Figures, limit: Fraction | int) -> str | None:
    """It tells a limit that an attack refutes from one that the enclosure leaves open."""
    if not _is_fair(figures):
        alice, bob = (between(*_ends(figures, "honest", player)) for player in Player)
        return (
            "the protocol is not shown to be fair, so it has no bias: in honest play Alice's "
            f"chance to win is {alice}, and Bob's {bob}"
        )
    low = figures["analysis_bias_at_least"]
    high = figures["analysis_bias"]
    if low > limit:
        cheater = max(Player, key=lambda player: figures[f"reward_{player}_low"])
        return f"the certificate holds an attack by {cheater.title()}, of bias {at_least(low)}"
    if high > limit:
        return f"the bias is {between(low, high)}, which neither meets the limit nor refutes it"
    return None


def _limit_on_rounds(figures: Figures, limit: Fraction | int) -> str | None:
    if "rounds" in figures:
        return None  # those of the point game beside it, which has a limit of its own
    return "rounds are those that Theorem 34 gives a point game; limit this protocol's messages"


def _statement(section: Section, figures: Figures) -> str:
    odds = [tex.interval(*_ends(figures, "honest", player)) for player in Player]
    rewards = [tex.interval(*_ends(figures, "reward", player)) for player in Player]
    bias = "No bias is claimed, as it is not shown to be fair."
    if _is_fair(figures):
        bias = (
            f"It is thus fair to within ${tex.above(figures['fair_within'])}$, with a bias in\n"
            f"${tex.interval(figures['analysis_bias_at_least'], figures['analysis_bias'])}$."
        )
    return (
        "Take the quantum protocol that the certificate lists, which has\n"
        f"${figures['analysis_messages']}$ messages and ${figures['analysis_qubits']}$ register "
        f"qubits, or any whose turns lie within ${tex.below(figures['radius'])}$ of its own in\n"
        f"operator norm. Honest players agree on Alice with a probability in ${odds[0]}$,\n"
        f"and on Bob with one in ${odds[1]}$. The best expected reward of a cheating Alice is in\n"
        f"${rewards[0]}$, and that of a cheating Bob in ${rewards[1]}$.\n{bias}"
    )


KIND = ClaimKind(
    section="analysis",
    heading="Analysed protocol",
    statement=_statement,
    rests_on=(
        "the turns that the certificate lists, and a model in which a cheater may have any "
        "memory. Nothing is cited."
    ),
    name="analysed protocol",
    short_name=_ANALYSED,
    rank=7,
    figures=(
        Figure("analysis_bias_at_least", "Bias of an attack, at least"),
        Figure("analysis_bias", "Bias, analysed, at most", Column("Bias", _ANALYSED)),
        Figure("analysis_messages", "Messages, analysed", Column("Messages", _ANALYSED)),
        Figure("analysis_qubits", "Register qubits, analysed", Column("Qubits", _ANALYSED)),
    ),
    summary=_summary,
    consequences=_consequences,
    remark=_remark,
    columns_in_words=_columns_in_words,
    limits={
        "max_bias": _limit_on_bias,
        "max_rounds": _limit_on_rounds,
        "max_qubits": limit_on("analysis_qubits", "register qubits"),
        "max_register_qubits": limit_on("analysis_qubits", "register qubits"),
        "max_messages": limit_on("analysis_messages", "messages"),
    },
)
