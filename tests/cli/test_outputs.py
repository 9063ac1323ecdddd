"""No command loses a file through an output option."""

import json
import shutil
from pathlib import Path

import pytest
from support import BAD_GAME, CERTIFICATES, GOOD_GAME, document

CERTIFICATE = CERTIFICATES / "audit" / "pentipg-1.cert.json"
# Each call ends in its output option. Beside it is the name that its file gets in a folder.
CALLS = {
    "obstruct": (
        ["obstruct", "--penalty", 1, "--bias", 0.005, "--grid", "0.5,3", "-o"],
        "obstruction.cert.json",
    ),
    "lower-bound": (
        ["lower-bound", "--penalty", 0, "--bias", 1e-8, "--at-least", 100, "-o"],
        "lower-bound.cert.json",
    ),
    "search": (["search", "--penalty", 1, "--bias", 0.3, "-o"], "search.cert.json"),
    "baseline": (["baseline", "mochon-ladder", "-o"], "mochon-ladder.cert.json"),
    "report": (["report", CERTIFICATE, "-o"], "report.html"),
    "latex": (["report", CERTIFICATE, "--latex"], "summary.tex"),
    "compile": (
        ["compile", CERTIFICATES / "solver-8x8.cert.json", "-o"],
        "solver-8x8.compiled.cert.json",
    ),
    "junit": (["check", CERTIFICATE, "--junit"], "check.xml"),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_trailing_slash_means_a_folder_and_a_second_run_may_replace_its_file(run, name):
    call, expected = CALLS[name]
    assert run(*call, "new/").exit == 0
    path = Path("new", expected)
    first = path.read_bytes()
    path.write_bytes(first + b"\n")
    assert run(*call, "new").exit == 0
    assert path.read_bytes() == first


@pytest.mark.parametrize("name", CALLS)
def test_no_command_overwrites_a_game(run, name):
    Path("game.toml").write_text(GOOD_GAME)
    ran = run(*CALLS[name][0], "game.toml")
    assert ran.exit == 2
    assert "game.toml: the output would overwrite what may be a game file" in ran.err
    assert Path("game.toml").read_text() == GOOD_GAME


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lacks-its-penalty.csv", "0,1\n1,0\n"),
        ("game.json", '{"v": [[2, 1, -0.5], [2, 2, 0.5]]}'),
        ("no-ending", GOOD_GAME),
    ],
)
def test_a_game_is_known_by_its_ending_or_by_its_contents(run, name, text):
    Path(name).write_text(text)
    assert run(*CALLS["obstruct"][0], name).exit == 2
    assert Path(name).read_text() == text


def test_only_a_certificate_replaces_a_certificate(run):
    shutil.copy(CERTIFICATE, "kept.json")
    assert "would overwrite a certificate" in run(*CALLS["junit"][0], "kept.json").err
    assert document("kept.json") == document(CERTIFICATE)
    Path("kept.json").write_text(json.dumps(document(CERTIFICATE), sort_keys=True))
    assert run(*CALLS["obstruct"][0], "kept.json").exit == 0
    assert "obstruction" in document("kept.json")


@pytest.mark.parametrize("output", ["game.toml", "game.toml/"])
def test_a_bad_place_is_refused_before_the_work(run, monkeypatch, output):
    Path("game.toml").write_text(GOOD_GAME)
    monkeypatch.setattr("certify.api.search", lambda **_: pytest.fail("the search began"))
    assert run(*CALLS["search"][0], output).exit == 2


@pytest.mark.parametrize(
    "call",
    [
        ["export", "--toml", CERTIFICATES / "solver-8x8.cert.json"],
        ["prove", "bad.toml"],
    ],
)
def test_a_name_that_is_too_long_is_bad_input(run, call):
    Path("bad.toml").write_text(BAD_GAME)
    ran = run(*call, "-o", "a" * 300)
    assert ran.exit == 2
    assert "cannot be written" in ran.last
