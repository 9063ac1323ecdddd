"""From a result to what other programs read: `export` and `arrays`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify.api import arguments
from certify.api.arguments import File, Result
from certify.api.export_formats import FORMATS, Request, write_export
from certify.certificate.files import file_path
from certify.errors import InputError
from certify.model import Game, Protocol

if TYPE_CHECKING:
    from certify.present.exports.arrays import GameArrays


def export(
    result: Result | Game | Protocol,
    file: File | None = None,
    *,
    format: str | None = None,
    protocol: bool = False,
) -> Any:
    """Write what a certificate holds in a form that other programs read.

    Args:
        result: A certificate, its path, its bytes or a `Proof`. For a game file its game is taken,
            or its protocol if it has no game. A `Game` or a `Protocol` itself does for those too.
        file: Where to save it, atomically. An existing game file or certificate is replaced only
            if it is an earlier export that nobody has edited. By default nothing is saved.
        format: "toml", "csv" or "latex" for a game file, which `prove` with `as_is` reads as
            exactly the same game. "statement" for the claims as a LaTeX theorem, and "coq" as
            theorems for Coq. "npz" or "qasm" for a quantum protocol. By default the ending of
            `file` decides, and without a file it is TOML.
        protocol: For a game file, take the protocol even if there is a game.

    Returns:
        The text of the file, or for "npz" its bytes.

    Raises:
        InputError: The format is unknown or cannot hold this result, or the file cannot be written.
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
    path = None if file is None else file_path(file)
    name = _format_for(path) if format is None else format
    data = write_export(name, Request(result, path, protocol)).data
    return data.decode() if FORMATS[name].is_text else data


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
    if path is None:
        return "toml"
    fitting = [name for name, known in FORMATS.items() if path.name.lower().endswith(known.suffix)]
    if fitting:
        return max(fitting, key=lambda name: len(FORMATS[name].suffix))
    endings = ", ".join(known.suffix for known in FORMATS.values())
    raise InputError(f"file: {path} ends in none of {endings}; give the format")
