"""From the keys of a protocol file to a protocol."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, fields
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from certify.checker import MAX_TURNS, show
from certify.errors import InputError
from certify.model import Requirements
from certify.model.numbers import round_up
from certify.model.quantum_protocol import (
    Amplitude,
    Entry,
    Outcome,
    Player,
    QuantumProtocol,
    Turn,
    name_of_turn,
)
from certify.read.draft.names import record
from certify.read.protocols.amplitudes import Written, with_errors, written
from certify.read.protocols.limits import MAX_ENTRIES, check_levels, check_size
from certify.read.protocols.radius import norm_bound
from certify.read.protocols.turns import Shape, given_amplitudes, is_list, listed, whole_number
from certify.read.syntax.expressions import Parameters
from certify.read.syntax.numbers import kind_of, quote

KEYS = ("penalty", "levels", "verdicts", "turns", "parameters", "radius", "require")
REGISTERS = ("alice", "message", "bob")
TURN_KEYS = ("player", "entries", "matrix")
_REQUIREMENTS = tuple(field.name for field in fields(Requirements))

# From this radius on, the rounding shows in the figures that the analysis prints.
_COARSE = Fraction(1, 10**10)

Word = TypeVar("Word", bound=StrEnum)


@dataclass(frozen=True)
class ProtocolReading:
    """One quantum protocol, as it was given. Its turns need not be contractions."""

    protocol: QuantumProtocol
    requirements: Requirements
    notes: tuple[str, ...]
    """What was inferred or noticed, as sentences for the user."""
    name: str
    sha256: str | None
    """Of the file. A protocol in memory has none."""


class _ReadTurn(NamedTuple):
    turn: Turn
    radius: Fraction
    place: str
    has_surds: bool
    has_rounded_decimals: bool


def assemble(
    document: object, penalty: Fraction | None, overrides: Mapping[str, object] | None
) -> tuple[QuantumProtocol, Requirements, list[str]]:
    """The protocol, its requirements and the notes. `penalty` and `overrides` are the caller's."""
    found = _table(document, "top level", KEYS, needed=("turns", "levels", "verdicts"))
    parameters = Parameters(found.get("parameters"), overrides, protocol=True)
    notes: list[str] = []
    penalty = _penalty(found, penalty, parameters, notes)
    sizes = _levels(found["levels"])
    verdicts = _verdicts(found["verdicts"], sizes)
    stated = not_negative(found["radius"], parameters, "radius") if "radius" in found else None
    turns = _turns(found["turns"], sizes, parameters, as_written=stated is not None)
    radius = round_up(max(each.radius for each in turns) + (stated or 0), 2)
    notes += _radius_notes(turns, radius, stated)
    protocol = QuantumProtocol(
        penalty=penalty,
        levels={player: sizes[player] for player in Player},
        message_levels=sizes["message"],
        verdicts=verdicts,
        turns=tuple(each.turn for each in turns),
        radius=radius,
    )
    return protocol, _requirements(found.get("require", {}), parameters), notes


def _table(
    value: object, place: str, known: tuple[str, ...], needed: tuple[str, ...] = ()
) -> dict[str, object]:
    found = record(dict(value) if isinstance(value, Mapping) else value, place, known)
    for key in needed:
        if key not in found:
            raise InputError(f"{place}: the key {key} is missing")
    return found


def not_negative(value: object, parameters: Parameters, place: str) -> Fraction:
    """The value of a number or an expression that must be exact, and at least 0."""
    number = written(value, parameters, place).number
    if number.imag or number.error:
        raise InputError(f"{place}: it must be a rational number")
    if number.real < 0:
        raise InputError(f"{place}: {show(number.real)} is negative")
    return number.real


def _penalty(
    found: Mapping[str, object], given: Fraction | None, parameters: Parameters, notes: list[str]
) -> Fraction:
    """The caller's penalty, or else the file's. The same turns make sense under any penalty."""
    own = not_negative(found["penalty"], parameters, "penalty") if "penalty" in found else None
    if given is None:
        if own is None:
            notes.append("No penalty is given, so Λ = 0.")
        return own or Fraction(0)
    if given < 0:
        raise InputError("the penalty must not be negative")
    if own not in (None, given):
        notes.append(f"Λ = {show(given)} replaces the protocol's own penalty of {show(own or 0)}.")
    return given


def _levels(value: Any) -> dict[str, int]:
    if is_list(value) and len(value) == len(REGISTERS):
        value = dict(zip(REGISTERS, value, strict=True))
    sizes = {}
    for register, count in _table(value, "levels", REGISTERS, needed=REGISTERS).items():
        place = f"levels.{register}"
        sizes[register] = whole_number(count, place)
        if sizes[register] < 1:
            raise InputError(f"{place}: a register has at least one level")
    check_levels(max(sizes[player] for player in Player), sizes["message"], "levels")
    return sizes


def _verdicts(value: object, sizes: Mapping[str, int]) -> dict[Player, tuple[Outcome, ...]]:
    table = _table(value, "verdicts", tuple(Player), needed=tuple(Player))
    verdicts = {}
    for player in Player:
        place = f"verdicts.{player}"
        given = table[player]
        words = [given] if isinstance(given, str) else listed(given, place, "verdicts")
        if len(words) < sizes[player]:
            raise InputError(
                f"{place}: level {len(words)} has no verdict; "
                f"give one for each of the {sizes[player]} levels"
            )
        if len(words) > sizes[player]:
            raise InputError(f"{place}: {len(words)} verdicts for {sizes[player]} levels")
        verdicts[player] = tuple(
            _word(word, Outcome, f"{place}, level {level}") for level, word in enumerate(words)
        )
    return verdicts


def _word(value: object, kind: type[Word], place: str) -> Word:
    word = value.strip().lower() if isinstance(value, str) else None
    if word not in tuple(kind):
        found = quote(value) if isinstance(value, str) else kind_of(value)
        choices = " or ".join(f'"{each}"' for each in kind)
        raise InputError(f"{place}: expected {choices}, found {found}")
    return kind(str(word))


def _turns(
    value: object, sizes: Mapping[str, int], parameters: Parameters, as_written: bool
) -> list[_ReadTurn]:
    """With `as_written`, no decimal is taken for a rounded one."""
    tables = [value] if isinstance(value, Mapping) else listed(value, "turns", "turns")
    if not tables:
        raise InputError("turns: there is no turn")
    check_size(len(tables), MAX_TURNS, "turns", "turns")
    turns = []
    taken: Counter[Player] = Counter()
    entries = 0
    for number, each in enumerate(tables, 1):
        table = _table(each, f"turn {number}", TURN_KEYS, needed=("player",))
        player = _word(table["player"], Player, f"turn {number}, player")
        taken[player] += 1
        place = name_of_turn(number, player, taken[player])
        shape = Shape(sizes[player], sizes["message"])
        matrix = {}
        for entry, amplitude, where in given_amplitudes(table, shape, place):
            entries += 1
            check_size(entries, MAX_ENTRIES, "entries in all turns", place)
            matrix[entry] = written(amplitude, parameters, where)
        turns.append(_turn(player, matrix, place, as_written))
    return turns


def _turn(
    player: Player, matrix: Mapping[Entry, Written], place: str, as_written: bool
) -> _ReadTurn:
    plain = {entry: each.number for entry, each in matrix.items()}
    numbers = plain if as_written else with_errors(matrix, lambda entry: entry[2:])
    amplitudes = {
        entry: Amplitude(real, imag) for entry, (real, imag, _) in numbers.items() if real or imag
    }
    return _ReadTurn(
        Turn(player, amplitudes),
        norm_bound((entry[:2], entry[2:], number.error) for entry, number in numbers.items()),
        place,
        has_surds=any(number.error for number in plain.values()),
        has_rounded_decimals=numbers != plain,
    )


def _radius_notes(turns: list[_ReadTurn], radius: Fraction, stated: Fraction | None) -> list[str]:
    covered = {
        "the radius that the protocol states": bool(stated),
        "the rounding of irrational amplitudes": any(each.has_surds for each in turns),
        "the last digit of rounded decimals": any(each.has_rounded_decimals for each in turns),
    }
    if not radius:
        return []
    causes = " and ".join(words for words, applies in covered.items() if applies)
    notes = [f"The turns are read to within {show(radius)} in norm, which covers {causes}."]
    coarsest = max(turns, key=lambda each: each.radius)
    if coarsest.radius >= _COARSE:
        notes.append(
            f"The coarsest decimals are in {coarsest.place}. More digits or expressions would "
            "narrow the result. If the decimals are exact, say so with radius = 0."
        )
    return notes


def _requirements(value: object, parameters: Parameters) -> Requirements:
    limits: dict[str, Any] = {}
    for key, given in _table(value, "require", _REQUIREMENTS).items():
        place = f"require.{key}"
        if key == "complete":
            if not isinstance(given, bool):
                raise InputError(f"{place}: expected true or false")
            limits[key] = given
            continue
        limit = not_negative(given, parameters, place)
        is_count = key.endswith(("rounds", "qubits", "messages"))
        limits[key] = whole_number(limit, place) if is_count else limit
    return Requirements(**limits)
