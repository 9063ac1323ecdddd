"""The lines that close a run over many files."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from certify.certificate.claims import BY_RANK
from certify.gate.verdict import TRIVIAL, Verdict, tally

_MOST_NAMES = 20  # a folder of plots or logs would otherwise bury the verdicts


def kinds(verdicts: Sequence[Verdict]) -> dict[str, int]:
    """How many of the verdicts that passed are of each kind."""
    counts = Counter(verdict.kind for verdict in verdicts if not verdict.exit)
    names = [*(kind.name for kind in BY_RANK), TRIVIAL]
    return {name: counts[name] for name in names if counts[name]}


def passed_over_lines(files: Sequence[Path]) -> list[str]:
    """A line that names the files that were not looked at, if there are any."""
    names = ", ".join(map(str, files[:_MOST_NAMES]))
    unnamed = len(files) - _MOST_NAMES
    more = f" and {unnamed} more, which --json lists" if unnamed > 0 else ""
    return [f"Passed over for the ending of the name: {names}{more}."] if files else []


def closing_lines(verdicts: Sequence[Verdict]) -> list[str]:
    """What was proved, and then the counts.

    The last line is often the only one read, so it never lets a counterexample, say, pass for a
    game.
    """
    lines = []
    proved = kinds(verdicts)
    if proved:
        lines.append(f"Kinds proved: {_listed(proved)}.")
    counts = [f"{count} {word}" for word, count in tally(verdicts).items() if count]
    ruling_out = {kind.name for kind in BY_RANK if kind.rules_out}
    if negative := {name: count for name, count in proved.items() if name in ruling_out}:
        counts[0] += f" (of which {_listed(negative)})"
    return [*lines, f"Summary: {len(verdicts)} judged: {', '.join(counts)}."]


def _listed(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {kind}{'s' if count > 1 else ''}" for kind, count in counts.items())
