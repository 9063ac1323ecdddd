"""A certificate's claims as a LaTeX theorem to cite. It needs no package.

Each kind of claim words its own sentence, in `certificate/claims/`.
"""

import hashlib
import os
import re
import shlex
from pathlib import Path

from certify.certificate import Certificate
from certify.certificate.claims import KINDS, tex
from certify.certificate.files import read_limited
from certify.errors import InputError
from certify.present.latex_text import latex_text

_OPENING = "% Written by certify export --statement, which replaces it unless it is edited: "
_CHECKSUM_LETTERS = 12
_BREAK_AFTER = 8  # letters of a hash or of a file's name
_DEFINE = r"\ifcsname theorem\endcsname\else\newtheorem{theorem}{Theorem}\fi"


def write_statement(certificate: Certificate, name: str) -> str:
    """The text of the file, for `\\input`. `name` is that of the certificate's file."""
    sentences = [
        KINDS[section].statement(certificate.document[section], certificate.figures)
        for section in certificate.claims
    ]
    if len(sentences) > 1:
        sentences = [r"\begin{enumerate}", *(rf"\item {s}" for s in sentences), r"\end{enumerate}"]
    # The step from a bound on moves to one on messages is Coq's alone.
    check = "certify check --coq" if "steps_at_least" in certificate.figures else "certify check"
    argument = shlex.quote(f"./{name}" if name.startswith("-") else name)
    lines = [
        _DEFINE,
        r"\begin{theorem}\raggedright",
        "In weak coin flipping with the cheat penalty",
        rf"$\Lambda = {tex.exact(certificate.penalty)}$, and with the definitions of",
        "arXiv:2510.03218v1, the following holds.",
        *sentences,
        r"\end{theorem}",
        r"\begin{flushleft}",
        r"\textit{Proof.} The certificate with the SHA-256 hash",
        _typed(hashlib.sha256(certificate.data).hexdigest()),
        f"is checked in exact arithmetic by {_typed(check)} {_typed(argument)}.",
        r"\end{flushleft}",
    ]
    body = "\n".join(lines) + "\n"
    return f"{_first_line(body.encode())}\n{body}"


def is_unedited_statement(path: Path) -> bool:
    """Whether the file is byte for byte an earlier statement, so that no one's work is in it."""
    try:
        first, _, body = read_limited(path).partition(b"\n") if os.path.isfile(path) else (b"",) * 3
    except InputError:
        return False
    return first == _first_line(body).encode()


def _first_line(body: bytes) -> str:
    return _OPENING + hashlib.sha256(body).hexdigest()[:_CHECKSUM_LETTERS]


def _typed(text: str) -> str:
    """In typewriter type, with places to break, and with no two hyphens joined into a dash."""
    pieces = re.findall(rf"(?s).{{1,{_BREAK_AFTER}}}" if " " not in text else r"(?s).+", text)
    escaped = (latex_text(piece).replace("--", "-{}-") for piece in pieces)
    return r"\texttt{" + r"\allowbreak{}".join(escaped) + "}"
