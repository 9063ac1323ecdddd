"""Where an output goes, and whether it may replace the file that is already in its place.

A certificate or a report can be made again, but a game file may be someone's only copy. So no
output replaces a game file, and only a certificate replaces a certificate.
"""

import os
from collections.abc import Iterable
from pathlib import Path

from certify.certificate.files import read_limited, refuse_overwrite, write_atomically
from certify.errors import InputError
from certify.gate.collect import CERTIFICATE_SUFFIX, STDIN, has_certificate_format

Marker = bytes | tuple[bytes, ...]
"""How an earlier output of some command begins, or the ways in which one may."""


def names_folder(output: str | Path) -> bool:
    """Whether an output option names a folder: one that exists, or any name that ends in a slash.

    Such options arrive as text, because `Path` drops the slash.
    """
    return os.path.basename(output) in ("", ".", "..") or os.path.isdir(output)


def destination(
    output: str | Path | None,
    stem: str,
    suffix: str = CERTIFICATE_SUFFIX,
    inputs: Iterable[Path] = (),
) -> Path:
    """Where one file goes: to -o, into the folder that -o names, or else into the current one.

    In a folder its name is `stem` and `suffix`. Call this before any long work, since it refuses at
    once a place where a certificate could not be saved.
    """
    if output is None or names_folder(output):
        path = Path(output or "", f"{stem}{suffix}")
    else:
        path = Path(output)
    refuse_bad_place(path, inputs)
    if suffix == CERTIFICATE_SUFFIX:
        refuse_loss(path)
    return path


def refuse_bad_place(path: Path, inputs: Iterable[Path]) -> None:
    if path == STDIN:
        raise InputError("-o: give a file; standard output holds the verdict")
    for folder in path.parents:
        if os.path.exists(folder) and not os.path.isdir(folder):
            raise InputError(f"{path}: cannot be written: {folder} is a file, not a folder")
    refuse_overwrite(path, (Path("/dev/stdin") if other == STDIN else other for other in inputs))


def save(
    path: Path, data: bytes, inputs: Iterable[Path] = (), marker: Marker | None = None
) -> None:
    """Write atomically, and never over an input, a game file or, but for another, a certificate.

    A file that begins with `marker` is an earlier output of this kind, so it may be replaced even
    if its name ends like a game's.
    """
    refuse_bad_place(path, inputs)
    refuse_loss(path, data, marker)
    write_atomically(path, data)


def refuse_loss(path: Path, data: bytes | None = None, marker: Marker | None = None) -> None:
    """Raise `InputError` if writing `data` to `path` would destroy a file of another kind.

    `data` is None for a certificate that is yet to be made. A file that begins with `marker` is an
    earlier output of the same command, and may be replaced whatever its name.
    """
    if not os.path.isfile(path) or not os.path.getsize(path):
        return
    try:
        old = read_limited(path)
    except InputError:
        old = b""  # it is too large or closed to us, so its name must decide
    if old == data or (marker and old.startswith(marker)):
        return
    if has_certificate_format(old) or path.name.lower().endswith(CERTIFICATE_SUFFIX):
        if data is None or has_certificate_format(data):
            return
        kind = "a certificate"
    elif _may_be_a_game(path, old):
        kind = "what may be a game file"
    else:
        return
    raise InputError(
        f"{path}: the output would overwrite {kind}; choose another name, or delete the file first"
    )


def _may_be_a_game(path: Path, data: bytes) -> bool:
    """The ending counts by itself, since a game with a slip or without its penalty is not read."""
    from certify.read import GAME_SUFFIXES, read_bytes

    suffix = Path(os.path.realpath(path)).suffix.lower()
    if suffix == ".json":
        if data.lstrip().startswith((b"{", b"[")):
            return True
    elif suffix in GAME_SUFFIXES:
        return True
    try:
        entries = read_bytes(data, str(path))
    except InputError:
        return False
    return any(not isinstance(entry, InputError) for entry in entries)
