"""Reading a protocol from a file or from memory. A file's content decides its format."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from certify.certificate.files import read_limited
from certify.errors import CertifyError, InputError
from certify.read.draft.names import listing
from certify.read.formats import mat_file, unsupported
from certify.read.formats.game_file import parse_json, parse_toml
from certify.read.limits import check_text
from certify.read.protocols.document import ProtocolReading, assemble
from certify.read.protocols.variables import nested
from certify.read.syntax.decoding import decode
from certify.read.syntax.numbers import quote

PROTOCOL_SUFFIXES = (".toml", ".json", ".npz", ".mat")

_ZIP = (b"PK\3\4", b"PK\5\6")
_JSON_STARTS = ("{", "//", "/*")  # a comment is not allowed, but the error should speak of JSON
_CERTIFICATE = re.compile(r'"format"\s*+:\s*+"pentipg-certificate')
_KEY = re.compile(
    r"""(?:^|[{,\[])[ \t]*+["']?(levels|verdicts|turns)["']?\s*+[]=:.]""", re.M | re.I
)
_VARIABLE = re.compile("levels|verdicts|turns|alice_measurement|bob_measurement")
# The export of an analysis also holds these.
_BESIDE_THE_PROTOCOL = re.compile("format$|attack_")
_EXPORTED = {"alice_measurement", "bob_measurement"}


def read_protocol(
    path: str | PathLike[str],
    *,
    penalty: Fraction | None = None,
    parameters: Mapping[str, object] | None = None,
) -> ProtocolReading:
    """The quantum protocol in a TOML, JSON, .npz or .mat file.

    Args:
        path: The file.
        penalty: Λ, in place of the file's.
        parameters: Numbers or expressions that replace some of the file's parameters.

    Raises:
        InputError: The file cannot be read, or is past a limit. The message names the place.
    """
    data = read_limited(Path(path))
    return read_protocol_bytes(data, str(path), penalty=penalty, parameters=parameters)


def read_protocol_bytes(
    data: bytes,
    name: str,
    *,
    penalty: Fraction | None = None,
    parameters: Mapping[str, object] | None = None,
) -> ProtocolReading:
    """As `read_protocol`, for the `data` of the file called `name`."""
    try:
        protocol, requirements, notes = assemble(_document(data), penalty, parameters)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    sha256 = hashlib.sha256(data).hexdigest()
    return ProtocolReading(protocol, requirements, tuple(notes), name, sha256)


def read_protocol_values(
    values: Mapping[str, object],
    *,
    penalty: Fraction | None = None,
    parameters: Mapping[str, object] | None = None,
) -> ProtocolReading:
    """As `read_protocol`, for `values` with the keys of a file. Lists may be numpy's arrays."""
    protocol, requirements, notes = assemble(values, penalty, parameters)
    return ProtocolReading(protocol, requirements, tuple(notes), "the protocol", None)


def is_protocol_file(path: str | PathLike[str]) -> bool:
    """As `is_protocol`, for the file at `path`. One that cannot be read is no protocol."""
    try:
        return Path(path).is_file() and is_protocol(read_limited(Path(path)))
    except (InputError, OSError):
        return False


def is_protocol(data: bytes) -> bool:
    """Whether a file's `data` are meant as a quantum protocol, even a faulty one.

    This only looks for the keys: verdicts, together with levels or turns.
    """
    try:
        keys = _keys(data)
    except InputError:
        return False
    return keys >= _EXPORTED or ("verdicts" in keys and bool(keys & {"levels", "turns"}))


def _keys(data: bytes) -> set[str]:
    if data.startswith(_ZIP):
        with _archive(data) as archive:
            return set(_VARIABLE.findall(" ".join(archive.namelist())))
    if mat_file.is_mat(data):
        texts = (variable.decode("latin-1") for variable in mat_file.unpacked(data))
        return {key for text in texts for key in _VARIABLE.findall(text)}
    text = decode(data)
    return set() if _CERTIFICATE.search(text) else set(map(str.lower, _KEY.findall(text)))


def _document(data: bytes) -> object:
    unsupported.refuse_by_signature(data)
    if data.startswith(_ZIP):
        return _npz_document(data)
    if mat_file.is_mat(data):
        return _mat_document(data)
    text = decode(data)
    if not text.strip():
        raise InputError("there is no protocol: the file is empty")
    if _CERTIFICATE.search(text):
        raise InputError(
            "this is a certificate, not a protocol; verify it with `certify check`, "
            "or write its protocol with `certify export --npz`"
        )
    if not _KEY.search(text):
        raise InputError(
            "there is no quantum protocol: it has no levels, verdicts or turns "
            "(for a point game, use `certify prove`)"
        )
    check_text(text)
    return parse_json(text) if text.lstrip().startswith(_JSON_STARTS) else parse_toml(text)


@contextmanager
def _archive(data: bytes) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield archive
    except CertifyError:
        raise
    except Exception as error:  # zipfile, zlib and numpy raise many kinds on a damaged archive
        raise InputError(f"a damaged .npz file: {quote(str(error))}") from None


def _npz_document(data: bytes) -> object:
    # numpy is slow to import.
    from certify.read.formats.numpy_file import array_in, members
    from certify.read.protocols.exported import exported_document

    with _archive(data) as archive:
        if {"format.npy", "dimensions.npy"} <= set(archive.namelist()):
            return exported_document(archive)
    wanted = (each for each in members(data) if not _BESIDE_THE_PROTOCOL.match(each[0]))
    arrays = ((name, array_in(member, quote(name))) for name, member in wanted)
    return nested((name, array[()]) for name, array in arrays)  # [()] unwraps a single value


def _mat_document(data: bytes) -> object:
    data, objects = mat_file.sound_variables(data)
    if objects:
        raise InputError(
            f"{listing(objects)} cannot be read, being MATLAB strings or objects; "
            "write text in single quotes"
        )
    variables: Any = mat_file.run_child(Path(__file__).with_name("mat_structs.py"), data)
    if len(variables) == 1 and isinstance(variables[0][1], dict):  # one struct holds it all
        variables = variables[0][1].items()
    return nested(variables)
