"""Games that are already in memory: numpy arrays, nested lists, mappings from points."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace

from certify.errors import InputError
from certify.model import Game, Protocol, Weights
from certify.model.numbers import text
from certify.read.assembly.game import assemble
from certify.read.draft.fields import Draft, Field, Frame, items
from certify.read.draft.python_objects import NestedLists
from certify.read.formats.frames.statements import read_frames
from certify.read.limits import Budget
from certify.read.reading import Hints, Reading
from certify.read.syntax.decoding import decode
from certify.read.syntax.expressions.parser import spelling


def read_values(
    *,
    v: object = None,
    h: object = None,
    blocks: object = None,
    frames: object = None,
    parameters: object = None,
    hints: Hints,
) -> Reading:
    """A game from values in memory. Any number may be an expression, as a string.

    Args:
        v: The vertical move: a matrix on the grid of `hints`, [x, y, weight] rows, or a mapping
            from (x, y) to the weight.
        h: The horizontal move, in the same forms.
        blocks: A time-dependent game, as in a game file.
        frames: A time-dependent game, as the text of a file of frames, or as a list of frames
            that are each [x, y, weight] rows or a mapping.
        parameters: The names that expressions use, with their values.
        hints: The rest of the game.

    >>> read_values(v=[[2, 1, -0.5], [2, 2, 0.5]], hints=Hints()).subject.bias
    Fraction(1, 2)
    >>> read_values(frames="½[0,1] + ½[1,0] → ½[1,1] + ½[1,0] → [1,1]", hints=Hints()).subject
    <Protocol: Λ = 0, 2 moves to [1, 1]>
    """
    if hints.block not in (None, 1):
        raise InputError(f"there is no block {hints.block}: arrays hold one game")
    lists = NestedLists()
    draft = Draft() if frames is None else _frames_draft(frames, lists)
    for key, value in (("v", v), ("h", h), ("blocks", blocks)):
        if value is not None:
            is_mapping = isinstance(value, Mapping)
            draft.put(key, Field(lists.convert(value, key), key, points=is_mapping))
    if parameters is not None:
        _add_parameters(draft, parameters)
    reading = assemble(draft, hints, Budget(), "the given values", "")
    if isinstance(reading.literal, Reading):
        reading = replace(reading, literal=_with_digest(reading.literal))
    return _with_digest(reading)


def _frames_draft(frames: object, lists: NestedLists) -> Draft:
    if isinstance(frames, str):
        return read_frames(decode(frames.encode(errors="replace")))
    listed = [
        Frame([items(term, f"frame {number}") for term in items(frame, f"frame {number}")])
        for number, frame in enumerate(items(lists.convert(frames, "frames"), "frames"), 1)
    ]
    return Draft({"frames": Field(listed, "frames")})


def _add_parameters(draft: Draft, parameters: object) -> None:
    """Add the caller's parameters to any that the text of the frames defines."""
    own = draft.fields.get("parameters")
    if own and isinstance(own.value, dict) and isinstance(parameters, Mapping):
        parameters = {**own.value, **{spelling(str(name)): x for name, x in parameters.items()}}
    draft.fields["parameters"] = Field(parameters, "parameters")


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
