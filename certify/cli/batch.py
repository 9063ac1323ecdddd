"""What `prove` and `check` share: many files, a summary, and the reports for CI."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from certify.cli.common import destination, emit, lines_of, save
from certify.errors import Exit
from certify.gate import ci
from certify.gate.run import Judge, judge_all
from certify.gate.verdict import Verdict, tally, worst
from certify.present.terminal import say

_PANEL = "Many files"
Jobs = Annotated[
    int,
    typer.Option(
        "--jobs",
        "-j",
        min=0,
        metavar="N",
        help="Processes; 0 for all cores.",
        rich_help_panel=_PANEL,
    ),
]
Junit = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="Write a JUnit XML report.", rich_help_panel=_PANEL),
]
Github = Annotated[
    bool,
    typer.Option(envvar="GITHUB_ACTIONS", help="Print GitHub annotations.", rich_help_panel=_PANEL),
]


@dataclass(frozen=True)
class Batch:
    command: str
    jobs: int
    junit: str | None
    github: bool
    as_json: bool

    def run(
        self,
        judge: Judge,
        files: Sequence[Path],
        many: bool,
        inputs: Sequence[Path],
        keep: Callable[[Verdict, bool], None] = lambda verdict, several: None,
    ) -> Exit:
        """`keep` may write a verdict's certificate, and learns whether it is one of several."""
        verdicts: list[Verdict] = []
        report = destination(self.junit, self.command, ".xml", inputs) if self.junit else None

        def each(found: list[Verdict]) -> None:
            for verdict in found:
                keep(verdict, many or len(found) > 1)
                verdicts.append(verdict)
                if verdict.exit and self.github:
                    say(ci.annotation(verdict), error=self.as_json)
                if (many or len(found) > 1) and not self.as_json:
                    indented = (f"  {line}" for line in lines_of(verdict, named=False))
                    say(f"In {verdict.name}:", *indented)

        judge_all(judge, files, self.jobs, each)
        if report:
            written = [verdict.written for verdict in verdicts if verdict.written]
            save(report, ci.junit(self.command, verdicts), [*inputs, *written], b"<?xml")
        counts = tally(verdicts)
        if self.as_json:
            fields = {"results": [verdict.as_json() for verdict in verdicts], "summary": counts}
            return emit(True, worst(verdicts), fields)
        if not many and len(verdicts) == 1:
            return emit(False, verdicts[0].exit, {}, lines_of(verdicts[0]))
        say("", *(lines_of(verdict)[-1] for verdict in verdicts if verdict.exit))
        listed = ", ".join(f"{count} {word}" for word, count in counts.items() if count)
        say(f"Summary: {len(verdicts)} judged: {listed}.")
        return worst(verdicts)
