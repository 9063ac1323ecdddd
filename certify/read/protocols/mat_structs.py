"""Run by files.py: a .mat file on standard input, its variables as JSON on standard output.

Structs become tables, and cell arrays and matrices become lists. A number becomes its text.
"""

import io
import math
from typing import Any

from certify.read.formats.mat_child import Refusal, main
from certify.read.limits import MAX_NESTING


class _Converter:
    def __init__(self, numbers: int) -> None:
        self._room = numbers

    def convert(self, value: Any, name: str, depth: int = 0) -> object:
        """`value` is an array as scipy loads it, and `name` that of its variable or field."""
        if depth > MAX_NESTING:
            raise Refusal(f"past the limit of {MAX_NESTING} levels of nesting")
        self._room -= math.prod(max(side, 1) for side in value.shape)
        if self._room < 0:
            raise Refusal(f"{name!a}: past the limit on the numbers in a file")
        if hasattr(value, "toarray"):
            if hasattr(value, "check_format"):
                value.check_format()  # toarray() trusts the indices
            value = value.toarray()
        # MATLAB has only matrices. Those of a turn keep their shape, whatever it is.
        if not any(word in name for word in ("matrix", "entries", "turn_")) or value.ndim != 2:
            value = value.squeeze()
        return self._nested(value, name, depth)

    def _nested(self, array: Any, name: str, depth: int) -> object:
        if array.ndim:
            return [self._nested(array[index, ...], name, depth) for index in range(len(array))]
        item = array[()]
        if array.dtype.names:
            return {key: self.convert(item[key], key, depth + 1) for key in array.dtype.names}
        if array.dtype.hasobject:
            return self.convert(item, "a cell", depth + 1)
        # str() of a numpy float is its shortest decimal, in its own precision.
        return str(item) if item != 0 else "0"


def variables(data: bytes, numbers: int, names: int) -> object:
    """Each variable's name and value. `numbers` and `names` limit the entries and the variables."""
    from scipy.io import loadmat, whosmat

    listed = [name for name, _, _ in whosmat(io.BytesIO(data))]
    if len(listed) > names:
        raise Refusal(f"past the limit of {names:,} variables")
    if len(set(listed)) < len(listed):
        raise Refusal("the .mat file has two variables of one name")
    loaded = loadmat(io.BytesIO(data))
    converter = _Converter(numbers)
    return [(name, converter.convert(loaded[name], name)) for name in listed]


if __name__ == "__main__":
    main(variables)
