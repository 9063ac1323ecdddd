"""Any text as ASCII for LaTeX, which prints it as it is and needs no package for it."""

import unicodedata

_ESCAPES = {
    **{sign: rf"\{sign}" for sign in "&%$#{}"},
    "_": r"\_",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # after the \\ that ends a row, LaTeX would take either of these for an option
    "*": "{*}",
    **dict(
        zip(
            "ßæÆœŒøØłŁ",
            (rf"\{name}{{}}" for name in ["ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L"]),
            strict=True,
        )
    ),
}
# Unicode's combining accents, and the command that sets each.
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def latex_text(text: str) -> str:
    r"""A letter that LaTeX lacks is given by its code, so that different names stay different.

    >>> print(latex_text(r"50%_\input{x} müller Møller 王"))
    50\%\_\textbackslash{}input\{x\} m\"{u}ller M\o{}ller (U+738B)
    """
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def _letter(letter: str) -> str:
    if letter in _ESCAPES or (letter.isascii() and letter.isprintable()):
        return _ESCAPES.get(letter, letter)
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and base.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        return rf"\{_ACCENTS[accents[0]]}{{{base}}}"
    return f"(U+{ord(letter):04X})"
