"""A time-dependent game, given as `blocks`."""

from certify.checker import MAX_POINTS, show
from certify.errors import InputError
from certify.model import Block, Direction, Move
from certify.read.assembly.weights import point_list
from certify.read.draft.evaluation import Evaluator
from certify.read.draft.fields import Field, items
from certify.read.draft.names import record


def _listed(value: object, place: str) -> list[object]:
    """A list that is neither empty nor past the limit."""
    entries = items(value, place)
    if not entries:
        raise InputError(f"{place}: the list is empty")
    if len(entries) > MAX_POINTS:
        raise InputError(f"{place}: past the limit of {MAX_POINTS:,} items")
    return entries


def _complete(value: object, place: str, keys: tuple[str, ...], *spare: str) -> dict[str, object]:
    """A table that has all the `keys`, and may have the `spare` ones."""
    found = record(value, place, (*keys, *spare))
    for key in keys:
        if key not in found:
            raise InputError(f"{place}: {key} is missing")
    return found


def read_blocks(source: Field, transpose: bool, values: Evaluator) -> tuple[Block, ...]:
    """The blocks, each with its count and its moves. `transpose` swaps x and y in each point."""
    blocks = []
    for index, item in enumerate(_listed(source.value, "blocks")):
        place = f"blocks[{index}]"
        block = _complete(item, place, ("moves",), "repeat")
        repeat = values.number(block.get("repeat", 1), f"{place}.repeat")
        if repeat < 1 or repeat.denominator != 1:
            raise InputError(f"{place}.repeat: {show(repeat)} is not a positive integer")
        moves = (
            _move(entry, f"{place}.moves[{position}]", transpose, values)
            for position, entry in enumerate(_listed(block["moves"], f"{place}.moves"))
        )
        blocks.append(Block(int(repeat), tuple(moves)))
    return tuple(blocks)


def _move(value: object, place: str, transpose: bool, values: Evaluator) -> Move:
    move = _complete(value, place, ("direction", "points"), "witnesses")
    way = move["direction"]
    if not isinstance(way, str) or way.strip().lower() not in ("horizontal", "vertical"):
        raise InputError(f'{place}.direction: expected "horizontal" or "vertical"')
    weights = point_list(Field(move["points"], f"{place}.points"), values).weights
    return Move(Direction(way.strip().lower()), weights.transpose() if transpose else weights)
