"""What every command promises: help, JSON, exit codes, and care with files."""

import io
import os
import re
import shlex
from pathlib import Path

import pytest
import typer
from support import BAD_GAME, CERTIFICATES, GOOD_GAME, document

from certify import cli
from certify.prover import pipeline

CERTIFICATE = CERTIFICATES / "solver-8x8.cert.json"
CALLS = {
    "prove": ["game.toml"],
    "check": [CERTIFICATE],
    "bounds": [CERTIFICATE],
    "obstruct": ["--penalty", 1, "--bias", 0.005, "--grid", "0.5,3"],
    "search": ["--penalty", 1, "--bias", 0.3],
    "baseline": ["abdr", "--penalty", 9],
    "report": [CERTIFICATES / "audit" / "pentipg-1.cert.json"],
    "export": ["--coq", CERTIFICATE],
}


@pytest.fixture
def game(run):
    Path("game.toml").write_text(GOOD_GAME)
    return Path("game.toml")


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_help_has_an_example_that_parses(run, name):
    shown = run(name, "--help").out
    assert f"Example: certify {name}" in shown
    assert "<bool>" not in shown
    command = typer.main.get_command(cli._app([name])).commands[name]
    (example,) = re.findall(rf"Example: certify {name} (.*)", command.help)
    assert command.make_context(name, shlex.split(example)).params


@pytest.mark.parametrize("name", CALLS)
def test_json_is_all_that_is_printed(run, game, name, monkeypatch):
    monkeypatch.setenv("PATH", "")  # export would build the Coq library
    ran = run(name, *CALLS[name], "--json")
    assert ran.exit == ran.json["exit"] == 0


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_a_bad_call_exits_2_in_words_or_json(run, name):
    ran = run(name, "--no-such-flag")
    assert (ran.exit, ran.out) == (2, "")
    assert "--no-such-flag" in ran.err
    assert run(name, "--no-such-flag", "--json").json["verdict"] == "unreadable"


def test_the_last_line_restates_the_claim(run, game):
    assert run("prove", game).last == run("check", "game.cert.json").last
    assert run("check", CERTIFICATE).last.startswith(
        "Proved: a protocol for Λ = 1 with bias 0.11 in 219999226 rounds on 18 qubits"
    )


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(BAD_GAME.encode())))
    assert run("prove", "-").exit == 1
    assert document("stdin.cert.json")["counterexample"]["at"] == "2"


def test_no_write(run, game):
    assert run("prove", game, "--no-write").exit == 0
    assert run("prove", game, "--no-write", "-o", "a.json").exit == 2
    assert os.listdir() == ["game.toml"]


@pytest.mark.parametrize("alias", ["same", "symlink", "hard link"])
@pytest.mark.parametrize("flag", ["-o", "--junit"])
def test_an_output_never_replaces_the_input(run, game, flag, alias):
    other = game if alias == "same" else Path("other.json")
    if alias != "same":
        (other.symlink_to if alias == "symlink" else other.hardlink_to)(game)
    ran = run("prove", game, flag, other)
    assert ran.exit == 2
    assert "would overwrite the input" in ran.err
    assert game.read_text() == GOOD_GAME


def fail_with(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize(
    ("error", "code"), [(KeyboardInterrupt(), 3), (OSError(28, "No space left"), 2)]
)
def test_a_broken_write_leaves_the_old_file_and_no_other(run, game, monkeypatch, error, code):
    Path("old.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail_with(error))
    assert run("prove", game, "-o", "old.json").exit == code
    assert sorted(os.listdir()) == ["game.toml", "old.json"]
    assert Path("old.json").read_text() == "old"


def test_a_fault_of_ours_is_undecided(run, game, monkeypatch):
    monkeypatch.setattr(pipeline, "prove", fail_with(ZeroDivisionError("oops")))
    ran = run("prove", game)
    assert ran.exit == 3
    assert "internal error" in ran.err
    assert "Traceback" not in ran.err


@pytest.mark.parametrize(
    "command", ["check", "bounds", "compile", "simulate", "report", "export --toml", "export --npz"]
)
def test_a_game_in_place_of_a_certificate_gets_advice(run, command):
    Path("game.toml").write_text(GOOD_GAME)
    ran = run(*command.split(), "game.toml", "--json")
    assert ran.exit == 2
    assert "if it is a game, `certify prove` makes one" in ran.out
