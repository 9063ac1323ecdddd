"""Seek the least bias for each count of rounds up to 40: `make short-records`.

Each count is searched from several starts, and the best result replaces the record if it is better.
The counts and the penalties are taken in rising order, so that each start is a finished record.
"""

import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import certify
from certify import Certificate, Undecided
from certify.searcher.entry import frontier_name

CERTIFICATES = Path(__file__).parent.parent / "certificates"
PENALTIES = ("0", "0.01", "0.1", "1")
ROUNDS = range(8, 41, 2)
_ALL_STARTS = 24  # with more rounds a search takes half a minute, and fewer starts must do
_MOST_QUBITS = 24  # as in the paper


def _record(penalty: str, rounds: int) -> Path | None:
    return next(CERTIFICATES.glob(f"records/penalty-{penalty}/*-rounds-{rounds}.cert.json"), None)


def _starts(penalty: str, rounds: int) -> Iterator[Path | None]:
    """None, which has the textbook games; the record; the last count's; and the last penalty's."""
    yield None
    yield _record(penalty, rounds)
    place = PENALTIES.index(penalty)
    if rounds <= _ALL_STARTS or not place:
        yield _record(penalty, rounds - 2)
    if place:
        yield _record(PENALTIES[place - 1], rounds)


def _cost(found: Certificate) -> tuple[Fraction | int, ...]:
    return found.figures["bias"], found.figures["qubits"], len(found.data)


def improve(penalty: str, rounds: int) -> None:
    found = []
    for start in dict.fromkeys(_starts(penalty, rounds)):
        try:
            result = certify.search(
                penalty=penalty, max_rounds=rounds, max_qubits=_MOST_QUBITS, start=start
            )
        except Undecided as failure:
            print(f"Λ = {penalty}, {rounds} rounds: {failure}")
            continue
        print(f"{float(result.figures['bias'])}: {result.source['command']}", flush=True)
        if result.figures["rounds"] == rounds:
            found.append(result)
    old = _record(penalty, rounds)
    best = min(found, key=_cost, default=None)
    if best is None or (old and _cost(Certificate.load(old)) <= _cost(best)):
        return
    name = f"{frontier_name(best.figures['bias'], rounds)}.cert.json"
    best.save(CERTIFICATES / "records" / f"penalty-{penalty}" / name)
    if old and old.name != name:
        old.unlink()


def main(counts: list[int]) -> None:
    for rounds in counts or ROUNDS:
        for penalty in PENALTIES:
            improve(penalty, rounds)


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]])
