"""Running Coq in a test. Starting it takes a second, so many cases share one file."""

import json
from fractions import Fraction as F

from certify import checker
from certify.coq import toolchain
from certify.coq.requires import required
from certify.coq.sections import SECTIONS
from certify.coq.terms import Evidence


def run_coq(folder, text):
    """What the compiler makes of a file with this text."""
    (folder / "Cases.v").write_text(text)
    library = str(toolchain.library(required(text.encode())))
    return toolchain.coqc(folder, "-Q", library, toolchain.NAME, "Cases.v", seconds=600)


def compiled_output(folder, text):
    """What Coq prints for a file that has to compile."""
    result = run_coq(folder, text)
    assert result.returncode == 0, result.stderr
    return result.stdout


def accepted_by_coq(section, certificates, folder):
    """The names of those whose section Coq proves. Any fault but a false check fails the test.

    `abstract` has the kernel check a proof at once, so that a rejection does not end the run.
    """
    loads = set()
    cases = []
    for number, certificate in enumerate(certificates.values()):
        evidence = Evidence()
        claim = SECTIONS[section](certificate, F(certificate["penalty"]), evidence)
        definitions, imports, tactics = claim.modules
        loads.add(f"From PenTIPG Require Import {' '.join(definitions)}.")
        loads.add(f"From PenTIPG Require {tactics}.")
        tactic = f"{tactics}.{claim.tactic}"
        cases += [
            f"Module Case{number}. Module Evidence. Import {' '.join(imports)}.",
            *evidence.definitions(),
            f"End Evidence. Goal {' '.join(claim.statement)}.",
            f"assert_succeeds (solve [{tactic}]).",
            f'first [abstract ({tactic}); idtac "yes" | idtac "no"].',
            f"Abort. End Case{number}.\n",
        ]
    answers = compiled_output(folder, "\n".join([*sorted(loads), *cases])).split()
    return {name for name, answer in zip(certificates, answers, strict=True) if answer == "yes"}


def accepted_by_python(certificate):
    try:
        return bool(checker.check(json.dumps(certificate).encode()))
    except (checker.Rejected, checker.Unreadable):
        return False
