"""Games that are already in memory: numpy arrays, nested lists, mappings from points."""

import hashlib
import math
import sys
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from certify.errors import InputError
from certify.model import Block, Game, Move, Protocol, Weights
from certify.model.numbers import text
from certify.read.assemble import assemble
from certify.read.draft import Draft, Field
from certify.read.limits import MAX_NESTING, Budget, check_count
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
    draft, plain = Draft(), Plain()
    for key, value in (("v", v), ("h", h), ("blocks", blocks)):
        if value is not None:
            draft.put(key, Field(plain(value, key), key, points=isinstance(value, Mapping)))
    reading = assemble(draft, hints, Budget(), "the given values", "")
    digest = hashlib.sha256(_canonical(reading.subject).encode()).hexdigest()
    return replace(reading, sha256=digest)


class Plain:
    """Turns arrays and tuples into lists, within the limits. A number keeps its own type."""

    def __init__(self) -> None:
        self._count = 0

    def __call__(self, value: Any, place: str, depth: int = 0) -> object:
        if depth > MAX_NESTING:
            raise InputError(f"{place}: past the limit of {MAX_NESTING} levels of nesting")
        if isinstance(value, Block):
            value = {"repeat": value.repeat, "moves": value.moves}
        elif isinstance(value, Move):
            value = {"direction": value.direction.value, "points": value.weights}
        numpy = sys.modules.get("numpy")
        if hasattr(value, "toarray"):  # scipy's sparse matrices
            check_count(math.prod(value.shape), place)
            value = value.toarray()
        if numpy and isinstance(value, numpy.ndarray):
            check_count(math.prod(max(side, 1) for side in value.shape), place)
            if numpy.ma.is_masked(value):
                raise InputError(f"{place}: some entries are masked; fill them in")
            array = numpy.asarray(value)  # a numpy.matrix has rows that are matrices again
            value = list(array) if array.ndim else array[()]  # tolist() would widen a float32
        elif hasattr(value, "tolist") and not (numpy and isinstance(value, numpy.generic)):
            value = value.tolist()  # sympy's matrices
        if isinstance(value, Mapping):
            if not all(isinstance(key, tuple) for key in value):
                return {key: self(item, place, depth + 1) for key, item in value.items()}
            value = [(*point, weight) for point, weight in value.items()]
        nested = isinstance(value, list | tuple)
        if not nested or not value:
            self._count += 1
            check_count(self._count, place)
        return [self(item, place, depth + 1) for item in value] if nested else value


def _canonical(subject: Game | Protocol) -> str:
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
