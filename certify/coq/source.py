"""The text of an exported file: the evidence, the theorems, and their assumptions."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from certify import checker
from certify.coq.claim import Claim, Document, Modules
from certify.coq.sections import SECTIONS
from certify.coq.terms import Evidence
from certify.errors import InputError

_OPENING = """\
(* A point-game certificate, exported by certify. The theorems are at the end of this file.
   They use the terms of {pages} alone, and nothing else here needs to be read.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import {definitions}.
From PenTIPG Require {tactics}.

Module Evidence.
Import {evidence}.
"""

_THEOREM_COMMENT = """\
(* The certificate's "theorem" section, the hypotheses of Theorem 36, is not checked here. *)
"""
_THEOREM_NOTE = "Coq does not check the hypotheses of Theorem 36; no figure rests on them."


class Source(NamedTuple):
    text: str
    statements: dict[str, str]
    """By section, each on one line."""
    proof_lines: dict[int, str]
    """The section that is proved on each line, counting from 1."""
    unchecked: list[str]
    """One sentence for each thing that the certificate claims and the statements leave out."""


def _claims(document: Document, evidence: Evidence) -> dict[str, Claim]:
    try:
        ours = isinstance(document, Mapping) and document.get("format") in checker.FORMATS
        checker.readable(ours, "format", f'expected "{checker.FORMAT}" or "{checker.FORMAT_2}"')
        optional = " ".join([*checker.SECTIONS, "source"])
        checker.record(dict(document), "certificate", "format penalty", optional)
        penalty = checker.coordinate(document["penalty"], "penalty")
        claims = {
            name: claim_of(document, penalty, evidence)
            for name, claim_of in SECTIONS.items()
            if name in document
        }
    except checker.Unreadable as error:
        raise InputError(str(error)) from None
    if not claims:
        raise InputError(f"certificate: it has no section for Coq ({', '.join(SECTIONS)})")
    return claims


def _opening(needs: list[Modules]) -> str:
    """The start of the file. It names each module once, in the order of first need."""
    definitions = dict.fromkeys(name for need in needs for name in need.definitions)
    return _OPENING.format(
        pages=" and ".join(f"PenTIPG.{name}" for name in definitions),
        definitions=" ".join(definitions),
        tactics=" ".join(dict.fromkeys(need.tactics for need in needs)),
        evidence=" ".join(dict.fromkeys(name for need in needs for name in need.evidence)),
    )


def translate(document: Mapping[str, Any]) -> Source:
    evidence = Evidence()
    claims = _claims(document, evidence)
    opening = _opening([claim.modules for claim in claims.values()])
    lines = [*opening.splitlines(), *evidence.definitions(), "End Evidence.", ""]
    proof_lines = {}
    for name, claim in claims.items():
        lines += [f"Theorem certified_{name} :", *(f"  {part}" for part in claim.statement)]
        lines[-1] += "."
        lines += [f"Proof. {claim.modules.tactics}.{claim.tactic}. Qed.", ""]
        proof_lines[len(lines) - 1] = name

    left_out = [sentence for claim in claims.values() for sentence in claim.unchecked]
    left_out += [
        f"Coq does not check the {name} section; its figures rest on the Python checker alone."
        for name in checker.SECTIONS
        if name in document and name not in [*claims, "theorem"]
    ]
    lines += [f"(* {sentence} *)\n" for sentence in left_out]
    if "theorem" in document:
        lines.append(_THEOREM_COMMENT)
        left_out.append(_THEOREM_NOTE)
    # Asking once for all theorems saves seconds, since each query walks the whole library.
    lines.append(f"Definition certified := ({', '.join(f'certified_{name}' for name in claims)}).")
    lines.append("Print Assumptions certified.\n")
    flat = {name: " ".join(claim.statement) for name, claim in claims.items()}
    return Source("\n".join(lines), flat, proof_lines, left_out)


def export(document: Mapping[str, Any]) -> str:
    """A Coq file that states and proves the claims of a certificate's parsed JSON.

    The claims are not checked here. Raises `InputError` if the document cannot be read.
    """
    return translate(document).text


def statements(document: Mapping[str, Any]) -> dict[str, str]:
    """The statement of each theorem of `export(document)`, by section."""
    return translate(document).statements


def unchecked(document: Mapping[str, Any]) -> list[str]:
    """One sentence for each thing that the certificate claims and `export(document)` leaves out."""
    return translate(document).unchecked
