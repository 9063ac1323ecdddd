"""The command in other surroundings: a narrow encoding, few cores, a script, an early Ctrl-C."""

import os
import re
import stat
import subprocess
import sys

import pytest
from support import TESTS

from certify.certificate import write_atomically
from certify.cli import COMMANDS
from certify.processes import worker_count

PROTOCOL = TESTS / "certificates" / "correct" / "protocol.json"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")


def python(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True)


@pytest.mark.parametrize("encoding", ["cp1252", "latin-1"])
def test_greek_letters_are_spelt_out(encoding):
    done = python("-m", "certify", "check", PROTOCOL, PYTHONIOENCODING=encoding)
    assert b"a protocol for Lambda = 1 with" in done.stdout
    shown = python("-m", "certify", "prove", "--help", PYTHONIOENCODING=encoding).stdout
    assert (b"epsilon_approx" in shown, b"\\u" in shown) == (True, False)


def test_all_cores_are_those_that_the_process_may_use(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {3, 5, 7}, raising=False)
    assert (worker_count(0), worker_count(9)) == (3, 9)


@pytest.mark.parametrize(
    "call", ["report([{0!r}, {0!r} + 'x'], jobs=2)", "check_files([{0!r}, {0!r} + 'x'], jobs=2)"]
)
def test_a_script_without_a_guard_is_told_so(tmp_path, call):
    script = tmp_path / "script.py"
    script.write_text(f"import certify\ncertify.{call.format(str(PROTOCOL))}\n")
    last = python(script).stderr.decode().splitlines()[-1]
    assert 'Put that work under `if __name__ == "__main__":`' in last


@pytest.mark.parametrize(("flags", "stream"), [([], "stderr"), (["--json"], "stdout")])
def test_ctrl_c_during_the_imports_leaves_no_traceback(tmp_path, flags, stream):
    (tmp_path / "typer.py").write_text("raise KeyboardInterrupt")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    done = python("-m", "certify", "check", PROTOCOL, *flags, PYTHONPATH=path)
    assert (done.returncode, b"Traceback" in done.stderr) == (3, False)
    assert b"interrupted" in getattr(done, stream)


def test_nothing_slow_is_imported_before_ctrl_c_is_caught():
    code = "import sys, certify.__main__; print(*sorted(n for n in sys.modules if 'certify' in n))"
    assert python("-c", code).stdout.split() == [b"certify", b"certify.__main__", b"certify.errors"]


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o444])
def test_a_replaced_file_keeps_its_permissions(tmp_path, mode):
    path = tmp_path / "private.json"
    path.write_text("old")
    path.chmod(mode)
    write_atomically(path, b"new")
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", mode)


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_names_no_file_of_the_repository(run, name):
    shown = run(*name.split(), "--help").out
    assert "Example" in shown
    assert not re.search(r"(examples|certificates|docs)/", shown)
