"""Which format holds what, and the reading back that guards every export."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from certify.certificate import Certificate
from certify.certificate.files import read_limited
from certify.errors import InputError, Undecided
from certify.model import Game, Protocol
from certify.present.exports.csv_file import write_csv
from certify.present.exports.latex_file import VERSION_0_1, write_latex
from certify.present.exports.latex_frames import distinct_frames, write_frames
from certify.present.exports.toml_file import write_toml


@dataclass(frozen=True)
class Format:
    """One kind of file."""

    suffix: str
    write_game: Callable[[Game], str]
    write_protocol: Callable[[Protocol], str] | None = None
    write_as_before: Callable[[Game], str] | None = None
    """How an earlier version wrote a game, so that its exports can still be replaced."""


FORMATS = {
    "toml": Format(".toml", write_toml, write_toml),
    "csv": Format(".csv", write_csv),
    "latex": Format(".tex", write_latex, write_frames, partial(write_latex, layout=VERSION_0_1)),
}


def subject_of(
    certificate: Certificate | Game | Protocol, *, protocol: bool = False
) -> Game | Protocol:
    """The certificate's game, or its protocol if it has no game or `protocol` asks for that."""
    if not isinstance(certificate, Certificate):
        return certificate
    subject = certificate.protocol if protocol else certificate.game or certificate.protocol
    if subject is None:
        held = " and the ".join(name.replace("_", " ") for name in certificate.claims)
        wanted = "no protocol" if protocol else "neither a game nor a protocol"
        raise InputError(
            f"this certificate has {wanted} to export, only the {held}. "
            "`certify export --coq` and `certify report` take any certificate"
        )
    return subject


def to_text(subject: Game | Protocol, name: str) -> str:
    """The file in the format of this name. It has been read back, and found to be the same."""
    text = _write(subject, name)
    try:
        read_back = _read(text.encode(), name)
    except InputError as error:
        raise InputError(f"the export could not be read again, so there is none: {error}") from None
    same = read_back == subject
    if name == "latex" and isinstance(subject, Protocol) and isinstance(read_back, Protocol):
        same = distinct_frames(read_back) == distinct_frames(subject)  # they have no blocks
    if not same:
        raise Undecided("internal error (the export reads back differently); please report it")
    return text


def is_unedited_export(path: Path, name: str) -> bool:
    """Whether a file is byte for byte an export in this format, so that no one's work is in it."""
    if not os.path.isfile(path):  # unlike `Path.is_file`, it never raises
        return False
    try:
        data = read_limited(path)
        subject = _read(data, name)
        as_before = FORMATS[name].write_as_before
        if as_before and isinstance(subject, Game) and as_before(subject).encode() == data:
            return True
        return _write(subject, name).encode() == data
    except InputError:
        return False


def _write(subject: Game | Protocol, name: str) -> str:
    chosen = FORMATS[name]
    if not any(weights for _, weights in subject.directed_moves()):
        raise InputError("there is nothing to export: no move has any weight")
    if isinstance(subject, Game):
        return chosen.write_game(subject)
    if chosen.write_protocol is None:
        raise InputError(
            f"a {chosen.suffix} file holds a game (h, v), and this is a protocol: a sequence of "
            "moves. Export it as TOML, or as frames in LaTeX"
        )
    return chosen.write_protocol(subject)


def _read(data: bytes, name: str) -> Game | Protocol:
    from certify.read import read_bytes

    first, *others = read_bytes(data, f"game{FORMATS[name].suffix}")
    if others or isinstance(first, InputError):
        raise InputError("the file has several games")
    return first.as_written().subject
