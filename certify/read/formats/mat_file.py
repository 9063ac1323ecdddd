"""MATLAB's .mat files, up to version 7.

scipy's compiled reader trusts the sizes in a file, and a damaged one can crash it. So it runs in
a process of its own, `mat_child.py`, which hands back the numbers as text.
"""

import json
import os
import struct
import subprocess
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from certify.checker import MAX_BYTES
from certify.errors import InputError, Undecided
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt, listing, variable_key
from certify.read.limits import MAX_NAMES, MAX_NUMBERS
from certify.read.syntax.numbers import quote

RESAVE = "in MATLAB or Octave, load it and run save('game.mat', '-v7')"

# From MathWorks' "MAT-File Format". The header ends with the version and the byte order.
_HEADER_BYTES = 128
_VERSION_5 = (b"\0\1IM", b"\1\0MI")
_VERSION_7_3 = (b"\0\2IM", b"\2\0MI")
_MATRIX = 14
_COMPRESSED = 15
# The class of a string, a table, a datetime or any other object, as scipy's source has it.
_OPAQUE_CLASS = 17
_TAG_BYTES = 8
_FLAGS_BYTES = 16
# Version 4's greatest type code, and a length that no variable's name reaches.
_LAST_VERSION_4_TYPE = 1052
_NAME_BYTES = 100
# Far more than the largest file takes, even on a busy machine.
_SECONDS = 120


def is_mat(data: bytes) -> bool:
    """Whether the bytes start as a .mat file of any version does."""
    if _version(data) in (*_VERSION_5, *_VERSION_7_3):
        return True
    if data.startswith((b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file")):
        return True
    # Version 4 has no signature, but starts with five small integers: type, size, flag, name.
    for order in "<>":
        kind, _, _, imaginary, name = struct.unpack_from(f"{order}5I", data[:20].ljust(20, b"\xff"))
        if kind <= _LAST_VERSION_4_TYPE and imaginary < 2 and 1 < name < _NAME_BYTES:
            return True
    return False


def _version(data: bytes) -> bytes:
    return data[_HEADER_BYTES - 4 : _HEADER_BYTES]


def read_mat(data: bytes) -> Draft:
    """The variables of a .mat file. An object among them is passed over, with a note."""
    data, objects = sound_variables(data)
    draft = Draft()
    if objects:
        draft.notes.append(f"MATLAB strings and objects are passed over: {listing(objects)}.")
    fault = "it is a MATLAB string or object; save a matrix of doubles"
    loaded = [(name, None, fault) for name in objects if variable_key(name)]
    variables = []
    for name, value, cause in loaded or run_child(Path(__file__).with_name("mat_child.py"), data):
        if cause and variable_key(name):
            raise InputError(f"{name}: {cause}")
        variables.append((name, Field(value, name if variable_key(name) else quote(name))))
    adopt(draft, variables)
    if objects and not draft.moves:
        raise InputError(
            f"there is no game: {listing(objects)} cannot be read, being MATLAB strings or "
            "objects; save v as a matrix of doubles"
        )
    return draft


def _byte_order(data: bytes) -> str | None:
    """As `struct` writes it. A file of version 4 states none."""
    return {b"IM": "<", b"MI": ">"}.get(_version(data)[2:])


def unpacked(data: bytes) -> Iterator[bytes]:
    """The inflated bytes of each variable. Only versions 5 to 7 have any."""
    order = _byte_order(data)
    if order and _version(data) not in _VERSION_7_3:
        yield from (contents for _, contents in _elements(data, order))


def sound_variables(data: bytes) -> tuple[bytes, list[str]]:
    """The file without its objects, and their names.

    scipy reads no size and no name from an object's header. So `whosmat` fails on one, and
    `loadmat` calls them all "None".
    """
    if data.startswith(b"MATLAB 7.3") or _version(data) in _VERSION_7_3:
        raise InputError(f"a version 7.3 .mat file (HDF5) is not read; {RESAVE}")
    order = _byte_order(data)
    if order is None:
        return data, []
    kept = [data[:_HEADER_BYTES]]
    names = []
    for stored, contents in _elements(data, order):
        name = _object_name(contents, order)
        if name is None:
            kept.append(stored)
        else:
            names.append(name)
    return b"".join(kept), names


def _elements(data: bytes, order: str) -> Iterator[tuple[bytes, bytes]]:
    """Each variable as it is stored and as it is unpacked, inflating no more than the limit."""
    at = _HEADER_BYTES
    room = MAX_BYTES
    count = 0
    while at < len(data):
        kind, size = struct.unpack(f"{order}II", data[at : at + _TAG_BYTES].ljust(_TAG_BYTES))
        stored = data[at : at + _TAG_BYTES + size]
        if len(stored) < _TAG_BYTES + size:
            raise InputError(f"byte {at}: the .mat file is cut short or damaged")
        contents = stored
        if kind == _COMPRESSED:
            try:
                contents = zlib.decompressobj().decompress(stored[_TAG_BYTES:], room + 1)
            except zlib.error:
                raise InputError(f"byte {at}: the .mat file's compressed data is damaged") from None
        room -= len(contents)
        count += 1
        if room < 0:
            raise InputError(f"past the limit of {MAX_BYTES // 2**20} MiB when unpacked")
        if count > MAX_NAMES:
            raise InputError(f"past the limit of {MAX_NAMES:,} variables")
        yield stored, contents
        at += len(stored)


def _object_name(contents: bytes, order: str) -> str | None:
    """The variable's name if it is an object. There the name directly follows the flags."""
    name_at = _TAG_BYTES + _FLAGS_BYTES
    if len(contents) < name_at + _TAG_BYTES:
        return None
    kind, _, _, _, flags, _, name_kind, size = struct.unpack_from(f"{order}8I", contents)
    if kind != _MATRIX or flags & 0xFF != _OPAQUE_CLASS:
        return None
    start = name_at + _TAG_BYTES
    if short_size := name_kind >> 16:  # up to four bytes are packed into the tag itself
        start -= 4
        size = short_size
    return contents[start : start + min(size, _NAME_BYTES)].decode("latin-1")


def run_child(child: Path, data: bytes) -> Any:
    """What a script such as `mat_child.py` makes of the file, in a process of its own."""
    # -P keeps this folder off the child's path, where its modules could hide Python's own.
    command = [sys.executable, "-P", str(child), str(MAX_NUMBERS), str(MAX_NAMES)]
    path = os.pathsep.join(entry for entry in sys.path if entry)
    environment = os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"}
    try:
        run = subprocess.run(
            command, input=data, capture_output=True, timeout=_SECONDS, env=environment, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Undecided(f"the reader of .mat files did not finish: {error}") from None
    ready, _, answer = run.stdout.partition(b"\n")
    if ready.strip() != b"ready":
        last = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise Undecided(f"the reader of .mat files did not start: {last}")
    if run.returncode:
        raise InputError("the .mat file is damaged: scipy's reader crashed on it")
    result = json.loads(answer)
    if isinstance(result, str):
        raise InputError(result)
    return result
