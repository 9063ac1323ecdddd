"""The text of an exported file: the evidence, the theorems, and their assumptions."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from certify import checker
from certify.coq.claim import Claim, Document, Modules
from certify.coq.sections import SECTIONS
from certify.coq.terms import Evidence
from certify.errors import InputError

_OPENING = """\
(* A certificate, exported by certify. Read from "End Evidence" to the end.
   What stands there uses only the terms of these pages:
   {pages}.
   Compile with: coqc -Q LIBRARY PenTIPG FILE.v, where LIBRARY is the compiled library. *)

From PenTIPG Require Import {definitions}.
From PenTIPG Require {tactics}.

Module Evidence.
Import {evidence}.
"""


class Source(NamedTuple):
    text: str
    statements: dict[str, str]
    """By section, each on one line."""
    corollaries: dict[str, str]
    """By name, each on one line."""
    proof_lines: dict[int, str]
    """The section or corollary that is proved on each line, counting from 1."""
    unchecked: list[str]
    """One sentence for each thing that the certificate claims and the statements leave out."""


def _claims(document: Document, evidence: Evidence) -> dict[str, Claim]:
    try:
        ours = isinstance(document, Mapping) and document.get("format") in checker.FORMATS
        expected = " or ".join(f'"{name}"' for name in checker.FORMATS)
        checker.readable(ours, "format", f"expected {expected}")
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
        pages=", ".join(f"{name}.v" for name in definitions),
        definitions=" ".join(definitions),
        tactics=" ".join(dict.fromkeys(need.tactics for need in needs)),
        evidence=" ".join(dict.fromkeys(name for need in needs for name in need.evidence)),
    )


def _on_one_line(claims: dict[str, Claim]) -> dict[str, str]:
    return {name: " ".join(map(str.strip, claim.statement)) for name, claim in claims.items()}


def translate(document: Mapping[str, Any]) -> Source:
    evidence = Evidence()
    claims = _claims(document, evidence)
    further = dict(pair for claim in claims.values() for pair in claim.corollaries)
    theorems = claims | further
    opening = _opening([claim.modules for claim in theorems.values()])
    lines = [*opening.splitlines(), *evidence.definitions(), "End Evidence.", ""]
    proof_lines = {}
    for name, claim in theorems.items():
        lines += "\n".join(claim.given).splitlines()
        lines += [f"Theorem certified_{name} :", *(f"  {part}" for part in claim.statement)]
        lines[-1] += "."
        lines += [f"Proof. {claim.modules.tactics}.{claim.tactic}. Qed.", ""]
        proof_lines[len(lines) - 1] = name

    left_out = [sentence for claim in theorems.values() for sentence in claim.unchecked]
    left_out += [
        f"Coq does not check the {name} section; its figures rest on the Python checker alone."
        for name in checker.SECTIONS
        if name in document and name not in claims
    ]
    lines += [f"(* {sentence} *)\n" for sentence in left_out]
    # Asking once for all theorems saves seconds, since each query walks the whole library.
    names = ", ".join(f"certified_{name}" for name in theorems)
    lines += [f"Definition certified := ({names}).", "Print Assumptions certified.\n"]
    text = "\n".join(lines)
    return Source(text, _on_one_line(claims), _on_one_line(further), proof_lines, left_out)


def export(document: Mapping[str, Any]) -> str:
    """A Coq file that states and proves the claims of a certificate's parsed JSON.

    The claims are not checked here. Raises `InputError` if the document cannot be read.
    """
    return translate(document).text


def statements(document: Mapping[str, Any]) -> dict[str, str]:
    """The statement of each section's theorem in `export(document)`, by section."""
    return translate(document).statements


def corollaries(document: Mapping[str, Any]) -> dict[str, str]:
    """The statements that `export(document)` draws from those of the sections, by name.

    They speak of quantum protocols with complex amplitudes. `verify` has Coq prove them too.
    """
    return translate(document).corollaries


def unchecked(document: Mapping[str, Any]) -> list[str]:
    """One sentence for each thing that the certificate claims and `export(document)` leaves out."""
    return translate(document).unchecked
