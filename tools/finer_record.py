"""Shorten a long record, on a finer grid and in more blocks than a search spends.

    python -m tools.finer_record RECORD

It takes a few minutes, and writes the new certificate beside the old one. Its steps are those of
the search, from the record's own design.
"""

import hashlib
import math
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from certify import Certificate
from certify.model import Protocol, Requirements
from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Design, all_cells
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.findings import Findings
from certify.searcher.direct.forecast import forecast
from certify.searcher.direct.shaping.laps import fit_laps
from certify.searcher.direct.shaping.reshape import resampled, with_shares
from certify.searcher.direct.shaping.tuning import PROBES, Candidate, develop, tune
from certify.searcher.direct.solver.precision import FINE
from certify.searcher.direct.starts.stored import design_of
from certify.searcher.entry import frontier_name
from certify.searcher.request import Request

_FINER = 1.25  # so many gaps of the grid for each of the record's
_BLOCKS = 32  # a search has at most 20. The certificate grows in proportion
_MOST_CELLS = 511  # which are 30 of Theorem 34's qubits
_HOPED_SHARE = Fraction(4, 5)  # of the record's moves: the grid is tuned for about so many
_SHARES = (0.985, 1, 1.03)  # of the forecast, tried in turn


def finer(design: Design) -> Design:
    """With more values, evenly between the marks, and every cell open."""
    places = [0.0]
    for first, last in pairwise(sorted({0, *design.marks, len(design.grid) - 1})):
        gaps = round((last - first) * _FINER)
        places += list(np.linspace(first, last, gaps + 1)[1:])
    design = resampled(design, np.array(places))
    return replace(design, cells=all_cells(design.grid))


def in_more_blocks(design: Design) -> Design:
    places = np.linspace(0, len(design.repeats) - 1, _BLOCKS)
    logs = np.interp(places, np.arange(len(design.repeats)), np.log(design.repeats))
    return with_shares(design, np.exp(logs), design.steps)


def tuned(record: Protocol) -> Candidate:
    """A mirrored design on a finer grid than the record's."""
    design = replace(finer(design_of(record, Fraction(0))), mirrored=True, odd=False)
    design = with_shares(design, design.repeats, math.floor(_HOPED_SHARE * record.steps))
    lean = develop(Candidate(design, float(record.bias)), _MOST_CELLS, True, Deadline())
    return tune(lean, PROBES, True, Deadline())


def shortened(record: Protocol, source: dict[str, str]) -> Certificate | None:
    """A protocol of the record's bias, if one is certified at about the moves that are forecast."""
    bias = float(record.bias)
    fit = fit_laps(in_more_blocks(tuned(record).design), bias, FINE, Deadline(), None)
    if fit is None or fit.elasticity is None:
        return None
    request = Request(record.penalty, record.bias, Requirements(), Deadline(), source)
    findings = Findings(Explorer(request))
    general = replace(fit.candidate.design, mirrored=False)
    for share in _SHARES:
        design = with_shares(general, fit.better_repeats, round(share * forecast(fit, bias)))
        print(f"trying {design.steps:,} moves", flush=True)
        if findings.certify(Candidate(design, bias)):
            break
    return findings.best


def main(path: Path) -> str | None:
    old = Certificate.load(path)
    if old.protocol is None:
        return f"{path} holds no protocol"
    source = {
        "command": f"python -m tools.finer_record {path.name}",
        "from_sha256": hashlib.sha256(old.data).hexdigest(),
    }
    with threadpool_limits(1):
        found = shortened(old.protocol, source)
    if found is None or found.figures["rounds"] >= old.figures["rounds"]:
        return "no shorter protocol was found"
    name = frontier_name(found.figures["bias"], found.figures["rounds"])
    found.save(path.with_name(f"{name}.cert.json"))
    print(f"Wrote {name}.cert.json.")
    return None


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
