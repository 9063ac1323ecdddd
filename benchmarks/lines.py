"""Decide the same lines with `certify` and with its peers."""

import multiprocessing
from collections.abc import Callable, Iterator, Sequence

from benchmarks import peers
from benchmarks.families import FAMILIES, SIZES
from certify import checker
from certify.model import Line, Witness
from certify.prover.lines.decide import decide

HEADER = ("Lines", "Points", "certify", "Cuts", "sympy", "z3", "PARI")
PATIENCE = 20
"""Seconds that a peer gets for one family at one size."""

Tool = Callable[[Sequence[Line]], peers.Result]
_PEERS: tuple[tuple[Tool, ...], ...] = (
    (peers.sympy_intervals, peers.sympy_count_roots),
    (peers.z3_nra,),
    (peers.pari,),
)


def _within_patience(tool: Tool, lines: Sequence[Line]) -> peers.Result | None:
    with multiprocessing.get_context("fork").Pool(1) as pool:
        try:
            return pool.apply_async(tool, (lines,)).get(PATIENCE)
        except multiprocessing.TimeoutError:
            return None


def _ratio(tools: Sequence[Tool], lines: Sequence[Line], ours: peers.Result) -> str:
    """How many times as long the quickest of the tools takes."""
    results = [result for tool in tools if (result := _within_patience(tool, lines))]
    for _, verdicts in results:
        if verdicts != ours[1]:
            raise AssertionError(f"the verdicts differ: {verdicts} against our {ours[1]}")
    ratio = min((seconds for seconds, _ in results), default=PATIENCE / len(lines)) / ours[0]
    return ("" if results else "> ") + (f"{ratio:.1f}×" if ratio < 100 else f"{ratio:,.0f}×")


def _most_cuts(lines: Sequence[Line]) -> int:
    most = 0
    for line in lines:
        if isinstance(witness := decide(line), Witness):
            if flaw := checker.flaw(line, witness.square, witness.cuts):
                raise AssertionError(f"the checker refuses a witness: {flaw}")
            most = max(most, len(witness.cuts))
    return most


def rows() -> Iterator[Sequence[str]]:
    for name, family in FAMILIES.items():
        for size in SIZES:
            lines = family(size)
            ours = peers.ours(lines)
            ratios = [_ratio(tools, lines, ours) for tools in _PEERS]
            yield name, str(size), f"{1000 * ours[0]:.3g} ms", str(_most_cuts(lines)), *ratios
