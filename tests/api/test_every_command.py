"""What a command does, a Python user can do."""

import os
from pathlib import Path

import pytest
from support import BAD_GAME, GOOD_GAME, TESTS

import certify
from certify.cli import COMMANDS

CORRECT = TESTS / "certificates" / "correct"


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_has_a_function_of_its_name(command):
    assert command.replace("-", "_") in certify.__all__


@pytest.mark.parametrize(
    ("flag", "ending"),
    [("toml", "toml"), ("csv", "csv"), ("latex", "tex"), ("coq", "v"), ("npz", "npz")],
)
def test_an_export_is_the_same_from_python(run, flag, ending):
    path = CORRECT / ("quantum.json" if flag == "npz" else "game-theorem-protocol.json")
    assert run("export", f"--{flag}", path, "-o", f"command.{ending}").exit == 0
    returned = certify.export(path, f"python.{ending}")
    written = Path(f"python.{ending}").read_bytes()
    assert written == Path(f"command.{ending}").read_bytes()
    assert written == (returned if flag == "npz" else returned.encode())


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs a path for a pipe")
@pytest.mark.parametrize("name", ["quantum.json", "analysis-exact.json"])
def test_arrays_are_exported_from_a_pipe(name):
    reader, writer = os.pipe()
    with open(writer, "wb") as pipe:
        pipe.write((CORRECT / name).read_bytes())
    with open(reader, "rb"):
        from_pipe = certify.export(f"/dev/fd/{reader}", format="npz")
    assert from_pipe == certify.export(CORRECT / name, format="npz")


def test_a_bare_game_has_no_export_that_needs_a_certificate():
    game = certify.check(CORRECT / "game-theorem-protocol.json").game
    with pytest.raises(certify.InputError, match="not from a bare game"):
        certify.export(game, format="coq")


@pytest.mark.usefixtures("run")
def test_a_run_over_many_files_is_falsy_unless_all_are_proved():
    Path("games").mkdir()
    Path("games/good.toml").write_text(GOOD_GAME)
    assert certify.prove_files("games", output="results/")
    assert certify.check_files("results", source="games", complete=True, junit="junit.xml")
    assert 'tests="1"' in Path("junit.xml").read_text()

    Path("games/bad.toml").write_text(BAD_GAME)
    proved = certify.prove_files(["games"], as_is=True)
    assert (bool(proved), [each.exit for each in proved.verdicts]) == (False, [1, 0])
    checked = certify.check_files("results", source="games", complete=True)
    assert (checked.exit, [each.path.name for each in checked.missing]) == (1, ["bad.toml"])
    assert not certify.check_files([])


def test_a_report_puts_its_outputs_in_place_together(run, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    sample = CORRECT / "counterexample-sum.json"
    assert run("report", sample, "-o", "x.html", "--latex", "x.html").exit == 2
    with monkeypatch.context() as patch:
        patch.setattr("certify.present.figures.canvas.to_bytes", interrupted)
        assert run("report", sample, "--latex", "x.tex", "--figures", "f").exit == 3
    assert os.listdir() == []
    made = certify.report(sample, output="x.html", latex="x.tex", figures="f", format="svg")
    assert [path.suffix for path in made.written if path.exists()] == [".html", ".tex", ".svg"]


@pytest.mark.parametrize("command", ["check", "prove", "analyse", "report", "compile"])
def test_a_git_lfs_pointer_is_named(run, command):
    Path("big.json").write_text(
        "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n"
    )
    ran = run(command, "big.json")
    assert (ran.exit, "git lfs pull" in ran.err) == (2, True)
