"""The audit's findings as Markdown, and as lines for a terminal."""

from collections.abc import Sequence

from certify.literature.audit.finding import Finding
from certify.present.markdown import table

_HEADER = ("Where", "Claim", "The paper", "Ours", "Verdict", "Assumptions", "Certificates")


def markdown(findings: Sequence[Finding], folder: str = "") -> str:
    """`folder` leads from the page to the certificates."""
    rows = []
    for f in findings:
        links = (f"[{name.removesuffix('.cert.json')}]({folder}{name})" for name in f.certificates)
        verdict, listed = f"**{f.verdict}**", ", ".join(links) or "–"
        rows.append((f.place, f.claim, f.paper, f.ours, verdict, f.assumptions, listed))
    return table(_HEADER, rows)


def lines(finding: Finding) -> list[str]:
    details = {
        "verdict": finding.verdict,
        "paper": finding.paper,
        "ours": finding.ours,
        "assuming": finding.assumptions,
        "evidence": ", ".join(finding.certificates),
    }
    listed = (f"  {label + ':':10}{text}" for label, text in details.items() if text)
    return [f"{finding.place}: {finding.claim}", *listed]
