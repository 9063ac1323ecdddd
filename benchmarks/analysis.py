"""`certify analyse`: the width of its enclosures, and its cost."""

import json
import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.process import CERTIFICATES, CERTIFY, ROOT, Cost, cost, side_by_side
from certify import Certificate
from certify.literature.protocols.dip_dip_boom import dip_dip_boom
from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.prover.analysis.arrays import to_floats
from certify.prover.analysis.program import pay_of
from certify.read.protocols import read_protocol

HEADER = ("Protocol", "Width", "`analyse`", "`check`", "Beside", "Ratio")

_SAMPLES = ROOT / "tests" / "read" / "protocols" / "samples"
_COMPILED = CERTIFICATES / "compiled" / "examples" / "bias-0.09-rounds-22.cert.json"
_PEER = Path(__file__).with_name("float_attacks.py")
_DENSE = ((4, 3, 6), (8, 4, 6), (8, 8, 4))  # levels of each player and of the message, and turns


def rows(folder: Path) -> Iterator[Sequence[str]]:
    output = folder / "analysed.cert.json"

    def analysing(path: Path, *options: object) -> tuple[object, ...]:
        return CERTIFY, "analyse", path, *options, "-o", output

    def row(label: str, ours: Cost, beside: str = "", theirs: Cost | None = None) -> Sequence[str]:
        figures = Certificate.load(output).figures
        width = max(figures[f"reward_{p}_high"] - figures[f"reward_{p}_low"] for p in Player)
        ratio = f"{ours.seconds / theirs.seconds:.2f}×" if theirs else ""
        checking = cost(CERTIFY, "check", output)
        return label, f"{float(width):.0e}", str(ours), str(checking), beside, ratio

    for path in sorted([*_SAMPLES.glob("*.json"), *_SAMPLES.glob("*.toml")]):
        if path.stem != "not-a-contraction":
            peer = (sys.executable, _PEER, _arrays(read_protocol(path).protocol, folder))
            ours, theirs = side_by_side(analysing(path), peer, runs=3)
            yield row(f"`{path.name}`", ours, f"cvxpy: {theirs}", theirs)

    shorter = None
    for messages in (10, 100, 1000):
        ours = cost(*analysing(_written(dip_dip_boom(Fraction(0), messages), folder)))
        beside = "a tenth of the messages" if shorter else ""
        yield row(f"Dip-Dip-Boom, {messages} messages", ours, beside, shorter)
        shorter = ours

    cost(CERTIFY, "export", "--npz", _COMPILED, "-o", folder / "compiled.npz")
    yield row("The compiled 10-message example", cost(*analysing(folder / "compiled.npz")))
    for penalty in ("1e3", "1e6"):
        ours = cost(*analysing(_SAMPLES / "spekkens-rudolph.toml", "--penalty", penalty))
        yield row(f"Spekkens–Rudolph, Λ = {penalty}", ours)
    for own, message, turns in _DENSE:
        ours = cost(*analysing(_random(own, message, turns, folder)))
        yield row(f"Random, complex and dense: {own}×{message}×{own} levels, {turns} turns", ours)


def _arrays(protocol: QuantumProtocol, folder: Path) -> Path:
    """The file that `float_attacks.py` reads."""
    arrays: dict[str, Any] = {"first": protocol.turns[0].player.value}
    for player in Player:
        sizes = (protocol.levels[player], protocol.message_levels)
        own = (turn.amplitudes for turn in protocol.turns if turn.player is player)
        arrays[f"{player}_turns"] = [to_floats(each, *sizes).toarray() for each in own]
        arrays[f"{player}_pay"] = pay_of(protocol, player.opponent) * float(protocol.penalty + 1)
    np.savez(folder / "arrays.npz", **arrays)
    return folder / "arrays.npz"


def _written(protocol: QuantumProtocol, folder: Path) -> Path:
    """A protocol file, in doubles, of a real protocol with no penalty."""
    turns = [
        {
            "player": turn.player,
            "entries": [[*place, float(value.real)] for place, value in turn.amplitudes.items()],
        }
        for turn in protocol.turns
    ]
    levels = {player.value: size for player, size in protocol.levels.items()}
    levels["message"] = protocol.message_levels
    return _file(folder, levels=levels, verdicts=dict(protocol.verdicts), turns=turns)


def _random(own: int, message: int, count: int, folder: Path) -> Path:
    """Random unitaries, each of which aborts on a third of its levels."""
    random = np.random.default_rng(0)
    size = own * message
    turns = []
    for number in range(count):
        parts = random.normal(size=(2, size, size))
        matrix = np.linalg.qr(parts[0] + 1j * parts[1])[0]
        matrix[random.permutation(size)[: size // 3]] = 0
        rows = [[str(value) for value in each] for each in matrix.tolist()]
        turns.append({"player": list(Player)[number % 2], "matrix": rows})
    verdicts = dict.fromkeys(Player, ("alice", "bob") * (own // 2))
    levels = {"alice": own, "message": message, "bob": own}
    return _file(folder, levels=levels, verdicts=verdicts, turns=turns)


def _file(folder: Path, **fields: object) -> Path:
    path = folder / "protocol.json"
    path.write_text(json.dumps({"penalty": 0, **fields}), encoding="utf-8")
    return path
