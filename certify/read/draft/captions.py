"""Words that say whether the matrix under them is h or v: a caption, or what was typed."""

import re
from dataclasses import replace
from typing import NamedTuple

from certify.read.draft.fields import Field
from certify.read.syntax.numbers import quote

NAME = r"\\\[\w++\]|[^\W\d]\w*+(?:\.(?!T\b|transpose\(|t\()[^\W\d]\w*+)*+"
"""A variable of any of the languages, with its fields but without a transpose."""

_TRANSPOSED = r"(\.?'|\.T\b|\.(?:transpose|t)\(\)|ᵀ|\^T|\^\\top)?"
# Only these words, so that the title "Appendix H" names nothing.
_WORDS = r"the|our|optimal|best|final|matrix|move|weights|solution|horizontal|vertical|of|for"
_CAPTION = re.compile(
    rf"""[\s"]*+(?:(?:{_WORDS})\s++)*+([hv])(?:_\w++|[_^]?[*∗])?{_TRANSPOSED}"""
    rf"""(?:\s++(?:{_WORDS}))*+[\s:=,;"]*+""",
    re.IGNORECASE,
)
_TYPED = re.compile(
    rf"(?:(?:print|println|pprint|repr|disp|display|dput|full|Print|[A-Za-z]+Form)[\[(])*+"
    rf"(Transpose\[|(?:(?:np\.)?transpose|permutedims|t)\()?"
    rf"({NAME}){_TRANSPOSED}[\])]*+(?: *+// *+\w+Form)?[;\s]*+"
)
# A longer line is a sentence, and no label.
_LONGEST = 200


class Label(NamedTuple):
    """The name that some words give to the next value, and those words."""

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
    match = _CAPTION.fullmatch(text[:_LONGEST])
    return match and Label(match[1].lower(), bool(match[2]), " ".join(text.split()).strip(',;"'))


def typed(text: str) -> Label | None:
    """The variable that a command such as `print(h.T)` shows."""
    match = _TYPED.fullmatch(text[:_LONGEST])
    if match is None:
        return None
    name = match[2].removesuffix(".value").rpartition(".")[2]  # cvxpy keeps a solution in .value
    return Label(name, bool(match[1]) != bool(match[3]), text.strip())
