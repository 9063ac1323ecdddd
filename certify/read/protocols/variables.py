"""The keys of a protocol file, from the variables of a .npz or .mat file.

Such a file may hold nested tables only as MATLAB's structs. So a variable may also be named by its
path, such as `verdicts_alice` or `turns.0.matrix`, and the players may stand in one list.
"""

import re
from collections.abc import Iterable
from typing import Any

from certify.errors import InputError
from certify.read.draft.names import listing, unknown_key
from certify.read.protocols.document import KEYS
from certify.read.protocols.turns import listed
from certify.read.syntax.numbers import quote

_JOIN = r"[._/]"
_INDEX = r"(?P<index>[0-9]{1,6})"
_IN_TABLE = (
    re.compile(rf"(?P<table>levels|verdicts|parameters|require){_JOIN}(?P<key>.+)"),
    re.compile(rf"(?P<key>alice|message|bob){_JOIN}(?P<table>levels|verdicts)"),
)
_IN_TURN = (
    re.compile(rf"turns?{_JOIN}?{_INDEX}(?:{_JOIN}(?P<key>player|entries|matrix))?"),
    re.compile(rf"(?P<key>player|entries|matrix){_JOIN}?{_INDEX}"),
)
_NAMES = (*KEYS, "players", "verdicts_alice", "verdicts_bob", "matrix_0", "entries_0")


def nested(variables: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """The document that the variables stand for.

    >>> nested([("players", ["bob"]), ("matrix_0", [[1]]), ("levels_bob", 1)])
    {'levels': {'bob': 1}, 'turns': [{'matrix': [[1]], 'player': 'bob'}]}
    """
    document: dict[str, Any] = {}
    tables: dict[str, dict[str, Any]] = {}
    turns: dict[int, dict[str, Any]] = {}
    for name, value in variables:
        if match := _first_match(_IN_TABLE, name):
            _put(tables.setdefault(match["table"], {}), match["key"], value, name)
        elif match := _first_match(_IN_TURN, name):
            _put(turns.setdefault(int(match["index"]), {}), match["key"] or "matrix", value, name)
        elif name in (*KEYS, "players"):
            _put(document, name, value, name)
        else:
            raise unknown_key(name, "the variables", _NAMES)
    for name, table in tables.items():
        _put(document, name, table, name)
    players = document.pop("players", None)
    if turns or players is not None:
        _put(document, "turns", _in_order(turns, players), "turns")
    return document


def _first_match(patterns: Iterable[re.Pattern[str]], name: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(name) for pattern in patterns)), None)


def _put(table: dict[str, Any], key: str, value: object, name: str) -> None:
    if key in table:
        raise InputError(f"{quote(name)} gives what another variable has given already")
    table[key] = value


def _in_order(turns: dict[int, dict[str, Any]], players: object) -> list[dict[str, Any]]:
    """The turns, which may be numbered from 0 or from 1, each with its player."""
    first = 0 if 0 in turns else 1
    if sorted(turns) != list(range(first, first + len(turns))):
        numbers = listing([str(index) for index in sorted(turns)])
        raise InputError(f"the turns are numbered {numbers}, which leaves a gap")
    ordered = [turns[index] for index in sorted(turns)]
    if players is not None:
        names = [players] if isinstance(players, str) else listed(players, "players", "names")
        if len(names) != len(ordered):
            raise InputError(f"players: {len(names)} players for {len(ordered)} turns")
        for turn, name in zip(ordered, names, strict=True):
            _put(turn, "player", name, "players")
    return ordered
