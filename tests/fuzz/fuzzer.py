"""Fuzz the readers, `certify prove` and the checker. The same seed gives the same inputs.

    python tests/fuzz/fuzzer.py --seconds 600 --seed 1

A finding is an exception, an internal error, an unprintable message, a line wrongly accepted, or
an input that takes too long. Each is saved, and the exit code is 1.
"""

import argparse
import contextlib
import itertools
import os
import signal
import sys
import traceback
from collections import Counter
from pathlib import Path
from random import Random

sys.path.append(str(Path(__file__).parent.parent))  # for the oracle, when this runs as a script

from fuzz_targets import TARGETS

HANG = 20  # seconds of CPU for one input


class Hang(BaseException):
    """Not an Exception, so that the code under test cannot turn it into a verdict."""


@contextlib.contextmanager
def watchdog(seconds):
    def expire(*_):
        raise Hang(f"over {seconds} s of CPU")

    if not hasattr(signal, "setitimer"):  # Windows
        yield
        return
    previous = signal.signal(signal.SIGPROF, expire)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


def case(name, seed, index):
    return TARGETS[name].make(Random(f"{name} {seed} {index}"))


def outcome(name, data, hang=HANG):
    with watchdog(hang):
        return TARGETS[name].judge(data)


def cpu_time():
    """Of this process and its children: a .mat file is read in one."""
    return sum(os.times()[:4])


def fuzz(name, options):
    outcomes, until = Counter(), cpu_time() + options.seconds / len(options.targets)
    for index in itertools.count():
        if cpu_time() > until:
            return outcomes
        data = case(name, options.seed, index)
        try:
            outcomes[outcome(name, data, options.hang)] += 1
        except (Exception, Hang):
            outcomes["FINDINGS"] += 1
            path = options.out / f"{name}-{options.seed}-{index}"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
            print(f"{path}:\n{traceback.format_exc(limit=-3)}", flush=True)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--seconds", type=float, default=600, help="of CPU, over all targets")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--targets", nargs="+", choices=TARGETS, default=list(TARGETS))
    parser.add_argument("--hang", type=float, default=HANG, help="seconds of CPU for one input")
    parser.add_argument("--out", type=Path, default=Path("build/fuzz"), help="for the findings")
    options, findings = parser.parse_args(arguments), 0
    for name in options.targets:
        outcomes = fuzz(name, options)
        findings += outcomes["FINDINGS"]
        counts = ", ".join(f"{count} {word}" for word, count in sorted(outcomes.items()))
        print(f"{name}: {outcomes.total()} inputs: {counts}", flush=True)
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
