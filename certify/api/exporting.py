"""From a result back to its game: `export` and `arrays`."""

from pathlib import Path
from typing import TYPE_CHECKING

from certify.api import arguments
from certify.api.arguments import File, Result
from certify.certificate.files import file_path, write_atomically
from certify.errors import InputError
from certify.model import Game, Protocol

if TYPE_CHECKING:
    from certify.present.exports.arrays import GameArrays


def export(
    result: Result | Game | Protocol, file: File | None = None, *, format: str | None = None
) -> str:
    """Write a certified game as a file that `prove` with `as_is` reads as exactly the same game.

    Args:
        result: A certificate, its path, its bytes or a `Proof`. Its game is taken, or its protocol
            if it has no game. A `Game` or a `Protocol` itself, such as `proof.protocol`, does too.
        file: Where to save it, atomically. An existing game file or certificate is replaced only
            if it is an earlier export that nobody has edited. By default nothing is saved.
        format: "toml", "csv" or "latex". By default the ending of `file` decides, and without a
            file it is TOML. Only TOML holds a protocol.

    Returns:
        The text of the file.

    Raises:
        InputError: The result has neither a game nor a protocol, the format is unknown or cannot
            hold it, or the file cannot be written.
        Refuted: A claim of the given certificate does not follow.

    >>> import certify
    >>> proof = certify.prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> print(export(proof, format="csv"), end="")
    penalty,1,,
    final_point,2,2,
    x,y,h,v
    1,2,-0.5,0
    2,1,0,-0.5
    2,2,0.5,0.5
    """
    from certify.gate.outputs import refuse_loss
    from certify.present import exports

    path = None if file is None else file_path(file)
    name = _format_for(path) if format is None else format
    if name not in exports.FORMATS:
        raise InputError(f"format: expected one of {', '.join(exports.FORMATS)}, not {name!r}")
    text = exports.to_text(_subject(result), name)
    if path is not None:
        if not exports.is_unedited_export(path, name):
            refuse_loss(path, text.encode())
        write_atomically(path, text.encode())
    return text


def arrays(result: Result | Game, *, exact: bool = False) -> "GameArrays":
    """Give a certified game as numpy arrays: its grid, and the matrices h and v on it.

    Args:
        result: A certificate that has a game, its path, its bytes, a `Proof`, or a `Game`.
        exact: Fill the arrays with `Fraction`s. By default they hold the nearest floats, and that
            rounding can make a valid game invalid.

    Returns:
        A named tuple of `grid`, `h`, `v`, `penalty` and `final_point`. The grid rises, and
        `v[i, j]` is the weight at x = `grid[j]`, y = `grid[i]`. The names are those of `prove`'s
        arguments, so `prove(**found._asdict())` takes it back.

    Raises:
        InputError: The result has no game, its grid has more than 5,000 values, or floats cannot
            hold its numbers or tell its coordinates apart.
        Refuted: A claim of the given certificate does not follow.

    >>> import certify
    >>> found = arrays(certify.prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5))
    >>> found.grid.tolist(), found.v.tolist()
    ([1.0, 2.0], [[0.0, -0.5], [0.0, 0.5]])
    """
    from certify.present.exports.arrays import to_arrays

    subject = _subject(result)
    if not isinstance(subject, Game):
        raise InputError(
            "result: this is a protocol, which has no h and v; its frames() give the weights"
        )
    return to_arrays(subject, exact)


def _subject(result: Result | Game | Protocol) -> Game | Protocol:
    from certify.present.exports import subject_of

    return result if isinstance(result, Game | Protocol) else subject_of(arguments.load(result))


def _format_for(path: Path | None) -> str:
    from certify.present.exports import FORMATS

    if path is None:
        return "toml"
    for name, known in FORMATS.items():
        if path.suffix.lower() == known.suffix:
            return name
    endings = ", ".join(known.suffix for known in FORMATS.values())
    raise InputError(f"file: {path} ends in none of {endings}; give the format")
