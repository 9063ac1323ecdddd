"""numpy's .npy and .npz files, and the .npz of a sparse matrix of scipy.

Sizes are checked before anything is inflated or allocated.
"""

import io
import math
import re
import warnings
import zipfile
from typing import Any

import numpy
from numpy.lib import format as npy

from certify.checker import MAX_BYTES
from certify.errors import InputError
from certify.read.draft.fields import FAILED_SOLVE, Draft, Field
from certify.read.draft.names import adopt, variable_key
from certify.read.draft.python_objects import NestedLists
from certify.read.limits import MAX_NAMES, check_count
from certify.read.syntax.numbers import quote

HEADERS: dict[tuple[int, int], Any] = {
    (1, 0): npy.read_array_header_1_0,
    (2, 0): npy.read_array_header_2_0,
    (3, 0): npy.read_array_header_2_0,  # it differs only in the encoding of field names
}
_SPARSE_MEMBERS = {"format", "shape", "data"}
# The end of the pickle of an array whose one entry is None, in the protocols that numpy uses.
_PICKLED_NONE = re.compile(rb"\](?:\x94|q.)Nat(?:\x94|q.)b\.\Z", re.DOTALL)
_LAST_CODE_POINT = 0x10FFFF


def read_npy(data: bytes) -> Draft:
    """The one array of a .npy file, as v."""
    return _bare_matrix(array_in(data, "the array"))


def _bare_matrix(array: Any) -> Draft:
    return Draft({"v": Field(NestedLists().convert(array, "the array"), "the array")})


def read_npz(data: bytes) -> Draft:
    """The arrays of an .npz file, as the variables of a workspace."""
    stored = members(data)
    if {name for name, _ in stored} > _SPARSE_MEMBERS:
        return _bare_matrix(_sparse_matrix(dict(stored)))
    lists = NestedLists()
    variables = []
    for name, member in stored:
        place = name if variable_key(name) else quote(name)
        try:
            array = array_in(member, place)
        except InputError:
            if variable_key(name):
                raise
            array = None  # not needed, and named in a note
        variables.append((name, Field(lists.convert(array, place), place)))
    draft = Draft()
    adopt(draft, variables)
    return draft


def _sparse_matrix(members: dict[str, bytes]) -> Any:
    """The matrix that `scipy.sparse.save_npz` wrote. `load_npz` would trust its indices."""
    from scipy import sparse

    arrays = {name: array_in(data, quote(name), "iufcSUb") for name, data in members.items()}
    try:
        layout = arrays["format"].astype(str).item()
        height, width = map(int, arrays["shape"])
        check_count(max(height, 1) * max(width, 1), "the sparse matrix")
        if layout == "coo":
            rows, columns = arrays.get("coords", (arrays.get("row"), arrays.get("col")))
            return sparse.coo_array((arrays["data"], (rows, columns)), (height, width)).toarray()
        if layout not in ("csr", "csc"):
            raise InputError(f"the sparse layout {quote(layout)} is not read; save matrix.tocsr()")
        build = sparse.csr_array if layout == "csr" else sparse.csc_array
        matrix = build((arrays["data"], arrays["indices"], arrays["indptr"]), (height, width))
        matrix.check_format()
        if (numpy.diff(matrix.indptr) < 0).any():  # scipy skips this check if nothing is stored
            raise ValueError("its pointers decrease")
        return matrix.toarray()
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise InputError(f"a damaged sparse matrix: {quote(str(error))}") from None


def members(data: bytes) -> list[tuple[str, bytes]]:
    """The name and the bytes of each array in the archive."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_members(archive.infolist())
            found = []
            for member in archive.infolist():
                with archive.open(member) as file:
                    name = member.filename.removesuffix(".npy")
                    found.append((name, file.read(member.file_size + 1)))
            return found
    except InputError:
        raise
    except Exception as error:  # zipfile and zlib raise many kinds on a damaged archive
        raise InputError(f"a damaged .npz file: {quote(str(error))}") from None


def _check_members(members: list[zipfile.ZipInfo]) -> None:
    if any(member.filename.startswith(("xl/", "content.xml")) for member in members):
        raise InputError("a spreadsheet is not read; save the sheet as CSV")
    if any(member.filename.endswith("/data.pkl") for member in members):
        raise InputError('a PyTorch file is never loaded; run numpy.save("game.npy", v.numpy())')
    if not all(member.filename.endswith(".npy") for member in members):
        raise InputError("a zip archive, but not an .npz file of numpy arrays")
    if len(members) > MAX_NAMES:
        raise InputError(f"past the limit of {MAX_NAMES:,} arrays in an archive")
    if sum(member.file_size for member in members) > MAX_BYTES:
        raise InputError(f"past the limit of {MAX_BYTES // 2**20} MiB when unpacked")
    # Only deflate stops at the size asked for, whatever the header claims.
    if {member.compress_type for member in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError("not compressed as numpy.savez_compressed does it")


def array_in(data: bytes, place: str, kinds: str = "iufcU") -> Any:
    """The array in the bytes of a .npy file. `kinds` are numpy's letters for the allowed types."""
    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            shape, fortran, dtype = HEADERS[npy.read_magic(file)](file)
    except Exception:  # the header is a Python literal, and can fail as any such text can
        raise InputError(f"{place}: the .npy header is damaged") from None
    if dtype.hasobject and not shape and _PICKLED_NONE.search(data[-20:]):
        raise InputError(f"{place}: {FAILED_SOLVE}")
    if dtype.hasobject:
        raise InputError(
            f"{place}: it holds pickled objects, which are never loaded; "
            "save floats, or strings such as '1/3'"
        )
    if dtype.kind not in kinds or not dtype.itemsize:
        raise InputError(f"{place}: expected real numbers, found the type {dtype.name}")
    if len(shape) > 2 or any(type(side) is not int or side < 0 for side in shape):
        raise InputError(f"{place}: expected a matrix, found the shape {quote(str(shape))}")
    check_count(math.prod(max(side, 1) for side in shape), place)
    body = file.read()
    size = math.prod(shape) * dtype.itemsize
    if len(body) != size:
        cause = "the file is cut short" if len(body) < size else "save several arrays as .npz"
        raise InputError(f"{place}: {len(body)} bytes follow a header for {size}; {cause}")
    if dtype.kind == "U":
        code_points = numpy.frombuffer(body, f"{dtype.str[0]}u4")
        if (code_points > _LAST_CODE_POINT).any():
            raise InputError(f"{place}: the strings are damaged")
    return numpy.frombuffer(body, dtype).reshape(shape, order="F" if fortran else "C")
