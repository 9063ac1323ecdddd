"""Leaving the pool ends its work, and prints nothing."""

import threading
import time
from concurrent.futures import BrokenExecutor

from certify.processes import process_pool


def test_cancelled_tasks_leave_no_traceback(monkeypatch):
    crashes = []
    monkeypatch.setattr(threading, "excepthook", crashes.append)
    with process_pool(1) as pool:
        futures = [pool.submit(time.sleep, 600) for _ in range(10)]
        while not futures[1].running():  # the pool's queue is full, so the later ones stay waiting
            time.sleep(0.01)
        assert futures[-2].cancel()
    assert crashes == []
    assert isinstance(futures[-1].exception(timeout=0), BrokenExecutor)
