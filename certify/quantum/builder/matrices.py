"""States and operators, from lists, tables of kets, and the matrices of numpy, scipy and sympy.

Each entry gets its error by the rules of a protocol file. The test for a unitary is in floats: it
catches a slip where it is made, and the analysis later decides exactly that each turn is physical.
"""

import math
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from certify.errors import InputError
from certify.quantum.builder.values import Register
from certify.read.protocols.amplitudes import with_errors, written
from certify.read.protocols.radius import norm_bound
from certify.read.protocols.turns import is_list, listed
from certify.read.syntax.expressions import Number, Parameters

Ket = tuple[int, ...]
"""A level of each of some registers."""

Matrix = Mapping[tuple[Ket, Ket], Number]
"""By (ket out, ket in). A state is a matrix whose ket in is empty."""

_FLOAT_SLACK = 1e-12  # what piles up in the doubles of a long computation
_SYMPY_CONSTANTS = {"I": "i", "E": "exp(1)"}


def from_sympy(value: Any) -> Any:
    """A sympy expression as the text of one of ours. Anything else is left as it is."""
    sympy = sys.modules.get("sympy")  # no sympy value exists unless sympy is loaded
    if not (sympy and isinstance(value, sympy.Expr)):
        return value
    if value.is_number and value.has(sympy.Float):
        number = complex(value)
        return number if number.imag else number.real
    if taken := {"i", "pi", *_SYMPY_CONSTANTS} & set(map(str, value.free_symbols)):
        raise InputError(f"the symbol {min(taken)} has the name of a constant; rename it")
    return re.sub(r"\b[IE]\b", lambda match: _SYMPY_CONSTANTS[match[0]], str(value))


def ket_at(index: int, registers: Sequence[Register]) -> Ket:
    """The ket that `numpy.kron` puts at this index."""
    levels = []
    for register in reversed(registers):
        index, level = divmod(index, register.levels)
        levels.append(level)
    return tuple(reversed(levels))


def dimension(registers: Sequence[Register]) -> int:
    return math.prod(register.levels for register in registers)


def read_state(given: Any, registers: Sequence[Register], parameters: Parameters) -> Matrix:
    """A unit vector, from a list, a row, a column, or a table from kets to amplitudes."""
    cells: list[tuple[tuple[Ket, Ket], object]]
    if isinstance(given, Mapping):
        cells = [((_ket(key, registers), ()), value) for key, value in given.items()]
    else:
        values = listed(_unwrapped(given), "the state", "amplitudes")
        if len(values) == 1 and is_list(values[0]):
            values = list(values[0])
        values = [each[0] if is_list(each) and len(each) == 1 else each for each in values]
        _check_length(values, registers, "the state has {} amplitudes")
        cells = [((ket_at(i, registers), ()), value) for i, value in enumerate(values)]
    state = _numbers(cells, parameters)
    norm = math.hypot(*(part for number in state.values() for part in number[:2]))
    if abs(norm - 1) > _tolerance([state]):
        raise InputError(f"the state has the norm {norm:.12g}, not 1")
    return state


def read_operator(given: Any, registers: Sequence[Register], parameters: Parameters) -> Matrix:
    """A square matrix, from its rows or from a table from (ket out, ket in) to amplitudes."""
    if isinstance(given, Mapping) and not hasattr(given, "toarray"):
        cells = [(_ket_pair(key, registers), value) for key, value in given.items()]
        return _numbers(cells, parameters)
    return _numbers(list(_dense_cells(_unwrapped(given), registers)), parameters)


def _dense_cells(
    given: object, registers: Sequence[Register]
) -> Iterator[tuple[tuple[Ket, Ket], object]]:
    rows = listed(given, "the matrix", "rows")
    _check_length(rows, registers, "the matrix has {} rows")
    kets = [ket_at(index, registers) for index in range(len(rows))]
    for out, row in zip(kets, rows, strict=True):
        values = listed(row, "a row of the matrix", "amplitudes")
        _check_length(values, registers, "a row of the matrix has {} entries")
        yield from (((out, ket), value) for ket, value in zip(kets, values, strict=True))


def _unwrapped(given: Any) -> Any:
    """A sparse matrix or one of sympy as rows. numpy's arrays keep their entries' own precision."""
    if hasattr(given, "toarray"):
        return given.toarray()
    if hasattr(given, "dtype"):
        return getattr(given, "A", given)  # the rows of a numpy.matrix are matrices again
    return given.tolist() if hasattr(given, "tolist") else given


def _check_length(values: Sequence[object], registers: Sequence[Register], found: str) -> None:
    if len(values) != dimension(registers):
        names = " ⊗ ".join(register.name for register in registers)
        raise InputError(
            f"{found.format(len(values))}, but {names} has {dimension(registers)} levels"
        )


def _ket_pair(key: object, registers: Sequence[Register]) -> tuple[Ket, Ket]:
    if not (isinstance(key, tuple) and len(key) == 2):
        raise InputError(f"the key {key!r} is not a pair (ket out, ket in)")
    return _ket(key[0], registers), _ket(key[1], registers)


def _ket(key: Any, registers: Sequence[Register]) -> Ket:
    """From "01", (0, 1) or, for a single register, its level."""
    levels = list(key) if isinstance(key, str | tuple) else [key]
    if len(levels) == len(registers) and all(re.fullmatch("[0-9]+", str(x)) for x in levels):
        ket = tuple(map(int, levels))
        if all(level < register.levels for level, register in zip(ket, registers, strict=True)):
            return ket
    ranges = ", ".join(f"{register.name} (0 to {register.levels - 1})" for register in registers)
    raise InputError(f"the ket {key!r} does not give one level for each of {ranges}")


def _numbers(cells: Sequence[tuple[tuple[Ket, Ket], object]], parameters: Parameters) -> Matrix:
    if len({place for place, _ in cells}) < len(cells):
        raise InputError("a ket is given twice")
    given = {
        place: written(from_sympy(value), parameters, f"the amplitude of {list(place[0])}")
        for place, value in cells
    }
    numbers = with_errors(given, lambda place: place[1])
    if any(abs(part) > 2 for number in numbers.values() for part in number[:2]):
        raise InputError("an amplitude is far greater than 1")
    return {place: number for place, number in numbers.items() if any(number)}


def adjoint(matrix: Matrix) -> Matrix:
    return {(ket, out): each._replace(imag=-each.imag) for (out, ket), each in matrix.items()}


def defect(operators: Sequence[Matrix], registers: Sequence[Register]) -> float:
    """The greatest entry of Σ M†M − I, or 0 if the rounding of the operators explains it."""
    from scipy import sparse

    rows: dict[tuple[int, Ket], int] = {}
    columns: dict[Ket, int] = {}
    places: tuple[list[int], list[int]] = ([], [])
    values = []
    for index, matrix in enumerate(operators):
        for (out, ket), number in matrix.items():
            places[0].append(rows.setdefault((index, out), len(rows)))
            places[1].append(columns.setdefault(ket, len(columns)))
            values.append(complex(number.real, number.imag))
    if len(columns) < dimension(registers):
        return 1.0  # a column of zeros
    stacked = sparse.csr_array((values, places))
    found = float(abs(stacked.conj().T @ stacked - sparse.eye_array(len(columns))).max())
    return found if found > _tolerance(operators) else 0.0


def _tolerance(operators: Sequence[Matrix]) -> float:
    """An isometry that is moved by r has ‖M†M − I‖ ≤ 2r + r², which is less than 3r."""
    radius = norm_bound(
        ((index, out), ket, number.error)
        for index, matrix in enumerate(operators)
        for (out, ket), number in matrix.items()
    )
    return 3 * float(radius) + _FLOAT_SLACK
