"""How `prove` and `check` grow with the lines, the blocks and the repeat count."""

import json
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.process import CERTIFICATES, CERTIFY, Cost, side_by_side
from certify import Certificate
from certify.model import Block, Direction, Protocol

HEADER = ("From → to", "Command", "Small", "Large", "Time", "Memory")

GameFile = dict[str, Any]


def _many_lines(count: int) -> GameFile:
    """The lines of the certified 11×11 game, over and over at new heights."""
    game = Certificate.load(CERTIFICATES / "solver-11x11.cert.json").game
    assert game is not None
    lines = list(game.h.lines(Direction.HORIZONTAL).values())
    h = [(x, y + 1, a) for y in range(count) for x, a in lines[y % len(lines)]]
    return {"penalty": 0, "bias": "0.1", "h": h}


@cache
def _short_protocol() -> Protocol:
    protocol = Certificate.load(CERTIFICATES / "audit" / "protocol-iii.cert.json").protocol
    assert protocol is not None
    return protocol


def _share(block: Block, share: Fraction, repeat: int) -> GameFile:
    moves = [
        {"direction": move.direction, "points": [(*p, share * w) for p, w in move.weights.items()]}
        for move in block.moves
    ]
    return {"repeat": repeat, "moves": moves}


def _in_parts(copies: int, laps: int) -> GameFile:
    """Each block in so many copies of so many laps. The new frames are mixtures of the old."""
    protocol, share = _short_protocol(), Fraction(1, copies * laps)
    blocks = [_share(block, share, block.repeat * laps) for block in protocol.blocks]
    return {
        "penalty": protocol.penalty,
        "final_point": protocol.final_point,
        "blocks": [block for block in blocks for _ in range(copies)],
    }


def _many_blocks(count: int) -> GameFile:
    return _in_parts(max(count // len(_short_protocol().blocks), 1), 1)


def _compare(folder: Path, games: Sequence[GameFile]) -> Iterator[tuple[str, list[Cost]]]:
    for index, game in enumerate(games):
        (folder / f"{index}.json").write_text(json.dumps(game, default=str))
    files = [(folder / f"{n}.json", folder / f"{n}.cert.json") for n in range(len(games))]
    proofs = ((CERTIFY, "prove", "--as-is", game, "-o", cert) for game, cert in files)
    yield "`prove`", side_by_side(*proofs, runs=3)
    yield "`check`", side_by_side(*((CERTIFY, "check", cert) for _, cert in files), runs=9)


def rows(folder: Path) -> Iterator[Sequence[str]]:
    """Ratios for lines and blocks leave out start-up, which would flatter them."""
    families: list[tuple[str, Callable[[int], GameFile], int]] = [
        ("lines", _many_lines, 1000),
        ("blocks", _many_blocks, 96),
    ]
    for name, family, size in families:
        for command, (idle, small, large) in _compare(folder, [*map(family, (1, size, 10 * size))]):
            time = (large.seconds - idle.seconds) / (small.seconds - idle.seconds)
            memory = (large.mebibytes - idle.mebibytes) / (small.mebibytes - idle.mebibytes)
            label = f"{size:,} → {10 * size:,} {name}"
            yield label, command, str(small), str(large), f"{time:.1f}×", f"{memory:.1f}×"
    for command, (small, large) in _compare(folder, [_in_parts(1, 10), _in_parts(1, 10**18)]):
        ratios = large.seconds / small.seconds, large.mebibytes / small.mebibytes
        yield "10 → 10¹⁸ laps", command, str(small), str(large), *(f"{r:.2f}×" for r in ratios)
