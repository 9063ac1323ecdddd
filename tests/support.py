"""Places and small helpers for the tests."""

import json
import os
import subprocess
import sys
from contextlib import suppress
from fractions import Fraction
from math import prod
from pathlib import Path

from flint import fmpq

ROOT = Path(__file__).parent.parent
TESTS = ROOT / "tests"
EXAMPLES = ROOT / "examples"
CERTIFICATES = ROOT / "certificates"
GOOD_GAME = "penalty = 1\nbias = 0.5\nv = [[2, 1, -0.5], [2, 2, 0.5]]\n"
BAD_GAME = "penalty = 1\nbias = 0.5\nv = [[2, 1, -0.5], [2, 2, 0.75]]\n"


def document(path):
    return json.loads(Path(path).read_bytes())


def on_terminal(stream, *arguments):
    """Run `certify` with "stdout" or "stderr" on a pseudo-terminal, and return what that shows."""
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "certify", *arguments]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: terminal}
    with subprocess.Popen(command, env=os.environ | {"TERM": "xterm", "COLUMNS": "80"}, **streams):
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # Linux reports the other end's closing as an error
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    return shown.decode()


def line_with(numerator, grid):
    """The line on `grid` whose N is this fmpq_poly, of degree at most len(grid) − 2."""
    values = (numerator(-fmpq(*x.as_integer_ratio())) for x in grid)
    weights = (
        -Fraction(int(value.p), int(value.q)) / prod(y - x for y in grid if y != x)
        for x, value in zip(grid, values, strict=True)
    )
    return tuple((x, a) for x, a in zip(grid, weights, strict=True) if a)
