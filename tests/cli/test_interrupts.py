"""Ctrl-C ends every command with exit 3, leaves no process behind, and never becomes a verdict.

Each stuck call would last far longer than PATIENCE, so these tests measure no speed.
"""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import pytest
from support import CERTIFICATES, ROOT

from certify import processes
from certify.errors import Undecided
from certify.gate import together
from certify.literature import audit
from certify.literature.audit import games, protocols
from certify.prover.numerics.linear_program import LinearProgram
from certify.searcher.clock import Deadline

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
PATIENCE = 60
CERTIFICATE = CERTIFICATES / "audit" / "pentipg-1.cert.json"

# `bounds`, with its work replaced. The C call keeps the interpreter's lock, as FLINT does.
STUCK = """
import ctypes, sys
from certify import cli
from certify.certificate import Certificate

def stuck(path):
    if "keeps" in path.name:
        cli.interrupts.keep_results()
    mutex = ctypes.create_string_buffer(256)
    lock = ctypes.PyDLL(None).pthread_mutex_lock
    lock(mutex)
    print("ready", file=sys.stderr, flush=True)
    lock(mutex)

Certificate.load = stuck
sys.exit(cli.main())
"""


@contextmanager
def started(*arguments, **environment):
    """A process in a group of its own, like a job in a terminal."""
    with subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONPATH": str(ROOT)} | environment,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_call_that_never_returns_is_ended(number):
    with started("-c", STUCK, "bounds", "any", "--json") as process:
        assert process.stderr.readline() == "ready\n"
        time.sleep(0.2)
        os.killpg(process.pid, number)
        out, err = process.communicate(timeout=PATIENCE)
    assert (process.returncode, err) == (3, "")
    assert json.loads(out) == {"verdict": "undecided", "exit": 3, "reason": "interrupted"}


def test_a_command_with_a_result_to_keep_is_ended_only_by_a_second_interrupt():
    with started("-c", STUCK, "bounds", "keeps") as process:
        assert process.stderr.readline() == "ready\n"
        time.sleep(0.5)
        process.send_signal(signal.SIGINT)
        assert "Ctrl-C again" in process.stderr.readline()
        assert process.poll() is None
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE) == ("", "Undecided: interrupted\n")
    assert process.returncode == 3


@pytest.mark.parametrize(
    ("jobs", "number"), [(1, signal.SIGINT), (2, signal.SIGINT), (2, signal.SIGKILL)]
)
def test_coq_does_not_outlive_the_command(tmp_path, jobs, number):
    """Each stand-in for Coq holds a pipe open, so the end of that pipe shows that all are gone."""
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    os.mkfifo(tmp_path / "alive")
    coqc = tmp_path / "coqc"
    coqc.write_text(f"#!/bin/sh\nexec 3> '{tmp_path}/alive'\necho >&3\nexec sleep 600\n")
    coqc.chmod(0o755)
    command = ["check", "--coq", "--jobs", jobs, CERTIFICATE, CERTIFICATES / "audit"]
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    with (
        started("-m", "certify", *command, PATH=path, TMPDIR=str(scratch)) as process,
        (tmp_path / "alive").open("rb", buffering=0) as alive,
    ):
        for _ in range(jobs):
            assert alive.read(1) == b"\n"
        time.sleep(0.2)
        process.send_signal(number)
        os.set_blocking(alive.fileno(), False)
        eventually(lambda: alive.read(1) == b"")
        _, err = process.communicate(timeout=PATIENCE)
    if number == signal.SIGINT:
        assert (process.returncode, err) == (3, "Undecided: interrupted\n")


def test_highs_stops_at_an_interrupt_and_raises_it():
    random = np.random.default_rng(0)
    program = LinearProgram()
    columns = program.add_columns(400, cost=-random.random(400))
    for row in random.random((400, 400)):
        program.add_row(columns, row - 0.4, upper=1.0)
    sent = []

    def interrupt_once(_event):
        if not sent:
            sent.append(signal.pthread_kill(threading.main_thread().ident, signal.SIGINT))
            time.sleep(0.5)

    program._highs.cbSimplexInterrupt.subscribe(interrupt_once)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            program.solve()
    finally:
        signal.signal(signal.SIGINT, before)
    assert program._highs.getModelStatus().name == "kInterrupt"


def test_windows_gets_at_most_61_workers(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(128), raising=False)
    assert processes.worker_count(0) == 128
    monkeypatch.setattr(sys, "platform", "win32")
    assert [processes.worker_count(jobs) for jobs in (0, 2, 62)] == [61, 2, 61]


def fail_with(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("error", [KeyboardInterrupt(), Undecided("the solver gave up")])
def test_a_search_that_is_cut_short_is_no_finding(run, monkeypatch, error):
    monkeypatch.setattr(audit, "audit", lambda _: list(protocols.findings(audit.Audit())))
    monkeypatch.setattr(Deadline, "check", fail_with(error))
    ran = run("reproduce")
    assert (ran.exit, ran.out, os.listdir()) == (3, "", [])
    assert "internal error" not in ran.err


def test_a_lost_obstruction_is_no_finding(run, monkeypatch):
    monkeypatch.setattr(games, "obstruct", lambda *_: None)
    ran = run("reproduce")
    assert (ran.exit, ran.out, os.listdir()) == (3, "", [])
    assert "no game and no obstruction" in ran.err


@pytest.mark.usefixtures("_no_figures")
def test_an_interrupt_that_a_library_swallowed_still_stops_the_audit(run, monkeypatch):
    monkeypatch.setattr(audit, "audit", lambda _: audit.Audit())
    monkeypatch.setattr(together, "_received", True)
    assert (run("reproduce").exit, os.listdir()) == (3, [])


@pytest.mark.usefixtures("_no_figures")
def test_the_audit_writes_nothing_if_it_would_overwrite_a_game(run, monkeypatch):
    monkeypatch.setattr(audit, "audit", lambda _: audit.Audit())
    Path("games").mkdir()
    Path("games/pentipg-3.toml").write_text("penalty = 7")
    assert run("reproduce", "-o", ".").exit == 2
    assert (os.listdir(), os.listdir("games")) == (["games"], ["pentipg-3.toml"])
