"""Reading within the size limit, and writing so that no partial file is ever left."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from certify.checker import MAX_BYTES
from certify.errors import InputError

LFS_SIGNATURE = b"version https://git-lfs.github.com/spec/"
LFS_ADVICE = "this is a Git LFS pointer, and not the file itself; fetch that with `git lfs pull`"


def read_limited(path: Path) -> bytes:
    """A file's bytes. One past the limit is refused before it is read."""
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > MAX_BYTES
            data = b"" if too_large else file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if too_large or len(data) > MAX_BYTES:
        raise InputError(f"{path}: past the limit of {MAX_BYTES // 2**20} MiB for a file")
    return data


def refuse_overwrite(path: Path, inputs: Iterable[Path]) -> None:
    """Raise if `path` is one of the inputs, under any name."""
    if os.path.exists(path):
        for other in inputs:
            if os.path.exists(other) and path.samefile(other):
                raise InputError(f"{path}: the output would overwrite the input {other}")


def file_path(name: str | os.PathLike[str]) -> Path:
    """The path of a file to write. `Path` would drop the slash that marks a folder."""
    if not os.path.basename(name):
        raise InputError(f"{os.fspath(name)!r} names a folder; give the name of a file in it")
    return Path(name)


def write_atomically(name: str | os.PathLike[str], data: bytes) -> None:
    """Replace the file in one step, making its folder if need be. A link is written through.

    A file that is replaced keeps its permissions.
    """
    path = file_path(name)
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch = target.with_name(f".certify-{os.urandom(6).hex()}.tmp")
        try:
            with scratch.open("xb") as file:
                if target.exists():
                    shutil.copymode(target, scratch)  # before the data, which may be private
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
