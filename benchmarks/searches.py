"""Direct searches: from nothing but the penalty and the bias, and on the grid of a game."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.process import CERTIFY, ROOT, cost
from certify import Certificate

HEADER = ("Λ", "Bias", "Rounds", "Qubits", "Seconds")
_GOALS = (
    *(("1", "0.09"), ("1", "0.05"), ("0.01", "0.15")),
    *(("0", "0.15"), ("0.37", "0.08"), ("5", "0.03"), ("100", "0.008")),
)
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
