"""What `prove` and `check` share: the options for many files, and the printing of verdicts."""

from dataclasses import dataclass
from typing import Annotated

import typer

from certify.cli.common import INDENT, emit, jobs_option, lines_of
from certify.errors import Exit
from certify.gate import ci, summary
from certify.gate.run import Run
from certify.gate.verdict import Verdict, tally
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
    """Prints the verdicts of one run of `prove` or `check`."""

    github: bool
    as_json: bool

    def tell(self, verdict: Verdict, several: bool) -> None:
        """Print a verdict as soon as it is known. The only one of a run is held back to its end."""
        self._annotate(verdict)
        if several:
            self._show(verdict)

    def conclude(self, run: Run) -> Exit:
        """Print what was held back, and the summary."""
        if run.missing and not run.many:
            self._show(run.judged[0])
        for verdict in run.missing:
            self._annotate(verdict)
        verdicts = run.verdicts
        if self.as_json:
            fields = {
                "results": [verdict.as_json() for verdict in verdicts],
                "summary": tally(verdicts),
                "kinds": summary.kinds(verdicts),
                "passed_over": list(map(str, run.passed_over)),
            }
            return emit(True, run.exit, fields)
        passed_over = summary.passed_over_lines(run.passed_over)
        if not run.many and len(verdicts) == 1:
            return emit(False, run.exit, {}, [*passed_over, *lines_of(verdicts[0])])
        say("", *(lines_of(verdict)[-1] for verdict in verdicts if verdict.exit))
        say(*passed_over, *summary.closing_lines(verdicts))
        return run.exit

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
