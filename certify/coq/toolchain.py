"""Find Coq, and compile each file of our library when it is first needed.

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
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from certify.certificate.files import write_atomically
from certify.coq.requires import Module, in_order, read_modules
from certify.errors import InputError, Undecided

NAME = "PenTIPG"
"""The library's logical name."""

_INSTALL = (
    "Install Coq 8.16 or later, or Rocq 9, with Bignums "
    "(on Debian: apt-get install coq libcoq-bignums)"
)
_IN_ROCQ = {"coqc": ["rocq", "compile"], "coqtop": ["rocq", "repl"]}
_SECONDS = 600.0  # for one file of the library, which takes a few


def modules() -> dict[str, Module]:
    """The library's sources, by their names in Coq."""
    here = Path(__file__).resolve().parent
    for folder in here / "library", here.parents[1] / "proofs" / "coq":  # a wheel; a checkout
        if found := read_modules(folder):
            return found
    raise InputError(f"{here / 'library'}: the Coq library is missing; install certify again")


def sources() -> list[Path]:
    """The library's files, each after those that it needs."""
    found = modules()
    return [found[name].path for name in in_order(found, found)]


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


def _digest(*parts: bytes) -> str:
    """A name that changes whenever one of the parts does."""
    digests = b"".join(hashlib.sha256(part).digest() for part in parts)
    return hashlib.sha256(digests).hexdigest()[:20]


@contextmanager
def _turn(path: Path) -> Iterator[None]:
    """Wait while another run compiles the same file."""
    with path.with_suffix(".lock").open("a") as lock:
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _compile(module: Module, folder: Path, kept: Path) -> None:
    """Compile a module against the library in `folder`. The result appears whole or not at all."""
    name = module.path.name
    with tempfile.TemporaryDirectory(prefix="certify-coq-") as scratch:
        Path(scratch, name).write_bytes(module.source)
        arguments = "-Q", str(folder), NAME, "-Q", ".", NAME, name
        result = coqc(Path(scratch), *arguments, seconds=_SECONDS)
        if result.returncode:
            raise Undecided(
                "this Coq cannot build the library, which is known to build with 8.16: "
                f"{complaint(result)}"
            )
        write_atomically(kept, Path(scratch, f"{name}o").read_bytes())


def _provide(module: Module, folder: Path, store: Path, coq: bytes) -> None:
    """Put a compiled module into `folder`, which already holds those that it needs.

    The store names each result by all that went into it. So a change to one source costs only that
    file and those above it, and no stale result is ever used.
    """
    below = [(folder / f"{name}.vo").read_bytes() for name in module.needs]
    kept = store / f"{module.path.stem}-{_digest(coq, module.source, *below)}.vo"
    if not kept.is_file():
        with _turn(kept):
            if not kept.is_file():
                _compile(module, folder, kept)
    compiled = kept.read_bytes()
    target = folder / f"{module.path.stem}.vo"
    if not target.is_file() or target.read_bytes() != compiled:
        write_atomically(target, compiled)


def library(wanted: Iterable[str] | None = None) -> Path:
    """The folder of the compiled library. What is missing from it is compiled now.

    `wanted` names the modules that it must hold, with all that they need. The default is all.
    """
    found = modules()
    order = in_order(found, found if wanted is None else wanted)
    coq = _digest(installation()).encode()
    chosen = os.environ.get("XDG_CACHE_HOME", "")
    base = chosen if os.path.isabs(chosen) else os.path.expanduser("~/.cache")
    cache = Path(base).absolute() / "pentipg-certify"
    # Two releases may share the cache, so each set of sources has a folder of its own.
    everything = (name.encode() + module.source for name, module in found.items())
    folder = cache / f"coq-{_digest(coq, *everything)}"
    store = cache / "compiled"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        store.mkdir(exist_ok=True)
        for name in order:
            _provide(found[name], folder, store, coq)
    except OSError as error:
        raise InputError(
            f"{cache}: the compiled Coq library cannot be kept here: {error.strerror}. "
            "Set XDG_CACHE_HOME to a folder that can be written"
        ) from None
    return folder
