"""A cursor over source text, with the comments of MATLAB, Mathematica and Python taken out."""

import re

from certify.errors import InputError
from certify.read.syntax.numbers import quote

# A % right after a digit is a percentage, which must not pass for a number and a comment.
# Words after MATLAB's "..." are a comment too. Numbers after it show that entries are left out.
_OPENING = re.compile(
    r"\(\*|^[ \t]*+[%#]\{[ \t]*+$|(?<![0-9])%.*|#.*"
    r"|(?<=\.\.\.)[ \t]*+(?!(?i:nan|inf)\b|[\w.]{1,40}+\()"
    r"[-(< ]*+(?:[^\W\d]|[0-9]++(?:st|nd|rd|th)).*",
    re.MULTILINE,
)
_DOTS_AND_COMMENT = re.compile(r"\.\.\.[ \t]*+(?=%)")
_MATHEMATICA = re.compile(r"(\(\*)|\*\)")
_MATLAB = re.compile(r"^[ \t]*+[%#](?:(\{)|\})[ \t]*+$", re.MULTILINE)
_CONTINUED = re.compile(r"^(?:[^\n]*\\[ \t]*+\n)++[^\n]*+", re.MULTILINE)
_BREAK = re.compile(r"\\[ \t]*+\n[ \t]*+")

SURE_CONTINUATION = "...\f"
"""What is left of `... % comment`, which is MATLAB's continuation even on a line of its own."""

GLANCE = 2000
"""How many characters are looked at to tell what a line is. It keeps a huge line quick."""


def without_comments(text: str) -> str:
    """Comments are dropped and continued lines are joined. Later lines keep their numbers."""
    text = _DOTS_AND_COMMENT.sub(SURE_CONTINUATION, text)
    kept = []
    at = 0
    while opening := _OPENING.search(text, at):
        kept.append(text[at : opening.start()])
        at = opening.end()
        if opening[0] == "(*" or opening[0].strip() in ("%{", "#{"):
            at = _comment_end(text, at, _MATHEMATICA if opening[0] == "(*" else _MATLAB)
            kept.append(" " + "\n" * text.count("\n", opening.start(), at))
    text = "".join(kept) + text[at:]
    if "\\" not in text:
        return text
    return _CONTINUED.sub(lambda m: _BREAK.sub("", m[0]) + "\n" * m[0].count("\n"), text)


def _comment_end(text: str, start: int, marks: re.Pattern[str]) -> int:
    """Where the block comment that opens before `start` closes. Such comments nest."""
    depth = 1
    for mark in marks.finditer(text, start):
        depth += 1 if mark[1] else -1
        if not depth:
            return mark.end()
    line = text.count("\n", 0, start) + 1
    raise InputError(f"line {line}: the comment that opens here is never closed")


class Scanner:
    """A position in a text, which knows the number of its line."""

    def __init__(self, text: str, line: int = 1) -> None:
        self.text = text
        self.at = 0
        self.line = line

    @property
    def finished(self) -> bool:
        return self.at >= len(self.text)

    def position(self) -> tuple[int, int]:
        """The cursor as it is, for `return_to`."""
        return self.at, self.line

    def return_to(self, position: tuple[int, int]) -> None:
        self.at, self.line = position

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """The match at the cursor, which stays where it is."""
        return pattern.match(self.text, self.at)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """The match at the cursor, which moves past it."""
        match = pattern.match(self.text, self.at)
        if match:
            self.line += self.text.count("\n", self.at, match.end())
            self.at = match.end()
        return match

    def take_until(self, end: int) -> str:
        """The text from the cursor to a later position, to which the cursor moves."""
        text = self.text[self.at : end]
        self.return_to((end, self.line + text.count("\n")))
        return text

    def ahead(self) -> str:
        """The start of what is left of this line."""
        return self.text[self.at : self.at + GLANCE].partition("\n")[0]

    def expected(self, what: str) -> InputError:
        """The error to raise when something else stands at the cursor."""
        rest = self.ahead().replace("\0", " ").strip()
        end = "the end of the line" if self.at < len(self.text) else "the end of the text"
        return InputError(
            f"line {self.line}: expected {what}, found {quote(rest) if rest else end}"
        )
