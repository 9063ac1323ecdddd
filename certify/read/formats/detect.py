"""Which format a file is in. Its content decides; its name only picks among error messages."""

import re
from collections.abc import Callable

from certify.errors import InputError
from certify.read.draft.fields import Draft
from certify.read.formats.game_file import NotThisFormat, read_json, read_toml
from certify.read.formats.latex import is_latex, read_latex
from certify.read.formats.mat_file import RESAVE, read_mat
from certify.read.formats.script import is_script, read_script
from certify.read.formats.table import read_table
from certify.read.limits import check_text
from certify.read.syntax.decoding import decode

_REFUSED = (
    ((b"\x89HDF", b"# Created by Octave", b"Octave-1-"), f"this format is not read; {RESAVE}"),
    ((b"\x80\2", b"\x80\3", b"\x80\4", b"\x80\5"), "a pickle is never loaded; use numpy.savez"),
    ((b"\x1f\x8b",), "the file is compressed with gzip; unpack it first"),
    ((b"\xd0\xcf\x11\xe0",), "a spreadsheet is not read; save the sheet as CSV"),
    ((b"%PDF",), "a PDF is not read; copy the matrix from its LaTeX source"),
    (
        (
            b"(* Content-type: application/vnd.wolfram",
            b"Notebook[",
            b"(*This is a Wolfram Language binary",
        ),
        'a notebook or dump is not read; in Mathematica, run Put[v, "game.m"]',
    ),
)
_OBJECT = re.compile(r"""\s*+\{\s*+(?:["'}]|[A-Za-z_]++\s*+:|//|/\*)""")
_TOML_ONLY = re.compile(r"^[ \t]*+(?:\[\[?[ \t]*+(?:require|blocks)\b|blocks *+=)", re.M | re.I)
_PANDAS_SHAPE = re.compile(r"\[[0-9]++ rows x [0-9]++ columns\]$", re.MULTILINE)
_HEADING = re.compile(r"\s*+((?:[^\W\d]|\ufffd)[^=\[\]{}\n]*+)\n")


def drafts(data: bytes, suffix: str) -> list[Draft | InputError]:
    """One entry for each block of the file."""
    for marks, cause in _REFUSED:
        if data.startswith(marks):
            raise InputError(cause)
    if data.startswith((b"\x93NUMPY", b"PK\3\4", b"PK\5\6")):
        from certify.read.formats import numpy_file  # numpy is slow to import

        return [numpy_file.read_npz(data) if data.startswith(b"PK") else numpy_file.read_npy(data)]
    if _is_mat(data):
        return [read_mat(data)]
    return _text_drafts(decode(data), suffix)


def _is_mat(data: bytes) -> bool:
    if data[124:128] in (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI"):
        return True
    if data.startswith((b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file")):
        return True
    # Version 4 has no signature, but starts with five small integers: type, size, flag, name.
    for order in ("little", "big"):
        kind, _, _, imaginary, name = (
            int.from_bytes(data[at : at + 4], order) for at in range(0, 20, 4)
        )
        if kind < 1053 and imaginary < 2 and 1 < name < 100:
            return True
    return False


def _text_drafts(text: str, suffix: str) -> list[Draft | InputError]:
    if not text.strip():
        raise InputError("there is no game: the file is empty")
    check_text(text)
    text = _PANDAS_SHAPE.sub("", text)
    if _OBJECT.match(text):
        return [read_json(text)]
    heading = _HEADING.match(text)
    if heading and re.match(r"max|penalty|bias|grid|final", heading[1], re.IGNORECASE):
        heading = None  # a key that lacks its "=" is no title
    if heading and _OBJECT.match(text, heading.end()):
        return [_under(heading, read_json)]
    if is_latex(text):
        return read_latex(text)
    try:
        return [read_toml(text)]
    except NotThisFormat as error:
        not_toml = error
    if _TOML_ONLY.search(text):
        if heading is None:
            raise not_toml
        return [_under(heading, read_toml)]
    if suffix != ".toml":
        return read_script(text, strict=False) if is_script(text) else [read_table(text)]
    # A slip in a game file must not turn its unknown keys into harmless variables.
    blocks: list[Draft | InputError]
    try:
        blocks = read_script(text, strict=True) if is_script(text) else [read_table(text)]
    except InputError:
        raise not_toml from None
    if len(blocks) == 1 and isinstance(blocks[0], InputError):
        raise InputError(f"{not_toml}; read as a script, {blocks[0]}")
    return blocks


def _under(heading: re.Match[str], reader: Callable[[str], Draft]) -> Draft:
    """A game file whose first line is a title."""
    lines = heading[0].count("\n")
    draft = reader("\n" * lines + heading.string[heading.end() :])
    draft.skip_text(heading[1], lines)
    return draft
