"""Have Coq check a certificate. docs/trust.md says what that establishes.

A certificate's parsed JSON goes in, and the statements that Coq has proved come out. Read the files
in this order:

    terms.py        exact numbers as Coq terms, and the evidence that a file defines
    claim.py        what the exporter of one section hands over
    moves.py        moves and their witnesses as evidence
    messages.py     what a bound on moves says of quantum protocols
    lower_bound.py  the theorem of a lower bound
    quantum.py      the theorem of a quantum protocol
    theorem.py      the hypotheses of Theorem 36
    analysis.py     the theorem of an analysis; analysis_tables.py has its matrices
    sections.py     the theorems of the other sections, and the table of all
    source.py       the text of the exported file, and what it leaves out
    requires.py     which files of the library a Coq file needs
    toolchain.py    finding Coq, and compiling the library
    assumptions.py  the axioms that a theorem may rest on
    run.py          compiling an exported file, and reading the verdict
"""

from certify.coq.run import compile_command, verify
from certify.coq.source import corollaries, export, statements, unchecked

__all__ = ["compile_command", "corollaries", "export", "statements", "unchecked", "verify"]
