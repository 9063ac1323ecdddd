"""From a draft and the caller's hints to an exact game: the one place where meaning is given."""

from fractions import Fraction
from typing import Any

from certify.checker import show, show_point
from certify.errors import InputError
from certify.model import (
    Direction,
    Game,
    Move,
    Point,
    Protocol,
    Requirements,
    Weights,
    bias_of,
    final_point_for,
)
from certify.read.assembly import inference
from certify.read.assembly.protocol_blocks import read_blocks
from certify.read.assembly.weights import Axis, check_axis, lay_out
from certify.read.draft.fields import Draft, scalar, vector
from certify.read.draft.names import LIMITS
from certify.read.limits import Budget, check_moves
from certify.read.reading import Hints, Reading


def assemble(
    draft: Draft, hints: Hints, budget: Budget, name: str, sha256: str, block: int | None = None
) -> Reading:
    notes = list(draft.notes)
    requirements = _requirements(draft, budget)
    grid = _grid(draft, hints, budget, notes)
    subject: Game | Protocol
    if "blocks" in draft.fields:
        subject, used = _protocol(draft, hints, grid, budget, notes)
    else:
        subject, used = _game(draft, hints, grid, budget, notes)
    values = tuple(sorted(grid or used))
    said = tuple(dict.fromkeys(notes + inference.long_print_note(values)))
    return Reading(subject, values, requirements, said, block, draft.title, sha256, name)


def _game(
    draft: Draft, hints: Hints, grid: Axis | None, budget: Budget, notes: list[str]
) -> tuple[Game, set[Fraction]]:
    given = {key: draft.fields[key] for key in ("v", "h") if key in draft.fields}
    if not given:
        raise InputError("there is no game: give v, h or both, or blocks")
    laid = {key: lay_out(source, grid, budget, notes) for key, source in given.items()}
    weights = {k: x.weights.transpose() if hints.transpose else x.weights for k, x in laid.items()}
    h = weights["h"] if "h" in weights else weights["v"].transpose()
    v = weights["v"] if "v" in weights else h.transpose()
    if not h and not v:
        raise InputError("there is no game: h and v have no weight")
    moves = {"v": Move(Direction.VERTICAL, v), "h": Move(Direction.HORIZONTAL, h)}
    check_moves(moves.items())
    penalty, final_point = _ends(draft, hints, h + v, "h + v", budget, notes)
    notes += inference.transpose_note([moves[key] for key in given], hints.transpose)
    return Game(penalty, h, v, final_point), set().union(*(x.grid for x in laid.values()))


def _protocol(
    draft: Draft, hints: Hints, grid: Axis | None, budget: Budget, notes: list[str]
) -> tuple[Protocol, set[Fraction]]:
    if {"h", "v"} & draft.fields.keys():
        raise InputError("blocks stands in place of h and v; give one or the other")
    blocks = read_blocks(draft.fields["blocks"], hints.transpose, budget)
    moves = {
        f"blocks[{i}].moves[{j}]": move
        for i, block in enumerate(blocks)
        for j, move in enumerate(block.moves)
    }
    check_moves(moves.items())
    used = {c for move in moves.values() for c in move.weights.coordinates()}
    if not used:
        raise InputError("there is no game: the moves have no weight")
    if grid is not None and (stray := used - set(grid)):
        raise InputError(f"blocks: the coordinate {show(min(stray))} is not in the grid")
    net = Weights(
        (point, budget.spend(weight * block.repeat, "blocks"))
        for block in blocks
        for move in block.moves
        for point, weight in move.weights.items()
    )
    penalty, final_point = _ends(draft, hints, net, "the sum of the moves", budget, notes)
    notes += inference.transpose_note(moves.values(), hints.transpose)
    return Protocol(penalty, blocks, final_point), used


def _grid(draft: Draft, hints: Hints, budget: Budget, notes: list[str]) -> Axis | None:
    if "grid" not in draft.fields:
        return None if hints.grid is None else check_axis(hints.grid, "--grid", notes)
    source = draft.fields["grid"]
    grid = check_axis(vector(source, budget), source.place, notes)
    if hints.grid is not None and (odd := set(check_axis(hints.grid, "--grid", [])) ^ set(grid)):
        raise InputError(f"--grid contradicts the file's grid: only one has {show(min(odd))}")
    return grid


def _stated(key: str, draft: Draft, hint: Fraction | None, budget: Budget) -> Fraction | None:
    if key not in draft.fields:
        return hint
    value = scalar(draft.fields[key], budget)
    if hint is not None and hint != value:
        raise InputError(f"--{key} {show(hint)} contradicts the file's {key} = {show(value)}")
    return value


def _stated_point(draft: Draft, hint: Point | None, budget: Budget) -> Point | None:
    if "final_point" not in draft.fields:
        return hint
    source = draft.fields["final_point"]
    values = vector(source, budget)
    if len(values) != 2:
        raise InputError(f"{source.place}: expected two numbers, [β, α]")
    point = values[0], values[1]
    if hint is not None and hint != point:
        raise InputError(
            f"the given final point {show_point(hint)} contradicts the file's {show_point(point)}"
        )
    return point


def _ends(
    draft: Draft, hints: Hints, net: Weights, what: str, budget: Budget, notes: list[str]
) -> tuple[Fraction, Point]:
    """Λ and the final point: as stated, or else as the net change in weight shows them."""
    penalty = _stated("penalty", draft, hints.penalty, budget)
    bias = _stated("bias", draft, hints.bias, budget)
    point = _stated_point(draft, hints.final_point, budget)
    if penalty is None:
        penalty = inference.infer_penalty(net, what)
        notes.append(f"Inferred from {what}: Λ = {show(penalty)}.")
    if penalty < 0:
        raise InputError(f"penalty: {show(penalty)} is negative")
    if point is None:
        found = inference.end_point(net, penalty)
        # A bias alone fixes only the larger coordinate, so the weights may give the other.
        if bias is not None and (found is None or bias_of(penalty, found) != bias):
            point = final_point_for(penalty, bias)
        elif found is None:
            raise InputError(
                f"the final point is not given, and {what} does not show one; "
                "add bias or final_point to the file, or give --bias"
            )
        else:
            point = found
            if bias is None or found[0] != found[1]:
                notes.append(
                    f"Inferred from {what}: the final point {show_point(point)}, "
                    f"of bias {show(bias_of(penalty, point))}."
                )
    if bias is not None and bias != bias_of(penalty, point):
        raise InputError(
            f"bias {show(bias)} contradicts the final point {show_point(point)}, "
            f"whose bias is {show(bias_of(penalty, point))}"
        )
    if min(point) < 0:
        raise InputError(f"the final point {show_point(point)} has a negative coordinate")
    notes += inference.mismatches(net, penalty, point, what)
    return penalty, point


def _requirements(draft: Draft, budget: Budget) -> Requirements:
    limits: dict[str, Any] = {}
    for key in LIMITS:
        if source := draft.fields.get(key):
            value = limits[key] = scalar(source, budget)
            if value < 0:
                raise InputError(f"{source.place}: {show(value)} is negative")
            if key in ("max_rounds", "max_qubits", "max_messages"):
                if value.denominator != 1:
                    raise InputError(f"{source.place}: {show(value)} is not an integer")
                limits[key] = int(value)
    if source := draft.fields.get("complete"):
        if not isinstance(source.value, bool):
            raise InputError(f"{source.place}: expected true or false")
        limits["complete"] = source.value
    return Requirements(**limits)
