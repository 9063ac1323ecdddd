"""From a caller's arguments to exact values. Each error names the argument."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from pathlib import Path

from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.errors import InputError
from certify.model import Point, Requirements
from certify.model.numbers import text

Number = int | Fraction | Decimal | float | str
"""A float stands for its shortest decimal, so 0.01 is 1/100. numpy's scalars count too."""

File = str | PathLike[str]

Result = File | bytes | Certificate | Proof
"""Anything that holds a certificate."""

_MOST_SECONDS = 10**9  # 31 years: as good as no limit, and it fits a float


def number(value: Number, name: str, *, signed: bool = False) -> Fraction:
    """The exact value, which may be negative only if it is `signed`."""
    from certify.read import exact

    result = exact(value, name)
    if result < 0 and not signed:
        raise InputError(f"{name}: must not be negative")
    return result


def optional(value: Number | None, name: str, *, signed: bool = False) -> Fraction | None:
    return None if value is None else number(value, name, signed=signed)


def whole(value: Number | None, name: str) -> int | None:
    """As `optional`, for a number that must be whole."""
    count = optional(value, name)
    if count is not None and count.denominator != 1:
        raise InputError(f"{name}: must be a whole number")
    return None if count is None else int(count)


def numbers(values: Iterable[Number], name: str) -> tuple[Fraction, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name}: expected a list of numbers")
    return tuple(number(value, f"{name}[{index}]") for index, value in enumerate(values))


def point(values: Iterable[Number], name: str) -> Point:
    coordinates = numbers(values, name)
    if len(coordinates) != 2:
        raise InputError(f"{name}: expected two coordinates")
    return coordinates[0], coordinates[1]


def seconds(value: Number | None, name: str) -> float | None:
    return None if value is None else float(min(number(value, name), Fraction(_MOST_SECONDS)))


def paths(given: File | Iterable[File], name: str) -> list[Path]:
    """One path, or any number of them."""
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(each, str | PathLike) for each in listed):
        raise InputError(f"{name}: expected a path, or a list of paths")
    return [Path(each) for each in listed]


def parameters(given: Mapping[str, Number] | None) -> dict[str, str]:
    """Each value as the text of an expression, which is how a certificate records it."""
    if given is not None and not isinstance(given, Mapping):
        raise InputError("parameters: expected a mapping from names to numbers or expressions")
    return {
        str(name): value
        if isinstance(value, str)
        else text(number(value, f"parameters[{name!r}]", signed=True))
        for name, value in (given or {}).items()
    }


def jobs(value: int) -> int:
    if not isinstance(value, int) or value < 0:
        raise InputError("jobs: expected a whole number that is not negative")
    return value


def _count(value: Number | None, name: str) -> int | None:
    return None if value is None else int(number(value, name))


def requirements(
    epsilon: Number | None,
    bias: Number | None,
    rounds: Number | None,
    qubits: Number | None,
    penalty: Number | None = None,
    change: Number | None = None,
    messages: Number | None = None,
    register_qubits: Number | None = None,
) -> Requirements:
    return Requirements(
        optional(epsilon, "max_epsilon"),
        optional(bias, "max_bias"),
        _count(rounds, "max_rounds"),
        _count(qubits, "max_qubits"),
        optional(penalty, "max_penalty"),
        optional(change, "max_change"),
        _count(messages, "max_messages"),
        max_register_qubits=_count(register_qubits, "max_register_qubits"),
    )


def unwrapped(result: Result) -> File | bytes | Certificate:
    """A proof's certificate, or else the path, bytes or certificate that was given."""
    if isinstance(result, Proof):
        return result.certificate
    if isinstance(result, NotProved):  # were it let through, a no would come out as a yes
        raise InputError("certificate: this is a no; the certificate of why is its .evidence")
    if not isinstance(result, str | PathLike | bytes | Certificate):
        expected = "a path, bytes, a Certificate or a Proof"
        raise InputError(f"certificate: expected {expected}, not {type(result).__name__}")
    return result


def load(result: Result) -> Certificate:
    """The certificate in a result. One from a file or from bytes goes through the checker."""
    given = unwrapped(result)
    if isinstance(given, Certificate):
        return given
    if isinstance(given, bytes):
        return Certificate(given)
    return Certificate.load(given)
