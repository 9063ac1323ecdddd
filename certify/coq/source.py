"""The text of an exported file: the evidence, the theorems, and their assumptions."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from certify import checker
from certify.coq.sections import SECTIONS
from certify.coq.terms import Evidence
from certify.errors import InputError

_OPENING = """\
(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of PenTIPG.Definitions alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import Definitions.
From PenTIPG Require Tactics.

Module Evidence.
Import Numbers Validity Moves Games Protocols Obstructions.
"""

_UNCHECKED = """\
(* The certificate's "theorem" section, the hypotheses of Theorem 36, is not checked here. *)
"""


class Source(NamedTuple):
    text: str
    statements: dict[str, str]
    """By section, each on one line."""
    proof_lines: dict[int, str]
    """The section that is proved on each line, counting from 1."""


def translate(document: Mapping[str, Any]) -> Source:
    evidence = Evidence()
    try:
        ours = isinstance(document, Mapping) and document.get("format") == checker.FORMAT
        checker.readable(ours, "format", f'expected "{checker.FORMAT}"')
        optional = " ".join([*SECTIONS, "theorem", "source"])
        checker.record(dict(document), "certificate", "format penalty", optional)
        penalty = checker.coordinate(document["penalty"], "penalty")
        claims = {
            name: claim_of(document[name], penalty, evidence)
            for name, claim_of in SECTIONS.items()
            if name in document
        }
    except checker.Unreadable as error:
        raise InputError(str(error)) from None
    if not claims:
        raise InputError(f"certificate: it has no section for Coq ({', '.join(SECTIONS)})")

    lines = [*_OPENING.splitlines(), *evidence.definitions(), "End Evidence.", ""]
    proof_lines = {}
    for name, claim in claims.items():
        lines += [f"Theorem certified_{name} :", *(f"  {part}" for part in claim.statement)]
        lines[-1] += "."
        lines += [f"Proof. Tactics.{claim.tactic}. Qed.", ""]
        proof_lines[len(lines) - 1] = name
    if "theorem" in document:
        lines.append(_UNCHECKED)
    # Asking once for all theorems saves seconds, since each query walks the whole library.
    lines.append(f"Definition certified := ({', '.join(f'certified_{name}' for name in claims)}).")
    lines.append("Print Assumptions certified.\n")
    flat = {name: " ".join(claim.statement) for name, claim in claims.items()}
    return Source("\n".join(lines), flat, proof_lines)


def export(document: Mapping[str, Any]) -> str:
    """A Coq file that states and proves the claims of a certificate's parsed JSON.

    The claims are not checked here. Raises `InputError` if the document cannot be read.
    """
    return translate(document).text


def statements(document: Mapping[str, Any]) -> dict[str, str]:
    """The statement of each theorem of `export(document)`, by section."""
    return translate(document).statements
