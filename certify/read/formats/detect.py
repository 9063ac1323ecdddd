"""Which format a file is in. Its content decides; its name only picks among error messages."""

import re
from collections.abc import Callable
from contextlib import suppress

from certify.errors import InputError
from certify.read.draft.factor_mentions import find_mention
from certify.read.draft.fields import Draft
from certify.read.draft.printed_digits import entries
from certify.read.formats import unsupported
from certify.read.formats.frames.statements import has_frames, read_frames
from certify.read.formats.game_file import NotThisFormat, read_json, read_toml
from certify.read.formats.latex.matrices import is_latex, read_latex
from certify.read.formats.mat_file import is_mat, read_mat
from certify.read.formats.scripts import printouts
from certify.read.formats.scripts.statements import is_script, read_script
from certify.read.formats.solution import is_solution, read_solution
from certify.read.formats.table import read_table
from certify.read.limits import check_text
from certify.read.syntax.cell import Cell
from certify.read.syntax.decoding import decode
from certify.read.syntax.numbers import is_plain_number

_NPY = b"\x93NUMPY"
_ZIP = (b"PK\3\4", b"PK\5\6")
# An object or a list of them. Mathematica's {"v" -> …} is none.
_OBJECT = re.compile(
    r"""\s*+(?:\{\s*+(?:"(?!\w++"\s*+->)|['}]|[A-Za-z_]++\s*+:|//|/\*)|\[\s*+\{\s*+["'])"""
)
_TOML_ONLY = re.compile(
    r"^[ \t]*+(?:\[\[?[ \t]*+(?:require|blocks|parameters)\b|blocks *+=)", re.M | re.I
)
_HEADING = re.compile(r"\s*+((?:[^\W\d]|\ufffd|//|#)[^=\[\]{}\n]*+)\n")
_KEY = re.compile(r"max|penalty|bias|grid|final", re.IGNORECASE)


def drafts(data: bytes, suffix: str) -> list[Draft | InputError]:
    """One entry for each block of the file."""
    unsupported.refuse_by_signature(data)
    if data.startswith((_NPY, *_ZIP)):
        from certify.read.formats.numpy_file import read_npy, read_npz  # numpy is slow to import

        return [read_npy(data) if data.startswith(_NPY) else read_npz(data)]
    if is_mat(data):
        return [read_mat(data)]
    text = decode(data)
    if not text.strip():
        raise InputError("there is no game: the file is empty")
    unsupported.refuse_by_text(text)
    check_text(text)
    blocks = _text_drafts(printouts.rewritten(text), suffix)
    mention = find_mention(text)
    for block in blocks:
        if isinstance(block, Draft):
            block.factor_mention = mention or block.factor_mention
    return blocks


def _text_drafts(text: str, suffix: str) -> list[Draft | InputError]:
    """A matrix comes first: a paper or a log may show frames or single entries beside one."""
    if _OBJECT.match(text):
        return [read_json(text)]
    if has_frames(text):
        read = read_frames
    elif is_solution(text):
        read = read_solution
    else:
        return _matrix_drafts(text, suffix)
    with suppress(InputError):
        blocks = _matrix_drafts(text, suffix)
        if any(isinstance(block, Draft) and _has_matrix(block) for block in blocks):
            return blocks
    return [read(text)]


def _has_matrix(draft: Draft) -> bool:
    """Whether a draft is a game file's, or has moves with nothing but numbers in them."""
    if "blocks" in draft.fields or "parameters" in draft.fields:
        return True
    cells = list(entries([move.value for move in draft.moves.values()]))
    texts = [cell.text if isinstance(cell, Cell) else str(cell) for cell in cells]
    return len(cells) > 1 and all(text and is_plain_number(text) for text in texts)


def _matrix_drafts(text: str, suffix: str) -> list[Draft | InputError]:
    heading = _HEADING.match(text)
    if heading and _KEY.match(heading[1]):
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
    if suffix == ".toml":
        return _faulty_toml(text, not_toml)
    return _script_or_table(text, strict=False)


def _script_or_table(text: str, strict: bool) -> list[Draft | InputError]:
    return read_script(text, strict) if is_script(text) else [read_table(text)]


def _faulty_toml(text: str, not_toml: InputError) -> list[Draft | InputError]:
    """A slip in a game file must not turn its unknown keys into harmless variables."""
    try:
        blocks = _script_or_table(text, strict=True)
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
