"""How `prove` is asked to read and treat a game."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from certify.errors import InputError
from certify.model import Requirements
from certify.model.numbers import text
from certify.read import Hints, parse_number

DEFAULT_MAX_CHANGE = Fraction(1, 100)
"""More than most solvers' games need, and little enough that the result is still their game."""

_SET = "set "
"""In a certificate's source, this comes before the name of each parameter that was replaced."""


@dataclass(frozen=True)
class Options:
    """The flags of `certify prove`, as exact values."""

    hints: Hints = field(default_factory=Hints)
    requirements: Requirements = field(default_factory=Requirements)
    max_change: Fraction = DEFAULT_MAX_CHANGE
    """The share of their ℓ₁ norm by which the certified weights may differ from the file's.

    It also bounds the drift of a tight game's coordinate x, as a share of 1 + x.
    """
    as_is: bool = False
    c1: Fraction | None = None
    delta: Fraction | None = None
    few_decimals: bool = False
    """Whether to spend `max_change` on weights with as few decimal places as can be found."""

    @property
    def may_change(self) -> bool:
        """Whether any weights other than the file's own may be used."""
        return not self.as_is and self.max_change > 0

    @property
    def fixes_theorem(self) -> bool:
        """Whether a parameter of Theorem 36 is given."""
        return self.c1 is not None or self.delta is not None

    def hints_as_text(self, block: int | None) -> dict[str, str]:
        """What a certificate's source must record so that its file can be read again."""
        hints = self.hints
        lists = {
            "penalty": None if hints.penalty is None else [hints.penalty],
            "bias": None if hints.bias is None else [hints.bias],
            "final_point": hints.final_point,
            "grid": hints.grid,
            "x": hints.x,
            "y": hints.y,
            "block": None if block is None else [block],
        }
        source = {key: ",".join(map(text, values)) for key, values in lists.items() if values}
        if hints.transpose:
            source["transpose"] = "true"
        return source | parameters_as_text(hints.parameters)


def parameters_as_text(parameters: Mapping[str, object]) -> dict[str, str]:
    """The values of `--set` for a certificate's source, each as text that reads the same again.

    >>> parameters_as_text({"b": "1/sqrt(2)", "p": Fraction(1, 3), "q": 0.25})
    {'set b': '1/sqrt(2)', 'set p': '1/3', 'set q': '0.25'}
    """
    return {f"{_SET}{name}": str(value) for name, value in parameters.items()}


def parameters_from(source: Mapping[str, str]) -> dict[str, str]:
    """The inverse of `parameters_as_text`."""
    return {key.removeprefix(_SET): value for key, value in source.items() if key.startswith(_SET)}


def hints_from(source: Mapping[str, str]) -> Hints:
    """The inverse of `Options.hints_as_text`."""

    def numbers(key: str, count: int | None = None) -> list[Fraction]:
        if key not in source:
            return []
        parts = source[key].split(",")
        if count is not None and len(parts) != count:
            raise InputError(f"source.{key}: expected {count} number(s)")
        return [parse_number(part, f"source.{key}") for part in parts]

    def number(key: str) -> Fraction | None:
        return numbers(key, 1)[0] if key in source else None

    block = number("block")
    final = numbers("final_point", 2)
    return Hints(
        penalty=number("penalty"),
        bias=number("bias"),
        final_point=(final[0], final[1]) if final else None,
        grid=tuple(numbers("grid")) or None,
        x=tuple(numbers("x")) or None,
        y=tuple(numbers("y")) or None,
        block=None if block is None else int(block),
        transpose=source.get("transpose") == "true",
        parameters=parameters_from(source),
    )
