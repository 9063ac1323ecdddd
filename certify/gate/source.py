"""Confirm that a certificate was made from a game file as that file now stands.

The hash finds the file. Anyone can copy a hash, so the certificate's contents are compared too.
"""

import hashlib
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from certify.certificate import Certificate
from certify.certificate.files import read_limited
from certify.checker import show
from certify.errors import InputError, Refuted
from certify.gate.collect import game_files
from certify.model import Game, Protocol
from certify.model.numbers import round_up
from certify.prover.options import hints_from
from certify.read import Reading, parse_number, read_file


@dataclass(frozen=True)
class Source:
    path: Path
    sha256: str


def find_sources(paths: Iterable[Path]) -> list[Source]:
    sources = []
    for path in game_files(paths):
        if os.path.isdir(path):
            raise InputError(f"{path}: the folder holds no game to be a source")
        sources.append(Source(path, hashlib.sha256(read_limited(path)).hexdigest()))
    return sources


def trace(certificate: Certificate, sources: Sequence[Source]) -> tuple[Reading, str]:
    """The game that the certificate was made from, and a note that says so. Or else `Refuted`."""
    named = str(sources[0].path) if len(sources) == 1 else "any of the source files"
    if "sha256" not in certificate.source:
        raise Refuted(f"it names no input file, so it was not made from {named}")
    path = next((s.path for s in sources if s.sha256 == certificate.source["sha256"]), None)
    if path is None:
        raise Refuted(f"stale: it was not made from {named} as it now stands; prove the game again")
    try:
        reading, *others = read_file(path, hints_from(certificate.source))
        stated = parse_number(certificate.source.get("change", "0"), "source.change")
        if isinstance(reading, InputError) or others:
            raise InputError("its source does not say which block")
        change = _change(certificate, reading)
        _same(change <= stated, "weights, beyond the change that it states")
    except (InputError, Refuted) as error:
        raise Refuted(f"it was not made from {path}: {error}") from None
    moved = f", with the weights moved by {show(round_up(100 * change, 3))}%" if change else ""
    return reading, f"Made from {reading.name} as it now stands{moved}."


def _same(condition: object, what: str) -> None:
    if not condition:
        raise Refuted(f"it differs in its {what}")


def _change(certificate: Certificate, reading: Reading) -> Fraction:
    """How far the certified weights are from the file's, once all else is seen to agree."""
    subject, found, bound = reading.subject, certificate.counterexample, certificate.obstruction
    _same(certificate.penalty == subject.penalty, "penalty")
    moves = subject.directed_moves()
    grid = {*reading.grid, subject.penalty, subject.penalty + 1, *subject.final_point}
    if found:
        lines = (
            weights.lines(way).get(found.at) for way, weights in moves if way == found.direction
        )
        _same(tuple(item for item in found.line if item[1]) in lines, "counterexample's line")
    if bound:
        _same((set(bound.grid), bound.final_point) == (grid, subject.final_point), "grid")
    if not (certificate.game or certificate.protocol):
        return Fraction(0)
    exact = certificate.game if isinstance(subject, Game) else certificate.protocol
    if exact is None or (isinstance(subject, Protocol) and certificate.game):
        raise Refuted("one holds a game and the other a protocol")
    _same(exact.final_point == subject.final_point, "final point")
    _same(
        all(weights.coordinates() <= grid for _, weights in exact.directed_moves()), "coordinates"
    )
    if isinstance(subject, Game) and isinstance(exact, Game):
        _same(subject.h or subject.v, "weights")
        _same(certificate.theorem or not certificate.protocol, "protocol, which is not the game's")
        return subject.change_to(exact)
    assert isinstance(subject, Protocol)
    assert isinstance(exact, Protocol)
    _same(_shape(subject) == _shape(exact) and any(w for _, w in moves), "blocks")
    return subject.change_to(exact)


def _shape(protocol: Protocol) -> list[tuple[int, list[str]]]:
    return [(block.repeat, [move.direction for move in block.moves]) for block in protocol.blocks]
