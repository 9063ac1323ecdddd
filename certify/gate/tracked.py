"""For a pre-commit hook: leave out the files that git does not track, as a fresh clone would."""

import os
import subprocess
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from certify.certificate.files import read_limited
from certify.errors import InputError, Refuted
from certify.gate.source import Source
from certify.gate.verdict import GameKey, Verdict


def tracked_files() -> set[str]:
    """The absolute path of each file in the index of the repository that we are in."""
    command = ["git", "ls-files", "-z", "--cached", "--recurse-submodules", "--", ":/"]
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL)
    except OSError as error:
        raise InputError(f"--tracked: git cannot be run: {error.strerror}") from None
    if done.returncode:
        raise InputError(f"--tracked: {done.stderr.decode(errors='replace').strip()}")
    return {os.path.realpath(os.fsdecode(name)) for name in done.stdout.split(b"\0") if name}


def is_tracked(path: Path, tracked: Collection[str]) -> bool:
    """What is no file at all counts as tracked, so that it gets its own failing verdict."""
    return not os.path.isfile(path) or os.path.realpath(path) in tracked


def forgotten(
    untracked: Sequence[Path], sources: Sequence[Source], certified: Collection[GameKey]
) -> Iterator[Verdict]:
    """A failing verdict for each untracked certificate of a tracked game that has no other."""
    done = {sha256 for sha256, _ in certified}
    for path in untracked:
        data = read_limited(path)
        for source in sources:
            if source.sha256 not in done and any(each.encode() in data for each in source.hashes):
                cause = f"it certifies {source.path}, but git does not track it; `git add` it"
                yield Verdict(path).fail(Refuted(cause))
