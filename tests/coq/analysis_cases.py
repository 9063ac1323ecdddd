"""Analysis certificates for Coq's tests, and one run of Coq that judges many of them."""

import json
from fractions import Fraction as F
from pathlib import Path

from coq_runs import compiled_output

from certify.coq.analysis import analysis_claim
from certify.coq.terms import Evidence

SAMPLES = Path(__file__).parents[1] / "certificates"
OPENING = [
    "From PenTIPG Require Import AnalysisDefinitions.",
    "From PenTIPG Require AnalysisTactics.",
]


def sample(name, folder="correct"):
    return json.loads((SAMPLES / folder / f"analysis-{name}.json").read_text())


def proved(certificates, folder):
    """The names of those whose analysis Coq proves. Any fault but a false check fails the test.

    Cases share their evidence and their listings, since reading those takes most of the time.
    `abstract` has the kernel check a proof at once, so that a rejection does not end the run.
    """
    evidence = Evidence()
    by_listing = {}
    for number, certificate in enumerate(certificates.values()):
        claim = analysis_claim(certificate, F(certificate["penalty"]), evidence)
        tactic = f"AnalysisTactics.{claim.tactic}"
        by_listing.setdefault(claim.given, []).append(
            f"Goal {' '.join(claim.statement)}. "
            f'first [abstract ({tactic}); idtac "{number}" | solve [{tactic}]]. Abort.'
        )
    lines = [*OPENING, f"Module Evidence. Import {' '.join(claim.modules.evidence)}."]
    lines += [*evidence.definitions(), "End Evidence."]
    for index, (given, goals) in enumerate(by_listing.items()):
        lines += [f"Module Listing{index}.", *given, *goals, f"End Listing{index}."]
    names = list(certificates)
    return {names[int(number)] for number in compiled_output(folder, "\n".join(lines)).split()}


def matrix(entries, denominator=1):
    return {"denominator": str(denominator), "entries": [list(map(str, each)) for each in entries]}


def by_player(alice, bob):
    return {"alice": alice, "bob": bob}


def announced_toss():
    """Alice tosses a coin that favours Bob by 16 to 9, and he copies what she announces.

    A cheating Alice announces her own win. A cheating Bob can do nothing.
    """
    toss = matrix([(0, 0, 0, 0, 3), (1, 1, 0, 0, 0, 4)], 5)
    copy = matrix([(0, 0, 0, 0, 1), (1, 1, 0, 1, 1)])
    section = {
        "honest": by_player(["9/25", "9/25"], ["16/25", "16/25"]),
        "reward": by_player(["3/2", "3/2"], ["57/50", "57/50"]),
        "radius": "0",
        "levels": {"alice": "2", "message": "2", "bob": "2"},
        "verdicts": by_player(["alice", "bob"], ["alice", "bob"]),
        "turns": [{"player": "alice", "operator": toss}, {"player": "bob", "operator": copy}],
        "attacks": by_player({"memory": "1", "turns": [[]]}, {"memory": "1", "turns": [[]]}),
        "bounds": by_player([matrix([(0, 0, 3)], 2)], [matrix([(0, 0, 57)], 50)]),
    }
    return {"format": "pentipg-certificate/3", "penalty": "1/2", "analysis": section}
