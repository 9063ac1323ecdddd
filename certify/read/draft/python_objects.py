"""From arrays, mappings and the model's own objects to the nested lists of a draft."""

import math
import sys
from collections.abc import Mapping
from typing import Any

from certify.errors import InputError
from certify.model import Block, Move
from certify.read.limits import MAX_NESTING, check_count


class NestedLists:
    """Turns arrays and tuples into lists, within the limits. A number keeps its own type."""

    def __init__(self) -> None:
        self._count = 0  # of the entries in all the values so far

    def convert(self, value: Any, place: str, depth: int = 0) -> object:
        """The value as lists and dictionaries. A mapping from points becomes x, y, weight rows."""
        if depth > MAX_NESTING:
            raise InputError(f"{place}: past the limit of {MAX_NESTING} levels of nesting")
        value = _outer_layer(value, place)
        if isinstance(value, Mapping):
            if not all(isinstance(key, tuple) for key in value):
                return {key: self.convert(item, place, depth + 1) for key, item in value.items()}
            value = [(*point, weight) for point, weight in value.items()]
        nested = isinstance(value, list | tuple)
        if not nested or not value:
            self._count += 1
            check_count(self._count, place)
        return [self.convert(item, place, depth + 1) for item in value] if nested else value


def _outer_layer(value: Any, place: str) -> Any:
    """A block or a move as a dictionary, and any library's array as a list of its rows."""
    if isinstance(value, Block):
        return {"repeat": value.repeat, "moves": value.moves}
    if isinstance(value, Move):
        return {"direction": value.direction.value, "points": value.weights}
    numpy = sys.modules.get("numpy")  # no numpy value exists unless numpy is loaded
    if hasattr(value, "toarray"):  # scipy's sparse matrices
        check_count(math.prod(value.shape), place)
        value = value.toarray()
    if numpy and isinstance(value, numpy.ndarray):
        check_count(math.prod(max(side, 1) for side in value.shape), place)
        if numpy.ma.is_masked(value):
            raise InputError(f"{place}: some entries are masked; fill them in")
        array = numpy.asarray(value)  # a numpy.matrix has rows that are matrices again
        return list(array) if array.ndim else array[()]  # tolist() would widen a float32
    if hasattr(value, "tolist") and not (numpy and isinstance(value, numpy.generic)):
        return value.tolist()  # sympy, mpmath, torch and jax
    return value
