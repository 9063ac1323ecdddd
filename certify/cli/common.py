"""Options and output that the commands share. A command returns its `Exit`, or raises."""

import json
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any

import typer

from certify.certificate import Certificate
from certify.errors import Exit, InputError
from certify.gate.outputs import save
from certify.gate.verdict import TRIVIAL, WORDS, Verdict
from certify.model import Requirements
from certify.model.numbers import from_text
from certify.present.summary import summary_lines
from certify.present.terminal import say, screen_width, write

LABELS = {
    Exit.PROVED: "Proved",
    Exit.NO: "Failed",
    Exit.UNREADABLE: "Error",
    Exit.UNDECIDED: "Undecided",
}

INDENT = "  "
"""Before the lines of one file among many."""


def number_option(name: str, help: str, metavar: str = "X", panel: str | None = None) -> Any:
    """An option that arrives as text, so that `number` can read it exactly."""
    return typer.Option(name, help=help, metavar=metavar, rich_help_panel=panel, show_default=False)


def output_option(help: str, metavar: str = "CERT") -> Any:
    """The option -o."""
    return typer.Option("--output", "-o", metavar=metavar, help=help)


def jobs_option(panel: str | None = None, default: str | None = None) -> Any:
    """The option --jobs, under this heading of the help. `default` says it in words."""
    words = "How many processes work at once; 0 for all cores."
    if default:
        words += f" Default: {default}."
    return typer.Option("--jobs", "-j", min=0, metavar="N", help=words, rich_help_panel=panel)


def _requirement(name: str, what: str, metavar: str = "X") -> Any:
    return number_option(name, f"Require {what}.", metavar, "Requirements")


PENALTY_HELP = "The penalty Λ: what a player who is caught cheating loses. A win scores 1."

Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Output = Annotated[
    str | None,
    output_option(
        "A file for the certificate, or a folder/ to put it in. By default it goes into the "
        "current folder."
    ),
]
NoWrite = Annotated[bool, typer.Option("--no-write", help="Write no certificate.")]
Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Replace one of the file's parameters by a number or an expression. May be repeated.",
    ),
]
Penalty = Annotated[str, number_option("--penalty", PENALTY_HELP)]
Bias = Annotated[
    str,
    number_option(
        "--bias",
        "How far above 1/2 a cheat can push the expected score. The final point is at "
        "Λ + 1/2 + bias.",
    ),
]
Digits = Annotated[
    int,
    typer.Option(
        metavar="N",
        help="Significant digits of the two bounds between which each value is shown to lie.",
    ),
]
C1 = Annotated[
    str | None,
    number_option(
        "--c1",
        "Theorem 36 makes a protocol from a game by setting a little weight aside (--delta). This "
        "is the share of it that is lent to the game's moves. More saves rounds, and costs bias.",
    ),
]
Delta = Annotated[
    str | None,
    number_option(
        "--delta",
        "The weight δ that is set aside: it misses the game's final point, and is merged in at the "
        "end. More saves rounds, and costs bias.",
    ),
]
MaxEpsilon = Annotated[
    str | None,
    _requirement(
        "--max-epsilon", "a game that misses its start and end by a weight (ε_approx) of at most X"
    ),
]
MaxBias = Annotated[str | None, _requirement("--max-bias", "a protocol with a bias of at most X")]
MaxRounds = Annotated[
    str | None, _requirement("--max-rounds", "at most N rounds, as Theorem 34 counts them", "N")
]
MaxQubits = Annotated[
    str | None, _requirement("--max-qubits", "at most N qubits, as Theorem 34 counts them", "N")
]
MaxPenalty = Annotated[str | None, _requirement("--max-penalty", "a penalty Λ of at most X")]
MaxChange = Annotated[
    str | None,
    number_option(
        "--max-change",
        "Require the weights to differ from those in --source by at most this share of their total "
        "size (ℓ₁ norm).",
        panel="Requirements",
    ),
]
MaxMessages = Annotated[
    str | None,
    number_option(
        "--max-messages",
        "Require a compiled or analysed protocol of at most N messages.",
        "N",
        "Requirements",
    ),
]
MaxRegisterQubits = Annotated[
    str | None,
    _requirement(
        "--max-register-qubits", "a compiled or analysed protocol on at most N register qubits", "N"
    ),
]
Compile = Annotated[
    bool,
    typer.Option("--compile", help="Also add the quantum protocol, as `certify compile` does."),
]


def number(text: str, flag: str, *, signed: bool = False) -> Fraction:
    """A flag's exact value, which may be negative only if `signed`."""
    from certify.read import parse_number

    value = parse_number(text, flag)
    if value < 0 and not signed:
        raise InputError(f"{flag}: must not be negative")
    return value


def optional(text: str | None, flag: str, *, signed: bool = False) -> Fraction | None:
    """Like `number`, for a flag that may be left out."""
    return None if text is None else number(text, flag, signed=signed)


def count(text: str | None, flag: str) -> int | None:
    """A whole number, which may be written like 1e16."""
    value = optional(text, flag)
    if value is not None and value.denominator != 1:
        raise InputError(f"{flag}: must be a whole number")
    return None if value is None else int(value)


def grid_values(text: str, flag: str = "--grid") -> tuple[Fraction, ...]:
    """Coordinates in the order typed, between commas or else spaces."""
    body = text.strip().strip("{}[]")
    parts = body.split(",") if "," in body else body.split()
    values = tuple(number(part, f"{flag}, value {i}") for i, part in enumerate(parts, 1))
    if not values:
        raise InputError(f"{flag}: no value is given")
    if len(set(values)) < len(values):
        raise InputError(f"{flag}: a value is repeated")
    return values


def parameters(assignments: list[str] | None) -> dict[str, str]:
    """The expressions that --set gives, by name."""
    found: dict[str, str] = {}
    for assignment in assignments or ():
        name, _, value = (part.strip() for part in assignment.partition("="))
        if not name or not value:
            raise InputError(f"--set {assignment}: expected NAME=VALUE")
        if name in found:
            raise InputError(f"--set {name}: it is set twice")
        found[name] = value
    return found


def requirements(
    max_epsilon: str | None,
    max_bias: str | None,
    max_rounds: str | None,
    max_qubits: str | None,
    max_penalty: str | None = None,
    max_change: str | None = None,
    max_messages: str | None = None,
    max_register_qubits: str | None = None,
) -> Requirements:
    """The requirements that these flags set."""
    return Requirements(
        optional(max_epsilon, "--max-epsilon"),
        optional(max_bias, "--max-bias"),
        count(max_rounds, "--max-rounds"),
        count(max_qubits, "--max-qubits"),
        optional(max_penalty, "--max-penalty"),
        optional(max_change, "--max-change"),
        count(max_messages, "--max-messages"),
        max_register_qubits=count(max_register_qubits, "--max-register-qubits"),
    )


def emit(as_json: bool, exit: Exit, fields: Mapping[str, Any], lines: Iterable[str] = ()) -> Exit:
    """Print the fields as one JSON object, or else the lines."""
    if as_json:
        write(json.dumps({"verdict": WORDS[exit], "exit": int(exit), **fields}, indent=2))
    else:
        say(*lines, error=exit > Exit.NO)
    return exit


def lines_of(verdict: Verdict, *, named: bool = True) -> list[str]:
    """A verdict in words. The last line is the claim, or else the reason why there is none.

    On a terminal, an aligned summary stands in place of the claims.
    """
    lines = [*verdict.notes, *verdict.consequences]
    if verdict.written:
        evidence = f", with the {' and the '.join(verdict.claims)}" if verdict.exit else ""
        lines.append(f"Wrote {verdict.written}{evidence}.")
    if not verdict.exit and verdict.claims and (width := screen_width()):
        return [*lines, *_summary(verdict, width)]
    if not verdict.exit:
        lines += [f"Proved: {claim}" for claim in verdict.claims.values()]
        if verdict.kind == TRIVIAL:
            lines[-1] += "; no result, since a bias of 1/2 or more is trivial"
        return lines
    place = f"{verdict.name}: " if named and verdict.name else ""
    return [*lines, f"{LABELS[verdict.exit]}: {place}{verdict.reason}"]


def _summary(verdict: Verdict, width: int) -> list[str]:
    figures = {name: from_text(value) for name, value in verdict.figures.items()}
    lines = summary_lines(verdict.claims, figures, width - len(INDENT))
    if verdict.kind == TRIVIAL:
        lines.append("That is no result, since a bias of 1/2 or more is trivial.")
    return lines


def announce(
    as_json: bool,
    certificate: Certificate,
    path: Path,
    notes: Iterable[str] = (),
    **fields: Any,
) -> Exit:
    """Write a new certificate, and restate what it proves."""
    save(path, certificate.data)
    verdict = Verdict(None, notes=list(notes), written=path).record(certificate)
    return emit(as_json, Exit.PROVED, verdict.as_json() | fields, lines_of(verdict))
