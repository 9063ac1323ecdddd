"""A LaTeX matrix, array or tabular, with what stands right before and after it."""

import re
from dataclasses import replace

from certify.errors import InputError
from certify.read import cells
from certify.read.cells import Grid
from certify.read.draft import Cell, Draft, Field
from certify.read.headers import interpret
from certify.read.keys import adopt
from certify.read.limits import MAX_NAMES
from certify.read.numbers import looks_numeric, quote

_BRACED = r"\{(?:[^{}]|\{[^{}]{0,200}+\}){0,200}+\}"
_BEGIN = re.compile(
    r"\\begin\{(?:([pbBvV]?(?:small)?matrix)|([pbBvV]?matrix\*)|(array|tabular))\}"
    rf"(?(1)|(?:\[\w\])?)(?(3)\s*+{_BRACED})"
)
_COMMENT = re.compile(r"(?<!\\)%.*")
_ROW_END = re.compile(r"\\\\\*?(?:\[[-.0-9]++ ?[a-z]{2}\])?|\\cr\b|\\tabularnewline")
_DRESS = re.compile(
    r"\\(?:[hv]?phantom|cellcolor|rowcolor|textcolor|color|cline|cmidrule|label|tag|hspace)"
    rf"{_BRACED}|\\(?:hline|toprule|midrule|bottomrule|displaystyle|textstyle|q?quad|tiny|small"
    r"|scriptsize|footnotesize|centering|nonumber|bf|mathbf|textbf|mathrm|mathsf|mathcal|text"
    r"|boldsymbol|bm|num)(?![A-Za-z])|\\[,;:! ]|[$~]"
)
_FRAME = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])|\\[\[\]()]|&|\\\\"
    r"|\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath|center|table|document)\*?\}"
)
_FRACTION = re.compile(r"([-+]?)\\[dt]?frac *+(?:\{(-?)([^{}]++)\}|(\d)) *+(?:\{([^{}]++)\}|(\d))")
_TIMES = re.compile(r"\s*+\\(?:times|cdot)(?![A-Za-z])\s*+")
_TRANSPOSE = r"\^\{*+(?:T|t|\\top|\\intercal)\}*+|'"
_LEFT_SIDE = re.compile(
    r"(?:^|[\n=,.:]|[A-Za-z]{2} )\s*+\{?(?P<name>[A-Za-z]+)\}?"
    r"(?:_\w|_\{[^{}]*+\}|\^\*|\^\{\*\}|\^\{\(\w++\)\}|\([xy], ?[xy]\))*+"
    rf"(?P<transposed>{_TRANSPOSE})?\s*+:?$"
)
_AFTER = re.compile(
    rf"[\s)\]]*+(?P<transposed>{_TRANSPOSE})?\s*+(?P<factor>\*[-+.0-9^{{}}]++)?\s*+"
)
_GRID = re.compile(
    r"(?<![A-Za-z\\])(?:S|grid|Xvalues)\}?(?:_\w|_\{\w++\})?\s*+:?=\s*+(?:\\\{|[\[(])"
    r"((?:[^\[\]()=\\]|\\[^}])*+)(?:\\\}|[\])])"
)


def is_latex(text: str) -> bool:
    text = _COMMENT.sub("", text)
    return bool(_BEGIN.search(text) or re.search(r"&[^&\n]*\\\\[ \t]*+$", text, re.MULTILINE))


def read_latex(text: str) -> Draft:
    text, draft = _COMMENT.sub("", text), Draft()
    if not _BEGIN.search(text):  # only the rows were copied
        text = f"\\begin{{matrix}}{text}\\end{{matrix}}"
    tables: list[tuple[int, Grid]] = []
    gaps, at, line = [], 0, 1
    while begin := _BEGIN.search(text, at):
        line += text.count("\n", at, begin.end())
        closing = f"\\end{{{begin[1] or begin[2] or begin[3]}}}"
        end = text.find(closing, begin.end())
        if end < 0:
            raise InputError(f"line {line}: {closing} is missing")
        if len(tables) >= MAX_NAMES:
            raise InputError(f"line {line}: past the limit of {MAX_NAMES:,} matrices")
        gaps.append(_surroundings(text[at : begin.start()]))
        tables.append((line, _rows(text[begin.end() : end], line)))
        line, at = line + text.count("\n", begin.end(), end), end + len(closing)
    gaps.append(_surroundings(text[at:]))
    variables = [
        ("grid", Field([_cell(entry, 0) for entry in match[1].split(",")], "the grid"))
        for gap in gaps
        for match in _GRID.finditer(gap)
    ]
    for index, (line, rows) in enumerate(tables):
        variables += _named(rows, gaps[index], gaps[index + 1], f"line {line}", draft.notes)
    if any(re.search(r"[A-Za-z]{3}|\\Lambda", _GRID.sub("", gap)) for gap in gaps):
        draft.notes.append("Of the LaTeX, only matrices and a grid S = \\{…\\} are read.")
    adopt(draft, variables)
    return draft


def _surroundings(text: str) -> str:
    return _TIMES.sub("*", _DRESS.sub("", _FRAME.sub(" ", text)))


def _cell(text: str, line: int) -> Cell:
    text = _TIMES.sub("*", _DRESS.sub("", text)).replace("{,}", ",").replace("{-}", "-").strip()
    text = re.sub(r"^([-+]?)\s*+\{([^{}]*+)\}$", r"\1\2", text)
    text = re.sub(r"^([-+])\s++", r"\1", text)
    if match := _FRACTION.fullmatch(text):
        sign = "-" if (match[1] == "-") != bool(match[2]) else ""
        text = f"{sign}{match[3] or match[4]}/{match[5] or match[6]}"
    text = re.sub(r"10\^\{\s*+([-+]?[0-9]++)\s*+\}$", r"10^\1", text)
    return Cell(text.replace("\\backslash", "\\"), line)


def _rows(body: str, line: int) -> Grid:
    rows = []
    for text in _ROW_END.split(body):
        first = line + text.count("\n", 0, len(text) - len(text.lstrip()))
        row = [_cell(entry, first) for entry in text.split("&")]
        if any(cell.text for cell in row):
            rows.append(row)
        line += text.count("\n")
    return rows


def _named(
    rows: Grid, before: str, after: str, place: str, notes: list[str]
) -> list[tuple[str, Field]]:
    """The weights of one matrix. Whatever acts on it is applied or refused, never dropped."""
    name, transposed, factor = _left(before[-300:].rstrip(" \t\n(["), place)
    right = _AFTER.match(after)
    assert right  # all of its parts are optional
    rest = after[right.end() :]
    if re.match(r"[-+*/^_0-9]|\\(?:[dt]?frac|otimes|circ|div)", rest) or (
        factor and right["factor"]
    ):
        raise InputError(f"{place}: {quote(after.strip())} after the matrix is not evaluated")
    factor = factor or (right["factor"] or "").lstrip("*").rstrip(".")
    transposed ^= bool(right["transposed"])
    header = rows.pop(0) if rows and not cells.is_data(" ".join(c.text for c in rows[0])) else []
    if not rows:
        raise InputError(f"{place}: the matrix has no rows of numbers")
    fields = interpret(cells.decimal_points(rows, notes), header, name or "the matrix", notes)
    if header and not fields[0][1].points:
        notes.append(f"The row on line {header[0].line} is passed over as text.")
    scale = _cell(factor, 0) if factor else None
    default = "grid" if len(rows) == 1 else "v"
    return [
        (own or name or default, replace(f, scale=scale, transposed=f.transposed != transposed))
        for own, f in fields
    ]


def _left(text: str, place: str) -> tuple[str | None, bool, str]:
    """The name, whether it is transposed, and the factor in `v^T = 10^{-3}`."""
    left, equals, factor = text.rpartition("=")
    if not equals or re.search(r"(?<![\\A-Za-z])[A-Za-z]{2}|[,;:]|\\\}|\n\s*\n", factor):
        equals, factor = "", text.rpartition("\n")[2]  # any "=" belongs to something earlier
        prose = re.search(r"(?<![\\A-Za-z])[A-Za-z]{2}[^*^]*$", factor) and factor[-1] not in "-+/"
        if prose or factor.endswith((",", ";", ":", ".", "\\}")):
            factor = ""
    factor = factor.strip().removesuffix("*").strip()
    factor = "-1" if factor == "-" else factor
    if factor and not looks_numeric(_cell(factor, 0).text):
        raise InputError(f"{place}: {quote(factor)} before the matrix is not evaluated")
    if not equals:
        return None, False, factor
    match = _LEFT_SIDE.search(left)
    if match is None:
        side = left.rpartition("\n")[2].strip()[-30:]
        raise InputError(f"{place}: the matrix is set equal to {quote(side)}; write v = or h =")
    return match["name"], bool(match["transposed"]) != ("(y" in match[0]), factor
