"""The names under which a file may give each part of a game."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from certify.errors import InputError
from certify.read.draft.factor_mentions import names_a_factor
from certify.read.draft.fields import Draft, Field, flattened
from certify.read.syntax.numbers import kind_of, quote

# A solver's workspace may well hold names near these, such as `change` or `max_range`.
_EVERYDAY_LIMITS = ("max_penalty", "max_change", "max_messages", "max_register_qubits")
LIMITS = ("max_epsilon", "max_bias", "max_rounds", "max_qubits", *_EVERYDAY_LIMITS)
REQUIREMENTS = (*LIMITS, "complete")
_GAME_KEYS = ("penalty", "bias", "final_point", "grid", "h", "v")
KEYS = (*_GAME_KEYS, "x", "y", "blocks", "parameters", "require")

LIKELY_GRID = ("S", "x", "X", "xs")
"""The names that are the grid wherever they hold a vector of the right length."""

SECOND_AXIS = ("y", "Y", "ys")
"""The names that, beside one of those, may be the grid of the rows."""

LIKELY_AXES = (("x", "y"), ("X", "Y"), ("xs", "ys"), ("grid_x", "grid_y"))
"""The pairs that are the grids of the columns and of the rows, wherever they fit the matrix."""

NAME_LENGTH = 40
"""Only so many characters of a name are compared. No key is as long."""

# Case matters here: a lower-case lambda is the paper's other λ.
_PENALTY = ("Λ", "Lambda", "\\[CapitalLambda]")
_GRID_WORDS = re.compile(r"x?(?:grid\w*|coord\w*|support|axis|nodes|ticks|levels)|xvals?|[sg]")
# These names of the columns' and the rows' grids can mean nothing else.
_PLAIN_AXES = (("xvalues", "yvalues"), ("xgrid", "ygrid"))
# The paper's authors keep these beside each game.
_SOLVER_SETTINGS = ("truncationfactor", "tvalues", "padding", "p")
# The values of λ at which a solver sampled validity look just like a grid.
_SAMPLES = re.compile(r"λ|lam(?:bda)?s?(?:val\w*|samples)?")
_MOVE = re.compile(r"([hv])(?:_\w+|[0-9]+|opt|star|mat|matrix|best|final|sol)|\w+_([hv])", re.I)
# difflib's score from which a name counts as a misspelt key: one slip in four letters.
_MISSPELT_FROM = 0.75
# For an everyday name, one slip in the whole word.
_EVERYDAY_MISSPELT_FROM = 0.88
# A message lists so many names, and counts the rest.
_LISTED = 8


def _fold(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()


_VARIABLES = {_fold(key): key for key in (*_GAME_KEYS, *LIMITS)} | {"xvalues": "grid"}


def variable_key(name: str) -> str | None:
    """The key of the game file that a variable stands for, if any."""
    return "penalty" if name in _PENALTY else _VARIABLES.get(_fold(name))


def suggests_grid(name: str) -> bool:
    """Whether a name is one that people give to a grid, such as `S` or `support`."""
    return name in LIKELY_GRID or bool(_GRID_WORDS.fullmatch(_fold(name[:NAME_LENGTH])))


def listing(names: list[str]) -> str:
    """Names in quotes, for a message."""
    more = f" and {len(names) - _LISTED} more" if len(names) > _LISTED else ""
    return ", ".join(map(quote, names[:_LISTED])) + more


def unknown_key(name: str, place: str, known: Collection[str]) -> InputError:
    """The error for a name that is not among the known ones, with the likely remedy."""
    if name in REQUIREMENTS and "require" in known:
        advice = "it belongs under [require]"
    elif variable_key(name) and name not in REQUIREMENTS and "max_bias" in known:
        advice = "it belongs above [require]"
    elif close := get_close_matches(name[:NAME_LENGTH].lower(), known, 1):
        advice = f"did you mean {close[0]}?"
    else:
        advice = f"the keys are {', '.join(known)}"
    return InputError(f"{place}: unknown key {quote(name)}; {advice}")


def unknown_variable(name: str, place: str) -> InputError:
    """The error for a variable that may be a misspelt key."""
    return unknown_key(name, place, sorted(set(_VARIABLES.values())))


def record(value: object, place: str, known: Collection[str]) -> dict[str, object]:
    """A table whose keys are all known, in any letter case."""
    if not isinstance(value, dict):
        raise InputError(f"{place}: expected a table of {', '.join(known)}, found {kind_of(value)}")
    spellings = {_fold(key): key for key in known}
    found: dict[str, object] = {}
    for name, item in value.items():
        key = spellings.get(_fold(str(name))) or variable_key(str(name))
        if key is None and suggests_grid(str(name)):
            key = "grid"
        if key is None or key not in known:
            raise unknown_key(str(name), place, known)
        if key in found:
            raise InputError(f"{place}: {key} is given twice")
        found[key] = item
    return found


def adopt(draft: Draft, variables: Iterable[tuple[str, Field]], strict: bool = False) -> None:
    """Fill a draft from a workspace, where a game lies among other variables.

    Those are listed as unused. One that looks like a misspelt key is an error, since passing over
    `max_bais` would drop a requirement. With `strict`, every unknown name is an error.
    """
    others: dict[str, Field] = {}
    repeated = set()
    variables = list(variables)
    axes = _plain_axes([name for name, _ in variables])
    for name, source in variables:
        if key := axes.get(name) or variable_key(name):
            draft.put(key, source)
        elif _fold(name[:NAME_LENGTH]) not in _SOLVER_SETTINGS:
            if strict or is_misspelt(name):
                raise unknown_variable(name, source.place)
            if name in others:
                repeated.add(name)
                name = f"{name} ({len(others) + 1})"
            others[name] = source
    if not draft.moves:
        _adopt_moves(draft, others)
    if "grid" not in draft.fields and not axes:
        _adopt_grid(draft, others, repeated)
    draft.unused = list(others)
    draft.vectors = {name: each for name, each in others.items() if _vector_length(each.value)}
    for name in filter(names_a_factor, others):
        draft.factor_mention = f"the variable {quote(name)}"


def _plain_axes(names: list[str]) -> dict[str, str]:
    """The keys x and y, by the names that stand for them, if a pair such as `Xvalues` does."""
    written = {_fold(name[:NAME_LENGTH]): name for name in names}
    for across, down in _PLAIN_AXES:
        if across in written and down in written:
            return {written[across]: "x", written[down]: "y"}
    return {}


def is_misspelt(name: str) -> bool:
    """Whether a name that is no key is close to one."""
    folded = _fold(name[:NAME_LENGTH])
    if folded.startswith("require"):
        return True
    if len(name) <= 2 or suggests_grid(name):
        return False
    everyday = set(map(_fold, _EVERYDAY_LIMITS))
    return bool(
        get_close_matches(folded, _VARIABLES.keys() - everyday, 1, _MISSPELT_FROM)
        or get_close_matches(folded, everyday, 1, _EVERYDAY_MISSPELT_FROM)
    )


def _adopt_moves(draft: Draft, others: dict[str, Field]) -> None:
    """Take the only matrix as a move, or two whose names say which is which."""
    matrices = [name for name, source in others.items() if _is_matrix(source.value)]
    all_named = all(_MOVE.fullmatch(name[:NAME_LENGTH]) for name in matrices)
    distinct = len(set(map(_move_key, matrices))) if all_named else 1
    if len(matrices) > distinct:
        raise InputError(
            f"several matrices ({listing(matrices)}) and none is named v or h; rename one"
        )
    for name in matrices:
        draft.put(_move_key(name), others.pop(name))
        draft.notes.append(f"The matrix {quote(name)} is read as {_move_key(name)}.")


def _move_key(name: str) -> str:
    """Which move a matrix is, going by a name such as `h_opt`. In doubt it is v."""
    match = _MOVE.fullmatch(name[:NAME_LENGTH])
    return (match[1] or match[2]).lower() if match else "v"


def _adopt_grid(draft: Draft, others: dict[str, Field], repeated: set[str]) -> None:
    """Take the vector that is plainly the grid, or else list those that may be."""
    side = _side_of_square(draft)
    lengths = {name: _vector_length(source.value) for name, source in others.items()}
    likely = [name for name in LIKELY_GRID if lengths.get(name) is not None]
    fitting = [name for name in likely if side in (None, lengths[name])]
    if len(fitting) == 1 and others.keys().isdisjoint(SECOND_AXIS):
        (name,) = fitting
        if name in repeated:
            raise InputError(f"{name}, which would be the grid, is given twice")
        draft.put("grid", others.pop(name))
        draft.notes.append(f"{quote(name)} is read as the grid.")
    elif side is not None:
        names = [name for name in others if lengths[name] == side]
        names = [name for name in names if not _SAMPLES.fullmatch(_fold(name))]
        # A likely name of the wrong length is kept, so that the error can name both lengths.
        draft.possible_grids = [name for name in names or likely if lengths[name]]


def _side_of_square(draft: Draft) -> int | None:
    """The number of rows of the game's matrix, if it is square and has no headers."""
    for source in draft.moves.values():
        rows = source.value
        if isinstance(rows, list) and rows and source.is_bare:
            return len(rows) if _vector_length(rows[0]) == len(rows) else None
    return None


def _is_matrix(value: object) -> bool:
    if not isinstance(value, list) or len(value) < 2:
        return False
    return isinstance(value[0], list) and len(value[0]) > 1


def _vector_length(value: object) -> int | None:
    """The number of entries, if the value is a list, a row or a column."""
    if not isinstance(value, list) or _is_matrix(value):
        return None
    return len(flattened(value))
