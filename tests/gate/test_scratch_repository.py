"""The action's script and the hooks' commands, as shipped, on a repository that gains results."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from support import BAD_GAME, EXAMPLES, GOOD_GAME, ROOT

from certify.read import GAME_SUFFIXES

ACTION = yaml.safe_load((ROOT / "action.yml").read_text(encoding="utf-8"))
HOOKS = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))

pytestmark = pytest.mark.skipif(
    not (shutil.which("git") and shutil.which("bash")), reason="needs git and bash"
)


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    command = ["git", *identity, "-c", "commit.gpgsign=false", *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.fixture
def action(run, tmp_path_factory, request):
    """Run the judging step as a runner would. This interpreter's certify stands for the install."""
    runner = tmp_path_factory.mktemp("runner")
    (runner / "certify").mkdir()
    (runner / "certify" / getattr(request, "param", "bin")).symlink_to(Path(sys.executable).parent)
    step = ACTION["runs"]["steps"][-1]

    def call(**given):
        inputs = {name: spec["default"] for name, spec in ACTION["inputs"].items()} | given
        variables = {
            name: inputs[re.fullmatch(r"\$\{\{ inputs\.(\w+) }}", value)[1]]
            for name, value in step["env"].items()
        }
        return subprocess.run(
            ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]],
            env=os.environ | variables | {"RUNNER_TEMP": str(runner)},
            capture_output=True,
            text=True,
        )

    return call


def commit_and_hook(run):
    """Commit everything. The exit code of each hook, called as pre-commit would call it."""
    git("add", "--all")
    changed = git("diff", "--cached", "--name-only", "--diff-filter=d").split()
    exits = []
    for hook in HOOKS:
        files = [name for name in changed if re.search(hook.get("files", "$^"), name)]
        files = [name for name in files if not re.search(hook.get("exclude", "$^"), name)]
        command = [*shlex.split(hook["entry"])[1:], *hook.get("args", ()), *files]
        exits.append(run(*command).exit if files or hook.get("always_run") else None)
    git("commit", "--message", "Change the results")
    assert git("status", "--porcelain") == ""
    return exits


def test_a_good_result_a_bad_one_and_a_stale_certificate(run, action):
    folders = {"games": "games", "certificates": "certificates"}
    git("init")
    Path("games").mkdir()
    good = Path(shutil.copy(EXAMPLES / "solver-8x8.toml", "games/good.toml"))
    assert run("prove", "games", "-o", "certificates").exit == 0
    assert commit_and_hook(run) == [0, 0]
    assert action(**folders, requirements="--max-epsilon 0 --max-qubits 24").returncode == 0
    assert action(certificates="certificates", requirements="--max-qubits 12").returncode == 1

    Path("games/bad.toml").write_text(BAD_GAME)
    assert commit_and_hook(run) == [1, 0]
    done = action(**folders)
    assert done.returncode == 1
    assert re.findall(r"^::error file=([^,]+)", done.stdout, re.M) == ["games/bad.toml"]

    Path("games/bad.toml").unlink()
    good.write_text(good.read_text().replace("0.35578814499677325", "0.3557881"))
    assert commit_and_hook(run) == [0, 1]
    done = action(**folders, junit="my reports")
    assert done.returncode == 1
    assert re.search(r"^::error file=certificates/good.cert.json.*stale", done.stdout, re.M)
    assert sorted(os.listdir("my reports")) == ["check.xml", "prove.xml"]

    assert run("prove", "games", "-o", "certificates").exit == 0
    assert commit_and_hook(run) == [None, 0]
    assert action(**folders).returncode == 0


def test_the_hook_judges_only_what_a_clone_would_have(run):
    def hook():
        return run(*shlex.split(HOOKS[1]["entry"])[1:], *HOOKS[1]["args"])

    git("init")
    Path("games").mkdir()
    Path("games/a.toml").write_text(GOOD_GAME)
    Path("games/b.toml").write_text(f"{GOOD_GAME}# another game\n")
    assert run("prove", "games", "-o", "certificates").exit == 0
    git("add", "games")
    assert "git tracks none of the certificates" in hook().err
    git("add", "certificates/a.cert.json")
    assert (hook().exit, "certificates/b.cert.json: it certifies" in hook().out) == (1, True)
    git("add", "certificates")
    Path("certificates/draft.json").write_text("{")
    assert hook().exit == 0
    git("rm", "--cached", "games/b.toml")
    assert (hook().exit, "stale" in hook().out) == (1, True)


@pytest.mark.parametrize(("before", "after"), [("\n", "\r\n"), ("\r\n", "\n")])
def test_converted_line_ends_leave_a_certificate_fresh(run, before, after):
    Path("game.toml").write_text(GOOD_GAME, newline=before)
    assert run("prove", "game.toml").exit == 0
    Path("game.toml").write_text(GOOD_GAME, newline=after)
    assert run("check", "game.cert.json", "--source", "game.toml", "--complete").exit == 0
    Path("game.toml").write_text(f"{GOOD_GAME}\n", newline=after)
    assert run("check", "game.cert.json", "--source", "game.toml").exit == 1


def test_the_hook_passes_over_what_the_command_passes_over(run):
    git("init")
    Path("games").mkdir()
    shutil.copy(EXAMPLES / "solver-8x8.toml", "games/good.TOML")
    assert run("prove", "games", "-o", "certificates").exit == 0
    assert commit_and_hook(run) == [0, 0]
    shutil.copy("certificates/good.cert.json", "games/any-name.json")
    Path("games/.settings.json").write_text("{}")
    assert commit_and_hook(run) == [0, 0]
    shutil.copy("certificates/good.cert.json", "games")
    Path("games/bad.toml").write_text(BAD_GAME)
    assert commit_and_hook(run) == [1, 0]


@pytest.mark.parametrize("action", ["Scripts"], indirect=True)
def test_the_action_takes_every_requirement_and_the_layout_of_windows(run, action):
    folders = {"games": "games", "certificates": "certificates"}
    Path("games").mkdir()
    Path("games/a.toml").write_text(GOOD_GAME)
    assert run("prove", "games", "-o", "certificates").exit == 0
    flags = "--max-penalty 1 --complete --max-change 0"
    assert action(**folders, requirements=flags).returncode == 0
    Path("games/b.toml").write_text(f"{GOOD_GAME}# another game\n")
    done = action(**folders, requirements=flags)
    assert done.returncode == 1
    assert re.findall(r"^::error file=([^,]+)", done.stdout, re.M) == ["games/b.toml"]
    assert action(games="games", requirements=flags).returncode == 2


def test_the_action_can_hold_a_shortened_protocol(run, action):
    Path("games").mkdir()
    shutil.copy(EXAMPLES / "solver-8x8.toml", "games")
    limits = "--max-bias 0.2 --max-rounds 10"
    assert run("prove", "games", "-o", "certificates", "--shorten", *limits.split()).exit == 0
    inputs = {"games": "games", "certificates": "certificates", "requirements": limits}
    assert action(**inputs).returncode == 1
    assert action(**inputs, prove_options="--shorten").returncode == 0


def test_the_action_fails_with_nothing_to_judge(action):
    assert action().returncode == action(games="missing").returncode == 2


def test_the_hook_knows_every_ending():
    assert all(re.search(HOOKS[0]["files"], f"games/a{suffix}") for suffix in GAME_SUFFIXES)


def test_the_guide_lists_every_ending():
    assert "(game-files.md#other-formats)" in (ROOT / "docs" / "ci.md").read_text(encoding="utf-8")
    guide = (ROOT / "docs" / "game-files.md").read_text(encoding="utf-8")
    assert [suffix for suffix in GAME_SUFFIXES if f"`{suffix}`" not in guide] == []
