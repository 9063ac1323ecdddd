"""Judge one file. Whatever goes wrong becomes a verdict, so that the rest of a run goes on."""

import re
from collections.abc import Callable, Sequence
from functools import partial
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
    """One verdict for each game in the file, or for the analysis of its quantum protocol."""
    from certify.gate.as_required import prove_as_required
    from certify.read import read_bytes
    from certify.read.protocols import is_protocol

    try:
        data = contents(path, "game")
        if is_protocol(data):
            return [_attempt(Verdict(path), partial(_analyse, data, str(path), options))]
        entries = read_bytes(data, str(path), options.hints)
    except Exception as error:
        return [Verdict(path).fail(error)]
    verdicts = []
    for entry in entries:
        if isinstance(entry, InputError):
            block = re.match(rf"{re.escape(str(path))}, block (\d+): ", str(entry))
            verdicts.append(Verdict(path, block=int(block[1]) if block else None).fail(entry))
        else:
            verdict = Verdict(path, block=entry.block, notes=list(entry.notes))
            verdicts.append(_attempt(verdict, partial(prove_as_required, prover, entry, options)))
    return verdicts


def _analyse(data: bytes, name: str, options: "Options") -> Proof:
    from certify.gate.analysed import analyse_as_required
    from certify.read.protocols import read_protocol_bytes

    hints = options.hints
    reading = read_protocol_bytes(data, name, penalty=hints.penalty, parameters=hints.parameters)
    return analyse_as_required(reading, hints, options.requirements)


def _attempt(verdict: Verdict, prove: Callable[[], Proof]) -> Verdict:
    try:
        proof = prove()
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
    verdicts: Sequence[Verdict],
    wanted: Requirements,
    sources: Sequence["Source"] | None,
    untracked: Sequence[Path] = (),
) -> list[Verdict]:
    """A failing verdict for each source game that must have a certificate and has none of these.

    A game must have one if it is among the `untracked` certificates, which were not judged.
    """
    if sources is None:
        return []
    from certify.gate.complete import uncertified
    from certify.gate.tracked import forgotten

    certified = {verdict.certifies for verdict in verdicts if verdict.certifies}
    return [
        *uncertified(sources, certified, wanted.complete),
        *forgotten(untracked, sources, certified),
    ]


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
        verdict.notes += traced.notes
        wanted &= traced.requirements
        if not all(kind.rules_out for kind in certificate.kinds):
            change = traced.change
            verdict.figures = {**verdict.figures, "change": text(change)}
            verdict.certifies = traced.key
    if unmet := certificate.unmet(wanted, change):
        raise Refuted("; ".join(unmet))
    if coq:
        from certify.coq.run import verify_source
        from certify.coq.source import translate

        translated = translate(certificate.document)
        verify_source(translated)
        accepted = [*translated.statements.values(), *translated.corollaries.values()]
        verdict.notes += [f"Coq accepts: {statement}" for statement in accepted]
        verdict.notes += translated.unchecked
