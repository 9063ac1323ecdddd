"""`certify obstruct`."""

from typing import Annotated

import typer

from certify import api
from certify.cli import common
from certify.errors import Exit
from certify.gate.outputs import destination
from certify.present.progress import progress_display


def obstruct(
    penalty: common.Penalty,
    bias: common.Bias,
    grid: Annotated[
        str,
        common.number_option(
            "--grid",
            "The coordinates that points may have. Λ, Λ+1 and the final one are added.",
            "X,X,...",
        ),
    ],
    output: common.Output = None,
    bracket: Annotated[
        bool,
        typer.Option("--bracket", help="Also certify the best game found, as a bound from above."),
    ] = False,
    as_json: common.Json = False,
) -> Exit:
    """Prove that no game on a grid gets below some ε_approx.

    ε_approx is how far a game's moves miss leading from the start to the final point.

    Example: certify obstruct --penalty 1 --bias 0.005 --grid 0.6,0.8,1.225,1.75,2.5
    """
    path = destination(output, "obstruction")
    with progress_display("Seeking an obstruction"):
        certificate = api.obstruct(
            penalty=common.number(penalty, "--penalty"),
            bias=common.number(bias, "--bias", signed=True),
            grid=common.grid_values(grid),
            bracket=bracket,
        )
    note = "An obstruction speaks of this grid and final point alone."
    return common.announce(as_json, certificate, path, [note])
