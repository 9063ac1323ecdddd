"""What stands beside a LaTeX matrix: its name, a transpose, a factor.

Whatever touches the matrix in its own formula is applied or refused, and never dropped. Prose is
passed over. Both functions take text from `latex_markup.surroundings`.
"""

import re
from fractions import Fraction
from typing import NamedTuple

from certify.errors import InputError
from certify.read.syntax.factors import parse_factor
from certify.read.syntax.latex_markup import BREAK, arithmetic
from certify.read.syntax.numbers import quote

REACH = 300
"""So many characters on each side are looked at. No name and factor are longer together."""

# So much of a left-hand side is quoted.
_QUOTED = 30

_TRANSPOSED = re.compile(r"[\s)\]]*+(?:\^\{*+\s*+(?:[Tt]|\\top|\\intercal)(?![A-Za-z])\}*+|')")
_WORD = r"(?<![\\A-Za-z])[A-Za-z]{2,}+"
_INDICES = r"(?:_[\w*]|_\{(?:[^{}]|\{[^{}]*+\})*+\}|\^\*|\^\{\*\}|\^\{\(\w++\)\}|\([xy], ?[xy]\))*+"
_LEFT_SIDE = re.compile(
    rf"(?:^|[\n=,.:]|[A-Za-z]{{2}}\}}? |\}} )\s*+\{{?(?P<name>[A-Za-z]+)\}}?{_INDICES}"
    r"(?P<transposed>\^\{*+(?:T|t|\\top|\\intercal)\}*+|')?\s*+:?$"
)
# Up to the end of the last word, clause or set: what follows that belongs to the matrix.
_PROSE = re.compile(rf".*(?:{_WORD}[ }}]*+|(?<!\{{)[,;:][ }}]*+|\.(?![0-9])[ }}]*+|\\\}})", re.S)
# It ends in an operator, or sets a move equal to a mere number.
_UNFINISHED = re.compile(
    r"(?:[-+/=]|(?<![_^])\*|(?<![A-Za-z\\])[hvHV] *+=(?:[-+.0-9*/^{} ]|\\[dt]?frac)++)\Z"
)
_MORE_THAN_A_NUMBER = re.compile(r"[*/^\\]|[0-9][eE]|[-+]\s*+$")

_SPOKEN_TIMES = re.compile(r"\{?\s*+(\(?)\s*+(?:in units of|times)\s*+\}?[\s\0]*+")
_FACTOR_TEXT = re.compile(
    r"(?:[0-9*/^{} \t]|[.](?=[0-9])|(?<=\{),(?=\})|[eE](?=[-+]?[0-9])|(?<=[*/^{(eE])[-+]|[⁻⁰¹²³⁴-⁹]"
    r"|\\(?:[dtcs]|nice)?frac|\\over(?![A-Za-z])|\([-+0-9*/^{}. ]++\))++"
)
_CLOSERS = re.compile(r"(?:[\s)\]}]|\\\})*+")
_SHAPE = re.compile(r"\\in *+\\mathbb\{?[RQ]\}?\^\{[^{}]*+\}")
_OTHER_EQUATION = rf"\{{?\\?[A-Za-zΛ]++\}}?{_INDICES}(?:\^\{{*+\\?\w++\}}*+)?\s*+:?="
# What may follow in the same formula: its end, words, or the next equation.
_HARMLESS = re.compile(
    rf"[\s,.;:}}]*+(?:\Z|{BREAK}|[\s{{(]*+(?:{_WORD}|[AI] [a-z])|{_OTHER_EQUATION})"
)


class Neighbours(NamedTuple):
    """What one side says of a matrix."""

    name: str | None = None
    transposed: bool = False
    factor: Fraction | None = None


def before(text: str, line: int) -> Neighbours:
    """The name, the transpose and the factor in text such as `v^T = 10^{-3}`."""
    formula = _last_formula(text[-REACH:])
    left, equals, right = formula.rpartition("=")
    prose = _PROSE.match(right)
    if prose and equals and re.fullmatch(rf"[\s{{]*+{_WORD}[\s}}*]*+", right):
        raise _not_evaluated(right, "before", line)  # one word after "=" is a name or a function
    if prose:
        return Neighbours(factor=_factor_after_prose(right[prose.end() :], line))
    factor = _leading_factor(right, line)
    if not equals:
        return Neighbours(factor=factor)
    match = _LEFT_SIDE.search(left)
    if match is None or _is_operated_on(left, match):
        side = " ".join(left.split())[-_QUOTED:]
        raise InputError(f"line {line}: the matrix is set equal to {quote(side)}; write v = or h =")
    return Neighbours(match["name"], bool(match["transposed"]) != ("(y" in match[0]), factor)


def _last_formula(text: str) -> str:
    """The formula that the matrix stands in, with an earlier one that breaks off in mid-air."""
    *earlier, formula = text.split(BREAK)
    for previous in reversed(earlier):
        if previous.strip():
            if not _UNFINISHED.search(previous.rstrip()):
                break
            formula = f"{previous} {formula}"
    return formula


def _is_operated_on(left: str, match: re.Match[str]) -> bool:
    """Whether something acts on the name, as the 2 does in `2 \\quad v =`."""
    earlier = left[: match.start("name")].rstrip("{ \t\n")
    if earlier.endswith(("*", "/", "-", "+")) and not earlier.endswith(("_*", "^*")):
        return True
    return parse_factor(arithmetic(earlier), 0) is not None


def _factor_after_prose(text: str, line: int) -> Fraction | None:
    """The factor between words and the matrix. A plain number, as in "Game 2", is the words'."""
    same_line, _, later = text.partition("\n")
    if _MORE_THAN_A_NUMBER.search(same_line) and not later.strip():
        ends_in_operator = same_line.rstrip().endswith(("*", "/", "-", "+"))
        if ends_in_operator or "\n" not in text:
            return _leading_factor(same_line, line)
    return _leading_factor(later, line)


def _leading_factor(text: str, line: int) -> Fraction | None:
    if not text.strip(" \t\n([{}"):
        return None
    factor = text.rstrip(" \t\n([").strip().removesuffix("*").strip()
    if factor.count("(") > factor.count(")"):  # a bracket around both the factor and the matrix
        factor = factor.removeprefix("(")
    value = parse_factor(arithmetic(f"{factor}1" if factor in ("-", "+") else factor), line)
    if value is None:
        raise _not_evaluated(text, "before", line)
    return value


def after(text: str, line: int) -> Neighbours:
    """The transpose and the factor in text such as `^T \\quad (\\times 10^{-3})`."""
    text = _SPOKEN_TIMES.sub(r"\1*", text[:REACH])
    transposed = _TRANSPOSED.match(text)
    rest = _skip_closers(text[transposed.end() :] if transposed else text)
    factor = None
    # A factor counts even past the end of the formula, since it can belong to nothing else.
    if opening := re.match(rf"[\s,{BREAK}]*+[(\[{{]*+[\s{BREAK}]*+(?=[*/])", rest):
        written = _FACTOR_TEXT.match(rest, opening.end())
        assert written  # it starts with the operator
        factor = _trailing_factor(written[0], line)
        rest = _skip_closers(rest[written.end() :])
    rest = _SHAPE.sub("", rest, count=1) if _SHAPE.match(rest) else rest
    operates = re.match(rf"[\s{BREAK}]*+[*/^+]", rest)
    if operates or not _HARMLESS.match(rest):
        raise _not_evaluated(text.strip(f"{BREAK} \n").partition(BREAK)[0], "after", line)
    return Neighbours(transposed=bool(transposed), factor=factor)


def _skip_closers(text: str) -> str:
    closers = _CLOSERS.match(text)
    return text[closers.end() :] if closers else text


def _trailing_factor(text: str, line: int) -> Fraction:
    factor = text.strip()
    while factor.count("}") > factor.count("{"):  # of a \text{…} around the factor
        factor = factor[: factor.rindex("}")].strip()
    factor = factor.rstrip("{ ")
    # In print, "/ 2 × 10³" is as often meant to divide by both.
    is_ambiguous = factor.startswith("/") and "*" in re.sub(r"\(.*\)", "", factor)
    value = None if is_ambiguous else parse_factor(f"1{arithmetic(factor)}", line)
    if value is None:
        raise _not_evaluated(text, "after", line)
    return value


def _not_evaluated(text: str, side: str, line: int) -> InputError:
    return InputError(
        f"line {line}: {quote(' '.join(text.split()))} {side} the matrix is not evaluated; "
        "only a product of numbers and powers may stand there"
    )
