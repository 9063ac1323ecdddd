"""Words that speak of a scale factor, in a title, a comment, a header or a variable's name.

Such a factor is never applied: "weights × 10³" may mean that they were multiplied, or that they
are to be. It is only remembered, so that weights which plainly lack it can be refused.
"""

import re

from certify.read.syntax.numbers import quote

# Titles and remarks stand at the two ends of a huge file, and its middle is slow to search.
_SEARCHED = 200_000
# So many characters before a mention are quoted with it.
_LEAD = 20

_POWER = r"(?:10 ?(?:\^|\*\*|[⁻¹²³⁴-⁹])|1(?:\.0*+)?e[-+]?[0-9]|0?\.0*+1\b|100++\b|1,000|\\?frac)"
_WORDS = (
    r"(?<![a-z\\])(?:(?:re)?scal(?:e[ds]?|ing)|factors?|units?|multipl\w++|divi[ds]\w++|times"
    r"|denominator|per ?(?:cent|mille)\w*+|(?:hundred|thousand|million)(?:th)?s?)(?![a-z])"
)
_MENTION = re.compile(
    rf"{_WORDS}"
    # An operator with no number on its left, as in "(×10⁻³)" or "V / 1000".
    rf"|(?<![0-9.\])}}])(?<![0-9.\])}}] )(?:[×*/·÷]|\bx|\\times|\\cdot)[ $]{{0,3}}+{_POWER}"
    r"|(?<![0-9.])[0-9]++ ?[×*·]? ?\$?[vhw]\b"  # as in "1000 v"
    r"|[0-9] ?[×*·] ?weights?\b"  # with no operator, a title's "64 weights" would count
    r"|\$10\^[-0-9{}]++\$(?!\s*+[&\\])"  # a power that is a formula by itself, and no cell
    rf"|(?<![\\a-z])[a-z]{{2,}}+:? \$?(?=10\D|1e){_POWER}"  # as in "in 10⁻³"
    rf"|[(\[]\$?(?:\\?%|{_POWER}[-0-9{{}}¹²³⁴-⁹]*+)\$?[)\]]",  # as in "weight [1e-3]"
    re.IGNORECASE,
)
_NAME = re.compile(_WORDS, re.IGNORECASE)


def find_mention(text: str) -> str | None:
    """The line and the words of the first mention of a factor.

    >>> find_mention("An 8x10 game\\nx, y, weight (×10⁻³)")
    "line 2: 'x, y, weight (×10⁻³)'"
    """
    match = _MENTION.search(text, 0, _SEARCHED)
    if match is None and len(text) > _SEARCHED:
        match = _MENTION.search(text, len(text) - _SEARCHED)
    if match is None:
        return None
    line = text.count("\n", 0, match.start()) + 1
    start = max(text.rfind("\n", 0, match.start()) + 1, match.start() - _LEAD)
    words = text[start : match.end() + _LEAD].partition("\n")[0]
    return f"line {line}: {quote(words.strip())}"


def names_a_factor(name: str) -> bool:
    """Whether a variable has a name such as `scale`."""
    return bool(_NAME.search(name))
