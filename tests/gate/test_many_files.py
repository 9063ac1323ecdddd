"""`prove` and `check` on many files: summaries, requirements, and the reports for CI."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import BAD_GAME, CERTIFICATES, EXAMPLES, GOOD_GAME, TESTS, document

from certify.gate.run import judge_all

CORRECT = TESTS / "certificates" / "correct"
REQUIREMENTS = (
    "--max-epsilon",
    "--max-bias",
    "--max-rounds",
    "--max-qubits",
    "--max-penalty",
    "--max-messages",
)


@pytest.fixture
def games(run):
    folder = Path("games")
    (folder / "deep").mkdir(parents=True)
    (folder / "a-bad.toml").write_text(BAD_GAME)
    (folder / "b-broken.toml").write_text("penalty = 1\nbias = = 2\n")
    (folder / "deep" / "good.toml").write_text(GOOD_GAME)
    (folder / "notes.md").write_text("not a game")
    return folder


def test_a_run_goes_on_after_a_failure_and_exits_with_the_worst(run, games):
    ran = run("prove", games, "-o", "out")
    assert (ran.exit, ran.last) == (
        2,
        "Summary: 3 judged: 1 proved, 1 failed, 1 unreadable.",
    )
    assert "protocol" in document("out/deep/good.cert.json")
    assert "counterexample" in document("out/a-bad.cert.json")
    (games / "b-broken.toml").unlink()
    assert run("prove", games).exit == 1


def test_jobs_change_nothing(run, games):
    assert run("prove", games, "--json", "--jobs", 2) == run("prove", games, "--json")


@pytest.mark.parametrize("command", ["prove", "check"])
def test_nothing_to_judge_is_a_failure(run, command):
    Path("empty").mkdir()
    assert run(command, "empty").exit == run(command).exit == run(command, "missing").exit == 2
    good = {"prove": EXAMPLES / "solver-8x8.toml", "check": CORRECT}[command]
    assert run(command, good, "empty").exit == 2


def test_junit(run, games):
    assert run("prove", games, "--junit", "report.xml").exit == 2
    suite = ElementTree.parse("report.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert [case[0].tag for case in suite] == ["failure", "error", "system-out"]
    assert "sum to" in suite[0][0].get("message")
    for case in suite[:2]:  # GitLab shows the body alone
        assert case[0].text.startswith(f"{case.get('name')}: {case[0].get('message')}")


def test_files_that_are_passed_over_are_named(run, games):
    (games / ".hidden").write_text("")
    shutil.copy(CERTIFICATES / "solver-8x8.cert.json", games / "kept.json")
    assert run("prove", games, "--json").json["passed_over"] == [str(games / "notes.md")]
    assert "ending of the name: games/notes.md.\n" in run("prove", games, "-o", "out").out
    Path("out/old.json.bak").write_text("")
    ran = run("check", "out", "--source", games)
    assert "ending of the name: out/old.json.bak, games/notes.md.\n" in ran.out
    assert "games/notes.md" in run("check", "out/deep/good.cert.json", "--source", games).out


def test_the_summary_says_what_kind_each_result_is(run):
    files = [CORRECT / "counterexample-sum.json", CERTIFICATES / "solver-8x8.cert.json"]
    assert run("check", *files).out.splitlines()[-2:] == [
        "Kinds proved: 1 protocol, 1 counterexample.",
        "Summary: 2 judged: 2 proved (of which 1 counterexample).",
    ]
    found = run("check", *files, "--max-qubits", 99, "--json").json
    assert [result["kind"] for result in found["results"]] == ["counterexample", "protocol"]
    assert found["kinds"] == {"protocol": 1}


def test_wildcards_are_expanded_where_the_shell_leaves_them(run, games, monkeypatch):
    Path("games/deep").rename("games/[deep]")
    assert run("prove", "games/[deep]/*.toml").exit == 2
    monkeypatch.setattr("certify.gate.collect._EXPAND_WILDCARDS", True)
    assert run("prove", "games/[deep]/*.toml", "-o", "out").exit == 0
    assert run("check", "out/goo?.*", "--source", "games/*/*.toml").exit == 0
    assert run("check", "out/*.missing").exit == 2


def _die(_path):
    os._exit(1)


def test_a_lost_worker_is_undecided():
    verdicts = []
    judge_all(_die, [Path("a"), Path("b")], 2, verdicts.extend)
    assert [(v.exit, "worker process was lost" in v.reason) for v in verdicts] == [(3, True)] * 2


def test_annotations_name_the_file_and_the_line(run, games, monkeypatch):
    assert "::error" not in run("prove", games).out
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    (games / "a-bad.toml").rename(games / "a,100%.toml")
    first, second = (line for line in run("prove", games).out.splitlines() if line[:2] == "::")
    assert first.startswith("::error file=games/a%2C100%25.toml,title=certify%3A failed::")
    assert second.startswith("::error file=games/b-broken.toml,title=certify%3A unreadable,line=2")
    assert run("prove", games, "--json").json["exit"] == 2


@pytest.mark.parametrize("flag", REQUIREMENTS)
@pytest.mark.parametrize("name", ["counterexample-sum", "obstruction"])
def test_true_evidence_meets_no_requirement(run, name, flag):
    assert run("check", CORRECT / f"{name}.json").exit == 0
    assert run("check", CORRECT / f"{name}.json", flag, "1e30").exit == 1


@pytest.mark.parametrize(
    ("flag", "met", "missed"),
    [
        ("--max-bias", "0.11", "0.10999999999999999999999"),
        ("--max-rounds", 219999226, 219999225),
        ("--max-qubits", 18, 17),
    ],
)
def test_a_requirement_is_compared_exactly(run, flag, met, missed):
    path = CERTIFICATES / "solver-8x8.cert.json"
    assert (run("check", path, flag, met).exit, run("check", path, flag, missed).exit) == (0, 1)


def test_a_files_requirements_bind_prove_and_check(run):
    Path("game.toml").write_text(f"{GOOD_GAME}[require]\nmax_qubits = 3\n")
    assert "max_qubits = 3 is not met" in run("prove", "game.toml", "--max-qubits", 99).last
    Path("game.toml").write_text(f"{BAD_GAME}[require]\nmax_epsilon = 1\n")
    assert run("prove", "game.toml").exit == 1
    assert run("check", "game.cert.json", "--source", "game.toml").exit == 1


def test_a_copied_hash_does_not_make_a_source(run):
    shutil.copy(EXAMPLES / "solver-8x8.toml", "game.toml")
    honest = document(CERTIFICATES / "solver-8x8.cert.json")
    other = document(CERTIFICATES / "solver-11x11.cert.json") | {"source": honest["source"]}
    modest = honest | {"source": honest["source"] | {"change": "0"}}
    for forged, cause in ((other, "final point"), (modest, "beyond the change that it states")):
        Path("forged.json").write_text(json.dumps(forged))
        assert run("check", "forged.json").exit == 0
        ran = run("check", "forged.json", "--source", "game.toml")
        assert ran.exit == 1
        assert cause in ran.last


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar_and_a_pipe_does_not():
    command = [sys.executable, "-m", "certify", "check", CORRECT]
    screen, terminal = os.openpty()
    with os.fdopen(screen, "rb", buffering=0) as shown, os.fdopen(terminal, "wb") as error:
        environment = os.environ | {"TERM": "xterm"}
        subprocess.run(command, stdout=subprocess.PIPE, stderr=error, env=environment, check=True)
        error.write(b"\n")
        error.flush()
        assert b"Judging" in shown.read(4096)
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
