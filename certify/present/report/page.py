"""Fill in the page. Every value is escaped, and pictures go in as data, so text stays text."""

import base64
import hashlib
import re
import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath

import jinja2
from matplotlib.figure import Figure

from certify.certificate import Certificate
from certify.literature.audit.finding import Finding, Standing
from certify.literature.published import GAMES
from certify.present.figures.canvas import own_settings, to_bytes
from certify.present.figures.tradeoff import tradeoff
from certify.present.report import summary
from certify.present.report.pictures import pictures
from certify.present.terminal import printable


@dataclass(frozen=True)
class Report:
    html: bytes
    figures: Mapping[str, Figure]
    """By a name that is safe for a file."""


@own_settings()
def make_report(
    certificates: Mapping[str, Certificate], findings: Sequence[Finding] = ()
) -> Report:
    """The page for these certificates, by path. A `Certificate` has passed the checker."""
    figures: dict[str, Figure] = {}

    def embed(name: str, figure: Figure) -> str:
        figures[name] = figure
        return "data:image/svg+xml;base64," + base64.b64encode(to_bytes(figure, "svg")).decode()

    # The audit's counterexamples come from games that we hold, so those can be drawn whole.
    printed = {game.reading.sha256: game.game for game in GAMES.values()} if findings else {}
    anchors = _anchors(list(certificates))
    exhibits = [
        {
            "name": name,
            "certificate": certificate,
            "row": summary.row(name, certificate),
            "sha256": hashlib.sha256(certificate.data).hexdigest(),
            "path": shlex.quote(f"./{name}" if name.startswith("-") else name),
            "pictures": [
                (picture.caption, embed(f"{anchors[name]}-{picture.kind}", picture.figure))
                for picture in pictures(
                    certificate, printed.get(certificate.source.get("sha256", ""))
                )
            ],
        }
        for name, certificate in certificates.items()
    ]
    chart = tradeoff(certificates.values())
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: printable(value) if isinstance(value, str) else value,
        trim_blocks=True,
    )
    counts = Counter(finding.verdict for finding in findings)
    html = environment.get_template("page.html").render(
        findings=findings,
        tally=[(standing, counts[standing]) for standing in Standing],
        header=summary.HEADER,
        exhibits=exhibits,
        anchors=anchors,
        tradeoff=chart and embed("tradeoff", chart),
    )
    return Report(html.encode(), figures)


def _anchors(names: Sequence[str]) -> dict[str, str]:
    stems = [re.sub(r"(\.cert)?\.json$", "", PurePath(name).name) for name in names]
    stems = [re.sub(r"[^a-z0-9]+", "-", stem.lower()).strip("-")[:80] or "c" for stem in stems]
    uses = Counter(stems)
    return {
        name: stem if uses[stem] == 1 else f"{stem}_{index}"
        for index, (name, stem) in enumerate(zip(names, stems, strict=True), 1)
    }
