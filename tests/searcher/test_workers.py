"""However an executor fails, the search keeps its best and says that it was cut short."""

import os
from concurrent.futures import Executor, Future

import pytest

import certify
from certify.processes import process_pool
from certify.searcher import CutShort
from certify.searcher.clock import Deadline
from certify.searcher.workers import run_all


class Failing(Executor):
    """Runs tasks at once until it is `broken`, and from then on fails in the given way."""

    def __init__(self, way):
        self.way = way
        self.broken = False

    def submit(self, task, /, *arguments):
        future = Future()
        if not self.broken:
            future.set_result(task(*arguments))
        elif self.way == "cancels":
            future.cancel()
        elif self.way == "gives up":
            future.set_exception(Exception("three workers died"))
        else:
            raise OSError("closed")
        return future


@pytest.mark.parametrize("way", ["cancels", "gives up", "refuses"])
def test_the_best_survives_the_workers(way):
    executor = Failing(way)
    steps = []

    def progress(step):
        steps.append(step)
        executor.broken |= step.certificate is not None

    found = certify.search(penalty=1, max_rounds=16, executor=executor, progress=progress)
    assert found is steps[-2].certificate
    assert steps[-1].message.startswith("the search did not finish")


def die():
    os._exit(1)


def test_a_process_that_dies_cuts_the_search_short():
    with process_pool(1) as pool, pytest.raises(CutShort, match="BrokenProcessPool"):
        run_all(pool, [die], Deadline())
