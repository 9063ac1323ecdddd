r"""From the many ways to print frames to one: each point is `[x, y]`, and each arrow is `→`.

Comments, layout and the labels of moves go. Expressions keep their `\frac` and `\sqrt`, which the
expression parser reads. Every line keeps its number.
"""

import re

from certify.read.syntax.latex_markup import BRACED, BREAK

ARROW = "→"
ARROW_SIGNS = "→⟶⇒⟹↦⟼⇝➔➝➞↓⇓"

# A coordinate is short, and the bound keeps a stray bracket from being followed far.
_COORDINATE = rf"(?:[^\[\],{ARROW}]|(?<=\\sqrt)\[[0-9]++\]){{1,2000}}+"
POINT = re.compile(rf"\[({_COORDINATE}),({_COORDINATE})\]")

_END = r"(?![A-Za-z])"
_GROUP = rf"\s*+\{{(?:[^{{}}]|{BRACED}){{0,400}}+\}}"
_OPTION = r"(?:\[[^\[\]]{0,80}+\])?"
_WORD_ARROW = (
    r"\\(?:to|(?:[lL]ong)?[rR]ightarrow|(?:long)?mapsto|leadsto|implies|rightsquigarrow"
    rf"|[dD]ownarrow){_END}"
)
_STACKED = (
    rf"(?:{ARROW}|\{{\s*+(?:{ARROW}|\\(?:over|under)set{_GROUP}\s*+\{{\s*+{ARROW}\s*+\}})\s*+\}})"
)
_MOVE_WORD = r"(?i:split|merg|rais|horizontal|vertical)"
_FLAT = r"[^(){}\[\],]"
_NESTED = rf"(?:{_FLAT}|[({{](?:{_FLAT}|[({{](?:{_FLAT}|[({{]{_FLAT}*+[)}}])*+[)}}])*+[)}}])"
_PAIR = rf"({_NESTED}{{1,400}}+,{_NESTED}{{1,400}}+)"

_RULES = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        # What is not printed.
        (r"(?<!\\)%.*", ""),
        (r"\A(?s:.*?)\\begin\{document\}", ""),
        (r"^[ \t]*+\\(?:global|long|[ge]?def|(?:re|provide|new)+command|Declare|usepackage).*", ""),
        (r"(?<!\\)#.*|^[ \t]*+//.*", ""),
        # The borders of formulas, rows and remarks.
        (r"\\\\\*?(?:\[[-.0-9]++ ?[a-z]{2}\])?", BREAK),
        (rf"\\begin\{{(?:array|tabular|alignat\*?|alignedat|IEEEeqnarray\*?)\}}{_GROUP}", BREAK),
        (rf"\\(?:begin|end){BRACED}(?:\[[a-zA-Z!]++\])?|\$++|`++|\\[\[\]()]", BREAK),
        # Arrows, with whatever is written on them.
        (rf"\\x(?:[rR]ightarrow|longrightarrow|mapsto){_OPTION}{_GROUP}", ARROW),
        (rf"{_WORD_ARROW}|[{ARROW_SIGNS}]", ARROW),
        (r"(?<![-—=])[-—]++ ?[\[(]?[A-Za-z][\w ,]{0,40}+[\])]? ?(?:[-—]++>|[-—]*+→)", ARROW),
        (r"(?<![-—=])(?:[-—]++[>→]|=++>)", ARROW),
        (rf"\\(?:overset|underset|stackrel){_GROUP}\s*+{_STACKED}", ARROW),
        (rf"{ARROW}(?:[_^](?:{_GROUP}|\\[a-z]++{_GROUP}|\w))++", ARROW),
        (rf"{ARROW}(?:[ᴬ-ᶿʰ-ʸₕ]++|[ \t]*+\([hvHV]\)(?!\s*+\[))", ARROW),
        (rf"{ARROW}[ \t]*+{_MOVE_WORD}[a-z]*+\b:?", ARROW),
        # Fonts and boxes.
        (r"(?<=\w)_(\{)?\\(?:text|mathrm)\{(\w++)\}(?(1)\})", r"_{\2}"),
        (rf"\\(?:math(?:bf|rm|sf|it)|bm|boldsymbol|boxed|underline){_END}", ""),
        # Remarks, numbers of equations and spacing.
        (rf"\\(?:text|textrm|textit|textbf|emph|mbox|intertext|caption){_GROUP}", BREAK),
        (rf"\\(?:(?:sub)*+section|paragraph|footnote|cite[pt]?)\*?{_OPTION}{_GROUP}", BREAK),
        (rf"\\(?:label|tag|[hv]?phantom|[hv]space|color|textcolor)\*?{_GROUP}", " "),
        (rf"(?<=\}})[_^]\{{\s*+{BREAK}\s*+\}}", " "),
        (rf"[(\[][A-Za-z ,]{{0,40}}?{_MOVE_WORD}[A-Za-z0-9 ,]{{0,40}}+[)\]]", " "),
        (r"^[ \t]*+(?:\([0-9]++[a-z]?\)|[0-9]++[.)])(?=[ \t]++\S)", " "),
        (r"\\!", ""),
        (rf"\\(?:left|right)\.|\\(?:left|right|[bB]igg?[lr]?|(?:under|over)brace){_END}", ""),
        (r"(?<=[0-9])\\allowbreak (?=[0-9])", ""),  # a long number that may break across lines
        (rf"\\(?:q?quad|nonumber|notag|(?:display|text)style|allowbreak|hline){_END}", " "),
        (r"\\[,;:> ]|[&~]|\{\}", " "),
        (rf"\\half{_END}", "½"),
        (rf"\\(?:coloneqq|equiv|triangleq){_END}|:=|=:|≔", "="),
        (rf"\\approx{_END}", "≈"),
        # Points.
        (rf"\\(?:llbracket|lbrack|lBrack){_END}|[⟦〚]", "["),
        (rf"\\(?:rrbracket|rbrack|rBrack){_END}|[⟧〛]", "]"),
        (rf"\[(\[{_COORDINATE},{_COORDINATE}\])\]", r"\1"),
        (rf"\\[A-Za-z]++\s*+\{{{_PAIR}\}}", r"[\1]"),
        (rf"\\pg\s*+({BRACED})\s*+({BRACED})", r"[\1,\2]"),
        (rf"\({_PAIR}\)", r"[\1]"),
        (rf"\\[dt]?frac\s*+(?=\{{[^{{}}\[\\]*+\[)({BRACED})\s*+\{{([\w.]++)\}}", r"\1/\2"),
    )
]


def plain(text: str) -> str:
    r"""The text in the one notation, with `BREAK` at the border of each formula and row.

    >>> plain(r"\left\llbracket 0,1\right\rrbracket &\xrightarrow{\text{raise}} (1,1) % done")
    '[ 0,1]  → [1,1] '
    """
    for pattern, replacement in _RULES:
        text = _replace(pattern, replacement, text)
    return text


def _replace(pattern: re.Pattern[str], replacement: str, text: str) -> str:
    """Like `pattern.sub`, but the line breaks of what is replaced are kept."""

    def keeping_lines(match: re.Match[str]) -> str:
        new = match.expand(replacement) if match.lastindex else replacement
        return new + "\n" * (match[0].count("\n") - new.count("\n"))

    return pattern.sub(keeping_lines, text)
