"""One figure of a result: `plot`."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import TYPE_CHECKING, Any

from certify.api import arguments, shown
from certify.api.shown import Shown
from certify.errors import InputError
from certify.model import Game, Protocol

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from certify.present.figures.canvas import Drawing
    from certify.prover.sweep import Sweep
    from certify.quantum.simulation import Simulation

_MOST_STEPS = 100  # panels in one figure; the report's player is for seeing more

_FIRST_CHOICES = ("potential", "lower-bound", "attacks", "messages")
"""A certificate with one of these was made for its sake, whatever else it holds."""


def plot(
    result: "Shown | Game | Protocol | Simulation | Sweep | Iterable[Shown]",
    kind: str | None = None,
    *,
    width: str | float | None = None,
    steps: Iterable[int] | None = None,
) -> "Figure":
    """Draw one figure of a result. It is drawn in floats, so it illustrates and proves nothing.

    Args:
        result: A certificate, its path or its bytes, a `Proof`, a `NotProved` with evidence, a
            certificate's `game` or `protocol`, or what `simulate` or `sweep` returns. A list of
            results gives their bias against their moves.
        kind: Which figure: "game", "profiles", "frames", "protocol", "protocol-profiles",
            "messages", "counterexample", "potential", "lower-bound", "tradeoff", "turns" or
            "attacks". By default it is the one that says the most about this result.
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
    inches = shown.inches(width)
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

    if hasattr(result, "choices"):  # a Sweep
        from certify.present.figures.sweep import drawing

        return {"sweep": lambda: drawing(result)}, None

    certificates = list(shown.by_name(result).values())
    drawings: dict[str, Callable[[], Drawing]] = {}
    protocol = None
    if len(certificates) == 1 and not shown.is_many(result):
        drawings = {picture.kind: picture.draw for picture in pictures.pictures(certificates[0])}
        protocol = certificates[0].protocol
    if chart := tradeoff(certificates):
        drawings["tradeoff"] = lambda: chart
    if not drawings:
        raise InputError("result: none of these has a protocol, so there is no bias to compare")
    return drawings, protocol


def _steps(steps: Iterable[int], protocol: Protocol) -> list[int]:
    """The steps as numbers from 0 to the protocol's last."""
    if not shown.is_many(steps):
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
