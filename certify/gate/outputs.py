"""Decide whether an output may replace the file that is already in its place.

A certificate or a report can be made again, but a game file may be someone's only copy. So no
output replaces a game file, and only a certificate replaces a certificate.
"""

import os
from pathlib import Path

from certify.certificate.files import read_limited
from certify.errors import InputError
from certify.gate.collect import CERTIFICATE_SUFFIX, has_certificate_format


def refuse_loss(path: Path, data: bytes | None = None, marker: bytes | None = None) -> None:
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
