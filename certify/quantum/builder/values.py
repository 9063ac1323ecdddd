"""Registers, and classical values such as coins and the outcomes of measurements."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

from certify.errors import InputError


@dataclass(frozen=True, eq=False)
class Register:
    """A quantum register. `Party.prepare` makes one."""

    name: str
    levels: int


@dataclass(frozen=True, eq=False)
class Variable:
    """A coin or an outcome: one of the numbers below `outcomes`."""

    name: str
    outcomes: int


Known = Mapping[Variable, int]


class Unknown(Exception):
    """A value depends on the variable of this name, which the player does not know."""


def _operation(
    function: Callable[[Any, Any], Any], *, reflected: bool = False
) -> Callable[["Value", object], "Value"]:
    def method(self: "Value", other: object) -> "Value":
        operands = (other, self) if reflected else (self, other)
        return Value(lambda known: function(*(resolve(each, known) for each in operands)))

    return method


class Value:
    """A coin, an outcome, or something worked out from them, such as `a ^ b == 0`.

    It has no one value while the protocol is written, so use `Builder.when` in place of `if`, and
    `pick` in place of indexing. Values take `+ - * % ^ & |` and comparisons.
    """

    def __init__(self, of: Callable[[Known], Any], variable: Variable | None = None) -> None:
        self.of = of
        """What it is when the variables are as given."""
        self.variable = variable
        """Set only for a coin or an outcome itself."""

    def pick(self, *choices: object) -> "Value":
        """The first of the `choices` if this value is 0, the second if it is 1, and so on."""

        def chosen(known: Known) -> object:
            index = self.of(known)
            if index not in range(len(choices)):
                raise InputError(f"pick: there are {len(choices)} choices, but none for {index!r}")
            return resolve(choices[index], known)

        return Value(chosen)

    def __bool__(self) -> NoReturn:
        raise InputError(
            "a coin or an outcome has no one value: write `with protocol.when(b == 0):` in place "
            "of `if`, and & or | in place of `and` or `or`"
        )

    def __index__(self) -> NoReturn:
        raise InputError(
            "a coin or an outcome has no one value: write `a.pick(*states)` in place of `states[a]`"
        )

    def __repr__(self) -> str:
        return f"<Value {self.variable.name}>" if self.variable else "<Value>"

    __add__ = __radd__ = _operation(operator.add)
    __mul__ = __rmul__ = _operation(operator.mul)
    __xor__ = __rxor__ = _operation(operator.xor)
    __and__ = __rand__ = _operation(operator.and_)
    __or__ = __ror__ = _operation(operator.or_)
    __sub__ = _operation(operator.sub)
    __rsub__ = _operation(operator.sub, reflected=True)
    __mod__ = _operation(operator.mod)
    __eq__ = _operation(operator.eq)  # type: ignore[assignment]
    __ne__ = _operation(operator.ne)  # type: ignore[assignment]
    __lt__ = _operation(operator.lt)
    __le__ = _operation(operator.le)
    __gt__ = _operation(operator.gt)
    __ge__ = _operation(operator.ge)


def value_of(variable: Variable) -> Value:
    """The value that is the variable itself."""

    def look_up(known: Known) -> int:
        if variable not in known:
            raise Unknown(variable.name)
        return known[variable]

    return Value(look_up, variable)


def resolve(given: object, known: Known) -> Any:
    """What a `Value` is when the variables are as `known`. Anything else stands for itself."""
    return given.of(known) if isinstance(given, Value) else given
