"""What `prove` and `check` share: many files, a summary, and the reports for CI."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from certify.cli.common import INDENT, destination, emit, jobs_option, lines_of, save
from certify.errors import Exit
from certify.gate import ci, summary
from certify.gate.run import Judge, judge_all
from certify.gate.verdict import Verdict, tally, worst
from certify.present.terminal import fitted, printable, say, screen_width, write

_PANEL = "Many files"
Jobs = Annotated[int, jobs_option(_PANEL)]
Junit = Annotated[
    str | None,
    typer.Option(
        metavar="FILE",
        help="Write the verdicts as JUnit XML, which CI systems display.",
        rich_help_panel=_PANEL,
    ),
]
Github = Annotated[
    bool,
    typer.Option(
        envvar="GITHUB_ACTIONS",
        help="Mark each failure for GitHub to show. In GitHub Actions this is on.",
        rich_help_panel=_PANEL,
    ),
]
SkipCertificates = Annotated[
    bool,
    typer.Option(
        "--skip-certificates",
        help="Pass over certificates that are named, like those in a folder. It is for hooks.",
        rich_help_panel=_PANEL,
    ),
]


@dataclass(frozen=True)
class Batch:
    """How one run of `prove` or `check` was asked to work and to report."""

    command: str
    jobs: int
    junit: str | None
    github: bool
    as_json: bool

    @staticmethod
    def only_certificates(as_json: bool) -> Exit:
        """End a run of `prove --skip-certificates` that has no file left."""
        note = "Nothing to prove: every file named is a certificate."
        return emit(as_json, Exit.PROVED, {"verdict": "skipped", "results": []}, [note])

    def run(
        self,
        judge: Judge,
        files: Sequence[Path],
        many: bool,
        inputs: Sequence[Path],
        keep: Callable[[Verdict, bool], None] = lambda verdict, several: None,
        *,
        passed_over: Sequence[Path] = (),
        afterwards: Callable[[Sequence[Verdict]], list[Verdict]] = lambda verdicts: [],
    ) -> Exit:
        """Judge the files, print the verdicts and the summary, and write the JUnit report.

        `many` says that the user named more than one file, or a folder. No output may replace one
        of the `inputs`. `keep` may write a verdict's certificate, and learns whether it is one of
        several. `afterwards` may add verdicts that depend on all the others.
        """
        report = destination(self.junit, self.command, ".xml", inputs) if self.junit else None
        verdicts: list[Verdict] = []

        def each(found: list[Verdict]) -> None:
            several = many or len(found) > 1
            for verdict in found:
                keep(verdict, several)
                verdicts.append(verdict)
                self._annotate(verdict)
                if several:
                    self._show(verdict)

        judge_all(judge, files, self.jobs, each)
        added = afterwards(verdicts)
        if added and not many:
            self._show(verdicts[0])  # it was held back as the only one
        for verdict in added:
            self._annotate(verdict)
        verdicts += added
        if report:
            written = [verdict.written for verdict in verdicts if verdict.written]
            save(report, ci.junit(self.command, verdicts), [*inputs, *written], b"<?xml")
        return self._conclude(verdicts, many, passed_over)

    def _annotate(self, verdict: Verdict) -> None:
        if verdict.exit and self.github:
            write(printable(ci.annotation(verdict)), error=self.as_json)

    def _show(self, verdict: Verdict) -> None:
        if self.as_json:
            return
        lines = lines_of(verdict, named=False)
        if width := screen_width():
            lines = [piece for line in lines for piece in fitted(line, width - len(INDENT))]
        say(f"In {verdict.name}:", *(INDENT + line for line in lines))

    def _conclude(
        self, verdicts: Sequence[Verdict], many: bool, passed_over: Sequence[Path]
    ) -> Exit:
        if self.as_json:
            fields = {
                "results": [verdict.as_json() for verdict in verdicts],
                "summary": tally(verdicts),
                "kinds": summary.kinds(verdicts),
                "passed_over": list(map(str, passed_over)),
            }
            return emit(True, worst(verdicts), fields)
        if not many and len(verdicts) == 1:
            lines = [*summary.passed_over_lines(passed_over), *lines_of(verdicts[0])]
            return emit(False, verdicts[0].exit, {}, lines)
        say("", *(lines_of(verdict)[-1] for verdict in verdicts if verdict.exit))
        say(*summary.passed_over_lines(passed_over), *summary.closing_lines(verdicts))
        return worst(verdicts)
