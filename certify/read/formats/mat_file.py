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
from pathlib import Path

from certify.checker import MAX_BYTES
from certify.errors import InputError, Undecided
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt, variable_key
from certify.read.limits import MAX_NAMES, MAX_NUMBERS
from certify.read.syntax.numbers import quote

RESAVE = "in MATLAB or Octave, load it and run save('game.mat', '-v7')"
_COMPRESSED = 15
_SECONDS = 120


def read_mat(data: bytes) -> Draft:
    if data.startswith(b"MATLAB 7.3") or data[124:128] in (b"\0\2IM", b"\2\0MI"):
        raise InputError(f"a version 7.3 .mat file (HDF5) is not read; {RESAVE}")
    if data[126:128] in (b"IM", b"MI"):
        _check_sizes(data)
    draft, variables = Draft(), []
    for name, value, fault in _load(data):
        if fault and variable_key(name):
            raise InputError(f"{name}: {fault}")
        variables.append((name, Field(value, name if variable_key(name) else quote(name))))
    adopt(draft, variables)
    return draft


def _check_sizes(data: bytes) -> None:
    """Walk the variables of a version 5 to 7 file, inflating no more than the limit."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    at, room, count = 128, MAX_BYTES, 0
    while at + tag.size <= len(data):
        kind, size = tag.unpack_from(data, at)
        body, count = data[at + tag.size : at + tag.size + size], count + 1
        if len(body) < size:
            raise InputError(f"byte {at}: the .mat file is cut short or damaged")
        try:
            room -= len(
                zlib.decompressobj().decompress(body, room + 1) if kind == _COMPRESSED else body
            )
        except zlib.error:
            raise InputError(f"byte {at}: the .mat file's compressed data is damaged") from None
        if room < 0:
            raise InputError(f"past the limit of {MAX_BYTES // 2**20} MiB when unpacked")
        if count > MAX_NAMES:
            raise InputError(f"past the limit of {MAX_NAMES:,} variables")
        at += tag.size + size


def _load(data: bytes) -> list[tuple[str, object, str | None]]:
    """Each variable's name, its numbers, and why it has none if so."""
    child = Path(__file__).with_name("mat_child.py")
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
    return [(name, value, fault) for name, value, fault in result]
