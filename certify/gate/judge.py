"""Judge one file. Whatever goes wrong becomes a verdict, so that the rest of a run goes on."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from certify.certificate import Certificate
from certify.certificate.proof import NotProved
from certify.errors import InputError, Refuted
from certify.gate.collect import contents
from certify.gate.verdict import Verdict
from certify.model import Requirements
from certify.model.numbers import text

if TYPE_CHECKING:  # `check` does not pay for the readers unless it has a source to read
    from certify.gate.source import Source
    from certify.prover.options import Options
    from certify.read import Reading


def prove_file(path: Path, options: "Options") -> list[Verdict]:
    """One verdict for each game in the file."""
    from certify.read import read_bytes

    try:
        entries = read_bytes(contents(path, "game"), str(path), options.hints)
    except Exception as error:
        return [Verdict(path).fail(error)]
    verdicts = []
    for entry in entries:
        if isinstance(entry, InputError):
            block = re.match(rf"{re.escape(str(path))}, block (\d+): ", str(entry))
            verdicts.append(Verdict(path, block=int(block[1]) if block else None).fail(entry))
        else:
            verdicts.append(_prove_reading(path, entry, options))
    return verdicts


def _prove_reading(path: Path, reading: "Reading", options: "Options") -> Verdict:
    verdict = Verdict(path, block=reading.block, notes=list(reading.notes))
    try:
        from certify.prover.pipeline import prove

        proof = prove(reading, options)
        verdict.record(proof.certificate, new=True).notes = list(proof.notes)
        verdict.figures = {**verdict.figures, "change": text(proof.change)}
    except NotProved as error:
        verdict.fail(error).notes = list(error.notes)
        if error.evidence:
            verdict.record(error.evidence, new=True)
    except Exception as error:
        verdict.fail(error)
    return verdict


def check_file(
    path: Path, wanted: Requirements, sources: Sequence["Source"] | None = None, coq: bool = False
) -> list[Verdict]:
    verdict = Verdict(path)
    try:
        certificate = Certificate(contents(path, "certificate"))
        verdict.record(certificate)
        verdict.notes += confirm(certificate, wanted, sources, coq)
    except Exception as error:
        verdict.fail(error)
    return [verdict]


def confirm(
    certificate: Certificate, wanted: Requirements, sources: Sequence["Source"] | None, coq: bool
) -> list[str]:
    """What `check` asks beyond the checker. Returns notes, or raises `Refuted`."""
    notes = []
    if sources is not None:
        from certify.gate.source import trace

        reading, note = trace(certificate, sources)
        wanted &= reading.requirements
        notes.append(note)
    if unmet := wanted.unmet(certificate.figures):
        raise Refuted("; ".join(unmet))
    if coq:
        from certify.coq import verify

        notes += [f"Coq accepts: {statement}" for statement in verify(certificate.document)]
        if "theorem" in certificate.claims:
            notes.append(
                "Coq does not check the hypotheses of Theorem 36; no figure rests on them."
            )
    return notes
