"""`certify lower-bound`."""

from typing import Annotated

from certify import api
from certify.cli import common
from certify.errors import Exit, InputError
from certify.gate.outputs import destination
from certify.gate.verdict import Verdict
from certify.present.progress import progress_display

_SCOPE = (
    "A bound of N moves is one of N − 1 messages for every fair quantum protocol of a smaller "
    "bias. `certify check --coq` proves that too."
)
_POINTS = "The points are those of h or of v, whichever has more."


def lower_bound(
    penalty: common.Penalty,
    bias: Annotated[str, common.number_option("--bias", "Bound every game of this bias or less.")],
    at_least: Annotated[
        str | None,
        common.number_option(
            "--at-least", "Stop at a small proof of N moves, or with --epsilon of N points.", "N"
        ),
    ] = None,
    epsilon: Annotated[
        str | None,
        common.number_option(
            "--epsilon", "Bound the norm and the points of games with at most this ε_approx."
        ),
    ] = None,
    output: common.Output = None,
    as_json: common.Json = False,
) -> Exit:
    """Prove that every game of this bias or less, on any grid, needs so many moves.

    Exit 3 means that no bound was found, or not the one asked for.

    Example: certify lower-bound --penalty 0.01 --bias 1e-8 --at-least 1e20
    """
    from certify.prover.lower_bound import TriviallyTrue

    path = destination(output, "lower-bound")
    wanted = common.count(at_least, "--at-least")
    if wanted == 0:
        raise InputError("--at-least: must be positive")
    try:
        with progress_display("Seeking a lower bound") as progress:
            certificate = api.lower_bound(
                penalty=common.number(penalty, "--penalty"),
                bias=common.number(bias, "--bias"),
                at_least=wanted,
                epsilon=common.optional(epsilon, "--epsilon"),
                progress=progress,
            )
    except TriviallyTrue as reason:
        fields = Verdict(None, notes=[str(reason)]).as_json()
        return common.emit(as_json, Exit.PROVED, fields, [f"True: {reason}."])
    return common.announce(as_json, certificate, path, [_SCOPE if epsilon is None else _POINTS])
