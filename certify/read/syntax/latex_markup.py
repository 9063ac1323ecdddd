"""LaTeX without its dress: fonts and spacing go, and what has a value is spelt as plain text."""

import re

from certify.read.syntax.cell import Cell

BREAK = "\0"
"""Stands where a formula, a paragraph or an environment begins or ends. No decoded text has it."""

BRACED = r"\{(?:[^{}]|\{[^{}]{0,200}+\}){0,200}+\}"
_WORD_ENDS = r"(?![A-Za-z])"
_COMMENT = re.compile(r"(?<!\\)%.*")
_DRESS = re.compile(
    r"\\(?:[hv]?phantom|cellcolor|rowcolor|textcolor|color|cline|cmidrule|label|tag|[hv]space)\*?"
    rf"{BRACED}|\\noalign{BRACED}"
    r"|\\(?:hline|(?:top|mid|bottom|col|bot)rule|displaystyle|textstyle|q?quad|tiny|small"
    r"|scriptsize|footnotesize|centering|nonumber|notag|qedhere|bf|rm|mathbf|textbf|textit|textrm"
    rf"|emph|mbox|mathrm|mathsf|mathcal|text|boldsymbol|bm|num|raggedright){_WORD_ENDS}"
    rf"|\\allowbreak{_WORD_ENDS}\s*+|\\[,;:! ]|[$~]"
)
_BREAKS = re.compile(
    rf"(?<!\\)(?:\$++|\\[\[\]()])|\n[ \t]*+\n|\\(?:begin|end){BRACED}(?:\[[a-zA-Z!]++\])?"
    rf"|\\(?:setlength|renewcommand|resizebox|scalebox)(?:{BRACED})++"
    rf"|\\(?:noindent|par|item|newpage|clearpage|(?:small|med|big)skip|[hv]fill){_WORD_ENDS}"
)
_HEADING = re.compile(rf"\\(?:caption|(?:sub)*+section|paragraph|footnote){_WORD_ENDS}\*?")
_GAP = re.compile(rf"\\q?quad{_WORD_ENDS}|\\\\(?:\[[-.0-9]++ ?[a-z]{{2}}\])?")
_SIZING = re.compile(rf"\\(?:left|right)\.|\\(?:left|right|[bB]igg?[lr]?){_WORD_ENDS}|&")
_STAR = re.compile(rf"(?<=[_^])(?:\\(?:ast|star){_WORD_ENDS}|\{{\\(?:ast|star)\}})")
_EQUALS = re.compile(rf"\\(?:approx|simeq|coloneqq|equiv|triangleq){_WORD_ENDS}")
# The look-behind keeps a long run of white space from being scanned at each of its characters.
_TIMES = re.compile(rf"(?:(?<!\s)[ \t\n]++)?(?:\\(?:times|cdot|ast){_WORD_ENDS}|[×·⋅])\s*+")
_DIVIDED = re.compile(rf"\\div{_WORD_ENDS}|÷")
_FRACTION_COMMAND = r"\\(?:[dtcs]|nice)?frac"
_FRACTION = re.compile(
    rf"([-+]?){_FRACTION_COMMAND} *+(?:\{{(-?)([^{{}}]++)\}}|(\d)) *+(?:\{{([^{{}}]++)\}}|(\d))"
)
_ANY_FRACTION = re.compile(rf"{_FRACTION_COMMAND} *+({BRACED}|\d) *+({BRACED}|\d)")
_OVER = re.compile(r"\{([^{}]*?)\\over(?![A-Za-z])([^{}]*+)\}")
_SET_EXPONENT = re.compile(r"(?<=[0-9])\{[eE]\}\{([-+]?[0-9]++)\}")  # as in 1\mathrm{e}{-3}
_THOUSANDS = re.compile(r"(?<=[0-9])\{,\}(?=000(?![0-9]))")


def without_comments(text: str) -> str:
    return _COMMENT.sub("", text)


def surroundings(text: str) -> str:
    """The text around a matrix, with `BREAK` at each border and a new line for each wide gap."""
    text = _GAP.sub("\n", _BREAKS.sub(BREAK, text))
    text = _HEADING.sub(f"{BREAK}heading: ", text)
    text = _SIZING.sub(" ", _STAR.sub("*", text))
    text = _DIVIDED.sub("/", _EQUALS.sub("=", text))
    return _undressed(text)


def _undressed(text: str) -> str:
    return _SET_EXPONENT.sub(r"e\1", _TIMES.sub("*", _DRESS.sub("", text)))


def cell(text: str, line: int) -> Cell:
    r"""An entry of a matrix, as the number parser reads it.

    >>> cell(r"-\tfrac{1}{3}", 1).text, cell(r"$2.5 \times 10^{-3}$", 1).text
    ('-1/3', '2.5*10^-3')
    """
    text = _undressed(text).replace("{,}", ",").replace("{-}", "-").strip()
    text = re.sub(r"^([-+]?)\s*+\{([^{}]*+)\}$", r"\1\2", text)
    text = re.sub(r"^([-+])\s++", r"\1", text)
    if match := _FRACTION.fullmatch(text):
        sign = "-" if (match[1] == "-") != bool(match[2]) else ""
        text = f"{sign}{match[3] or match[4]}/{match[5] or match[6]}"
    text = re.sub(r"10\^\{\s*+([-+]?[0-9]++)\s*+\}$", r"10^\1", text)
    return Cell(text.replace("\\backslash", "\\"), line)


def arithmetic(text: str) -> str:
    r"""A short piece of `surroundings`, as `factors` reads it.

    >>> arithmetic(r"\frac{1}{10^{3}}")
    '(((1))/((10^(3))))'
    """
    text = _OVER.sub(r"((\1)/(\2))", _THOUSANDS.sub("", text))
    text = _ANY_FRACTION.sub(r"((\1)/(\2))", text).replace("{-}", "-")
    return text.replace("{", "(").replace("}", ")").replace("\n", " ")
