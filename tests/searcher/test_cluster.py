"""Searches on Dask clusters, each of which is started here, on this machine alone."""

import contextlib
import os
import subprocess
import sys
import time
from functools import partial

import pytest
from support import ROOT

import certify
from certify import InputError
from certify.searcher import CutShort, cluster
from certify.searcher.clock import Deadline
from certify.searcher.workers import run_all

distributed = pytest.importorskip("distributed")

# The first argument is "with" or "without" certify. A module that is None cannot be imported.
DASK = """
import asyncio, sys
from distributed import Scheduler, Worker

if sys.argv[1] == "without":
    sys.modules["certify"] = None

async def serve(address=None):
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "dashboard": False}
    node = Worker(address, nthreads=1, **local) if address else Scheduler(port=0, **local)
    async with node:
        print(node.address, flush=True)
        await node.finished()

asyncio.run(serve(*sys.argv[2:]))
"""


@contextlib.contextmanager
def node(has_certify, *scheduler):
    """A scheduler in a process of its own, or a worker of the given one."""
    with subprocess.Popen(
        [sys.executable, "-c", DASK, "with" if has_certify else "without", *scheduler],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
    ) as process:
        try:
            process.address = process.stdout.readline().strip()
            assert process.address.startswith("tcp://127.0.0.1:")
            yield process
        finally:
            process.kill()


def refusal(address):
    with pytest.raises(InputError) as error, cluster.dask_cluster(address):
        pass
    return str(error.value)


def test_a_scheduler_that_lacks_certify():
    with node(False) as scheduler:
        assert "the scheduler cannot import certify" in refusal(scheduler.address)


def test_workers_that_are_missing_or_lack_certify(monkeypatch):
    monkeypatch.setattr(cluster, "_WORKER_SECONDS", 0)
    with node(True) as scheduler:
        assert f"dask worker {scheduler.address}" in refusal(scheduler.address)
        with node(False, scheduler.address) as worker:
            assert f"{worker.address} cannot import certify" in refusal(scheduler.address)


def test_a_cluster_changes_nothing_and_its_end_loses_nothing(run):
    seen = []
    with node(True) as scheduler, node(True, scheduler.address):
        call = ("--penalty", 100, "--bias", 0.015, "--scheduler", scheduler.address)
        assert run("search", *call).exit == 0
        alone = certify.search(penalty=100, bias="0.015")  # which takes a sweep
        assert certify.Certificate.load("search.cert.json").data == alone.data

        def progress(step):
            seen.append(step)
            if step.certificate:
                scheduler.kill()

        with cluster.dask_cluster(scheduler.address) as workers:
            found = certify.search(penalty=1, max_rounds=16, executor=workers, progress=progress)
    assert found is seen[-2].certificate
    assert "the scheduler went away" in seen[-1].message


def test_the_last_worker_is_not_waited_for_for_ever(monkeypatch):
    monkeypatch.setattr(cluster, "_RESTART_SECONDS", 0)
    with (
        node(True) as scheduler,
        node(True, scheduler.address) as worker,
        cluster.dask_cluster(scheduler.address) as workers,
    ):
        worker.kill()
        with pytest.raises(CutShort, match="lost all its workers"):
            run_all(workers, [partial(time.sleep, 600)], Deadline(60))
