"""Whole commands, as a user runs them."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.process import CERTIFICATES, CERTIFY, ROOT, cost, side_by_side

HEADER = ("Command", "Cost", "Beside", "Ratio")
_EXAMPLE = CERTIFICATES / "examples" / "bias-0.09-rounds-22.cert.json"
_FOR_COQ = (
    ("an 8×8 game and its protocol", "solver-8x8"),
    ("an 11×11 game and its protocol", "solver-11x11"),
    ("a protocol with up to 127 points in a frame", "records/penalty-1/bias-0.025-rounds-598"),
    ("a game and an obstruction", "audit/pentipg-3-grid"),
    ("the bound for (i), with its theorem on quantum protocols", "audit/protocol-i-bound"),
    ("Dip-Dip-Boom in 30 messages, analysed", "audit/dip-dip-boom-1"),
)


def _beside_import(label: str, module: str, *arguments: object) -> Sequence[str]:
    statement = f"import {module}"
    ours, theirs = side_by_side((CERTIFY, *arguments), (sys.executable, "-c", statement), runs=9)
    return label, str(ours), f"`{statement}`: {theirs}", f"{ours.seconds / theirs.seconds:.2f}×"


def _frontier(output: Path, bias: str, messages: int) -> Sequence[str]:
    """`frontier`, beside `check` of the certificate that it relies on."""
    question = ("frontier", "--penalty", 1, "--bias", bias, "--messages", messages)
    cost(CERTIFY, *question, "-o", output)
    ours, theirs = side_by_side((CERTIFY, *question), (CERTIFY, "check", output), runs=5)
    label = f"`{' '.join(map(str, question))}`"
    return label, str(ours), f"`check`: {theirs}", f"{ours.seconds / theirs.seconds:.2f}×"


def rows(folder: Path) -> Iterator[Sequence[str]]:
    output = folder / "command.cert.json"
    small, game = CERTIFICATES / "solver-8x8.cert.json", ROOT / "examples" / "solver-11x11.toml"
    yield _beside_import("`check`, 8×8", "sympy", "check", small)
    yield _beside_import("`prove`, 11×11", "cvxpy", "prove", game, "-o", output)
    yield _frontier(output, "0.16", 3)
    yield _frontier(output, "0.05", 40)
    ladder = ("baseline", "mochon-ladder", "--k", 2, "--gamma", 1000, "-o", output)
    alone: list[tuple[str, Sequence[object]]] = [
        ("`baseline mochon-ladder --k 2 --gamma 1000`, with its own check", ladder),
        ("`check` of that ladder", ("check", output)),
        ("`compile`, bias 0.09 in 22 rounds", ("compile", _EXAMPLE, "-o", output)),
        ("`simulate` of that", ("simulate", output)),
        ("`export --npz` of that", ("export", "--npz", output, "-o", folder / "example.npz")),
        ("`reproduce`", ("reproduce", "-o", folder / "audit")),
    ]
    if shutil.which("coqc"):
        for_coq = {what: CERTIFICATES / f"{name}.cert.json" for what, name in _FOR_COQ}
        cost(CERTIFY, "check", "--coq", *for_coq.values())  # builds the library
        alone += [
            (f"`check --coq`, {what}", ("check", "--coq", path)) for what, path in for_coq.items()
        ]
    for label, arguments in alone:
        yield label, str(cost(CERTIFY, *arguments)), "", ""
