"""How `prove` is asked to read and treat a game."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from certify.errors import InputError
from certify.model import Requirements
from certify.model.numbers import text
from certify.read import Hints, parse_number

DEFAULT_MAX_CHANGE = Fraction(1, 100)


@dataclass(frozen=True)
class Options:
    hints: Hints = field(default_factory=Hints)
    requirements: Requirements = field(default_factory=Requirements)
    max_change: Fraction = DEFAULT_MAX_CHANGE
    as_is: bool = False
    c1: Fraction | None = None
    delta: Fraction | None = None

    def hints_as_text(self, block: int | None) -> dict[str, str]:
        """What a certificate's source must record so that its file can be read again."""
        hints = self.hints
        lists = {
            "penalty": None if hints.penalty is None else [hints.penalty],
            "bias": None if hints.bias is None else [hints.bias],
            "final_point": hints.final_point,
            "grid": hints.grid,
            "block": block and [block],
        }
        source = {key: ",".join(map(text, values)) for key, values in lists.items() if values}
        return source | {"transpose": "true"} if hints.transpose else source


def hints_from(source: Mapping[str, str]) -> Hints:
    """The inverse of `Options.hints_as_text`."""

    def numbers(key: str, count: int | None = None) -> list[Fraction]:
        parts = source[key].split(",") if key in source else []
        if parts and count not in (None, len(parts)):
            raise InputError(f"source.{key}: expected {count} number(s)")
        return [parse_number(part, f"source.{key}") for part in parts]

    penalty, bias, block = (next(iter(numbers(k, 1)), None) for k in ("penalty", "bias", "block"))
    final = numbers("final_point", 2)
    return Hints(
        penalty=penalty,
        bias=bias,
        final_point=(final[0], final[1]) if final else None,
        grid=tuple(numbers("grid")) or None,
        block=None if block is None else int(block),
        transpose=source.get("transpose") == "true",
    )
