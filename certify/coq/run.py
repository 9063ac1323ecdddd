"""Export a certificate, compile it, and read Coq's verdict."""

import re
import shlex
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from certify.coq import toolchain
from certify.coq.assumptions import require_standard
from certify.coq.requires import required
from certify.coq.source import Source, translate
from certify.errors import Refuted, Undecided

_SECONDS = 3600  # for one certificate, by default
# What the kernel says at Qed when a checker returns false. Any other error is no verdict.
_CHECKER_SAID_NO = re.compile(r', line (\d+), .*Error: .*has type "true = true" while it is expect')


def verify(document: Mapping[str, Any], seconds: float = _SECONDS) -> list[str]:
    """Have Coq prove the claims of a certificate's parsed JSON, and return their statements.

    There is one for each section. Coq also proves the document's `corollaries`. Raises `Refuted` if
    Coq rejects a proof, `Undecided` if it crashes or needs more than `seconds`, and `InputError` if
    the document cannot be read or Coq is not installed.
    """
    source = translate(document)
    verify_source(source, seconds)
    return list(source.statements.values())


def verify_source(source: Source, seconds: float = _SECONDS) -> None:
    """As `verify`, for a certificate that is already translated."""
    library = toolchain.library(required(source.text.encode()))
    with tempfile.TemporaryDirectory(prefix="certify-coq-") as scratch:
        Path(scratch, "Certificate.v").write_text(source.text, encoding="ascii")
        arguments = "-Q", str(library), toolchain.NAME, "Certificate.v"
        result = toolchain.coqc(Path(scratch), *arguments, seconds=seconds)
    if result.returncode:
        complaint = toolchain.complaint(result)
        no = _CHECKER_SAID_NO.search(complaint)
        if no and (section := source.proof_lines.get(int(no[1]))):
            raise Refuted(f"{section}: Coq rejects the proof, since its checker returns false")
        raise Undecided(f"Coq stopped without a verdict, using the library {library}: {complaint}")
    require_standard(result.stdout)


def compile_command(path: Path) -> str:
    """The shell command that checks an exported file. What it needs is compiled now if need be.

    If there is no file at `path` yet, that is the whole library.
    """
    library = str(toolchain.library(required(path.read_bytes()) if path.is_file() else None))
    name = f"./{path}" if str(path).startswith("-") else str(path)
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*\.v", path.name):
        return shlex.join([*toolchain.command("coqc"), "-Q", library, toolchain.NAME, name])
    # coqc makes a module of the file's name, so it refuses one such as solver-8x8.v.
    return shlex.join(
        [*toolchain.command("coqtop"), "-batch", "-Q", library, toolchain.NAME, "-l", name]
    )
