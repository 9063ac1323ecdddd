"""Find the files to judge, and name the certificates that come of them."""

import glob
import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from pathlib import Path

from certify.certificate.files import read_limited
from certify.checker import MAX_BYTES
from certify.errors import InputError

STDIN = Path("-")
CERTIFICATE_SUFFIX = ".cert.json"
_EXPAND_WILDCARDS = sys.platform == "win32"

# Any version of the format, so that a certificate from a later release is never taken for a game.
_CERTIFICATE_FORMAT = re.compile(rb'"format"\s*:\s*"pentipg-certificate\\?/')


def certificate_files(paths: Iterable[Path]) -> dict[Path, Path]:
    """Each file, with its path inside the folder that it was found in."""
    return _collect(paths, lambda path: path.suffix.lower() == ".json")


def game_files(paths: Iterable[Path]) -> dict[Path, Path]:
    """Like `certificate_files`. Certificates that lie among the games are passed over."""
    from certify.read import GAME_SUFFIXES

    return _collect(paths, lambda p: p.suffix.lower() in GAME_SUFFIXES and not is_certificate(p))


def passed_over(paths: Iterable[Path], collected: Collection[Path]) -> list[Path]:
    """The files in the folders among `paths` that were left out for the endings of their names."""
    folders = [path for path in _expanded(paths) if os.path.isdir(path)]
    files = dict.fromkeys(file for folder in folders for file in _walk(folder))
    taken = set(collected)
    return [file for file in files if file not in taken and not is_certificate(file)]


def contents(path: Path, kind: str) -> bytes:
    """The bytes of a file that was collected."""
    if path == STDIN:
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    if os.path.isdir(path):
        raise InputError(f"{path}: the folder holds no {kind} to judge")
    return read_limited(path)


def has_certificate_format(data: bytes) -> bool:
    """Whether these bytes call themselves a certificate. It says nothing of whether they hold."""
    return data.lstrip().startswith(b"{") and _CERTIFICATE_FORMAT.search(data) is not None


def is_certificate(path: Path) -> bool:
    """Whether this is a .json file that calls itself a certificate."""
    if path.suffix.lower() != ".json" or not os.path.isfile(path):
        return False
    try:
        return has_certificate_format(read_limited(path))
    except InputError:
        return False  # judging it will say why it cannot be read


def _collect(paths: Iterable[Path], wanted: Callable[[Path], bool]) -> dict[Path, Path]:
    """A folder with nothing to judge is kept as it is, so that it gets a failing verdict."""
    found: dict[Path, Path] = {}
    for path in _expanded(paths):
        inside = [file for file in _walk(path) if wanted(file)] if os.path.isdir(path) else []
        for file in inside or [path]:
            found.setdefault(file, file.relative_to(path) if inside else Path(path.name))
    return found


def _expanded(paths: Iterable[Path]) -> Iterator[Path]:
    """The paths, with * and ? expanded on Windows, whose shells leave that to each program.

    No name there may hold either sign, though it may hold a bracket. A pattern that matches
    nothing is kept, so that it gets a failing verdict.
    """
    for path in paths:
        matches = []
        if _EXPAND_WILDCARDS and {"*", "?"} & set(str(path)):
            matches = sorted(glob.glob(str(path).replace("[", "[[]")))
        yield from map(Path, matches) if matches else [path]


def _walk(root: Path) -> list[Path]:
    """Every file below, in order, through links but past hidden names."""

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be listed: {error.strerror}")

    files = []
    seen = set()
    for folder, folders, names in os.walk(root, onerror=refuse, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        files += [Path(folder, name) for name in sorted(names) if not name.startswith(".")]
    return [file for file in files if file.is_file() or not file.exists()]


def output_stems(files: dict[Path, Path]) -> dict[Path, Path]:
    """A different relative path for each file's certificate: the shortest that tells them apart."""

    def choices(index: int, file: Path) -> Sequence[Path]:
        if file == STDIN:
            inner = Path("stdin")
        elif file.name:
            inner = files[file]
        else:
            inner = Path("folder")
        without_ending = inner.parent / inner.stem
        with_folder = Path(file.absolute().parent.name.lstrip("."), inner)
        numbered = Path(f"{inner}.{index}")
        return without_ending, inner, with_folder, numbered

    # Names are compared in lower case, as on the file systems of Windows and macOS.
    options = {file: choices(index, file) for index, file in enumerate(files, 1)}
    uses = Counter(str(stem).lower() for stems in options.values() for stem in set(stems))
    return {
        file: next((stem for stem in stems if uses[str(stem).lower()] == 1), stems[-1])
        for file, stems in options.items()
    }
