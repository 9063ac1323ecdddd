"""From a draft and the caller's hints to an exact game: the one place where meaning is given."""

from dataclasses import replace
from fractions import Fraction
from typing import Any, cast

from certify.checker import show
from certify.errors import InputError
from certify.model import Block, Direction, Game, Move, Protocol, Requirements, Weights
from certify.read.assembly import diagnosis
from certify.read.assembly.context import Context
from certify.read.assembly.ends import Ends, find_ends
from certify.read.assembly.frames import read_moves
from certify.read.assembly.grid import Grid, find_grid
from certify.read.assembly.protocol_blocks import read_blocks
from certify.read.assembly.rounding import Replacements, Rounding, relocate
from certify.read.assembly.weights import lay_out
from certify.read.draft.evaluation import Evaluator
from certify.read.draft.fields import Draft, Frame
from certify.read.draft.names import LIMITS
from certify.read.draft.printed_digits import entries, most_digits, shorter_texts
from certify.read.limits import Budget, check_moves
from certify.read.reading import Hints, Reading
from certify.read.syntax.expressions import Parameters
from certify.read.syntax.expressions.arithmetic import PLACES
from certify.read.syntax.expressions.parser import spelling

# h + v of a game has norm 2. Beyond this factor either way, a scale factor is surely missing.
_PLAUSIBLE_SCALE = 4
_DIRECTIONS = {"h": Direction.HORIZONTAL, "v": Direction.VERTICAL}
_SHORTENED = (
    "The numbers are doubles printed to 17 digits, and each is read as its shortest decimal. "
    "--as-is keeps them as written."
)


def assemble(
    draft: Draft, hints: Hints, budget: Budget, name: str, sha256: str, block: int | None = None
) -> Reading:
    """The reading of one draft. `name`, `sha256` and `block` say where it came from."""
    parameters = _parameters(draft, hints)
    digits = _printed_digits(draft, parameters)
    shorter = shorter_texts(draft)

    def read(values: Evaluator, undo_rounding: bool) -> tuple[Reading, Rounding]:
        notes = list(draft.notes)
        context = Context(draft, hints, values, Rounding(undo_rounding, notes), notes)
        requirements = _requirements(context)
        subject, coordinates, places = _subject(digits, context)
        grid = tuple(sorted(coordinates))
        if values.has_rounded:
            notes.append(f"Surds were rounded to {PLACES} decimal places.")
        if shorter and undo_rounding:
            notes.append(_SHORTENED)
        said = tuple(dict.fromkeys(notes + diagnosis.long_print_note(grid)))
        reading = Reading(subject, grid, requirements, said, block, draft.title, sha256, name)
        reading = replace(reading, places=places, digits=digits, surds=values.has_rounded)
        return reading, context.rounding

    reading, rounding = read(Evaluator(budget, parameters, shorter), undo_rounding=True)
    if not (rounding.undone or shorter):
        return reading
    try:  # these numbers are already paid for
        literal, _ = read(Evaluator(Budget(), parameters), undo_rounding=False)
    except InputError as error:
        return replace(reading, literal=str(error))
    return replace(reading, literal=literal)


def _parameters(draft: Draft, hints: Hints) -> Parameters:
    """The file's parameters, after `--set`. Frames may leave the value of Λ to the caller."""
    source = draft.fields.get("parameters")
    defined = source.value if source else {}
    if "frames" in draft.fields and hints.penalty is not None and isinstance(defined, dict):
        has_penalty = any(spelling(str(name)) == "Lambda" for name in defined)
        defined = defined if has_penalty else {**defined, "Lambda": hints.penalty}
    return Parameters(defined, hints.parameters)


def _printed_digits(draft: Draft, parameters: Parameters) -> int | None:
    """How many digits a time-dependent game is printed to."""
    source = draft.fields.get("frames") or draft.fields.get("blocks")
    if source is None:
        return None
    defined = [value for value, _ in parameters.definitions.values()]
    return most_digits(entries([source.value, defined]))


def _subject(
    digits: int | None, context: Context
) -> tuple[Game | Protocol, set[Fraction], tuple[str, ...]]:
    """The game or the protocol, its coordinates, and for frames the places of the moves."""
    fields = context.draft.fields
    grid = find_grid(context)
    forms = [key for key in ("frames", "blocks") if key in fields]
    if not forms:
        return *_game(grid, context), ()
    if context.draft.moves or len(forms) > 1:
        other = "h and v" if context.draft.moves else "blocks"
        raise InputError(f"{forms[0]} stands in place of {other}; give one or the other")
    if "frames" in fields:
        frames = cast(list[Frame], fields["frames"].value)
        moves = read_moves(frames, digits, context)
        blocks: tuple[Block, ...] = (Block(1, tuple(moves.values())),)
        return *_protocol(blocks, moves, grid, context), tuple(moves)
    blocks = read_blocks(fields["blocks"], context.hints.transpose, context.values)
    moves = {
        f"blocks[{i}].moves[{j}]": move
        for i, block in enumerate(blocks)
        for j, move in enumerate(block.moves)
    }
    return *_protocol(blocks, moves, grid, context), ()


def _game(grid: Grid | None, context: Context) -> tuple[Game, set[Fraction]]:
    """The game given by h, v or both, and its coordinates."""
    given = context.draft.moves
    if not given:
        raise InputError("there is no game: give v, h or both, or blocks")
    laid = {key: lay_out(source, _DIRECTIONS[key], grid, context) for key, source in given.items()}
    coordinates = set(grid.values if grid else ()).union(
        *(each.coordinates for each in laid.values())
    )
    # The values of a grid or of a matrix's header are distinct on purpose, however close.
    only_points = grid is None and all(each.from_points for each in laid.values())
    twins = context.rounding.twins(coordinates) if only_points else {}
    weights = {key: relocate(each.weights, twins) for key, each in laid.items()}
    if context.hints.transpose:
        weights = {key: each.transpose() for key, each in weights.items()}
    h = weights["h"] if "h" in weights else weights["v"].transpose()
    v = weights["v"] if "v" in weights else h.transpose()
    if not h and not v:
        raise InputError("there is no game: h and v have no weight; did the solve succeed?")
    moves = {"v": Move(Direction.VERTICAL, v), "h": Move(Direction.HORIZONTAL, h)}
    check_moves(moves.items())
    coordinates -= twins.keys()
    ends = _ends(h + v, "h + v", coordinates, context)
    context.notes.extend(
        diagnosis.transpose_note([moves[key] for key in given], context.hints.transpose)
    )
    game = Game(ends.penalty, relocate(h, ends.moved), relocate(v, ends.moved), ends.final_point)
    return game, {ends.moved.get(value, value) for value in coordinates}


def _protocol(
    blocks: tuple[Block, ...], moves: dict[str, Move], grid: Grid | None, context: Context
) -> tuple[Protocol, set[Fraction]]:
    """The time-dependent game of these blocks, and its coordinates. `moves` has their places."""
    check_moves(moves.items())
    used = {value for move in moves.values() for value in move.weights.coordinates()}
    if not used:
        raise InputError("there is no game: the moves have no weight")
    known = grid.values if grid else None
    moved = context.rounding.onto(used, known) if known else context.rounding.twins(used)
    coordinates = set(known or used - moved.keys())
    if stray := used - coordinates - moved.keys():
        raise InputError(f"the moves' coordinate {show(min(stray))} is not in the grid")
    blocks = _relocate_blocks(blocks, moved)
    net = Weights(
        (point, context.values.budget.spend(weight * block.repeat, "blocks"))
        for block in blocks
        for move in block.moves
        for point, weight in move.weights.items()
    )
    what = "the list of frames" if "frames" in context.draft.fields else "the sum of the moves"
    ends = _ends(net, what, coordinates, context)
    context.notes.extend(diagnosis.transpose_note(moves.values(), context.hints.transpose))
    protocol = Protocol(ends.penalty, _relocate_blocks(blocks, ends.moved), ends.final_point)
    return protocol, {ends.moved.get(value, value) for value in coordinates}


def _relocate_blocks(blocks: tuple[Block, ...], moved: Replacements) -> tuple[Block, ...]:
    def relocated(move: Move) -> Move:
        return Move(move.direction, relocate(move.weights, moved))

    return tuple(Block(block.repeat, tuple(map(relocated, block.moves))) for block in blocks)


def _ends(net: Weights, what: str, coordinates: set[Fraction], context: Context) -> Ends:
    """The ends of the game, once the scale of its weights has been looked at."""
    advice = diagnosis.scale_advice(net, what)
    _refuse_unapplied_factor(net, what, advice, context.draft)
    ends = find_ends(net, what, coordinates, context)
    if advice:
        context.notes.append(f"As read, {advice}.")
    return ends


def _refuse_unapplied_factor(net: Weights, what: str, advice: str | None, draft: Draft) -> None:
    """Refuse weights of the wrong size, if the file speaks of a factor that they did not get."""
    all_scaled = draft.moves and all(move.scale is not None for move in draft.moves.values())
    if draft.factor_mention is None or all_scaled:
        return
    size = net.norm() / 2
    if advice is None and 1 <= size * _PLAUSIBLE_SCALE <= _PLAUSIBLE_SCALE**2:
        return
    advice = advice or f"{what} moves a weight of {show(size)}, not 1. Rescale the weights"
    raise InputError(
        f"{draft.factor_mention} seems to give a scale factor, which is not applied from there. "
        f"Without it, {advice}"
    )


def _requirements(context: Context) -> Requirements:
    limits: dict[str, Any] = {}
    for key in LIMITS:
        source = context.draft.fields.get(key)
        if source is None:
            continue
        value = context.values.scalar(source)
        is_count = key in ("max_rounds", "max_qubits", "max_messages", "max_register_qubits")
        if value < 0:
            raise InputError(f"{source.place}: {show(value)} is negative")
        if is_count and value.denominator != 1:
            raise InputError(f"{source.place}: {show(value)} is not an integer")
        limits[key] = int(value) if is_count else value
    if source := context.draft.fields.get("complete"):
        if not isinstance(source.value, bool):
            raise InputError(f"{source.place}: expected true or false")
        limits["complete"] = source.value
    return Requirements(**limits)
