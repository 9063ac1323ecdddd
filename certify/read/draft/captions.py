"""Words that say whether the matrix under them is h or v: a caption, or what was typed."""

import re
from dataclasses import replace
from typing import NamedTuple

from certify.read.draft.fields import Field
from certify.read.syntax.numbers import quote

NAME = r"\\\[\w++\]|[^\W\d]\w*+(?:\.(?!T\b)[^\W\d]\w*+)*+"

_TRANSPOSED = r"(\.?'|\.T\b|ᵀ|\^T|\^\\top)?"
# Only these words, so that the title "Appendix H" names nothing.
_WORDS = r"the|our|optimal|best|final|matrix|move|weights|solution|horizontal|vertical|of|for"
_CAPTION = re.compile(
    rf"""[\s"]*+(?:(?:{_WORDS})\s++)*+([hv])(?:_\w++|[_^]?[*∗])?{_TRANSPOSED}"""
    rf"""(?:\s++(?:{_WORDS}))*+[\s:=,;"]*+""",
    re.IGNORECASE,
)
_TYPED = re.compile(
    rf"(?:(?:print|repr|disp|display|full|Print|[A-Za-z]+Form)[\[(])*+"
    rf"(Transpose\[|(?:np\.)?transpose\()?({NAME}){_TRANSPOSED}[\])]*+(?: *+// *+\w+Form)?[;\s]*+"
)


class Label(NamedTuple):
    name: str
    transposed: bool
    text: str

    def apply(self, source: Field, notes: list[str]) -> tuple[str, Field]:
        """The named weights, with a note unless they are v as a bare matrix would be."""
        if self.transposed or self.name.lower() == "h":
            what = f"the transpose of {self.name}" if self.transposed else self.name
            notes.append(f"What follows {quote(self.text)} is read as {what}.")
        return self.name, replace(source, transposed=source.transposed != self.transposed)


def caption(text: str) -> Label | None:
    """The label in a line such as `Matrix h_*:`."""
    match = _CAPTION.fullmatch(text[:200])
    return match and Label(match[1].lower(), bool(match[2]), " ".join(text.split()).strip(',;"'))


def typed(text: str) -> Label | None:
    """The variable that a command such as `print(h.T)` shows."""
    match = _TYPED.fullmatch(text[:200])
    if match is None:
        return None
    name = match[2].removesuffix(".value").rpartition(".")[2]  # cvxpy keeps a solution in .value
    return Label(name, bool(match[1]) != bool(match[3]), text.strip())
