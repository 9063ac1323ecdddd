"""`certify simulate`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from certify import api
from certify.checker import show
from certify.cli import common
from certify.errors import Exit
from certify.model.numbers import text
from certify.present.progress import progress_display
from certify.present.terminal import columns
from certify.quantum.limits import SIMULATION

_CAUTION = "This is a cross-check in floating point, and proves nothing. `certify check` does."


def simulate(
    certificate: Annotated[
        Path,
        typer.Argument(
            metavar="CERT",
            help=f"A compiled certificate, of at most {SIMULATION.moves} moves and "
            f"{SIMULATION.points} points in a frame.",
        ),
    ],
    as_json: common.Json = False,
) -> Exit:
    """Play a compiled protocol honestly, and solve for each player's best attack.

    It works in floating point, from the operators alone, and proves nothing. Exit 0: the figures
    agree with the certificate. 3: they do not, or the solver gave up.

    Example: certify simulate CERT --json
    """
    with progress_display("Solving for the best attacks"):
        found = api.simulate(certificate)

    from certify.quantum.simulation import TOLERANCE

    assert found.certificate is not None
    figures = found.certificate.figures
    honest = found.honest
    attacks = {"alice": found.cheating_alice, "bob": found.cheating_bob}
    table = [("Cheater", "Best attack (primal SDP)", "Bound on all attacks (dual SDP)")]
    for cheater, attack in attacks.items():
        table.append((cheater.capitalize(), f"{attack.primal:.6f}", f"{attack.dual:.6f}"))
    lines = [
        f"The compiled protocol for Λ = {show(figures['penalty'])} has {figures['messages']} "
        f"messages and {figures['quantum_qubits']} register qubits.",
        f"Honest play: Alice wins with probability {honest.alice:.6f} and Bob with "
        f"{honest.bob:.6f}. They abort with {honest.abort:.6f}.",
        "A cheater's bias:",
        *(f"  {row}" for row in columns(table)),
        f"No attack exceeds the certified bias of {show(figures['quantum_bias'])}, "
        f"to within {TOLERANCE}.",
        _CAUTION,
    ]
    fields = {
        "verdict": "simulated",
        "file": str(certificate),
        "honest": asdict(honest),
        "cheating_bias": {cheater: attack.primal for cheater, attack in attacks.items()},
        "cheating_bias_dual": {cheater: attack.dual for cheater, attack in attacks.items()},
        "tolerance": TOLERANCE,
        "figures": {name: text(value) for name, value in figures.items()},
        "notes": [_CAUTION],
    }
    return common.emit(as_json, Exit.PROVED, fields, lines)
