"""The names under which a file may give each part of a game."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from certify.errors import InputError
from certify.read.draft.fields import Draft, Field
from certify.read.syntax.numbers import kind_of, quote

# A solver's workspace may well hold names near these, such as `change` or `max_range`.
_EVERYDAY_LIMITS = ("max_penalty", "max_change", "max_messages")
LIMITS = ("max_epsilon", "max_bias", "max_rounds", "max_qubits", *_EVERYDAY_LIMITS)
REQUIREMENTS = (*LIMITS, "complete")
KEYS = ("penalty", "bias", "final_point", "grid", "h", "v", "blocks", "require")

# Case matters here: a lower-case lambda is the paper's other λ.
_PENALTY = ("Λ", "Lambda", "\\[CapitalLambda]")
LIKELY_GRID = ("S", "x", "X", "xs")
_SOLVER_SETTINGS = ("truncationfactor", "tvalues", "padding", "p")
_MOVE = re.compile(r"([hv])(?:_\w+|[0-9]+|opt|star|mat|matrix|best|final|sol)|\w+_([hv])", re.I)


def _fold(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()


_VARIABLES = {_fold(key): key for key in (*KEYS[:6], *LIMITS)} | {"xvalues": "grid"}


def variable_key(name: str) -> str | None:
    """The key of the game file that a variable stands for, if any."""
    return "penalty" if name in _PENALTY else _VARIABLES.get(_fold(name))


def unknown_key(name: str, place: str, known: Collection[str]) -> InputError:
    if name in REQUIREMENTS and "require" in known:
        advice = "it belongs under [require]"
    elif variable_key(name) and name not in REQUIREMENTS and "max_bias" in known:
        advice = "it belongs above [require]"
    elif close := get_close_matches(name[:40].lower(), known, 1):
        advice = f"did you mean {close[0]}?"
    else:
        advice = f"the keys are {', '.join(known)}"
    return InputError(f"{place}: unknown key {quote(name)}; {advice}")


def record(value: object, place: str, known: Collection[str]) -> dict[str, object]:
    """A table whose keys are all known, in any letter case."""
    if not isinstance(value, dict):
        raise InputError(f"{place}: expected a table of {', '.join(known)}, found {kind_of(value)}")
    spellings = {_fold(key): key for key in known}
    found: dict[str, object] = {}
    for name, item in value.items():
        key = spellings.get(_fold(str(name))) or variable_key(str(name))
        if key is None or key not in known:
            raise unknown_key(str(name), place, known)
        if key in found:
            raise InputError(f"{place}: {key} is given twice")
        found[key] = item
    return found


def _move_key(name: str) -> str:
    """Which move a matrix is, going by a name such as `h_opt`. In doubt it is v."""
    match = _MOVE.fullmatch(name[:40])
    return (match[1] or match[2]).lower() if match else "v"


def _is_matrix(value: object) -> bool:
    return isinstance(value, list) and len(value) > 1 and _is_vector(value[0], flat=True)


def _is_vector(value: object, flat: bool = False) -> bool:
    return isinstance(value, list) and (len(value) > 1 if flat else not _is_matrix(value))


def _is_misspelt(folded: str) -> bool:
    """Whether a name is near a key. For an everyday name, only a slip of a letter or so counts."""
    everyday = set(map(_fold, _EVERYDAY_LIMITS))
    return bool(
        get_close_matches(folded, _VARIABLES.keys() - everyday, 1, 0.75)
        or get_close_matches(folded, everyday, 1, 0.88)
    )


def adopt(draft: Draft, variables: Iterable[tuple[str, Field]], strict: bool = False) -> None:
    """Fill a draft from a workspace, where a game lies among other variables.

    Those are named in a note. One that looks like a misspelt key is an error, since passing over
    `max_bais` would drop a requirement. With `strict`, every unknown name is an error.
    """
    others: dict[str, Field] = {}
    repeated = set()
    names = sorted(set(_VARIABLES.values()))
    for name, source in variables:
        if key := variable_key(name):
            draft.put(key, source)
            continue
        folded = _fold(name[:40])
        misspelt = _is_misspelt(folded) and len(name) > 2
        if folded not in _SOLVER_SETTINGS and (strict or misspelt or folded.startswith("require")):
            raise unknown_key(name, source.place, names)
        if name in others:
            repeated.add(name)
            name = f"{name} ({len(others) + 1})"
        others[name] = source
    spare = [name for name in others if _fold(name) not in _SOLVER_SETTINGS]
    if not {"h", "v"} & draft.fields.keys():
        matrices = [name for name in spare if _is_matrix(others[name].value)]
        named = all(_MOVE.fullmatch(name[:40]) for name in matrices)
        if len(matrices) > (len(set(map(_move_key, matrices))) if named else 1):
            listed = ", ".join(map(quote, matrices[:8]))
            raise InputError(f"several matrices ({listed}) and none is named v or h; rename one")
        for name in matrices:
            draft.put(_move_key(name), others.pop(name))
            draft.notes.append(f"The matrix {quote(name)} is read as {_move_key(name)}.")
    grids = [name for name in LIKELY_GRID if name in others and _is_vector(others[name].value)]
    if "grid" not in draft.fields and len(grids) == 1 and not {"y", "Y", "ys"} & others.keys():
        if grids[0] in repeated:
            raise InputError(f"{grids[0]}, which would be the grid, is given twice")
        draft.put("grid", others.pop(grids[0]))
        draft.notes.append(f"{quote(grids[0])} is read as the grid.")
    if unused := [quote(name) for name in spare if name in others]:
        more = f" and {len(unused) - 8} more" if len(unused) > 8 else ""
        draft.notes.append(f"Variables that are not used: {', '.join(unused[:8])}{more}.")
