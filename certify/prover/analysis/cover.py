"""Whether a certificate's claim covers a given protocol. This is exact, and needs no library."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from certify import checker
from certify.checker import show
from certify.errors import InputError
from certify.model.quantum_protocol import Amplitude, QuantumProtocol

_ZERO = Amplitude(Fraction(0))


def not_covered(given: QuantumProtocol, certified: QuantumProtocol) -> str | None:
    """None if every protocol that `given` may stand for is within the certified radius.

    Otherwise the first difference, in words. `certified` is the protocol that an analysis lists.
    """
    if given.penalty != certified.penalty:
        return f"the penalty is {show(given.penalty)}, not {show(certified.penalty)}"
    if (given.levels, given.message_levels) != (certified.levels, certified.message_levels):
        return "the registers have other numbers of levels"
    if given.verdicts != certified.verdicts:
        return "the verdicts differ"
    if [turn.player for turn in given.turns] != [turn.player for turn in certified.turns]:
        return "the players take other turns"
    spare = certified.radius - given.radius
    if spare < 0:
        return (
            f"its amplitudes are known only to within {show(given.radius)}, "
            f"and the certificate's radius is {show(certified.radius)}"
        )
    for index, (ours, theirs) in enumerate(zip(given.turns, certified.turns, strict=True)):
        try:
            difference = as_sparse(_difference(ours.amplitudes, theirs.amplitudes))
            is_near = checker.has_norm_at_most(difference, spare, checker.Meter())
        except checker.Unreadable as error:
            raise InputError(f"{given.name_of_turn(index)} cannot be compared: {error}") from None
        if not is_near:
            radius = show(certified.radius)
            return f"{given.name_of_turn(index)} is not within the certificate's radius of {radius}"
    return None


def as_sparse(operator: Mapping[Any, Amplitude]) -> checker.Sparse:
    """An operator on a register and the message, as the checker holds it."""
    scale = checker.common_denominator(part for value in operator.values() for part in value)
    entries = {place: (int(x * scale), int(y * scale)) for place, (x, y) in operator.items()}
    return checker.from_complex(entries, scale)


def _difference(
    left: Mapping[Any, Amplitude], right: Mapping[Any, Amplitude]
) -> dict[Any, Amplitude]:
    result = dict(left)
    for place, value in right.items():
        old = result.get(place, _ZERO)
        result[place] = Amplitude(old.real - value.real, old.imag - value.imag)
    return result
