"""A compiled protocol's turns as a message diagram, and the attacks that were found on it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, islice
from typing import TYPE_CHECKING, NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from certify.model import Direction, Move, Protocol
from certify.model.quantum_protocol import Player
from certify.present.figures.canvas import (
    BLUE,
    GREY,
    INK,
    PALE,
    RED,
    SMALL_TEXT_SIZE,
    Drawing,
    key_mark,
)
from certify.present.figures.labels import short

if TYPE_CHECKING:
    from certify.quantum.simulation import Simulation

MOST_TURNS = 12  # of a longer protocol, only the first and the last turns are drawn
_TURNS_AT_EACH_END = 4
_ROW_SHAPE = 0.09  # a row's height, as a share of the width
_TURN_COLOUR = "#e6eef8"
_ALICE_AT = 0.0
_BOB_AT = 1.0
_SIDE_ROOM = 0.45  # beside each player's line, for the boxes
_LONGEST_NUMBER = 9999  # a longer one would not fit its box, and is counted back from the total


@dataclass(frozen=True)
class Turn:
    """One player undoes the moves from `last` down to `first`, counting from 1."""

    direction: Direction
    first: int
    last: int


def _runs(blocks: Iterable[tuple[int, Sequence[Move]]]) -> Iterator[tuple[Direction, int]]:
    """Each unbroken run of moves in one direction, with its length. Laps are played on demand."""

    def pieces() -> Iterator[tuple[Direction, int]]:
        for repeat, moves in blocks:
            if len({move.direction for move in moves}) == 1:
                yield moves[0].direction, repeat * len(moves)
            else:
                for _ in range(repeat):
                    yield from ((move.direction, 1) for move in moves)

    for direction, run in groupby(pieces(), key=lambda piece: piece[0]):
        yield direction, sum(length for _, length in run)


def opening_turns(protocol: Protocol, count: int) -> list[Turn]:
    """The first turns of the quantum protocol, which undo the game's last moves."""
    backwards = [(block.repeat, block.moves[::-1]) for block in reversed(protocol.blocks)]
    turns = []
    last = protocol.steps
    for direction, length in islice(_runs(backwards), count):
        turns.append(Turn(direction, last - length + 1, last))
        last -= length
    return turns


def closing_turns(protocol: Protocol, count: int) -> list[Turn]:
    """The last turns, in the order in which they are played."""
    forwards = [(block.repeat, block.moves) for block in protocol.blocks]
    turns = []
    first = 1
    for direction, length in islice(_runs(forwards), count):
        turns.append(Turn(direction, first, first + length - 1))
        first += length
    return turns[::-1]


class Box(NamedTuple):
    """What one player does between two messages."""

    player: Player
    words: str


def _side(player: Player) -> float:
    return _ALICE_AT if player is Player.ALICE else _BOB_AT


def _undoing(turn: Turn, steps: int) -> Box:
    first = _counted(turn.first, steps, "n")
    last = _counted(turn.last, steps, "n")
    words = f"undo move {last}" if turn.first == turn.last else f"undo {last} to {first}"
    return Box(Player.ALICE if turn.direction is Direction.HORIZONTAL else Player.BOB, words)


def _box(axes: Axes, side: float, row: float, text: str, fill: str) -> None:
    outline = {"boxstyle": "round,pad=0.3", "facecolor": fill, "edgecolor": GREY, "linewidth": 0.5}
    axes.text(side, row, text, ha="center", va="center", size=SMALL_TEXT_SIZE, bbox=outline)


def _counted(number: int, total: int, symbol: str) -> str:
    """The number itself, or how far it lies below the total that `symbol` stands for."""
    if number <= _LONGEST_NUMBER:
        return str(number)
    return symbol if number == total else f"{symbol} − {short(total - number, letters=3)}"


def _draw_turns(axes: Axes, turns: Sequence[Box], first_row: int, messages: Sequence[str]) -> None:
    """A box for each turn, and an arrow from each to the next, which `messages` label."""
    for index, turn in enumerate(turns):
        row = first_row + index
        _box(axes, _side(turn.player), row, turn.words, _TURN_COLOUR)
        if index + 1 < len(turns):
            tail = (_side(turn.player), row + 0.35)
            head = (_side(turns[index + 1].player), row + 0.6)
            look = {"arrowstyle": "-|>", "color": BLUE, "linewidth": 0.9, "shrinkA": 0}
            axes.annotate("", head, tail, arrowprops=look | {"shrinkB": 0})
            number = messages[index]
            axes.text(0.5, row + 0.38, number, ha="center", size=SMALL_TEXT_SIZE, color=BLUE)


def _title(protocol: Protocol, figures: Mapping[str, Fraction | int]) -> str:
    count = figures["messages"]
    sent = f"{short(count)} message{'s' * (count != 1)}"
    if protocol.steps > _LONGEST_NUMBER:
        sent = f"n = {short(protocol.steps)} moves, m = {sent}"
    return (
        f"{sent}\nΛ = {short(protocol.penalty)}, bias ≤ {short(figures['quantum_bias'])}, "
        f"{figures['quantum_qubits']} register qubits"
    )


def messages(protocol: Protocol, figures: Mapping[str, Fraction | int]) -> Drawing:
    """Who acts when, from the top down. `figures` are those of the compiled certificate."""
    first = [_undoing(turn, protocol.steps) for turn in opening_turns(protocol, MOST_TURNS)]
    last = [_undoing(turn, protocol.steps) for turn in closing_turns(protocol, MOST_TURNS)]
    return diagram(first, last, int(figures["messages"]), _title(protocol, figures))


def diagram(first: Sequence[Box], last: Sequence[Box], count: int, title: str) -> Drawing:
    """A protocol of `count` messages, from up to `MOST_TURNS` of its first and last turns."""
    whole = count < MOST_TURNS
    opening = first if whole else first[:_TURNS_AT_EACH_END]
    closing = [] if whole else last[-_TURNS_AT_EACH_END:]
    last_row = len(opening) + 1 if whole else len(opening) + len(closing) + 2

    def panel(axes: Axes, inches: float) -> None:
        for side, player, register in ((_ALICE_AT, "Alice", "A"), (_BOB_AT, "Bob", "B")):
            axes.plot([side, side], [0, last_row], color=GREY, linewidth=0.7, zorder=1)
            axes.text(side, -0.6, player, ha="center", fontweight="bold")
            held = f"{register} and M" if opening and side == _side(opening[0].player) else register
            _box(axes, side, 0, f"prepare {held}", "white")
            _box(axes, side, last_row, f"measure {register}", "white")
        _draw_turns(axes, opening, 1, [str(k) for k in range(1, len(opening))])
        if closing:
            skipped = count - (len(opening) - 1) - (len(closing) - 1)
            note = f"⋮\n{_counted(skipped, count, 'm')} more"
            axes.text(0.5, len(opening) + 1, note, ha="center", va="center", size=SMALL_TEXT_SIZE)
            ends = [_counted(k, count, "m") for k in range(count - len(closing) + 2, count + 1)]
            _draw_turns(axes, closing, len(opening) + 2, ends)
        axes.set(xlim=(-_SIDE_ROOM, 1 + _SIDE_ROOM), ylim=(last_row + 0.5, -1.1))
        axes.set_axis_off()
        axes.set_title(title)

    def key(inches: float) -> list[Artist]:
        look = {"marker": ">", "ms": 4, "color": BLUE, "linestyle": "-", "linewidth": 0.9}
        return [key_mark("a message: the register M is sent", **look)]

    return Drawing([panel], key, shape=_ROW_SHAPE * (last_row + 3))


def attacks(simulation: "Simulation") -> Drawing:
    """The bias of each player's best attack, below the bias that is certified."""
    found = {"Alice cheats": simulation.cheating_alice, "Bob cheats": simulation.cheating_bob}

    def panel(axes: Axes, inches: float) -> None:
        bars = axes.barh(list(found), [attack.primal for attack in found.values()], color=PALE)
        axes.bar_label(bars, fmt="%.5f", label_type="center", color=INK)
        axes.axvline(float(simulation.certified_bias), color=RED, linewidth=1)
        axes.invert_yaxis()
        axes.set_xlabel("bias")

    def key(inches: float) -> list[Artist]:
        certified = f"certified: at most {short(simulation.certified_bias)}"
        return [
            Patch(color=PALE, label="best attack, in floats"),
            key_mark(certified, color=RED, linestyle="-", linewidth=1),
        ]

    return Drawing([panel], key, shape=0.35)
