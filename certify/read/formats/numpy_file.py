"""numpy's .npy and .npz files. Sizes are checked before anything is inflated or allocated."""

import io
import math
import warnings
import zipfile
from typing import Any

import numpy
from numpy.lib import format as npy

from certify.checker import MAX_BYTES
from certify.errors import InputError
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt, variable_key
from certify.read.draft.python_objects import Plain
from certify.read.limits import MAX_NAMES, check_count
from certify.read.syntax.numbers import quote

_HEADERS: dict[tuple[int, int], Any] = {
    (1, 0): npy.read_array_header_1_0,
    (2, 0): npy.read_array_header_2_0,
    (3, 0): npy.read_array_header_2_0,  # it differs only in the encoding of field names
}


def read_npy(data: bytes) -> Draft:
    return Draft({"v": Field(Plain()(_array(data, "the array"), "the array"), "the array")})


def read_npz(data: bytes) -> Draft:
    draft, plain, variables = Draft(), Plain(), []
    for name, member in _members(data):
        place = name if variable_key(name) else quote(name)
        try:
            array = _array(member, place)
        except InputError:
            if variable_key(name):
                raise
            array = None  # not needed, and named in a note
        variables.append((name, Field(plain(array, place), place)))
    adopt(draft, variables)
    return draft


def _members(data: bytes) -> list[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            if any(member.filename.startswith("xl/") for member in members):
                raise InputError("a spreadsheet is not read; save the sheet as CSV")
            if not all(member.filename.endswith(".npy") for member in members):
                raise InputError("a zip archive, but not an .npz file of numpy arrays")
            if len(members) > MAX_NAMES:
                raise InputError(f"past the limit of {MAX_NAMES:,} arrays in an archive")
            if sum(member.file_size for member in members) > MAX_BYTES:
                raise InputError(f"past the limit of {MAX_BYTES // 2**20} MiB when unpacked")
            found = []
            for member in members:
                # Only deflate stops at the size asked for, whatever the header claims.
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise InputError("not compressed as numpy.savez_compressed does it")
                with archive.open(member) as file:
                    found.append((member.filename[:-4], file.read(member.file_size + 1)))
            return found
    except InputError:
        raise
    except Exception as error:  # zipfile and zlib raise many kinds on a damaged archive
        raise InputError(f"a damaged .npz file: {quote(str(error))}") from None


def _array(data: bytes, place: str) -> Any:
    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            shape, fortran, dtype = _HEADERS[npy.read_magic(file)](file)
    except Exception:  # the header is a Python literal, and can fail as any such text can
        raise InputError(f"{place}: the .npy header is damaged") from None
    if dtype.hasobject:
        raise InputError(
            f"{place}: it holds pickled objects, which are never loaded; "
            "save floats, or strings such as '1/3'"
        )
    if dtype.kind not in "iufU" or not dtype.itemsize:
        raise InputError(f"{place}: expected real numbers, found the type {dtype.name}")
    if len(shape) > 2 or any(type(side) is not int or side < 0 for side in shape):
        raise InputError(f"{place}: expected a matrix, found the shape {quote(str(shape))}")
    check_count(math.prod(max(side, 1) for side in shape), place)
    body, size = file.read(), math.prod(shape) * dtype.itemsize
    if len(body) != size:
        cause = "the file is cut short" if len(body) < size else "save several arrays as .npz"
        raise InputError(f"{place}: {len(body)} bytes follow a header for {size}; {cause}")
    if dtype.kind == "U" and (numpy.frombuffer(body, f"{dtype.str[0]}u4") > 0x10FFFF).any():
        raise InputError(f"{place}: the strings are damaged")
    return numpy.frombuffer(body, dtype).reshape(shape, order="F" if fortran else "C")
