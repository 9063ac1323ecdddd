"""The `certify` command: arguments go in, and text, files and an exit code come out.

`run` below picks the command, and turns every error into a message. Heavy libraries are imported
only by the commands that use them. Then read:

    commands/         one module for each command
    common.py         the options and the output that they share
    batch.py          the verdicts on many files, for `prove` and `check`
    interrupts.py     Ctrl-C
    help_page.py      --help
"""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from certify import __version__
from certify.cli import help_page, interrupts
from certify.cli.common import LABELS, emit
from certify.errors import Exit, InputError, Undecided
from certify.gate.verdict import Verdict
from certify.present import plain_letters
from certify.present.terminal import say

COMMANDS = (
    *("prove", "analyse", "check", "frontier", "bounds", "obstruct", "lower-bound", "search"),
    *("baseline", "reproduce", "report", "export", "compile", "simulate"),
)
_INTERRUPTED = 130  # what typer returns for Ctrl-C


def _print_version(asked: bool) -> None:
    if asked:
        say(f"certify {__version__}")
        raise typer.Exit


def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Certify point games for cheat-penalised weak coin flipping, in exact arithmetic.

    `certify COMMAND --help` explains a command's options.

    Exit 0: proved. 1: no. 2: the input cannot be read, or is past a limit. 3: undecided.

    Example: certify baseline spekkens-rudolph --penalty 1
    """


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        cls=help_page.Group,
        add_completion=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_top)
    for name in [name for name in arguments[:1] if name in COMMANDS] or COMMANDS:
        module = name.replace("-", "_")
        app.command(name, cls=help_page.Command)(
            getattr(import_module(f"certify.cli.commands.{module}"), module)
        )
    return app


def run(arguments: Sequence[str]) -> int:
    """Run one command and return its exit code. No exception leaves as a traceback."""
    if arguments and arguments[0] == "analyze":
        arguments = ["analyse", *arguments[1:]]
    try:
        command = typer.main.get_command(_app(arguments))
        code = command.main(arguments, "certify", standalone_mode=False)
        if code == _INTERRUPTED:
            raise KeyboardInterrupt
        return int(code)
    except KeyboardInterrupt:
        failure: Exception = Undecided("interrupted")
    except typer.TyperException as error:
        topic = "".join(f" {name}" for name in arguments[:1] if name in COMMANDS)
        failure = InputError(f"{error.format_message()} (see certify{topic} --help)")
    except Exception as error:
        failure = error
    return _report(failure, arguments)


def _report(failure: Exception, arguments: Sequence[str]) -> int:
    """Print why a command gave no answer, and return the exit code for that."""
    verdict = Verdict(None).fail(failure)
    line = f"{LABELS[verdict.exit]}: {verdict.reason}"
    return int(emit("--json" in arguments, Exit(verdict.exit), {"reason": verdict.reason}, [line]))


def main() -> int:
    """Run the command of this process. Unlike `run`, it changes the process's own settings."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=plain_letters.HANDLER)  # not every terminal can show Λ
    # matplotlib reads both as it is imported, and fails on a backend that is not installed, such
    # as the one that Jupyter hands to every command in a notebook. We only draw into files.
    os.environ.pop("MPLBACKEND", None)
    os.environ["MATPLOTLIBRC"] = os.devnull
    arguments = sys.argv[1:]
    with interrupts.watched(lambda: _report(Undecided("interrupted"), arguments)):
        return run(arguments)
