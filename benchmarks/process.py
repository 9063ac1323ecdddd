"""Time and memory of a whole process."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
CERTIFICATES = ROOT / "certificates"
CERTIFY = Path(sys.executable).with_name("certify")

# Linux charges a child the peak memory of the process that started it, so a small one starts it.
_STARTER = """
import os, sys, time
began = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - began, usage.ru_maxrss / 1024)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.mebibytes:.0f} MiB"


def cost(*command: object) -> Cost:
    """Wall time and peak resident memory of one run, which must succeed."""
    starter = [sys.executable, "-IS", "-c", _STARTER, *map(str, command)]
    done = subprocess.run(starter, stdout=subprocess.PIPE, check=True)
    return Cost(*map(float, done.stdout.split()))


def side_by_side(*commands: tuple[object, ...], runs: int) -> list[Cost]:
    """Each command's quickest run. They take turns, so that all meet the same machine."""
    turns = [[cost(*command) for command in commands] for _ in range(runs)]
    return [min(costs, key=lambda c: c.seconds) for costs in zip(*turns, strict=True)]
