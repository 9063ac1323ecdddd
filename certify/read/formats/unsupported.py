"""Formats that are not read. Each is named, with the way to save the game instead."""

import re

from certify.certificate.files import LFS_ADVICE, LFS_SIGNATURE
from certify.errors import InputError
from certify.read.formats.mat_file import RESAVE

_SIGNATURES = (
    ((LFS_SIGNATURE,), LFS_ADVICE),
    ((b"\x89HDF", b"# Created by Octave", b"Octave-1-"), f"this format is not read; {RESAVE}"),
    ((b"\x80\2", b"\x80\3", b"\x80\4", b"\x80\5"), "a pickle is never loaded; use numpy.savez"),
    ((b"\x1f\x8b",), "the file is compressed with gzip; unpack it first"),
    ((b"\xd0\xcf\x11\xe0",), "a spreadsheet is not read; save the sheet as CSV"),
    ((b"%PDF",), "a PDF is not read; copy the matrix from its LaTeX source"),
    ((b"PAR1", b"ARROW1"), 'Parquet and Arrow are not read; in pandas, run df.to_csv("game.csv")'),
    (
        (b"HDF5-based Julia Data Format",),
        'a JLD2 file is not read; in Julia, run writedlm("game.txt", v)',
    ),
    (
        (b"%%MatrixMarket",),
        "a Matrix Market file is not read; in Python, run "
        'numpy.save("game.npy", scipy.sparse.coo_array(scipy.io.mmread("game.mtx")).toarray())',
    ),
    (
        (
            b"(* Content-type: application/vnd.wolfram",
            b"Notebook[",
            b"(*This is a Wolfram Language binary",
        ),
        'a notebook or dump is not read; in Mathematica, run Put[v, "game.m"]',
    ),
)
_NOTEBOOK = re.compile(r'\s*+\{\s*+"(?:cells"\s*+:\s*+\[|nbformat")')
# A dash and a space open an item of YAML's lists. In no other format do they open a row.
_YAML_LIST = re.compile(r"^\w++:[ \t]*+\n[ \t]*+- |^[ \t]*+- - |\A(?:---\n)?- \[", re.MULTILINE)


def refuse_by_signature(data: bytes) -> None:
    """Raise `InputError` if the first bytes are those of a format that is not read."""
    for signatures, cause in _SIGNATURES:
        if data.startswith(signatures):
            raise InputError(cause)


def refuse_by_text(text: str) -> None:
    """Raise `InputError` for a Jupyter notebook or for YAML."""
    if _NOTEBOOK.match(text):
        raise InputError(
            "a Jupyter notebook is not read, since what it prints is rounded; in the notebook, "
            'run numpy.savez("game.npz", v=v, grid=grid)'
        )
    if "- " in text and _YAML_LIST.search(text):
        raise InputError(
            "YAML is not read; in Python, run "
            'json.dump(yaml.safe_load(open("game.yaml")), open("game.json", "w"))'
        )
