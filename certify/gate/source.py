"""Confirm that a certificate was made from a game file as that file now stands.

The hash finds the file. Anyone can copy a hash, so the certificate's contents are compared too.
Its game must be the file's. Its protocol may play other weights, such as those of the nearest exact
game or of a shortened protocol, but only on the file's grid. The notes say which it is. The
coordinates of a time-dependent game may have drifted, but only within the file's own rounding.
"""

import hashlib
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from certify.certificate import Certificate
from certify.certificate.files import read_limited
from certify.checker import show
from certify.errors import InputError, Refuted
from certify.gate.collect import game_files
from certify.gate.verdict import GameKey
from certify.model import Block, Game, Move, Protocol, Requirements
from certify.model.numbers import round_up
from certify.prover.options import hints_from, parameters_from
from certify.prover.repair.tight.distance import distance, drift_in_words
from certify.prover.repair.tight.precision import precision_of
from certify.read import Reading, parse_number, read_file


@dataclass(frozen=True)
class Source:
    path: Path
    sha256: str
    hashes: frozenset[str]
    """Its own, and those that it has with Unix's and with Windows's line ends, as git converts."""


def find_sources(paths: Iterable[Path]) -> list[Source]:
    sources = []
    for path in game_files(paths):
        if os.path.isdir(path):
            raise InputError(f"{path}: the folder holds no game to be a source")
        data = read_limited(path)
        unix = data.replace(b"\r\n", b"\n")
        forms = (data, unix, unix.replace(b"\n", b"\r\n"))
        hashes = [hashlib.sha256(form).hexdigest() for form in forms]
        sources.append(Source(path, hashes[0], frozenset(hashes)))
    return sources


@dataclass(frozen=True)
class Trace:
    """How a certificate stands to the file that it was made from."""

    key: GameKey
    requirements: Requirements
    """The file's own."""
    change: Fraction
    """How far the certified weights lie from the file's, as recomputed here."""
    notes: tuple[str, ...]
    """The file, and then a sentence for each section."""


def trace(certificate: Certificate, sources: Sequence[Source]) -> Trace:
    """Find the certificate's file among the sources, and compare them. Raises `Refuted`."""
    path = _file_with_its_hash(certificate, sources)
    try:
        compare = _trace_analysis if "analysis" in certificate.claims else _trace_game
        found = compare(certificate, path)
    except (InputError, Refuted) as error:
        raise Refuted(f"it was not made from {path}: {error}") from None
    if replaced := parameters_from(certificate.source):
        values = ", ".join(f"{name} = {value}" for name, value in replaced.items())
        return replace(found, notes=(*found.notes, f"In place of the file's own, it has {values}."))
    return found


def _trace_analysis(certificate: Certificate, path: Path) -> Trace:
    from certify.gate.protocol_source import compare_analysis

    reading, notes = compare_analysis(certificate, path)
    assert reading.sha256 is not None
    return Trace((reading.sha256, None), reading.requirements, Fraction(0), notes)


def _trace_game(certificate: Certificate, path: Path) -> Trace:
    reading = _read_again(path, certificate)
    try:
        return _compare(certificate, reading)
    except Refuted:
        if not isinstance(reading.literal, Reading):
            raise
        return _compare(certificate, reading.as_written())  # as `prove --as-is` reads it


def _compare(certificate: Certificate, reading: Reading) -> Trace:
    """Raises `Refuted` at the first thing in which the two differ."""
    subject = reading.subject
    _same(certificate.penalty == subject.penalty, "penalty")
    _same("drift" not in certificate.source or isinstance(subject, Protocol), "stated drift")
    sections = _compare_evidence(certificate, reading)
    if not (certificate.game or certificate.protocol):
        change = Fraction(0)
    elif isinstance(subject, Game):
        change = _compare_game(certificate, subject, _grid(reading))
        sections += _describe_game_and_protocol(certificate, _grid(reading), change)
    elif "drift" in certificate.source:
        change, words = _compare_drifted(certificate, subject, reading)
        sections.append(f"The protocol section is the file's protocol, rounding repaired: {words}.")
    else:
        change = _compare_protocol(certificate, subject, _grid(reading))
        sections.append(f"The protocol section is the file's protocol{_repaired(change)}.")
    stated = parse_number(certificate.source.get("change", "0"), "source.change")
    _same(change <= stated, "weights, beyond the change that it states")
    moved = ""
    if change and "drift" not in certificate.source:
        moved = f", with the weights moved by {show(round_up(100 * change, 3))}%"
    notes = (f"Made from {reading.name} as it now stands{moved}.", *sections)
    return Trace((reading.sha256, reading.block), reading.requirements, change, notes)


def _file_with_its_hash(certificate: Certificate, sources: Sequence[Source]) -> Path:
    named = str(sources[0].path) if len(sources) == 1 else "any of the source files"
    if "sha256" not in certificate.source:
        raise Refuted(f"it names no input file, so it was not made from {named}")
    stated = certificate.source["sha256"]
    for source in sorted(sources, key=lambda source: source.sha256 != stated):
        if stated in source.hashes:
            return source.path
    raise Refuted(f"stale: it was not made from {named} as it now stands; prove the game again")


def _read_again(path: Path, certificate: Certificate) -> Reading:
    """The file's game, read with the hints that the certificate records."""
    reading, *others = read_file(path, hints_from(certificate.source))
    if isinstance(reading, InputError) or others:
        raise InputError("its source does not say which block")
    return reading


def _same(condition: object, what: str) -> None:
    if not condition:
        raise Refuted(f"it differs in its {what}")


def _grid(reading: Reading) -> set[Fraction]:
    """The file's grid, with the coordinates of the start and the final point."""
    subject = reading.subject
    return {*reading.grid, subject.penalty, subject.penalty + 1, *subject.final_point}


def _coordinates(subject: Game | Protocol) -> set[Fraction]:
    """Every coordinate at which a move has weight."""
    return {value for _, move in subject.directed_moves() for value in move.coordinates()}


def _repaired(change: Fraction) -> str:
    return ", repaired" if change else ""


def _compare_evidence(certificate: Certificate, reading: Reading) -> list[str]:
    """A counterexample must be a line of the file, and an obstruction must be for its grid."""
    subject = reading.subject
    sections = []
    if found := certificate.counterexample:
        lines = [
            move.lines(direction).get(found.at)
            for direction, move in subject.directed_moves()
            if direction == found.direction
        ]
        listed = tuple((x, weight) for x, weight in found.line if weight)
        _same(listed in lines, "counterexample's line")
        sections.append("The counterexample is a line of the file.")
    if bound := certificate.obstruction:
        _same(set(bound.grid) == _grid(reading), "grid")
        _same(bound.final_point == subject.final_point, "grid")
        sections.append("The obstruction is for the file's grid and final point.")
    return sections


def _compare_game(certificate: Certificate, original: Game, grid: set[Fraction]) -> Fraction:
    """How far the certified game's weights are from the file's, once all else is seen to agree."""
    game = certificate.game
    if game is None:
        raise Refuted("one holds a game and the other a protocol")
    _same(game.final_point == original.final_point, "final point")
    _same(_coordinates(game) <= grid, "coordinates")
    _same(original.h or original.v, "weights")
    return original.change_to(game)


def _compare_protocol(
    certificate: Certificate, original: Protocol, grid: set[Fraction]
) -> Fraction:
    """The same for a file that holds a time-dependent game."""
    protocol = _protocol_alone(certificate)
    _same(protocol.final_point == original.final_point, "final point")
    _same(_coordinates(protocol) <= grid, "coordinates")
    _same(protocol.shape == original.shape and _coordinates(original), "blocks")
    return original.change_to(protocol)


def _compare_drifted(
    certificate: Certificate, original: Protocol, reading: Reading
) -> tuple[Fraction, str]:
    """The same if its coordinates have drifted, with what that cost in words.

    The stated drift only says where to look. It must be within the file's rounding, and the
    distance is measured here.
    """
    protocol = _protocol_alone(certificate)
    drift = parse_number(certificate.source["drift"], "source.drift")
    precision = precision_of(reading)
    if precision is None:
        raise Refuted("it states a drift, but the file's numbers are exact")
    _same(drift <= precision.most_drift, "coordinates, by more than the file's rounding")
    found = distance(original, protocol, drift)
    _same(found.weights <= precision.most_drift, "weights, by more than the file's rounding")
    return found.change, drift_in_words(original, protocol, found)


def _protocol_alone(certificate: Certificate) -> Protocol:
    if certificate.protocol is None or certificate.game:
        raise Refuted("one holds a game and the other a protocol")
    return certificate.protocol


def _describe_game_and_protocol(
    certificate: Certificate, grid: set[Fraction], change: Fraction
) -> list[str]:
    """A sentence for the game, and one for its protocol, which must at least share its grid."""
    game = certificate.game
    protocol = certificate.protocol
    assert game is not None
    subject = "game and theorem sections speak of" if certificate.theorem else "game section is"
    sections = [f"The {subject} the file's game{_repaired(change)}."]
    if protocol is None:
        return sections
    _same(_shares_grid(protocol, game, grid), "protocol, which is not on the file's grid")
    if any(_plays(block, game) for block in protocol.blocks):
        return [*sections, "The protocol section plays that game."]
    return [*sections, "The protocol section only shares the file's grid: it plays other weights."]


def _shares_grid(protocol: Protocol, game: Game, grid: set[Fraction]) -> bool:
    """Whether the protocol keeps to the grid, but for what its ending needs.

    Its own final point may lie anywhere. A protocol that goes by way of the game's final point may
    also use one value above all its others: Theorem 36's m₂, where it parks what is left over.
    """
    used = _coordinates(protocol)
    foreign = used - grid - set(protocol.final_point)
    if not foreign:
        return True
    visits_the_end = any(game.final_point in move for _, move in protocol.directed_moves())
    return visits_the_end and foreign == {max(used)}


def _plays(block: Block, game: Game) -> bool:
    """Whether each lap of the block is the game's h and then its v, at one scale."""
    if len(block.moves) != len(game.moves):
        return False
    scale = sum(move.weights.norm() for move in block.moves) / (game.h.norm() + game.v.norm())
    lap = tuple(Move(direction, move * scale) for direction, move in game.directed_moves())
    return scale > 0 and block.moves == lap
