"""Judge one file. Whatever goes wrong becomes a verdict, so that the rest of a run goes on."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.errors import InputError, Refuted
from certify.gate.collect import contents
from certify.gate.verdict import Verdict
from certify.model import Requirements
from certify.model.numbers import text

if TYPE_CHECKING:  # `check` does not pay for the readers unless it has a source to read
    from certify.gate.source import Source
    from certify.prover.options import Options
    from certify.read import Reading

Prover = Callable[["Reading", "Options"], Proof]


def prove_file(path: Path, options: "Options", prover: Prover) -> list[Verdict]:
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
            verdicts.append(_prove_reading(path, entry, options, prover))
    return verdicts


def _prove_reading(
    path: Path, reading: "Reading", options: "Options", prover: Prover
) -> Verdict:
    verdict = Verdict(path, block=reading.block, notes=list(reading.notes))
    try:
        from certify.gate.as_required import prove_as_required

        proof = prove_as_required(prover, reading, options)
        verdict.record(proof.certificate, new=True).notes = list(proof.notes)
        verdict.figures = {**verdict.figures, "change": text(proof.change)}
    except NotProved as error:
        verdict.fail(error).notes = list(error.notes)
        if error.evidence:
            verdict.record(error.evidence, new=True)
    except Exception as error:
        verdict.fail(error)
    return verdict


def sources_for(wanted: Requirements, paths: Sequence[Path]) -> Sequence["Source"] | None:
    """The game files under `paths`, or None if there are no paths and no requirement needs any."""
    if paths:
        from certify.gate.source import find_sources

        return find_sources(paths)
    if wanted.max_change is not None:
        raise InputError(
            "--max-change needs --source: the change is computed from the game file, "
            "and never taken from the certificate"
        )
    if wanted.complete:
        raise InputError("--complete needs --source, to say which games must have a certificate")
    return None


def check_file(
    path: Path, wanted: Requirements, sources: Sequence["Source"] | None = None, coq: bool = False
) -> list[Verdict]:
    """The one verdict for a certificate's file."""
    verdict = Verdict(path)
    try:
        _confirm(verdict, Certificate(contents(path, "certificate")), wanted, sources, coq)
    except Exception as error:
        verdict.fail(error)
    return [verdict]


def check_one(
    certificate: Certificate, wanted: Requirements, paths: Sequence[Path], coq: bool
) -> None:
    """All that `check` asks of a run with this certificate alone. Raises `Refuted` for a no."""
    sources = sources_for(wanted, paths)
    verdict = Verdict(None)
    _confirm(verdict, certificate, wanted, sources, coq)
    if missing := missing_certificates([verdict], wanted, sources):
        raise Refuted("; ".join(f"{each.name}: {each.reason}" for each in missing))


def missing_certificates(
    verdicts: Sequence[Verdict], wanted: Requirements, sources: Sequence["Source"] | None
) -> list[Verdict]:
    """A failing verdict for each source game that must have a certificate and has none of these."""
    if sources is None:
        return []
    from certify.gate.complete import uncertified

    certified = {verdict.certifies for verdict in verdicts if verdict.certifies}
    return list(uncertified(sources, certified, wanted.complete))


def _confirm(
    verdict: Verdict,
    certificate: Certificate,
    wanted: Requirements,
    sources: Sequence["Source"] | None,
    coq: bool,
) -> None:
    """What `check` asks beyond the checker. It fills in the verdict, and raises for a no."""
    verdict.record(certificate)
    change = None
    if sources is not None:
        from certify.gate.source import trace

        traced = trace(certificate, sources)
        reading = traced.reading
        verdict.notes += traced.notes
        wanted &= reading.requirements
        if not all(kind.rules_out for kind in certificate.kinds):
            change = traced.change
            verdict.figures = {**verdict.figures, "change": text(change)}
            verdict.certifies = (reading.sha256, reading.block)
    if unmet := certificate.unmet(wanted, change):
        raise Refuted("; ".join(unmet))
    if coq:
        from certify.coq import corollaries, unchecked, verify

        accepted = [*verify(certificate.document), *corollaries(certificate.document).values()]
        verdict.notes += [f"Coq accepts: {statement}" for statement in accepted]
        verdict.notes += unchecked(certificate.document)
