"""From bytes to plain text: encodings, line ends, and what word processors put in."""

import codecs
import re
import unicodedata

from certify.errors import InputError
from certify.read.syntax.numbers import MINUS_SIGNS

_MARKS = (  # UTF-32's mark begins with UTF-16's, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# No general normalisation: NFKC would turn 10² into 102.
_PLAIN = {
    **MINUS_SIGNS,
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x3000], " "),
    **dict.fromkeys([0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF], ""),
    **dict.fromkeys([0x85, 0x2028, 0x2029], "\n"),
    **dict.fromkeys(map(ord, "‘’′"), "'"),
    **dict.fromkeys(map(ord, "“”"), '"'),
    **dict.fromkeys(map(ord, "⎡⎢⎣⎤⎥⎦"), " "),  # the tall brackets that sympy draws
}
_ACCENTED = re.compile(r"[^\W\d][\u0300-\u036f]{1,3}")  # as macOS spells é
# A terminal's colours, and the fence around a block of Markdown.
_PASTED = re.compile(r"\x1b\[[0-9;]*+m|^```\w*+[ \t]*+$", re.MULTILINE)
# Enough bytes to tell UTF-16 with no mark, in which every other byte of a digit is zero.
_SAMPLE_BYTES = 400


def _encoding(data: bytes) -> str:
    """The encoding that a byte-order mark names, or else the one that the zero bytes show."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_SAMPLE_BYTES]
    even = head[0::2].count(0)
    odd = head[1::2].count(0)
    mostly_zero_on_one_side = max(even, odd) > len(head) // 4
    hardly_any_on_the_other = min(even, odd) <= len(head) // 40
    if mostly_zero_on_one_side and hardly_any_on_the_other:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def decode(data: bytes) -> str:
    """The text, with "\\n" ending each line.

    No code page is guessed. A byte that is not UTF-8 becomes U+FFFD, which is harmless in a
    comment or a title and an error in a number or a key.
    """
    encoding = _encoding(data)
    try:
        text = data.decode(encoding, "replace" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start}: not valid {encoding.upper()} text") from None
    if "\0" in text:
        raise InputError("not text, nor a .mat, .npy or .npz file: it holds NUL bytes")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = _ACCENTED.sub(lambda m: unicodedata.normalize("NFC", m[0]), text.translate(_PLAIN))
    if "\x1b" in text or "```" in text:
        text = _PASTED.sub("", text)
    return text.removesuffix("\x1a")
