"""Direct searches from nothing but the penalty and the bias, on two cores and 24 qubits."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.process import CERTIFY, cost
from certify import Certificate

HEADER = ("Λ", "Bias", "Rounds", "Qubits", "Seconds")
_GOALS = (
    *(("1", "0.09"), ("1", "0.05"), ("0.01", "0.15")),
    *(("0", "0.15"), ("0.37", "0.08"), ("5", "0.03"), ("100", "0.008")),
)


def rows(folder: Path) -> Iterator[Sequence[str]]:
    output = folder / "search.cert.json"
    for penalty, bias in _GOALS:
        options = f"--penalty {penalty} --bias {bias} --max-qubits 24 --jobs 2 --time-limit 120"
        spent = cost(CERTIFY, "search", *options.split(), "--quiet", "-o", output)
        rounds, qubits = (Certificate.load(output).figures[key] for key in ("rounds", "qubits"))
        yield penalty, bias, str(rounds), str(qubits), f"{spent.seconds:.0f}"
