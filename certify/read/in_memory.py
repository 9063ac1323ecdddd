"""Games that are already in memory: numpy arrays, nested lists, mappings from points."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace

from certify.errors import InputError
from certify.model import Game, Protocol, Weights
from certify.model.numbers import text
from certify.read.assembly.game import assemble
from certify.read.draft.fields import Draft, Field
from certify.read.draft.python_objects import NestedLists
from certify.read.limits import Budget
from certify.read.reading import Hints, Reading


def read_values(
    *, v: object = None, h: object = None, blocks: object = None, hints: Hints
) -> Reading:
    """A game from matrices on `hints.grid`, [x, y, weight] rows, or {(x, y): weight} mappings.

    >>> read_values(v=[[2, 1, -0.5], [2, 2, 0.5]], hints=Hints()).subject.bias
    Fraction(1, 2)
    """
    if hints.block not in (None, 1):
        raise InputError(f"there is no block {hints.block}: arrays hold one game")
    draft = Draft()
    lists = NestedLists()
    for key, value in (("v", v), ("h", h), ("blocks", blocks)):
        if value is not None:
            is_mapping = isinstance(value, Mapping)
            draft.put(key, Field(lists.convert(value, key), key, points=is_mapping))
    reading = assemble(draft, hints, Budget(), "the given values", "")
    if isinstance(reading.literal, Reading):
        reading = replace(reading, literal=_with_digest(reading.literal))
    return _with_digest(reading)


def _with_digest(reading: Reading) -> Reading:
    """There is no file to hash, so the game's own text stands for one."""
    digest = hashlib.sha256(_canonical(reading.subject).encode()).hexdigest()
    return replace(reading, sha256=digest)


def _canonical(subject: Game | Protocol) -> str:
    """A text that is the same for equal games, however they were given."""

    def points(weights: Weights) -> str:
        return ";".join(f"{text(x)},{text(y)},{text(w)}" for (x, y), w in sorted(weights.items()))

    lines = [" ".join(map(text, (subject.penalty, *subject.final_point)))]
    if isinstance(subject, Game):
        lines += [f"h {points(subject.h)}", f"v {points(subject.v)}"]
    else:
        for block in subject.blocks:
            lines.append(f"repeat {text(block.repeat)}")
            lines += [f"{move.direction} {points(move.weights)}" for move in block.moves]
    return "\n".join(lines)
