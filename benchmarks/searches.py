"""Direct searches: from nothing but the penalty and the bias, and on the grid of a game."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

import certify
from benchmarks.process import CERTIFY, ROOT, cost
from certify import Certificate
from certify.searcher.direct import pipeline
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings

HEADER = ("Λ", "Bias", "Rounds", "Qubits", "Seconds")
_GOALS = (
    *(("1", "0.09"), ("1", "0.05"), ("0.01", "0.15")),
    *(("0", "0.15"), ("0.37", "0.08"), ("5", "0.03"), ("100", "0.008")),
)
_STEPS = (
    *("on_standard_grid", "grow_grid", "close_cells", "tune_grid"),
    *("certify_fewest_moves", "drop_moves", "drop_qubits"),
)
STEP_HEADER = ("Λ", "Bias", *(f"`{name}`" for name in _STEPS))
SHORTEN_HEADER = ("Game", "Bias", "Plain rounds", "Shortened", "Qubits", "Seconds")
_GAMES = (
    *(("solver-8x8", "0.11"), ("solver-11x11", "0.055"), ("solver-small-penalty", "0.165")),
    *(("hard-8x8", "0.11"), ("hard-no-penalty", "0.11"), ("hard-small-penalty", "0.055")),
    *(("hard-16x16", "0.022"), ("hard-21x21", "0.0132")),
)


def rows(folder: Path) -> Iterator[Sequence[str]]:
    """On two cores and 24 qubits."""
    output = folder / "search.cert.json"
    for penalty, bias in _GOALS:
        options = f"--penalty {penalty} --bias {bias} --max-qubits 24 --jobs 2 --time-limit 120"
        spent = cost(CERTIFY, "search", *options.split(), "--quiet", "-o", output)
        rounds, qubits = (Certificate.load(output).figures[key] for key in ("rounds", "qubits"))
        yield penalty, bias, str(rounds), str(qubits), f"{spent.seconds:.0f}"


def step_rows() -> Iterator[Sequence[str]]:
    """For the same requests on one core, each step's CPU time and the rounds that it leaves."""
    for penalty, bias in _GOALS:
        cells = dict.fromkeys(_STEPS, "")
        with patch.multiple(pipeline, **{name: _timed(name, cells) for name in _STEPS}):
            certify.search(penalty=penalty, bias=bias, max_qubits=24)
        yield penalty, bias, *cells.values()


def _timed(name: str, cells: dict[str, str]) -> Any:
    """The pipeline's step of this name, which now also writes its cell of the table."""
    step: Callable[..., Any] = getattr(pipeline, name)

    def timed(explorer: Explorer, findings: Findings, *more: Any) -> Any:
        began = time.process_time()
        candidate = step(explorer, findings, *more)
        cells[name] = f"{time.process_time() - began:.1f} s"
        if candidate:
            cells[name] += f": ≈ {2 * candidate.design.steps}"
        elif findings.best:
            cells[name] += ": {rounds} ({qubits})".format_map(findings.best.figures)
        return candidate

    return timed


def shorten_rows(folder: Path) -> Iterator[Sequence[str]]:
    """`prove --shorten` beside plain `prove`, on one core and within the default time limit."""
    output = folder / "game.cert.json"
    for name, bias in _GAMES:
        game = ROOT / "examples" / f"{name}.toml"
        prove = (CERTIFY, "prove", game, "--max-bias", bias, "-o", output)
        cost(*prove)
        plain = Certificate.load(output).figures["rounds"]
        spent = cost(*prove, "--shorten")
        rounds, qubits = (Certificate.load(output).figures[key] for key in ("rounds", "qubits"))
        yield f"`{name}`", bias, f"{plain:.2g}", f"{rounds:,}", str(qubits), f"{spent.seconds:.0f}"
