"""The steps that a player can take. Each is checked when it is written, in every view."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from certify.checker import MAX_LEVELS
from certify.errors import InputError
from certify.model.quantum_protocol import Outcome, Player
from certify.quantum.builder import matrices
from certify.quantum.builder.matrices import Matrix
from certify.quantum.builder.rounding import ONE
from certify.quantum.builder.table import Step, Table, described
from certify.quantum.builder.values import Register, Unknown, Value, Variable, resolve, value_of
from certify.quantum.builder.views import View
from certify.read.protocols.limits import check_size
from certify.read.protocols.turns import listed, whole_number
from certify.read.syntax.expressions import Parameters


class Party:
    """Alice or Bob, following the protocol. A `Builder` has one of each.

    A state is a list of amplitudes in the order of `numpy.kron`, or a table from kets to
    amplitudes, such as `{"00": "sqrt(x)", "11": "sqrt(1 - x)"}`. A matrix is a list of rows, or a
    table from (ket out, ket in) to amplitudes. Either may come from numpy or sympy, or be a `Value`
    that picks one. Every step raises `InputError` if the player cannot take it.
    """

    def __init__(self, player: Player, table: Table) -> None:
        self.player = player
        self._table = table

    def __repr__(self) -> str:
        return self.player.capitalize()

    def prepare(self, state: object = None, /, **levels: int) -> Any:
        """Make new registers, and return them: one alone, or several as a tuple.

        Args:
            state: Their joint state. By default each is at level 0.
            levels: Each register's name and its number of levels, such as `A=2, B=3`.
        """
        with self._step(f"prepares {', '.join(levels) or 'nothing'}"):
            if not levels:
                raise InputError("name each register and its levels, as in prepare(state, A=2)")
            made = tuple(Register(name, _count(count, name)) for name, count in levels.items())
            given = {(0,) * len(made): 1} if state is None else state
            read = self._reader(matrices.read_state, given, made)
            self._change(lambda view: [view.operate(read(view), (), made)])
        return made if len(made) > 1 else made[0]

    def apply(self, unitary: object, *registers: Register) -> None:
        """Apply a `unitary` to `registers` that the player holds."""
        with self._step(f"applies a unitary to {_names(registers)}"):
            read = self._reader(_read_unitary, unitary, registers)
            self._change(lambda view: [view.operate(read(view), registers, registers)], registers)

    def test(self, state: object, *registers: Register) -> None:
        """Abort unless the `registers` are found in this `state`. That uses them up."""
        with self._step(f"tests {_names(registers)}"):
            read = self._reader(matrices.read_state, state, registers)
            self._change(
                lambda view: [view.operate(matrices.adjoint(read(view)), registers, ())], registers
            )

    def measure(self, *registers: Register, operators: object = None, name: str = "") -> Value:
        """Measure registers, and return the outcome, which only this player knows.

        Args:
            registers: What is measured. The player still holds them afterwards.
            operators: A matrix Mₖ for each outcome k, with Σ Mₖ†Mₖ = I: projectors, or the square
                roots of a POVM's effects. By default the outcome is the registers' joint level.
            name: What errors call the outcome.
        """
        with self._step(f"measures {_names(registers)}"):
            read = self._reader(_read_measurement, operators, registers)
            counts = {len(read(view)) for view in self._table.active(self.player)}
            if len(counts) > 1:
                raise InputError("its choices of operators differ in their number of outcomes")
            name = name or f"the outcome on {_names(registers)}"
            return self._split(Variable(name, max(counts, default=1)), read, registers)

    def coin(self, name: str = "the coin", weights: Sequence[object] = (1, 1)) -> Value:
        """Pick a number at random, which only this player knows.

        Args:
            name: What errors call it.
            weights: The odds of 0, 1, and so on. By default it is a fair bit.
        """
        with self._step(f"picks {name}"):
            terms = [f"({matrices.from_sympy(x)})" for x in listed(weights, "weights", "numbers")]
            outcomes = _count(len(terms), name)
            evaluate = self._table.parameters.evaluate
            roots = [evaluate(f"sqrt({x}/({'+'.join(terms)}))", "weights") for x in terms]
            if any(root.imag for root in roots):
                raise InputError("weights: they must be real")
            operators: list[Matrix] = [{((), ()): root} for root in roots]
            return self._split(Variable(name, outcomes), lambda view: operators, ())

    def record(self, value: Value, name: str = "the record", outcomes: int = 2) -> Value:
        """Write down something worked out, such as `a ^ b`, so that it can be sent by itself.

        Args:
            value: It must be one of the numbers below `outcomes`.
            name: What errors call it.
            outcomes: A cheater who sends it may say any number below this.
        """
        with self._step(f"records {name}"):
            variable = Variable(name, _count(outcomes, name))

            def recorded(view: View) -> list[View]:
                found = resolve(value, view.known)
                if found not in range(outcomes):
                    raise InputError(f"it may be {found!r}, which is not from 0 to {outcomes - 1}")
                return [view.learn(variable, int(found))]

            self._change(recorded)
        return value_of(variable)

    def send(self, *items: Register | Value) -> None:
        """Send `items` to the other player: registers, coins, outcomes and records.

        All that a player sends before the other answers is one message. Inside `when`, both players
        must know the condition, since the receiver has to know what arrives.
        """
        for item in items:
            sent = item.variable if isinstance(item, Value) else item
            with self._step(f"sends {getattr(sent, 'name', 'a value')}"):
                if not isinstance(sent, Register | Variable):
                    raise InputError(
                        "only a register, a coin or an outcome can be sent; "
                        "to send something worked out, record it first"
                    )
                self._table.send(self.player, sent)

    def declare(self, winner: "Party | Value") -> None:
        """Name the `winner`: a player, or a `Value` that picks one. That is the verdict."""

        def declared(view: View) -> list[View]:
            named = resolve(winner, view.known)
            if not isinstance(named, Party):
                raise InputError("the winner must be one of the builder's two players")
            if view.verdict:
                raise InputError(f"a winner is declared already{described(view)}")
            return [replace(view, verdict=Outcome(named.player))]

        with self._step("declares the winner"):
            self._change(declared)

    def abort(self) -> None:
        """Declare the other player a cheater. This player takes no further step."""
        with self._step("aborts"):
            self._change(lambda view: [])

    @contextmanager
    def _step(self, words: str) -> Iterator[None]:
        """Say in any error which step it is about."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self} {words}: {error}") from None
        except Unknown as unknown:
            raise InputError(f"{self} {words}: {self} does not know {unknown} here") from None

    def _change(self, step: Step, needed: Sequence[Register] = ()) -> None:
        self._table.take(self.player, step, needed)

    def _reader(
        self,
        read: Callable[[Any, Sequence[Register], Parameters], Any],
        given: object,
        registers: Sequence[Register],
    ) -> Callable[[View], Any]:
        """What `given` is in each view, read only once however many views share it."""
        if not registers or not all(isinstance(each, Register) for each in registers):
            raise InputError("give the registers, as `prepare` returned them")
        if len(set(registers)) < len(registers):
            raise InputError("a register is given twice")
        found: dict[int, tuple[object, Any]] = {}  # keeping each choice keeps its id its own

        def in_view(view: View) -> Any:
            choice = resolve(given, view.known)
            if id(choice) not in found:
                found[id(choice)] = choice, read(choice, registers, self._table.parameters)
            return found[id(choice)][1]

        return in_view

    def _split(
        self,
        variable: Variable,
        operators: Callable[[View], Sequence[Matrix]],
        registers: Sequence[Register],
    ) -> Value:
        def outcomes(view: View) -> Iterator[View]:
            for outcome, matrix in enumerate(operators(view)):
                yield view.operate(matrix, registers, registers).learn(variable, outcome)

        self._change(outcomes, registers)
        return value_of(variable)


def _names(registers: Iterable[object]) -> str:
    return ", ".join(str(getattr(each, "name", "?")) for each in registers) or "nothing"


def _count(given: object, name: str) -> int:
    count = whole_number(given, name)
    if count < 1:
        raise InputError(f"{name}: it needs at least one level")
    check_size(count, MAX_LEVELS, "levels", name)
    return count


def _read_unitary(given: object, registers: Sequence[Register], parameters: Parameters) -> Matrix:
    matrix = matrices.read_operator(given, registers, parameters)
    if defect := matrices.defect([matrix], registers):
        raise InputError(f"the matrix is not unitary: an entry of U†U − I has size {defect:.3g}")
    return matrix


def _read_measurement(
    given: object, registers: Sequence[Register], parameters: Parameters
) -> list[Matrix]:
    if given is None:
        count = _count(matrices.dimension(registers), _names(registers))
        kets = (matrices.ket_at(index, registers) for index in range(count))
        return [{(ket, ket): ONE} for ket in kets]
    each = listed(given, "operators", "matrices")
    operators = [matrices.read_operator(matrix, registers, parameters) for matrix in each]
    if defect := matrices.defect(operators, registers):
        raise InputError(
            f"the operators are no measurement: an entry of Σ M†M − I has size {defect:.3g}; "
            "for a POVM, give the square roots of its effects"
        )
    return operators
