"""Seeing a result: `plot` for one figure, and `report` for a page."""

from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify.api import arguments
from certify.api.arguments import Result
from certify.certificate import Certificate
from certify.certificate.proof import NotProved
from certify.errors import InputError
from certify.model import Game, Protocol

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from certify.present.figures.canvas import Drawing
    from certify.present.report import Report
    from certify.quantum.simulation import Simulation

Shown = Result | NotProved
"""Anything with a certificate to draw. A no has its evidence, and is drawn as the no that it is."""

_MOST_STEPS = 100  # panels in one figure; the report's player is for seeing more

_FIRST_CHOICES = ("potential", "lower-bound", "messages")
"""A certificate with one of these was made for its sake, whatever else it holds."""


def plot(
    result: "Shown | Game | Protocol | Simulation | Iterable[Shown]",
    kind: str | None = None,
    *,
    width: str | float | None = None,
    steps: Iterable[int] | None = None,
) -> "Figure":
    """Draw one figure of a result. It is drawn in floats, so it illustrates and proves nothing.

    Args:
        result: A certificate, its path or its bytes, a `Proof`, a `NotProved` with evidence, a
            certificate's `game` or `protocol`, or what `simulate` returns. A list of results
            gives their bias against their rounds.
        kind: Which figure: "game", "profiles", "frames", "protocol", "protocol-profiles",
            "messages", "counterexample", "potential", "lower-bound", "tradeoff" or "attacks". By
            default it is the one that says the most about this result.
        width: "column", "page", a length such as "8.5cm" or "246pt", or a number of inches.
        steps: For "frames", the frames to draw, by the number of moves played. 0 is the start and
            −1 the end. By default each block's moves are drawn once, in at most 16 panels.

    Returns:
        A matplotlib figure, which a notebook shows and `savefig` writes. pyplot does not hold it.

    Raises:
        InputError: The result cannot be read or has no figure of this kind, or `width` or `steps`
            is out of range.
        Refuted: A claim of a certificate does not follow.

    >>> from certify import prove
    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> figure = plot(proof, "game", width="column")
    >>> float(figure.get_figwidth()), [axes.get_title() for axes in figure.axes]
    (3.4, ['h: horizontal lines', 'v: vertical lines'])
    """
    inches = _inches(width)
    drawings, protocol = _drawings(result)
    if kind is None:
        choices = ["frames"] if steps is not None else [*_FIRST_CHOICES, *drawings]
        kind = next((choice for choice in choices if choice in drawings), "frames")
    if kind not in drawings:
        raise InputError(f"kind: this result has no {kind!r}; it has {', '.join(drawings)}")
    if steps is None:
        return drawings[kind]().figure(inches)
    if kind != "frames" or protocol is None:
        raise InputError('steps: they go with the kind "frames"')

    from certify.present.figures.frames import strip

    return strip(protocol, _steps(steps, protocol)).figure(inches)


def report(
    results: Shown | Iterable[Shown] | Mapping[str, Shown],
    *,
    width: str | float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> "Report":
    """Verify results, and draw them on one self-contained page, with a player for each protocol.

    Args:
        results: A certificate, its path or its bytes, a folder of certificates, a `Proof`, or a
            `NotProved` with evidence. It may also be a list of these, or a mapping to them from the
            file names that the page should give.
        width: The width of the report's `figures`, as for `plot`.
        progress: Called with the number of certificates drawn and the number of all, after each.

    Returns:
        A report, which a notebook shows as the page. `save(path)` writes the page, `html` is its
        bytes, `latex` is the summary as a table, and `figures` maps names to matplotlib figures.

    Raises:
        InputError: There is no result, or one cannot be read, or `width` is out of range.
        Refuted: A claim of a certificate does not follow.

    >>> from certify import prove
    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> list(report({"raise.cert.json": proof}).figures)[:2]
    ['raise-game', 'raise-profiles']
    """
    inches = _inches(width)
    certificates = _by_name(results)

    from certify.present.report import make_report

    return make_report(certificates, width=inches, progress=progress)


def _inches(width: str | float | None) -> float | None:
    from certify.present.figures.width import inches

    return None if width is None else inches(width)


def _certificate(result: Shown) -> Certificate:
    if not isinstance(result, NotProved):
        return arguments.load(result)
    if result.evidence is None:
        raise InputError("result: this no comes without evidence, so there is nothing to draw")
    return result.evidence


def _is_many(result: object) -> bool:
    return isinstance(result, Iterable) and not isinstance(result, str | bytes)


def _by_name(results: object) -> dict[str, Certificate]:
    """A file goes by its path, and a result that is in no file by its place in the list."""
    from certify.gate.collect import certificate_files, contents

    if isinstance(results, Mapping):
        found = {str(name): _certificate(result) for name, result in results.items()}
    else:
        found = {}
        listed: list[Any] = list(results) if _is_many(results) else [results]  # type: ignore[call-overload]
        for number, result in enumerate(listed, 1):
            if isinstance(result, str | PathLike):
                for path in certificate_files([Path(result)]):
                    found[str(path)] = Certificate(contents(path, "certificate"), str(path))
            else:
                found[f"result-{number}.cert.json"] = _certificate(result)
    if not found:
        raise InputError("results: there is nothing to draw")
    return found


def _drawings(result: Any) -> tuple[dict[str, "Callable[[], Drawing]"], Protocol | None]:
    """How to make each figure of a result, by its kind, and the result's protocol if it has one."""
    from certify.present.figures.tradeoff import tradeoff
    from certify.present.report import pictures

    if isinstance(result, Game):
        return {picture.kind: picture.draw for picture in pictures.of_game(result)}, None
    if isinstance(result, Protocol):
        own = pictures.of_protocol(lambda: result)
        return {picture.kind: picture.draw for picture in own}, result
    if hasattr(result, "cheating_alice"):  # a Simulation, whose class would take cvxpy to import
        from certify.present.figures.quantum import attacks

        return {"attacks": lambda: attacks(result)}, None

    certificates = list(_by_name(result).values())
    drawings: dict[str, Callable[[], Drawing]] = {}
    protocol = None
    if len(certificates) == 1 and not _is_many(result):
        drawings = {picture.kind: picture.draw for picture in pictures.pictures(certificates[0])}
        protocol = certificates[0].protocol
    if chart := tradeoff(certificates):
        drawings["tradeoff"] = lambda: chart
    if not drawings:
        raise InputError("result: none of these has a protocol, so there is no bias to compare")
    return drawings, protocol


def _steps(steps: Iterable[int], protocol: Protocol) -> list[int]:
    """The steps as numbers from 0 to the protocol's last."""
    if not _is_many(steps):
        raise InputError("steps: expected a list of whole numbers")
    chosen = []
    for index, step in enumerate(islice(steps, _MOST_STEPS + 1)):
        value = arguments.number(step, f"steps[{index}]", signed=True)
        if value.denominator != 1 or not -protocol.steps - 1 <= value <= protocol.steps:
            raise InputError(f"steps[{index}]: expected a whole number from 0 to {protocol.steps}")
        chosen.append(int(value) % (protocol.steps + 1))
    if not 1 <= len(chosen) <= _MOST_STEPS:
        raise InputError(f"steps: give from 1 to {_MOST_STEPS} of them")
    return chosen
