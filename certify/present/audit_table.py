"""The audit's findings as Markdown, and as lines for a terminal."""

from collections.abc import Sequence

from certify.literature.audit.finding import Finding, Standing
from certify.present.markdown import table
from certify.present.terminal import beside

_HEADER = ("Where", "Claim", "The paper", "Ours", "Verdict", "Assumptions", "Certificates")


def markdown(findings: Sequence[Finding], folder: str = "") -> str:
    """`folder` leads from the page to the certificates."""
    rows = []
    for f in findings:
        links = (f"[{name.removesuffix('.cert.json')}]({folder}{name})" for name in f.certificates)
        verdict = f"**{f.verdict}**"
        listed = ", ".join(links) or "–"
        rows.append((f.place, f.claim, f.paper, f.ours, verdict, f.assumptions, listed))
    return table(_HEADER, rows)


def brief_lines(findings: Sequence[Finding], width: int) -> list[str]:
    """A line for each claim, under its verdict."""
    place_width = max((len(finding.place) for finding in findings), default=0)
    found = []
    for standing in Standing:
        members = [finding for finding in findings if finding.verdict == standing]
        if members:
            found.append(f"{standing.capitalize()}:")
            for finding in members:
                found += beside(f"  {finding.place:{place_width}}  ", finding.claim, width)
            found.append("")
    return found


def lines(finding: Finding, width: int | None = None) -> list[str]:
    """All of one finding. Without a `width`, each detail is one line."""
    details = {
        "verdict": finding.verdict,
        "paper": finding.paper,
        "ours": finding.ours,
        "assuming": finding.assumptions,
        "evidence": ", ".join(finding.certificates),
    }
    found = [f"{finding.place}: {finding.claim}"]
    for label, text in details.items():
        if text:
            found += beside(f"  {label + ':':10}", text, width)
    return found
