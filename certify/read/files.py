"""Reading a file's games, block by block."""

import hashlib
from pathlib import Path, PurePath

from certify.certificate.files import read_limited
from certify.checker import MAX_BYTES
from certify.errors import InputError
from certify.read.assembly.game import assemble
from certify.read.draft.fields import Draft
from certify.read.formats.detect import drafts
from certify.read.limits import Budget, LimitError
from certify.read.reading import NO_HINTS, Hints, Reading

GAME_SUFFIXES = (
    *(".toml", ".json", ".txt", ".dat", ".csv", ".tsv", ".tex"),
    *(".m", ".wl", ".jl", ".r", ".sage", ".mpl", ".sol"),
    *(".mat", ".npy", ".npz"),
)
"""The endings, in lower case, that count as games when a folder is scanned.

Files that end in .py or .md are read when they are named. They are not collected, because in a
folder of games they are nearly always the solver and the README.
"""


def read_file(path: Path, hints: Hints = NO_HINTS) -> list[Reading | InputError]:
    """The games in the file at `path`, as `read_bytes` gives them."""
    return read_bytes(read_limited(path), str(path), hints)


def read_bytes(data: bytes, name: str, hints: Hints = NO_HINTS) -> list[Reading | InputError]:
    """One entry for each block judged: all of them, or the one that `hints.block` picks.

    A fault in one of several blocks is an entry, so that the rest go on. Any other is raised.
    """
    try:
        blocks = _drafts(data, name, hints.block)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    sha256 = hashlib.sha256(data).hexdigest()
    budget = Budget()
    several = len(blocks) > 1
    entries: list[Reading | InputError] = []
    for index, draft in enumerate(blocks, 1):
        if hints.block not in (None, index):
            continue
        label = f"{name}, block {index}" if several else name
        try:
            if isinstance(draft, InputError):
                raise draft
            entries.append(
                assemble(draft, hints, budget, label, sha256, index if several else None)
            )
        except InputError as error:
            if not several or hints.block is not None or isinstance(error, LimitError):
                raise InputError(f"{label}: {error}") from None
            advice = f" and --block {index}" if str(error).endswith("with --grid") else ""
            entries.append(InputError(f"{label}: {error}{advice}"))
    return entries


def _drafts(data: bytes, name: str, wanted: int | None) -> list[Draft | InputError]:
    """The file's blocks, which must include the wanted one."""
    if len(data) > MAX_BYTES:
        raise InputError(f"past the limit of {MAX_BYTES // 2**20} MiB for a file")
    blocks = drafts(data, PurePath(name).suffix.lower())
    if wanted is not None and not 1 <= wanted <= len(blocks):
        count = "one block" if len(blocks) == 1 else f"blocks 1 to {len(blocks)}"
        raise InputError(f"there is no block {wanted}: the file has {count}")
    return blocks
