"""What both players have done so far, and how one step changes it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from certify.checker import MAX_LEVELS
from certify.errors import InputError
from certify.model.quantum_protocol import Player
from certify.quantum.builder.values import Register, Unknown, Value, Variable
from certify.quantum.builder.views import Place, View
from certify.read.protocols.limits import MAX_ENTRIES, check_size
from certify.read.syntax.expressions import Number, Parameters

Step = Callable[[View], Iterable[View]]
"""From a view to those that follow it: one for each outcome, and none for an abort."""


@dataclass
class Record:
    """What one player has done so far."""

    views: list[View] = field(default_factory=lambda: [View()])
    finished: dict[int, dict[Place, Number]] = field(default_factory=dict)
    """The entries of their finished turns, by the count of their own earlier turns."""


@dataclass
class Table:
    """What the two players share while the protocol is written. A refused step changes nothing."""

    parameters: Parameters
    records: Mapping[Player, Record] = field(default_factory=lambda: {p: Record() for p in Player})
    conditions: list[Value] = field(default_factory=list)
    """Those of the `when` blocks that are open."""
    first: Player | None = None
    """Who sends the first message."""

    def active(self, player: Player) -> list[View]:
        """The player's views in which the conditions hold."""
        return list(filter(self._applies, self.records[player].views))

    def take(self, player: Player, step: Step, needed: Sequence[Register] = ()) -> None:
        """The player takes a step for which they must hold the `needed` registers."""
        self.records[player].views = self._after(player, step, needed)

    def send(self, sender: Player, sent: Register | Variable) -> None:
        """Pass a register, or a copy of a value, to the other player."""
        if isinstance(sent, Register):
            views = self._after(sender, lambda view: [view.give(sent)], [sent])
        elif all(sent in view.known for view in self.active(sender)):
            views = self._after(sender, lambda view: [view.tell(sent)])
        else:
            raise Unknown(sent.name)
        self._receive(sender.opponent, sent)
        self.records[sender].views = views
        self.first = self.first or sender

    def _receive(self, player: Player, sent: Register | Variable) -> None:
        """Hearing from the other player ends a turn in which this one has spoken."""
        name = player.capitalize()
        ended: list[tuple[int, dict[Place, Number]]] = []

        def received(view: View) -> Iterable[View]:
            if sent in view.held or sent in view.known:
                raise InputError(f"{name} has it already{described(view)}")
            if view.has_spoken:
                entries, after = view.finish_turn()
                ended.append((view.turn, entries))
                view = after
            return [view.take(sent)] if isinstance(sent, Register) else view.hear(sent)

        try:
            self.take(player, received)
        except Unknown as unknown:
            raise InputError(
                f"{name} does not know {unknown}, and so cannot tell what arrives; send it first"
            ) from None
        for turn, entries in ended:
            self.records[player].finished.setdefault(turn, {}).update(entries)

    def _applies(self, view: View) -> bool:
        return all(condition.of(view.known) for condition in self.conditions)

    def _after(self, player: Player, step: Step, needed: Sequence[Register] = ()) -> list[View]:
        """The player's views after a step. One that cannot occur is left out."""
        name = player.capitalize()
        views = []
        terms = 0
        for view in self.records[player].views:
            if not self._applies(view):
                views.append(view)
                continue
            for register in needed:
                if register not in view.held:
                    raise InputError(f"{name} does not hold {register.name}{described(view)}")
            for after in step(view):
                views += [after] if after.terms else []
                terms += len(after.terms)
                check_size(len(views), MAX_LEVELS, "levels", f"{name}'s register")
                check_size(terms, MAX_ENTRIES, "entries", "this turn")
        return views


def described(view: View) -> str:
    """The words " when a = 0 and b = 1", or none if the player knows no value."""
    values = " and ".join(f"{variable.name} = {value}" for variable, value in view.known.items())
    return values and f" when {values}"
