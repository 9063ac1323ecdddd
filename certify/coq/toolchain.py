"""Find Coq, and compile our library once for each user, set of sources and version of Coq.

From version 9 Coq is called Rocq. Its one program, `rocq`, has the old ones as subcommands that
take the same arguments, and `coqc` comes only with a compatibility package.
"""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from certify.errors import InputError, Undecided

NAME = "PenTIPG"
"""The library's logical name."""

_INSTALL = (
    "Install Coq 8.16 or later, or Rocq 9, with Bignums "
    "(on Debian: apt-get install coq libcoq-bignums)"
)
_IN_ROCQ = {"coqc": ["rocq", "compile"], "coqtop": ["rocq", "repl"]}
_SECONDS = 600.0  # for one file of the library, which takes a few


def sources() -> list[Path]:
    """The library's files, each after those that it needs."""
    here = Path(__file__).resolve().parent
    for folder in here / "library", here.parents[1] / "proofs" / "coq":  # a wheel; a checkout
        if (project := folder / "_CoqProject").is_file():
            return [folder / name for name in project.read_text().split() if name.endswith(".v")]
    raise InputError(f"{here / 'library'}: the Coq library is missing; install certify again")


def command(old_name: Literal["coqc", "coqtop"]) -> list[str]:
    """The words that start this program of Coq's here. `coqc` is preferred where both exist."""
    if shutil.which("coqc") is None and shutil.which("rocq") is not None:
        return _IN_ROCQ[old_name]
    return [old_name]


def coqc(folder: Path, *arguments: str, seconds: float) -> subprocess.CompletedProcess[str]:
    """Run the compiler in `folder`, without the user's start-up file."""
    return _run(folder, [*command("coqc"), "-q", "-noglob", *arguments], seconds)


def _run(folder: Path, words: list[str], seconds: float) -> subprocess.CompletedProcess[str]:
    program = shutil.which(words[0])
    if program is None:
        raise InputError(f"Coq is not installed: there is no coqc or rocq on the PATH. {_INSTALL}")
    try:
        return subprocess.run(
            [os.path.abspath(program), *words[1:]],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        raise Undecided(f"Coq did not finish in {seconds:g} s") from None
    except OSError as error:
        raise InputError(f"{program}: cannot be run: {error.strerror}. {_INSTALL}") from None


def complaint(result: subprocess.CompletedProcess[str]) -> str:
    """Why the compiler stopped, on one short line."""
    message = " ".join(result.stderr[max(result.stderr.rfind('File "'), 0) :].split())
    return message[:400] or f"it exited with status {result.returncode}"


def installation() -> bytes:
    """What a compiled library depends on: Coq's version, and Bignums as compiled.

    Raises `InputError` if either is missing.
    """
    with tempfile.TemporaryDirectory(prefix="certify-coq-") as scratch:
        folder = Path(scratch)
        version = _run(folder, [command("coqc")[0], "--version"], _SECONDS)
        if version.returncode:
            raise InputError(f"Coq does not start: {complaint(version)}. {_INSTALL}")
        (folder / "Probe.v").write_text("Locate Library Bignums.BigQ.BigQ.\n")
        answer = coqc(folder, "-noinit", "Probe.v", seconds=_SECONDS).stdout
    # Coq 8.16 says "is bound to file", and 8.20 "has been loaded from file".
    found = re.search(r"\s(?:to|from)\s+file\s+(.+\.vo)", answer)
    if found is None or not Path(found[1]).is_file():
        raise InputError(f"Coq is installed, but its Bignums library is not. {_INSTALL}")
    return version.stdout.encode() + Path(found[1]).read_bytes()


@contextmanager
def _turn(cache: Path) -> Iterator[None]:
    """Wait for any other build. This only saves work: the final rename keeps builds apart."""
    with (cache / "lock").open("a") as lock:
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _build(files: dict[str, bytes], folder: Path) -> None:
    """Write the sources into a new folder, and compile them there in order."""
    folder.mkdir()
    for name, data in files.items():
        (folder / name).write_bytes(data)
        result = coqc(folder, "-Q", ".", NAME, name, seconds=_SECONDS)
        if result.returncode:
            raise Undecided(
                "this Coq cannot build the library, which is known to build with 8.16 and 8.20: "
                f"{complaint(result)}"
            )


def library() -> Path:
    """The folder of the compiled library, which is built now if need be."""
    files = {path.name: path.read_bytes() for path in sources()}
    key = hashlib.sha256(repr(files).encode() + installation()).hexdigest()[:20]
    chosen = os.environ.get("XDG_CACHE_HOME", "")
    base = chosen if os.path.isabs(chosen) else os.path.expanduser("~/.cache")
    cache = Path(base).absolute() / "pentipg-certify"
    target = cache / f"coq-{key}"

    def complete() -> bool:
        return all((target / f"{name}o").is_file() for name in files)

    try:
        if not complete():
            cache.mkdir(parents=True, exist_ok=True)
            with _turn(cache), tempfile.TemporaryDirectory(prefix="build-", dir=cache) as scratch:
                if not complete():
                    _build(files, Path(scratch, "library"))
                if not complete():
                    shutil.rmtree(target, ignore_errors=True)  # what a cache cleaner left of it
                    Path(scratch, "library").rename(target)
    except OSError as error:
        raise InputError(
            f"{cache}: the compiled Coq library cannot be kept here: {error.strerror}. "
            "Set XDG_CACHE_HOME to a folder that can be written"
        ) from None
    return target
