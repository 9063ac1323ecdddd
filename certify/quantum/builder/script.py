"""`Builder`, which holds the two players and turns their steps into a protocol."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from certify.certificate.files import write_atomically
from certify.errors import InputError
from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.quantum.builder.matrices import from_sympy
from certify.quantum.builder.numbering import numbered
from certify.quantum.builder.party import Party
from certify.quantum.builder.saving import file_text
from certify.quantum.builder.table import Table
from certify.quantum.builder.values import Value
from certify.read.protocols.document import not_negative
from certify.read.syntax.expressions import Parameters


class Builder:
    """A quantum protocol, written step by step. Its `alice` and `bob` take the steps.

    In this one Alice just announces a coin, so she can cheat at will:

    >>> protocol = Builder(penalty=1)
    >>> coin = protocol.alice.coin("a")
    >>> protocol.alice.send(coin)
    >>> protocol.winner(coin.pick(protocol.alice, protocol.bob))
    >>> protocol.build()
    <QuantumProtocol: 2 turns on 2×2×2 levels>
    """

    def __init__(
        self, *, penalty: object = 0, parameters: Mapping[str, object] | None = None
    ) -> None:
        """Begin a protocol in which nobody holds anything yet.

        Args:
            penalty: Λ.
            parameters: Numbers or expressions by name. Any amplitude may use the names, in an
                expression's text or as sympy's symbols.
        """
        if isinstance(parameters, Mapping):
            parameters = {str(name): from_sympy(value) for name, value in parameters.items()}
        self._table = Table(Parameters(parameters, protocol=True))
        self._penalty = not_negative(from_sympy(penalty), self._table.parameters, "penalty")
        self.alice = Party(Player.ALICE, self._table)
        self.bob = Party(Player.BOB, self._table)

    @contextmanager
    def when(self, condition: Value) -> Iterator[None]:
        """The steps in this block are taken only if the `condition` holds, such as `b == 0`.

        Whoever takes such a step must know the coins and outcomes in the condition.
        """
        if not isinstance(condition, Value):
            raise InputError("when: expected a condition on a coin or an outcome, such as b == 0")
        self._table.conditions.append(condition)
        try:
            yield
        finally:
            self._table.conditions.pop()

    def winner(self, winner: Party | Value) -> None:
        """Both players declare the `winner`: `alice`, `bob`, or a `Value` that picks one."""
        self.alice.declare(winner)
        self.bob.declare(winner)

    def build(self) -> QuantumProtocol:
        """The protocol as turns on numbered levels, with a radius that covers all rounding.

        Raises:
            InputError: Nothing is sent, a player may end with no verdict, or a limit is passed.
        """
        if self._table.first is None:
            raise InputError("the protocol has no message: nobody sends anything")
        return numbered(self._penalty, self._table.records, self._table.first)

    def save(self, path: str | PathLike[str]) -> None:
        """Write a file for `certify analyse`. The `path` ends in .toml or .json."""
        write_atomically(path, file_text(self.build(), Path(path).suffix).encode())
