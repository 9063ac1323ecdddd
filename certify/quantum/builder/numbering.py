"""From the players' views to turns with numbered levels.

The levels of each register are numbered afresh after each turn, and those of the message afresh for
each history of announced values. A level gets a number only if some message can lead the player to
it, and if it can lead to anything but an abort.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from certify.checker import MAX_TURNS
from certify.errors import InputError
from certify.model.quantum_protocol import Amplitude, Entry, Outcome, Player, QuantumProtocol, Turn
from certify.quantum.builder.rounding import size
from certify.quantum.builder.table import Record, described
from certify.quantum.builder.views import Level, Place, Word
from certify.read.protocols.limits import MAX_ENTRIES, check_levels, check_size
from certify.read.protocols.radius import norm_bound
from certify.read.syntax.expressions import Number

Entries = Mapping[Place, Number]


def numbered(penalty: Fraction, records: Mapping[Player, Record], first: Player) -> QuantumProtocol:
    """The protocol in which the players, beginning with `first`, do as their `records` say."""
    order = (first, first.opponent)
    count = _count_turns([records[player] for player in order])
    check_size(count, MAX_TURNS, "turns", "the protocol")
    players = [order[index % 2] for index in range(count)]
    own = {player: _own_turns(player, records[player], players.count(player)) for player in Player}
    everything = [own[player][index // 2] for index, player in enumerate(players)]
    radius = max(
        norm_bound((place[:2], place[2:], number.error) for place, number in entries.items())
        for entries in everything
    )
    kept = [{place: x for place, x in entries.items() if size(x)} for entries in everything]
    check_size(sum(map(len, kept)), MAX_ENTRIES, "entries in all turns", "the protocol")

    # words[i] arrives at turn i. levels[i] is what its player begins it in, and levels[i + 2] ends.
    words = [
        _number_words([*(place.said for place in before), *(place.heard for place in after)])
        for before, after in zip([{}, *kept], [*kept, {}], strict=True)
    ]
    levels = [{Level(): 0}, {Level(): 0}]
    levels += [_number(place.own_out for place in entries) for entries in kept]
    turns = tuple(
        _turn(player, kept[i], (levels[i + 2], words[i + 1], levels[i], words[i]))
        for i, player in enumerate(players)
    )
    sizes = {player: max(map(len, levels[at::2])) for at, player in enumerate(order)}
    message_levels = 1 + max(max(each.values(), default=0) for each in words)
    check_levels(max(sizes.values()), message_levels, "the protocol")
    verdicts = {
        player: _verdicts(records[player], levels[at::2][-1], sizes[player])
        for at, player in enumerate(order)
    }
    return QuantumProtocol(penalty, sizes, message_levels, verdicts, turns, radius)


def _count_turns(records: Sequence[Record]) -> int:
    """The turns of the longest run: the last in which a player speaks is followed by one more."""
    ends = [2]
    for at, record in enumerate(records):
        ends += [2 * view.turn + at + 1 + view.has_spoken for view in record.views]
        ends += [2 * turn + at + 2 for turn in record.finished]
    return max(ends)


def _own_turns(player: Player, record: Record, count: int) -> list[Entries]:
    """So many turns of one player. In a run that is over early, the player only waits."""
    turns = [dict(record.finished.get(turn, {})) for turn in range(count)]
    for view in record.views:
        if view.verdict is None:
            raise InputError(f"{player.capitalize()} declares no winner{described(view)}")
        while view.turn < count:
            entries, after = view.finish_turn()
            turns[view.turn].update(entries)
            view = after
    return _without_dead_ends(turns)


def _without_dead_ends(turns: Sequence[Entries]) -> list[Entries]:
    """The turns without the entries after which the player is certain to abort.

    A negligible entry stays, and so does what leads to it: it need not be exactly 0.
    """
    kept = [turns[-1]]
    for entries in reversed(turns[:-1]):
        alive = {place.own_in for place in kept[-1]}
        kept.append({at: x for at, x in entries.items() if at.own_out in alive or not size(x)})
    return kept[::-1]


def _number(levels: Iterable[Level]) -> dict[Level, int]:
    return {level: index for index, level in enumerate(sorted(set(levels)))}


def _number_words(words: Iterable[Word]) -> dict[Word, int]:
    """Both players know the history, so different histories can share the message's levels."""
    numbers = {}
    counts: dict[tuple[tuple[int, ...], bool], int] = defaultdict(int)
    for word in sorted(set(words)):
        history = (word.history, bool(word.symbols))
        numbers[word] = counts[history]
        counts[history] += 1
    return numbers


def _turn(
    player: Player,
    entries: Entries,
    numbers: tuple[
        Mapping[Level, int], Mapping[Word, int], Mapping[Level, int], Mapping[Word, int]
    ],
) -> Turn:
    own_out, said, own_in, heard = numbers
    amplitudes = {
        Entry(own_out[at.own_out], said[at.said], own_in[at.own_in], heard[at.heard]): Amplitude(
            number.real, number.imag
        )
        for at, number in entries.items()
    }
    return Turn(player, amplitudes)


def _verdicts(record: Record, last: Mapping[Level, int], count: int) -> tuple[Outcome, ...]:
    declared = {tuple(view.known.values()): view.verdict for view in record.views}
    verdicts = [declared[level.values] or Outcome.ABORT for level in last]
    return (*verdicts, *[Outcome.ABORT] * (count - len(verdicts)))
