"""All that one player has done, for one set of the classical values that they know.

A view knows nothing of the other player's steps. It holds the player's current turn as a linear
map, from every level that they may have begun it in and every message that they may have been
sent. So nothing is assumed of the other player's honesty.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from certify.model.quantum_protocol import Outcome
from certify.quantum.builder.matrices import Ket, Matrix
from certify.quantum.builder.rounding import ONE, product, size, total, unless_negligible
from certify.quantum.builder.values import Known, Register, Variable
from certify.read.protocols.limits import MAX_ENTRIES, check_size
from certify.read.syntax.expressions import Number

_MOST_PRODUCTS = 4 * MAX_ENTRIES  # in one step: each takes some tens of microseconds


class Level(NamedTuple):
    """A level of the player's own register."""

    values: tuple[int, ...] = ()
    """The classical values that they know, in the order learnt. None is ever forgotten."""
    ket: Ket = ()
    """Of the registers that they hold."""


class Word(NamedTuple):
    """A level of the message."""

    history: tuple[int, ...] = ()
    """The values that earlier messages announced. They fix what this one holds."""
    symbols: tuple[int, ...] = ()
    """The level of each register in it, or the value announced, in the order sent."""


class Place(NamedTuple):
    """An entry of a turn, before its levels are numbered."""

    own_out: Level
    said: Word
    own_in: Level
    heard: Word


class _Term(NamedTuple):
    """An entry of a turn that is under way."""

    ket: Ket = ()
    said: Word = Word()
    own_in: Level = Level()
    heard: Word = Word()


@dataclass(frozen=True)
class View:
    known: Known = field(default_factory=dict)
    announced: tuple[int, ...] = ()
    """The values that either player has sent so far."""
    held: tuple[Register, ...] = ()
    terms: Mapping[_Term, Number] = field(default_factory=lambda: {_Term(): ONE})
    turn: int = 0
    """How many of their own turns the player has finished."""
    has_spoken: bool = False
    """Whether they have sent anything in this turn."""
    verdict: Outcome | None = None

    def operate(
        self, matrix: Matrix, taken: Sequence[Register], given: Sequence[Register]
    ) -> "View":
        """Apply a matrix from the registers `taken`, which the player holds, to those `given`."""
        columns = defaultdict(list)
        for (out, ket), number in matrix.items():
            columns[ket].append((out, number))
        positions = [self.held.index(register) for register in taken]
        others = [at for at in range(len(self.held)) if at not in positions]
        used = {term: columns[tuple(term.ket[at] for at in positions)] for term in self.terms}
        check_size(sum(map(len, used.values())), _MOST_PRODUCTS, "products", "this step")
        sums = defaultdict(list)
        for term, column in used.items():
            rest = tuple(term.ket[at] for at in others)
            for out, number in column:
                sums[term._replace(ket=rest + out)].append(product(number, self.terms[term]))
        totals = ((term, total(parts)) for term, parts in sums.items())
        held = (*(self.held[at] for at in others), *given)
        return replace(self, held=held, terms={term: each for term, each in totals if any(each)})

    def learn(self, variable: Variable, value: int) -> "View":
        return replace(self, known={**self.known, variable: value})

    def give(self, register: Register) -> "View":
        """Move a register into the message."""
        at = self.held.index(register)
        terms = {
            term._replace(
                ket=term.ket[:at] + term.ket[at + 1 :], said=self._longer(term.said, term.ket[at])
            ): number
            for term, number in self.terms.items()
        }
        held = self.held[:at] + self.held[at + 1 :]
        return replace(self, held=held, terms=terms, has_spoken=True)

    def tell(self, variable: Variable) -> "View":
        """Copy a value into the message. The player keeps it too, so it stays classical."""
        value = self.known[variable]
        terms = {
            term._replace(said=self._longer(term.said, value)): number
            for term, number in self.terms.items()
        }
        return replace(self, terms=terms, announced=(*self.announced, value), has_spoken=True)

    def take(self, register: Register) -> "View":
        """Receive a register, at any of its levels."""
        check_size(len(self.terms) * register.levels, MAX_ENTRIES, "entries", "this turn")
        terms = {
            term._replace(ket=(*term.ket, level), heard=self._longer(term.heard, level)): number
            for term, number in self.terms.items()
            for level in range(register.levels)
        }
        return replace(self, held=(*self.held, register), terms=terms)

    def hear(self, variable: Variable) -> Iterator["View"]:
        """Receive a value, which may be any of its outcomes. Keeping it for good measures it."""
        check_size(len(self.terms) * variable.outcomes, MAX_ENTRIES, "entries", "this turn")
        for value in range(variable.outcomes):
            terms = {
                term._replace(heard=self._longer(term.heard, value)): number
                for term, number in self.terms.items()
            }
            heard = replace(self, terms=terms, announced=(*self.announced, value))
            yield heard.learn(variable, value)

    def _longer(self, word: Word, symbol: int) -> Word:
        history = word.history if word.symbols else self.announced
        return Word(history, (*word.symbols, symbol))

    def finish_turn(self) -> tuple[dict[Place, Number], "View"]:
        """The turn's entries, and the view in which the next begins at any level that they reach.

        An entry that cannot be told from 0 reaches none. It is given as 0, with its error.
        """
        values = tuple(self.known.values())
        entries = {
            Place(Level(values, term.ket), term.said, term.own_in, term.heard): unless_negligible(x)
            for term, x in self.terms.items()
        }
        reached = (place.own_out for place, number in entries.items() if size(number))
        terms = {_Term(level.ket, own_in=level): ONE for level in reached}
        return entries, replace(self, terms=terms, turn=self.turn + 1, has_spoken=False)
